import { ALL_DIGIT_DATES } from "../../columns/types/cellForms.ts";
import type { CellBatch, TableRecord, WantedCell } from "../cellBatch.ts";
import type { DelimitedCursor } from "./delimitedCursor.ts";
import * as at from "./kernelLayout.ts";
import type { ScanKernel } from "./scanKernel.ts";

const ORDER_OPTIONS: Record<string, number | undefined> = {
  "month-first": at.MONTH_BEFORE_DAY,
  "day-first": at.DAY_BEFORE_MONTH,
  epoch: at.EPOCH_TIME,
};

/** How to read a cell, in the kernel's terms. */
function instructions(cell: WantedCell): number[] {
  if (cell.as === "angle") return [at.AS_ANGLE, 0, 0];
  if (cell.as === "key") return [at.AS_KEY, 0, 0];
  if (cell.as === "date")
    return [at.AS_DATE, ORDER_OPTIONS[cell.order] ?? at.OTHER_ORDER, cell.digitDates];
  const isPlain = cell.as === "number" && cell.digitDates !== ALL_DIGIT_DATES;
  return isPlain
    ? [at.AS_NUMBER, cell.decimalMark.charCodeAt(0), cell.digitDates]
    : [at.AS_TEXT, 0, 0];
}

/** Returns a way to take the next batch: plain rows by the kernel, and the others by the cursor. */
export function kernelCells(kernel: ScanKernel, wanted: WantedCell[], width: number) {
  new Int32Array(kernel.buffer, at.WANTED).set(
    wanted.flatMap((cell) => [cell.index, ...instructions(cell)]),
  );
  const capacity = Math.min(at.BATCH_ROWS, Math.floor(at.BATCH_CELLS / Math.max(1, wanted.length)));
  const scan = (stop: number, limit: number) =>
    kernel.calls.scanRows(stop, limit, capacity, wanted.length, width);

  return (cursor: DelimitedCursor): CellBatch => {
    const { buffer, state } = kernel;
    const lines = new Uint32Array(buffer, at.ROW_LINES, capacity);
    const isOdd = new Uint8Array(buffer, at.ODD_ROWS, capacity);
    const starts = new Uint32Array(buffer, at.ROW_STARTS, capacity);
    const slowRows = new Map<number, TableRecord>();

    kernel.calls.forgetTexts();
    state[at.ROW] = 0;
    for (;;) {
      kernel.advance(cursor, scan);
      if (state[at.ROW] === capacity || !cursor.next()) break;
      const row = state[at.ROW]++;
      slowRows.set(row, cursor.snapshot());
      lines[row] = cursor.line;
      isOdd[row] = 1;
    }

    const text = cursor.decode(new Uint8Array(buffer, at.TEXTS, state[at.TEXT_BYTES]));
    const texts = text.replaceAll('""', '"').split("\n");
    const columns = wanted.map(({ index }, i) => {
      const codes = new Int32Array(buffer, at.CODES + 4 * i * capacity, capacity);
      const values = new Float64Array(buffer, at.VALUES + 8 * i * capacity, capacity);
      for (const [row, record] of slowRows) {
        codes[row] = texts.push(record.cells()[index] ?? "") - 1;
        values[row] = NaN;
      }
      return { codes, values };
    });
    return {
      rowCount: state[at.ROW],
      columns,
      texts,
      isOdd,
      record: (row) => slowRows.get(row) ?? cursor.plainRecordAt(starts[row] - at.CONTENT),
      lines,
      linesPassed: cursor.linesPassed,
      end: cursor.offset,
      lateNames: [],
    };
  };
}
