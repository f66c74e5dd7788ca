import {
  type CellBatch,
  type CellColumn,
  plainRecord,
  type TableRecord,
  type WantedCell,
} from "../../formats/cellBatch.ts";

const PLAIN = /^ *[-+]?(?=[.,]?\d)\d*(?:[.,]\d*)? *$/;

/** A sign, digits and at most one decimal mark of either kind. Anything else is NaN. */
function plainNumberOfText(text: string): number {
  const value = PLAIN.test(text) ? Number(text.replace(",", ".")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** One row's cells, by their index in its file. */
export interface RowCells {
  text(cell: number): string;
  /** The cell's value if it is digits with a sign and a decimal mark at most, or else NaN. */
  plainNumber(cell: number): number;
  /** False if the row is known to have the table's width and no flag, without a look at its record. */
  readonly isOdd: boolean;
  record(): TableRecord;
}

/** A row of a sample. */
export const sampleRow = (cells: string[]): RowCells => ({
  text: (cell) => cells[cell] ?? "",
  plainNumber: (cell) => plainNumberOfText(cells[cell] ?? ""),
  isOdd: false,
  record: () => plainRecord(cells),
});

/** Steps through the rows of a batch. It splits a row only for a cell that is not among the batch's columns. */
export class BatchRow implements RowCells {
  private readonly batch: CellBatch;
  private readonly cells: WantedCell[];
  private row = 0;
  private known: TableRecord | null = null;

  /** `cells` are the batch's first columns. */
  constructor(batch: CellBatch, cells: WantedCell[]) {
    this.batch = batch;
    this.cells = cells;
  }

  moveTo(row: number): this {
    this.row = row;
    this.known = null;
    return this;
  }

  get isOdd(): boolean {
    return this.batch.isOdd[this.row] === 1;
  }

  record(): TableRecord {
    return (this.known ??= this.batch.record(this.row));
  }

  private columnOf(cell: number): CellColumn | undefined {
    const column = this.cells.findIndex(({ index }) => index === cell);
    if (column < 0) return undefined;
    const found = this.batch.columns[column];
    // Half a point says nothing of its cell.
    return this.cells[column].as === "point" && found.codes[this.row] < 0 ? undefined : found;
  }

  text(cell: number): string {
    const column = this.columnOf(cell);
    if (!column) return this.record().cells()[cell] ?? "";
    const [code, value] = [column.codes[this.row], column.values[this.row]];
    return code >= 0 ? this.batch.texts[code] : Number.isNaN(value) ? "" : String(value);
  }

  plainNumber(cell: number): number {
    const column = this.columnOf(cell);
    const isValue = column !== undefined && column.codes[this.row] < 0;
    return isValue ? column.values[this.row] : plainNumberOfText(this.text(cell));
  }
}
