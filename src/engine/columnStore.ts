import { columnIndex } from "../read/columns.ts";
import { parseNumber } from "../read/numbers.ts";
import { readRows } from "../read/rows.ts";
import type { Table } from "../read/table.ts";
import { type Categories, readCategories } from "./categories.ts";
import { readHours } from "./hours.ts";
import { Memo } from "./memo.ts";
import type { Task } from "./task.ts";

const KEPT_BYTES = 2 ** 29;

/** Calls `visit` with every data row's cell in one column. */
export type Scan = (visit: (cell: string, row: number) => void) => Promise<void>;

/** Extra columns, by data row. Each is read when first asked for, and kept while there is room. */
export class ColumnStore {
  private readonly table: Table;
  private readonly rowCount: number;
  private readonly kept = new Memo<unknown>(KEPT_BYTES);

  constructor(table: Table, rowCount: number) {
    this.table = table;
    this.rowCount = rowCount;
  }

  /** NaN where a cell is no number. All that are not yet kept are read in one pass. */
  async numbers(names: string[], task: Task): Promise<Float64Array[]> {
    const known = names.map((name) => this.kept.get(["numbers", name]) as Float64Array | undefined);
    const missing = names.filter((_, i) => !known[i]);
    const fresh = missing.map(() => new Float64Array(this.rowCount));
    const commas = missing.map((name) => this.hasDecimalComma(name));
    await this.scan(missing, task, (cells, row) => {
      for (let c = 0; c < cells.length; c++) fresh[c][row] = parseNumber(cells[c], commas[c]);
    });
    missing.forEach((name, c) => this.kept.set(["numbers", name], fresh[c], 8 * this.rowCount));
    return names.map((name, i) => known[i] ?? fresh[missing.indexOf(name)]);
  }

  categories(name: string, task: Task): Promise<Categories> {
    return this.keep(["categories", name], 2, () =>
      readCategories(this.scanOne(name, task), this.rowCount),
    );
  }

  /** Whole hours since 1970, or NaN. */
  hours(name: string, dayFirst: boolean | null, task: Task): Promise<Float32Array> {
    const index = columnIndex(this.table.layout, name);
    const head = this.table.sample.rows.map((cells) => cells[index] ?? "");
    return this.keep(["hours", name, dayFirst], 4, () =>
      readHours(name, head, dayFirst, this.scanOne(name, task), this.rowCount),
    );
  }

  private async keep<Value>(
    key: unknown,
    bytesPerRow: number,
    read: () => Promise<Value>,
  ): Promise<Value> {
    return (this.kept.get(key) ??
      this.kept.set(key, await read(), bytesPerRow * this.rowCount)) as Value;
  }

  private hasDecimalComma(name: string): boolean {
    const [{ decimalCommas, columnOf }] = this.table.files;
    return decimalCommas[columnOf[columnIndex(this.table.layout, name)]] ?? this.table.decimalComma;
  }

  private scanOne(name: string, task: Task): Scan {
    return (visit) => this.scan([name], task, (cells, row) => visit(cells[0], row));
  }

  private async scan(
    names: string[],
    { host, signal }: Task,
    visit: (cells: string[], row: number) => void,
  ): Promise<void> {
    if (names.length === 0) return;
    for await (const { firstRow, rows } of readRows(this.table, names, host, signal)) {
      for (let i = 0; i < rows.length; i++) visit(rows[i], firstRow + i);
    }
  }
}
