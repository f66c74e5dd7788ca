// What every format gives: the wanted cells of some consecutive rows, column by column.
import type { DateOrder, NumberType } from "../columns/column.ts";
import type { Axis } from "../columns/types/angles.ts";

/**
 * Which cells a format may hand over as values, if it can do so faster than as text. The result must
 * be that of columns/types. `digitDates` is one of the constants of cellForms.ts.
 */
export type CellReading =
  | { as: "text" }
  /** Text that is only to be told from other text. Its value is a hash of 53 bits. */
  | { as: "key" }
  /**
   * A number, a day or a time only where `storedText`, `dayText` or `timeText` would give the cell back.
   * A day's form is `SURE_DATE`, and a time's that and `MIXED`. It need have no value.
   */
  | { as: "exact" }
  /** Degrees, with either decimal mark. On an axis, they may have minutes and a hemisphere. */
  | { as: "angle"; axis?: Axis }
  /** One of the two numbers of a point. A row has its point only where it has both values. */
  | { as: "point"; isFirst: boolean }
  | { as: "number"; decimalMark: NumberType["decimalMark"]; digitDates: number }
  | { as: "date"; order: DateOrder; digitDates: number };

export type WantedCell = CellReading & {
  /** Among the file's own cells, or -1 for a column that the file lacks. */
  index: number;
};

export interface CellColumn {
  /** For each row, an index into the batch's `texts`. Below 0, it is the complement of a value's form. */
  codes: Int32Array;
  /** NaN for a blank, and for a text. */
  values: Float64Array;
}

/** One row as it is written. */
export interface TableRecord {
  /** Every cell, however many it has. */
  cells(): string[];
  /** Its text, or the start of it. */
  source(maxBytes: number): string;
  isComment: boolean;
  /** Whether it is not valid in its format. */
  isMalformed: boolean;
  /** Whether it is a line or an area, whose place is its centroid. */
  isShape: boolean;
  /** Whether it is on the file's last line, and whether that line lacks its break. */
  isLast: boolean;
  breaksOff: boolean;
  /** Whether its quotes enclose lines that look like rows. */
  mayHideRows: boolean;
}

/** A record with no flag, for a format that has no text of its own to show. */
export const plainRecord = (cells: string[]): TableRecord => ({
  cells: () => cells,
  source: (maxBytes) => cells.join(", ").slice(0, maxBytes),
  isComment: false,
  isMalformed: false,
  isShape: false,
  isLast: false,
  breaksOff: false,
  mayHideRows: false,
});

/** It is valid until the next batch is asked for. */
export interface CellBatch {
  rowCount: number;
  /** One for each wanted cell. */
  columns: CellColumn[];
  /** The same text may be there more than once. */
  texts: string[];
  /** 0 for a row that has the table's width, and no flag of a `TableRecord`. */
  isOdd: Uint8Array;
  record(row: number): TableRecord;
  /** The line breaks since the range's start: before each row, and after the last. */
  lines: Uint32Array;
  linesPassed: number;
  /** Where in the content the next row is looked for. */
  end: number;
  /** The names of cells that the head of the file did not show. */
  lateNames: string[];
}

/** The rows that `isOdd` marks. Most batches have none, so four are looked at at once. */
export function oddRowsOf({ isOdd, rowCount }: CellBatch): number[] {
  const words = new DataView(isOdd.buffer, isOdd.byteOffset);
  const rows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    while (row + 4 < rowCount && words.getInt32(row, true) === 0) row += 4;
    if (isOdd[row] === 1) rows.push(row);
  }
  return rows;
}
