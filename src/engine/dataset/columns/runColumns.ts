// What a run needs of the files' other columns: the loads and trips before it, and candidates' names after.
import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import { readRow } from "../../../table/readRows.ts";
import type { ColumnStore } from "../../../table/typed/columnStore.ts";
import { extractKey } from "../../roads/extract.ts";
import { loadsOf } from "../../run/options/loads.ts";
import type { Result } from "../../run/result.ts";
import type { Clusterable } from "../../run/run.ts";
import { nameColumn } from "./nameColumn.ts";
import type { Reading } from "../readAndIndex.ts";

interface Rows extends Clusterable {
  columns: ColumnStore;
  reading: Reading;
}

export async function readLoads(
  data: Rows,
  { load, trips }: Recipe,
  task: ReadTask,
): Promise<void> {
  if (trips && !data.trips.get(extractKey(trips))) {
    const file = data.extracts?.trips.get(extractKey(trips));
    if (!file)
      throw new InputError(
        "missing-part",
        `The trips are those of ${trips.name}, which is not open. Open it beside the data (--trips).`,
      );
    const { readTrips } = await import("../../trips/tripFile.ts");
    data.trips.set(
      extractKey(trips),
      await readTrips(file, data.columns, data.indexed.points.rows, task),
    );
  }
  if (load === null || data.loads.has(load)) return;
  const [byRow] = await data.columns.numbers([load], task);
  const rowName = (row: number) => {
    const { file, line } = data.reading.lineOf(row);
    return `${file}, line ${line},`;
  };
  data.loads.set(load, await runSliced(loadsOf(data.indexed.points, byRow, load, rowName), task));
}

/** A site on one of the data's own points takes that row's name, if the rows have names. */
export async function withRowNames(
  { columns: { table } }: Rows,
  result: Result,
  { host, signal }: ReadTask,
): Promise<Result> {
  const column = nameColumn(table.layout.columns);
  if (result.recipe.candidates !== "points" || !column) return result;
  const index = table.layout.columns.indexOf(column);
  for (const { candidate } of result.sides.flatMap(({ clusters }) => clusters)) {
    if (!candidate) continue;
    const cells = await readRow(table, candidate.row - 1, host, signal);
    candidate.name = cells[index].trim() || null;
  }
  return result;
}
