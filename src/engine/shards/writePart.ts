import { finish } from "../../base/work.ts";
import { exportPoints } from "../../table/export/exportPoints.ts";
import { exportRows } from "../../table/export/exportRows.ts";
import type { ExportChunk } from "../../table/export/inRowOrder.ts";
import { FAULTS } from "../../table/points/skipReasons.ts";
import { byRow, gatherPlaces } from "../export/byRow.ts";
import { labellingBy } from "../export/labelledRows.ts";
import { readWeightless } from "../export/weightlessRows.ts";
import type { Result } from "../run/result.ts";
import type { Run } from "../run/run.ts";
import { type Piece, readShard, type ShardTask, type Study } from "./shard.ts";

export interface Labels {
  runs: Omit<Run, "space" | "prove">[];
  result: Result;
  /** "labels" is Parquet with each row's number in its shard, in place of its own columns. */
  form: "csv" | "parquet" | "labels";
}

/** Writes a shard's kept rows with their labels, if it has any. */
export async function writePart(
  { runs, result, form, ...study }: Study & Labels,
  { pieces, path }: { pieces: Piece[]; path: string },
  task: ShardTask,
): Promise<void> {
  const read = await readShard(study, pieces, task);
  const hasWeightless = read.skipped.some(({ reason }) => reason === FAULTS.zeroWeight);
  const dataset =
    read.dataset ?? (hasWeightless && (await readShard(study, pieces, task, true)).dataset);
  if (!dataset) return;
  const weightless = read.dataset && (await readWeightless(dataset, task));
  const placed = runs.map(
    (run) => ({ ...run, space: finish(dataset.indexed.space(run.name)) }) as Run,
  );
  const labelling = {
    ...(await labellingBy(dataset, placed, result, weightless, task)),
    isPart: form !== "labels",
  };

  let table = { ...dataset.table, extraCells: study.table.extraCells };
  if (form === "labels") {
    const files = table.files.map((file) => ({ ...file, columnOf: [] }));
    table = { ...table, files, layout: { ...table.layout, columns: [] } };
  }
  await task.save(path, (write) => {
    const take = async ({ bytes }: ExportChunk) => write(bytes);
    if (form === "csv") return exportRows(table, { ...labelling, respelled: [] }, task, take);
    const places = gatherPlaces([dataset.indexed.points, weightless?.places ?? []].flat());
    const placesOf = byRow(places, table.rowCount, task);
    return exportPoints(
      table,
      { ...labelling, format: "parquet", columns: [], placesOf },
      task,
      take,
    );
  });
}
