import { createYieldIfDue, untilAborted, type YieldIfDue } from "../base/yielding.ts";
import { columnIndex } from "../columns/columnNames.ts";
import { readCells } from "../formats/registry.ts";
import type { ReadHost } from "./readHost.ts";
import { checkpointBefore } from "./scan/checkpoints.ts";
import type { Table, TableFile } from "./table.ts";

/** Consecutive data rows, numbered from 0 through all files. */
export interface RowBatch {
  firstRow: number;
  rows: string[][];
}

function recordsFrom(file: TableFile, from: number, yieldIfDue: YieldIfDue, until = Infinity) {
  const partition = { ...file.content, from, isExact: true, until };
  return readCells(file.source, partition, { wanted: [], wholeRecords: true, yieldIfDue });
}

const pick = (cells: string[], indexes: number[]) => indexes.map((index) => cells[index] ?? "");

/** Every data row as text, skipped ones too, for small tables. A cell that a row lacks is empty. */
export async function* readRows(
  table: Table,
  columns: string[],
  host: ReadHost,
  signal: AbortSignal,
): AsyncGenerator<RowBatch> {
  signal.throwIfAborted();
  const yieldIfDue = createYieldIfDue(host, signal);
  let firstRow = 0;
  for (const file of table.files) {
    const cells = columns.map((name) => file.columnOf[columnIndex(table.layout, name)]);
    for await (const { rowCount, record } of recordsFrom(file, file.dataStart, yieldIfDue)) {
      if (rowCount === 0) continue;
      yield {
        firstRow,
        rows: Array.from({ length: rowCount }, (_, row) => pick(record(row).cells(), cells)),
      };
      firstRow += rowCount;
    }
  }
}

/** All columns of one row. After a scan, it reads on from the nearest checkpoint. */
export function readRow(
  table: Table,
  row: number,
  host: ReadHost,
  signal: AbortSignal,
): Promise<string[]> {
  return untilAborted(signal, async () => {
    const nearest = checkpointBefore(table.checkpoints, row);
    const checkpoint =
      nearest && table.files[nearest.file].content.isSequential
        ? table.checkpoints.find(({ file }) => file === nearest.file)
        : nearest;
    const yieldIfDue = createYieldIfDue(host, signal);
    let next = checkpoint?.row ?? 0;
    for (const [i, file] of table.files.slice(checkpoint?.file).entries()) {
      let [from, until] = [checkpoint && i === 0 ? checkpoint.offset : file.dataStart, Infinity];
      if (file.seeksTo === "row" && checkpoint && row < table.rowCount)
        [from, until, next] = [from + row - next, from + row - next + 1, row];
      for await (const { rowCount, record } of recordsFrom(file, from, yieldIfDue, until)) {
        if (row < next + rowCount) return pick(record(row - next).cells(), file.columnOf);
        next += rowCount;
      }
    }
    throw new RangeError(`There is no row ${row}: the data has ${next}`);
  });
}
