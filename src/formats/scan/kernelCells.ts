import { ALL_DIGIT_DATES } from "../../columns/types/cellForms.ts";
import { isSingleByte } from "../bytes/decode.ts";
import type { CellBatch, TableRecord, WantedCell } from "../cellBatch.ts";
import type { Cursor } from "../cursor.ts";
import * as at from "./kernelLayout.ts";
import type { ScanKernel } from "./scanKernel.ts";

/** What differs between the kinds of text whose rows the kernel reads. */
export interface RowScan {
  /** Where each wanted cell is among a marked row's bounds. */
  cells: number[];
  /** Whether the kernel may go on from where the cursor is. */
  isReady(): boolean;
  /** The cells, from what the kernel found written. */
  texts(written: string[]): string[];
  /** Is called at each record that was left to the cursor, with how many the kernel took before it. */
  learn?(matches: number): void;
}

export const delimitedScan = (wanted: WantedCell[]): RowScan => ({
  cells: wanted.map(({ index }) => index),
  isReady: () => true,
  texts: (written) =>
    written.map((text) => (text.includes('"') ? text.replaceAll('""', '"') : text)),
});

const ORDER_OPTIONS: Record<string, number | undefined> = {
  "month-first": at.MONTH_BEFORE_DAY,
  "day-first": at.DAY_BEFORE_MONTH,
  epoch: at.EPOCH_TIME,
};

/** The objects of more would outlive a young collection, which makes them dear. */
const MOST_SLOW_ROWS = 256;

const AXES = { lat: at.AS_LATITUDE, lon: at.AS_LONGITUDE };

/** How to read a cell, in the kernel's terms. */
function instructions(cell: WantedCell, encoding: string): number[] {
  if (cell.as === "angle") {
    const signs = /^(windows-125\d|iso-8859-15?)$/.test(encoding) ? at.IN_LATIN : 0;
    return [
      cell.axis ? AXES[cell.axis] : at.AS_ANGLE,
      isSingleByte(encoding) ? signs : at.IN_UTF8,
      0,
    ];
  }
  if (cell.as === "point") return [cell.isFirst ? at.AS_FIRST : at.AS_SECOND, 0, 0];
  if (cell.as === "exact") return [at.AS_EXACT, 0, 0];
  if (cell.as === "key") return [at.AS_KEY, 0, 0];
  if (cell.as === "date")
    return [at.AS_DATE, ORDER_OPTIONS[cell.order] ?? at.OTHER_ORDER, cell.digitDates];
  const isPlain = cell.as === "number" && cell.digitDates !== ALL_DIGIT_DATES;
  return isPlain
    ? [at.AS_NUMBER, cell.decimalMark.charCodeAt(0), cell.digitDates]
    : [at.AS_TEXT, 0, 0];
}

/** The batch's texts, which lie on a line each unless they have line breaks of their own. */
function writtenTexts({ buffer, state }: ScanKernel, { decode }: Cursor): string[] {
  const count = state[at.TEXT_COUNT];
  const lines = decode(new Uint8Array(buffer, at.TEXTS, state[at.TEXT_BYTES])).split("\n");
  if (lines.length === count + 1) return lines;
  const entries = new Int32Array(buffer, at.ENTRIES);
  return Array.from({ length: count }, (_, code) => {
    const entry = (code * at.ENTRY_STRIDE) / 4;
    return decode(new Uint8Array(buffer, entries[entry + 1], entries[entry + 2]));
  });
}

/**
 * Returns a way to take the next batch: plain rows by the kernel, and the others by the cursor. That
 * gives null where the next record has more rows than a batch.
 */
export function kernelCells(
  kernel: ScanKernel,
  cursor: Cursor,
  rows: RowScan,
  wanted: WantedCell[],
  encoding: string,
) {
  new Int32Array(kernel.buffer, at.WANTED).set(
    wanted.flatMap((cell, i) => [rows.cells[i], ...instructions(cell, encoding)]),
  );
  const capacity = Math.min(at.BATCH_ROWS, Math.floor(at.BATCH_CELLS / Math.max(1, wanted.length)));
  const scan = (stop: number, limit: number) =>
    kernel.calls.scanRows(stop, limit, capacity, wanted.length);
  let matches = 0;

  return (): CellBatch | null => {
    const { buffer, state } = kernel;
    const lines = new Uint32Array(buffer, at.ROW_LINES, capacity);
    const isOdd = new Uint8Array(buffer, at.ODD_ROWS, capacity);
    const starts = new Uint32Array(buffer, at.ROW_STARTS, capacity);
    const slowRows = new Map<number, TableRecord>();
    const slowTexts: string[] = [];

    kernel.calls.forgetTexts();
    state[at.ROW] = 0;
    for (;;) {
      const before = state[at.ROW];
      if (rows.isReady()) kernel.advance(cursor, scan);
      const row = state[at.ROW];
      matches += row - before;
      if (row === capacity || !cursor.next()) break;
      // A batch ends where a record does, as reading may start again there.
      if (row + cursor.rowsLeft >= capacity) {
        cursor.stepBack();
        if (row === 0) return null;
        break;
      }
      state[at.ROW]++;
      slowRows.set(row, cursor.snapshot());
      for (const { index } of wanted) slowTexts.push(cursor.text(index));
      lines[row] = cursor.line;
      isOdd[row] = 1;
      if (cursor.rowsLeft > 0) continue;
      rows.learn?.(matches);
      matches = 0;
      if (slowRows.size >= MOST_SLOW_ROWS) break;
    }

    const texts = rows.texts(writtenTexts(kernel, cursor));
    const columns = wanted.map((_, i) => ({
      codes: new Int32Array(buffer, at.CODES + 4 * i * capacity, capacity),
      values: new Float64Array(buffer, at.VALUES + 8 * i * capacity, capacity),
    }));
    let next = 0;
    for (const row of slowRows.keys()) {
      for (const { codes, values } of columns) {
        codes[row] = texts.push(slowTexts[next++]) - 1;
        values[row] = NaN;
      }
    }
    return {
      rowCount: state[at.ROW],
      columns,
      texts,
      isOdd,
      record: (row) => slowRows.get(row) ?? cursor.plainRecordAt(starts[row] - at.CONTENT),
      lines,
      linesPassed: cursor.linesPassed,
      end: cursor.offset,
      lateNames: cursor.takeLateNames(),
    };
  };
}
