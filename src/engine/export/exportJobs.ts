import { sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { runSliced } from "../../base/task.ts";
import type { Stream } from "../../base/work.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import { COLLECTION, pointFeature } from "../../formats/json/writeGeojson.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { clusterPeriods } from "../analyses/periods.ts";
import { profile } from "../analyses/profile.ts";
import { sumUpRegions } from "../analyses/regions/regions.ts";
import { readLoads } from "../dataset/columns/runColumns.ts";
import { completedFor, completeResult } from "../dataset/completeResult.ts";
import type { Dataset } from "../dataset/dataset.ts";
import type { ReportRequest } from "../report/report.ts";
import { cluster } from "../run/cluster.ts";
import type { Result } from "../run/result.ts";
import { datasetFor } from "../scenarios/outcome.ts";
import { resultTables } from "./analysisTables.ts";
import type { ExportFile } from "./fileNames.ts";
import { type ExportTask, writePoints, writeRows } from "./labelledRows.ts";
import { centroidRecords, textualColumns } from "./outputTables.ts";
import { savedRecipe } from "./savedRecipe.ts";

type Write = (
  dataset: Dataset,
  recipe: Recipe,
  task: ExportTask,
  request: ReportRequest,
) => Promise<void>;

const resultFor = async (dataset: Dataset, recipe: Recipe, task: ExportTask) =>
  completedFor(dataset, recipe) ??
  completeResult(dataset, await cluster(dataset, recipe, task), task);

const emitText = (text: string, task: ExportTask, done = 1) =>
  task.emit({ bytes: new TextEncoder().encode(text), done });

/** A file may be longer than any string. */
const CHUNK_CHARACTERS = 2 ** 18;

/** Writes a feature for each of a result's clusters as GeoJSON. */
async function emitFeatures(features: Stream<string, void>, { sides }: Result, task: ExportTask) {
  const count = sum(sides.map(({ clusters }) => clusters.length));
  const yieldIfDue = createYieldIfDue(task.host, task.signal);
  let [text, written] = [COLLECTION.start, 0];
  for (const feature of features) {
    if (feature) text += (written++ > 0 ? COLLECTION.between : "") + feature;
    await yieldIfDue();
    if (text.length < CHUNK_CHARACTERS) continue;
    await emitText(text, task, written / (count + 1));
    text = "";
  }
  await emitText(text + COLLECTION.end, task);
}

function* centroidFeatures(result: Result): Stream<string, void> {
  for (const record of centroidRecords(result)) yield pointFeature(record);
}

const writeCentroids: Write = async (dataset, recipe, task) => {
  const result = await resultFor(dataset, recipe, task);
  await emitFeatures(centroidFeatures(result), result, task);
};

const writeAreas: Write = async (dataset, recipe, task) => {
  const { areaFeatures } = await import("./clusterAreas.ts");
  const result = await resultFor(dataset, recipe, task);
  await emitFeatures(areaFeatures(dataset, result), result, task);
};

const writeWorkbook: Write = async (dataset, recipe, task) => {
  const { workbookBytes } = await import("../../formats/writers/workbook.ts");
  const { principalComponents } = await import("../../stats/pca.ts");
  const { features, indexed } = dataset;
  const result = await resultFor(dataset, recipe, task);
  // The other sheets do not depend on an analysis, so one that cannot be made leaves only a note.
  const notes: string[][] = [];
  const orNote = (sheet: string) => (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    notes.push([sheet, error.message]);
    return null;
  };
  const tables = resultTables(result, {
    components: features && (await runSliced(principalComponents(indexed.points), task)),
    profiles:
      recipe.profile.length > 0
        ? await profile(dataset, recipe, task).catch(orNote("profile"))
        : null,
    periods:
      recipe.time &&
      (await clusterPeriods(dataset, recipe, recipe.time, task).catch(orNote("periods"))),
    regions:
      recipe.regions &&
      (await sumUpRegions(dataset, { recipe, choice: recipe.regions }, task).catch(
        orNote("regions"),
      )),
  });
  if (notes.length > 0) tables["left out"] = { header: ["sheet", "reason"], rows: notes };
  await task.emit({
    bytes: workbookBytes(tables, [...textualColumns(recipe), "sheet", "reason"]),
    done: 1,
  });
};

const WRITES: Record<ExportFile, Write> = {
  "points.csv": (dataset, recipe, task) => writeRows(dataset, recipe, task),
  "moved.csv": async (held, recipe, task) =>
    writeRows(await datasetFor(held, recipe, task), recipe, task, true),
  "points.parquet": (dataset, recipe, task) => writePoints(dataset, recipe, task, "parquet"),
  "points.geojson": (dataset, recipe, task) => writePoints(dataset, recipe, task, "geojson"),
  "centroids.geojson": writeCentroids,
  "areas.geojson": writeAreas,
  "results.xlsx": writeWorkbook,
  async "report.html"(dataset, recipe, task, request) {
    const { reportOf } = await import("../report/report.ts");
    await emitText(
      await reportOf(dataset, request, await savedRecipe(dataset, recipe, task), task),
      task,
    );
  },
};

export const exportJobs = (data: () => Dataset) => ({
  /** Waits for each chunk to be taken, so that a slow disk does not fill the memory. */
  async exportFile(task: ExportTask, request: ReportRequest & { name: ExportFile }) {
    const { recipe, name } = request;
    const dataset = data();
    await readLoads(dataset, recipe, task);
    await WRITES[name](dataset, recipe, task, request);
  },
});
