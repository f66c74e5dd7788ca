import { InputError } from "../../base/inputError.ts";
import { LruCache } from "../../base/lruCache.ts";
import { sameJson } from "../../base/sameJson.ts";
import { looseName } from "../../columns/columnNames.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { mayHaveLateColumns } from "../../table/lateColumns.ts";
import { columnsOf } from "../../table/locate/location.ts";
import { withTable } from "../../table/openTable.ts";
import { findLocation } from "../../table/places/findLocation.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { scanTable } from "../../table/scan/scanTable.ts";
import { RANGE_BYTES } from "../../table/scan/schedule.ts";
import type { Table, TableLayout } from "../../table/table.ts";
import { ColumnStore } from "../../table/typed/columnStore.ts";
import { indexedOnMap } from "../run/indexedPoints.ts";
import { clusterable, type Extracts } from "../run/run.ts";
import {
  allRequests,
  dataRequests,
  noticesAbout,
  withEarlierTypes,
} from "./columns/usedColumns.ts";
import type { Dataset } from "./dataset.ts";
import { orderByTowns } from "./orderByTowns.ts";
import { lookupFor } from "./places/lookups.ts";
import { type Progress, readAndIndex } from "./readAndIndex.ts";
import type { RegionFiles } from "./regionFiles.ts";
import { resolveRecipe } from "./resolveRecipe.ts";
import { type Readings, select } from "./selection/selection.ts";

export interface PrepareOptions {
  /** Whatever of this still holds is used again. It is left whole. */
  previous?: Dataset | null;
  extracts?: Extracts;
  regionFiles?: RegionFiles;
  mayUseFeatures?: boolean;
  refusesShapes?: boolean;
  /** Takes the rows with a weight of zero, in place of the others. */
  weightless?: boolean;
  onLayout?: (layout: TableLayout) => void;
  onProgress?: (progress: Progress) => void;
  /** Reports the points as they come, and early centroids of them. */
  answersEarly?: boolean;
}

/** A JSON key may first appear far into a file, so only a pass over all records shows that there is none. */
async function findLateColumns(table: Table, recipe: Recipe, task: ReadTask): Promise<void> {
  const names = allRequests(recipe).map(({ name }) => name);
  if (recipe.location) names.push(...columnsOf(recipe.location));
  const known = table.sample.names.map(looseName);
  if (mayHaveLateColumns(table) && names.some((name) => !known.includes(looseName(name))))
    await scanTable(
      table,
      table.files.map(() => ({ points: null, columns: [] })),
      task,
    );
}

export async function prepare(
  sources: Source[],
  asked: Recipe,
  task: ReadTask,
  options: PrepareOptions = {},
): Promise<Dataset> {
  const previous =
    options.previous?.sources === sources && sameJson(options.previous.recipe.format, asked.format)
      ? options.previous
      : null;
  // They start while the heads of the files are judged.
  if (!previous && sources.reduce((sum, { bytes }) => sum + bytes, 0) >= 2 * RANGE_BYTES)
    task.host.pool?.warm();
  const from = (table: Table) =>
    prepareTable(sources, table, asked, task, { ...options, previous });
  return previous ? from(previous.table) : withTable(sources, asked.format, task, from);
}

/** Fills in what a recipe leaves to be detected. */
export async function recipeFor(
  table: Table,
  asked: Recipe,
  task: ReadTask,
  options: PrepareOptions,
) {
  if (!asked.location) await orderByTowns(table, task.host);
  await findLateColumns(table, asked, task);
  options.onLayout?.(table.layout);
  const lookup = lookupFor(options.extracts ?? null, asked);
  const found = await findLocation(table, { ...asked, lookup }, task);
  return { ...resolveRecipe(table, asked, found, options.mayUseFeatures ?? false), found, lookup };
}

export async function prepareTable(
  sources: Source[],
  table: Table,
  asked: Recipe,
  task: ReadTask,
  options: PrepareOptions,
): Promise<Dataset> {
  const { previous, onProgress = () => {}, extracts = null, weightless } = options;
  if (options.refusesShapes && table.files.every(({ geometry }) => geometry?.hasOnlyShapes))
    throw new InputError("only-shapes", "The files hold polygons or lines, and no points.");
  const { recipe, notices, offers, found, lookup } = await recipeFor(table, asked, task, options);

  const { location, keepZeroZero, where, weight, types, country, settled } = recipe;
  const request = {
    location,
    keepZeroZero,
    where,
    weight,
    types,
    country,
    lookup,
    settled,
    weightless,
  };
  const columns = new ColumnStore(table, types, previous?.columns);
  const also = allRequests(recipe);
  const readings: Readings = { located: null, unlocated: null };
  if (sameJson(previous?.located?.reading.request, request))
    readings.located = previous?.located ?? null;
  else if (location) {
    const usesAllOnMap = !recipe.features && recipe.within.length === 0;
    const reading = await readAndIndex(columns, request, task, onProgress, {
      also,
      earlyRecipe: options.answersEarly && !previous && usesAllOnMap ? recipe : undefined,
      withVectors: usesAllOnMap && !recipe.bbox && recipe.distance !== "euclidean",
    });
    const { tree, vectorNodes } = reading;
    readings.located = tree && { reading, indexed: indexedOnMap(tree, vectorNodes) };
  }
  if (recipe.features) {
    const allRows = { ...request, location: null };
    const known = sameJson(previous?.unlocated?.request, allRows) ? previous?.unlocated : null;
    readings.unlocated =
      known ?? (await readAndIndex(columns, allRows, task, onProgress, { also }));
    onProgress({ stage: "columns" });
  }

  const selection = await select({ ...readings, extracts }, columns, recipe, task);
  const used = dataRequests(recipe).map((one) => columns.plan(one));
  return {
    ...selection,
    ...readings,
    sources,
    table,
    recipe,
    locations: [...table.layout.locations, ...found.others],
    lookup,
    columns,
    notices: [
      ...table.layout.notices,
      ...notices,
      ...noticesAbout(used, columns),
      ...withEarlierTypes(selection.notices, columns),
      ...offers,
    ],
    ...clusterable(selection.indexed, selection.features),
    extracts,
    regionFiles: options.regionFiles ?? new LruCache(1),
  };
}
