import type { YieldIfDue } from "../../base/yielding.ts";
import { isUtf8 } from "../bytes/decode.ts";
import { notUtf8 } from "../bytes/encoding.ts";
import type { Source } from "../bytes/source.ts";
import type { CellBatch, TableRecord, WantedCell } from "../cellBatch.ts";
import { delimitedScan, kernelCells } from "../scan/kernelCells.ts";
import { MAX_WANTED } from "../scan/kernelLayout.ts";
import { ScanKernel } from "../scan/scanKernel.ts";
import type { Cursor } from "../cursor.ts";
import type { JsonCursor } from "../json/jsonCursor.ts";
import { fitsTemplates, jsonScan } from "../json/jsonScan.ts";
import { type ByteRange, recordBatches } from "../recordBatches.ts";

/** The slow path: every cell comes as text, and every row counts as odd. */
function cursorCells(cursor: Cursor, wanted: WantedCell[]): CellBatch {
  const records: TableRecord[] = [];
  const lines: number[] = [];
  const texts: string[] = [];
  while (cursor.next()) {
    records.push(cursor.snapshot());
    lines.push(cursor.line);
    for (const { index } of wanted) texts.push(cursor.text(index));
  }

  const rowCount = records.length;
  const values = new Float64Array(rowCount).fill(NaN);
  return {
    rowCount,
    columns: wanted.map((_, column) => ({
      codes: new Int32Array(rowCount).map((_, row) => row * wanted.length + column),
      values,
    })),
    texts,
    isOdd: new Uint8Array(rowCount).fill(1),
    record: (row) => records[row],
    lines: Uint32Array.from(lines),
    linesPassed: cursor.linesPassed,
    end: cursor.offset,
    lateNames: cursor.takeLateNames(),
  };
}

/** The wanted cells of a range. The first batch is empty, and ends where the range's rows start. */
export async function* textCells(
  source: Source,
  range: ByteRange,
  wanted: WantedCell[],
  yieldIfDue: YieldIfDue,
  onRead?: (offset: number) => void,
): AsyncGenerator<CellBatch, void> {
  const { dialect, hasComments, packing } = range;
  const cells = wanted.reduce((most, { index }) => Math.max(most, index + 1), 0);
  const kernel =
    wanted.length > MAX_WANTED
      ? null
      : dialect.kind === "delimited"
        ? ScanKernel.forRows(dialect, hasComments, cells)
        : fitsTemplates(dialect)
          ? ScanKernel.open()
          : null;
  const isValid = kernel?.isUtf8 ?? isUtf8;
  let byKernel: (() => CellBatch | null) | undefined;

  try {
    for await (const cursor of recordBatches(source, range, yieldIfDue, { onRead, kernel })) {
      if (kernel && !byKernel) {
        const rows =
          dialect.kind === "delimited"
            ? delimitedScan(wanted)
            : jsonScan(kernel, cursor as JsonCursor, dialect, wanted);
        byKernel = kernelCells(kernel, cursor, rows, wanted, packing.encoding);
      }
      do {
        const from = cursor.position;
        const batch = byKernel?.() ?? cursorCells(cursor, wanted);
        if (packing.isAssumed && !isValid(cursor.window.bytes.subarray(from, cursor.position)))
          throw notUtf8(source.name);
        yield batch;
      } while (cursor.position < cursor.stop && !cursor.starved);
    }
  } finally {
    kernel?.close();
  }
}
