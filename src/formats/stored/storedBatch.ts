import * as Form from "../../columns/types/cellForms.ts";
import { valueText } from "../../columns/types/readCell.ts";
import { type CellBatch, type CellColumn, plainRecord, type WantedCell } from "../cellBatch.ts";
import type { Places } from "../shapes/places.ts";
import { type Value, storedText } from "./values.ts";

/** Some consecutive cells of a column whose values have types. */
export interface StoredColumn {
  valueAt(row: number): Value;
  /** Set for a column of nothing but floating-point numbers. NaN for a blank. */
  numbers?(): Float64Array;
  /** Set for a column of dates: milliseconds since 1970, or NaN. */
  timeAt?(row: number): number;
}

export interface StoredRows {
  count: number;
  /** One for each of the file's cells, though only those that were read need be there. */
  columns: (StoredColumn | undefined)[];
  isShape?(row: number): boolean;
  /** From 0 at the partition's start: the first row's line, and that after the last. */
  lines: [first: number, next: number];
  /** Set where the rows are not on consecutive lines. */
  lineAt?(row: number): number;
  end: number;
}

export const BATCH_ROWS = 2 ** 14;
/** Dates are written with years of four digits. */
const [EARLIEST_MS, LATEST_MS] = [Date.UTC(1000, 0), Date.UTC(10_000, 0)];
/** A number of seven digits may be a date or an epoch time, and for some uses so may any. */
const PLAIN_BELOW = { [Form.NO_DIGIT_DATES]: 2 ** 53, [Form.LONG_DIGIT_DATES]: 1e6 } as Record<
  number,
  number
>;
const OTHERS_PLAIN_BELOW: Record<string, number> = { angle: Infinity, exact: 2 ** 53 };

/** The form that the number's text has. */
function formOf(value: number): number {
  if (!Number.isInteger(value)) {
    const size = Math.abs(value);
    const hasDecimals = (scale: number) => Math.round(size * scale) / scale === size;
    const mayBeGrouped = size > 1 && size < 1000 && hasDecimals(1000) && !hasDecimals(100);
    return mayBeGrouped ? Form.EITHER_POINT : Form.DECIMAL_POINT;
  }
  if (value <= 0) return value === 0 ? Form.ZERO : Form.WHOLE_AMOUNT;
  return value < 100 ? Form.UNITS_OR_TENS : value < 1000 ? Form.HUNDREDS : Form.THOUSANDS;
}

const ALL_DECIMALS = new Int32Array(BATCH_ROWS).fill(~Form.DECIMAL_POINT);
const BLANK: StoredColumn = { valueAt: () => null };

function cellsOf(
  column: StoredColumn,
  cell: WantedCell,
  count: number,
  texts: string[],
): CellColumn {
  if (cell.as === "angle" && column.numbers && count <= BATCH_ROWS)
    return { codes: ALL_DECIMALS.subarray(0, count), values: column.numbers() };

  const codes = new Int32Array(count);
  const values = new Float64Array(count).fill(NaN);
  const timeAt = cell.as === "date" ? column.timeAt : undefined;
  const plainBelow =
    (cell.as === "number" ? PLAIN_BELOW[cell.digitDates] : OTHERS_PLAIN_BELOW[cell.as]) ?? 0;
  for (let row = 0; row < count; row++) {
    const ms = timeAt ? timeAt(row) : NaN;
    if (ms >= EARLIEST_MS && ms < LATEST_MS) {
      codes[row] = ~(Form.SURE_DATE | Form.MIXED);
      values[row] = ms;
      continue;
    }
    const value = column.valueAt(row);
    if (typeof value === "number" && Math.abs(value) < plainBelow) {
      codes[row] = ~formOf(value);
      values[row] = value;
    } else {
      const isOpen =
        cell.as === "number" && typeof value === "number" && formOf(value) === Form.EITHER_POINT;
      codes[row] =
        texts.push(
          isOpen ? valueText(value, { kind: "number", decimalMark: "." }) : storedText(value),
        ) - 1;
    }
  }
  return { codes, values };
}

function fillCounting(numbers: Uint32Array, first: number): void {
  for (let i = 0; i < numbers.length; i++) numbers[i] = first + i;
}

export function storedBatch(rows: StoredRows, wanted: WantedCell[]): CellBatch {
  const { count, columns, isShape, lineAt, end } = rows;
  const [firstLine, linesPassed] = rows.lines;
  const texts: string[] = [];
  const [isOdd, lines] = [new Uint8Array(count), new Uint32Array(count)];
  if (lineAt) for (let row = 0; row < count; row++) lines[row] = lineAt(row);
  else fillCounting(lines, firstLine);
  for (let row = 0; isShape && row < count; row++) isOdd[row] = +isShape(row);
  const cellsAt = (row: number) =>
    Array.from(columns, (column) => storedText(column?.valueAt(row) ?? null));
  return {
    rowCount: count,
    columns: wanted.map((cell) => cellsOf(columns[cell.index] ?? BLANK, cell, count, texts)),
    texts,
    isOdd,
    record: (row) => ({
      ...plainRecord([]),
      cells: () => cellsAt(row),
      source: (maxBytes) =>
        cellsAt(row)
          .filter((_, cell) => columns[cell])
          .join(", ")
          .slice(0, maxBytes),
      isShape: isOdd[row] === 1,
    }),
    lines,
    linesPassed,
    end,
    lateNames: [],
  };
}

/** What a partition starts with. */
export const emptyBatch = (end: number, wanted: WantedCell[]): CellBatch =>
  storedBatch({ count: 0, columns: [], lines: [0, 0], end }, wanted);

/** The columns of x, y and perhaps the height, for the rows from `from` to `to`. */
export const placeColumns = (
  places: Places,
  hasHeights: boolean,
  from: number,
  to: number,
): StoredColumn[] =>
  places.axes.slice(0, hasHeights ? 3 : 2).map((axis) => ({
    valueAt: (row) => axis[from + row],
    numbers: () => axis.slice(from, to),
  }));
