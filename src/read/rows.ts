import { isSeekable } from "./bytes/content.ts";
import { columnIndex } from "./columns.ts";
import type { ReadHost } from "./host.ts";
import { createPace, untilAborted } from "./pace.ts";
import type { Cursor } from "./records/cursor.ts";
import { recordRuns, type Stretch } from "./records/runs.ts";
import { checkpointBefore } from "./scan/rowIndex.ts";
import type { Table, TableFile } from "./table.ts";
import type { RowBatch } from "./types.ts";

function restOfFile({ packing, dialect }: TableFile, from: number, cells: number[]): Stretch {
  const wanted = cells.reduce((most, cell) => Math.max(most, cell + 1), 1);
  return { packing, dialect, from, isExact: true, until: Infinity, wanted };
}

const pick = (cursor: Cursor, cells: number[]) =>
  cells.map((cell) => (cell < 0 ? "" : cursor.text(cell)));

function takeRun(cursor: Cursor, cells: number[]): string[][] {
  const rows: string[][] = [];
  while (cursor.next()) rows.push(pick(cursor, cells));
  return rows;
}

/** Every data row, skipped ones too, in small batches. A cell that a row lacks is empty. */
export async function* readRows(
  table: Table,
  columns: string[],
  host: ReadHost,
  signal: AbortSignal,
): AsyncGenerator<RowBatch> {
  signal.throwIfAborted();
  const indexes = columns.map((name) => columnIndex(table.layout, name));
  const bytesTotal = table.files.reduce((sum, { source }) => sum + source.bytes, 0);
  const pace = createPace(host, signal);
  let bytesBefore = 0;
  let firstRow = 0;
  for (const file of table.files) {
    const cells = indexes.map((column) => file.columnOf[column]);
    const stretch = restOfFile(file, file.dataStart, cells);
    let fileOffset = 0;
    for await (const cursor of recordRuns(file.source, stretch, pace, (at) => (fileOffset = at))) {
      const rows = takeRun(cursor, cells);
      if (rows.length === 0) continue;
      const bytesRead = isSeekable(file.packing) ? cursor.offset : fileOffset;
      yield { firstRow, rows, done: (bytesBefore + bytesRead) / bytesTotal };
      firstRow += rows.length;
    }
    bytesBefore += file.source.bytes;
  }
}

/** All columns of one row. After `readPoints`, it reads on from the nearest checkpoint. */
export function readRow(
  table: Table,
  row: number,
  host: ReadHost,
  signal: AbortSignal,
): Promise<string[]> {
  return untilAborted(signal, async () => {
    const checkpoint = checkpointBefore(table.checkpoints, row);
    const pace = createPace(host, signal);
    let next = checkpoint?.row ?? 0;
    for (const [i, file] of table.files.slice(checkpoint?.file).entries()) {
      const from = checkpoint && i === 0 ? checkpoint.offset : file.dataStart;
      for await (const cursor of recordRuns(file.source, restOfFile(file, from, []), pace)) {
        while (cursor.next()) if (next++ === row) return pick(cursor, file.columnOf);
      }
    }
    throw new RangeError(`There is no row ${row}: the data has ${next}`);
  });
}
