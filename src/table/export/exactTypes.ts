// A column that the run did not use gets a type only if every exported cell comes back as it is written.
import type { PoolTask } from "../../base/workerPool.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Partition } from "../../formats/format.ts";
import { readCells } from "../../formats/registry.ts";
import { dayText, timeText } from "../../formats/stored/values.ts";
import type { FieldType } from "../../formats/writers/pointWriter.ts";
import type { ReadTask } from "../readHost.ts";
import type { Table } from "../table.ts";
import { inRowOrder } from "./inRowOrder.ts";
import type { RowLabels } from "./labelledLine.ts";

/** By their bits. Of those that fit a column, the first is taken. */
const TYPES = ["int64", "double", "boolean", "day", "time"] as const;
const [INT64, DOUBLE, BOOLEAN, DAY, TIME] = TYPES.map((_, i) => 1 << i);
const ANY = 2 ** TYPES.length - 1;

/** The types that give this text back. */
function fitsOf(text: string): number {
  if (text === "") return ANY;
  if (text === "true" || text === "false") return BOOLEAN;
  const number = Number(text);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER)
    return String(number) !== text ? 0 : Number.isInteger(number) ? INT64 | DOUBLE : DOUBLE;
  if (!/^(1[6-9]|[2-9]\d)\d\d-\d\d-\d\d/.test(text)) return 0;
  const ms = Date.parse(text.length > 10 ? `${text.replace(" ", "T")}Z` : text);
  return text.length > 10 ? TIME * +(timeText(ms) === text) : DAY * +(dayText(ms) === text);
}

interface FitJob {
  range: Partition;
  /** Among the file's cells. */
  indexes: number[];
  clusters: RowLabels["clusters"];
}

/** Gives a byte for each of the cells: the types that fit all its exported rows in the range. */
export const fitRange: PoolTask<FitJob, { bytes: Uint8Array; rowsDone: number }, Source> = {
  name: "fit",
  async *run({ range, indexes, clusters }, yieldIfDue, source) {
    const wanted = indexes.map((index) => ({ index, as: "text" as const }));
    const fits = new Uint8Array(indexes.length).fill(ANY);
    let rowsDone = 0;
    for await (const { rowCount, columns, texts } of readCells(source, range, {
      wanted,
      yieldIfDue,
    })) {
      const known = new Int8Array(texts.length).fill(-1);
      columns.forEach(({ codes }, i) => {
        for (let row = 0; row < rowCount && fits[i] > 0; row++) {
          const code = codes[row];
          if (code < 0 || clusters[rowsDone + row] < 0) continue;
          if (known[code] < 0) known[code] = fitsOf(texts[code]);
          fits[i] &= known[code];
        }
      });
      rowsDone += rowCount;
    }
    yield { bytes: fits, rowsDone };
  },
};

/** One for each of the `columns`, among the types that the format `has`. A column of blanks is text. */
export async function exactTypes(
  table: Table,
  columns: number[],
  has: (type: FieldType) => boolean,
  labelsOf: (firstRow: number, endRow: number) => Promise<RowLabels[]>,
  task: ReadTask,
): Promise<FieldType[]> {
  const offered = TYPES.reduce((bits, type, i) => bits | (+has(type) << i), 0);
  // Most text shows in the sample, and then need not be read.
  const mayFit = (column: number) => {
    const cells = table.sample.rows.map((row) => row[column]).filter(Boolean);
    return cells.length === 0 || cells.some((cell) => fitsOf(cell) & offered);
  };
  const open = columns.filter(mayFit);
  const fits = open.map(() => ANY);
  if (open.length > 0) {
    await inRowOrder(
      table,
      {
        work: fitRange,
        jobFor: async ({ file, range, firstRow, endRow }) => ({
          range,
          indexes: open.map((column) => table.files[file].columnOf[column]),
          clusters: (await labelsOf(firstRow, endRow))[0].clusters,
        }),
        take: async ({ bytes }) => bytes.forEach((bits, i) => (fits[i] &= bits)),
      },
      task,
    );
  }
  return columns.map((column) => {
    const bits = fits[open.indexOf(column)] ?? ANY;
    return (bits !== ANY && TYPES.find((_, i) => bits & offered & (1 << i))) || "text";
  });
}
