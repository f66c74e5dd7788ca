// A column that the run did not use gets a type only if every exported cell comes back as it is written.
import type { PoolTask } from "../../base/workerPool.ts";
import * as Form from "../../columns/types/cellForms.ts";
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
export function fitsOf(text: string): number {
  if (text === "") return ANY;
  if (text === "true" || text === "false") return BOOLEAN;
  const number = Number(text);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER)
    return String(number) !== text ? 0 : Number.isInteger(number) ? INT64 | DOUBLE : DOUBLE;
  if (!/^(1[6-9]|[2-9]\d)\d\d-\d\d-\d\d/.test(text)) return 0;
  const ms = Date.parse(text.length > 10 ? `${text.replace(" ", "T")}Z` : text);
  return text.length > 10 ? TIME * +(timeText(ms) === text) : DAY * +(dayText(ms) === text);
}

/** The same by the form of a cell that was read as "exact". */
export const FITS_BY_FORM = new Uint8Array(256).fill(INT64 | DOUBLE);
FITS_BY_FORM[Form.MISSING] = ANY;
FITS_BY_FORM[Form.DECIMAL_POINT] = FITS_BY_FORM[Form.EITHER_POINT] = DOUBLE;
FITS_BY_FORM[Form.SURE_DATE] = DAY;
FITS_BY_FORM[Form.SURE_DATE | Form.MIXED] = TIME;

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
    const wanted = indexes.map((index) => ({ index, as: "exact" as const }));
    const fits = new Uint8Array(indexes.length).fill(ANY);
    let rowsDone = 0;
    for await (const { rowCount, columns, texts } of readCells(source, range, {
      wanted,
      yieldIfDue,
    })) {
      const known = new Int8Array(texts.length).fill(-1);
      columns.forEach(({ codes }, i) => {
        let bits = fits[i];
        for (let row = 0, at = rowsDone; row < rowCount && bits > 0; row++, at++) {
          const code = codes[row];
          if (clusters[at] < 0) continue;
          if (code >= 0 && known[code] < 0) known[code] = fitsOf(texts[code]);
          bits &= code < 0 ? FITS_BY_FORM[~code] : known[code];
        }
        fits[i] = bits;
      });
      rowsDone += rowCount;
    }
    yield { bytes: fits, rowsDone };
  },
};

/** By column, among the types that the format `has`. A column of blanks is text. */
export async function exactTypes(
  table: Table,
  columns: number[],
  has: (type: FieldType) => boolean,
  labelsOf: (firstRow: number, endRow: number) => Promise<RowLabels[]>,
  task: ReadTask,
): Promise<Map<number, FieldType>> {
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
  const typeOf = (bits: number) =>
    (bits !== ANY && TYPES.find((_, i) => bits & offered & (1 << i))) || "text";
  return new Map(open.map((column, i) => [column, typeOf(fits[i])]));
}
