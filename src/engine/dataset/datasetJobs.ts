import { columnIndex } from "../../columns/columnNames.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { resolveLocation } from "../../table/locate/resolveLocation.ts";
import { openTable } from "../../table/openTable.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { readRow } from "../../table/readRows.ts";
import type { TableLayout } from "../../table/table.ts";
import { savedRecipe } from "../export/savedRecipe.ts";
import type { JobTask } from "../job.ts";
import { extractKey } from "../roads/extract.ts";
import { embeddedGazetteer } from "../run/placeNames.ts";
import type { Extracts } from "../run/run.ts";
import { type ColumnSummary, summariesOf, summaryOf } from "./columns/columnSummary.ts";
import { allRequests } from "./columns/usedColumns.ts";
import { valueSpread } from "./columns/valueSpread.ts";
import { reportOn } from "./dataReport.ts";
import { type Dataset } from "./dataset.ts";
import { prepare } from "./prepare.ts";
import type { Progress } from "./readAndIndex.ts";
import { readOutline } from "./readOutline.ts";
import type { RegionFiles } from "./regionFiles.ts";
import { readCandidates, readPlaces, readSites } from "./sites/siteFiles.ts";

/** Where an engine keeps its one data set. */
export interface HeldData {
  current: Dataset | null;
  extracts: Extracts;
  regionFiles: RegionFiles;
  /** Throws if there is none. */
  get(): Dataset;
  replace(dataset: Dataset): void;
}

interface DataRequest {
  sources: Source[];
  recipe: Recipe;
  /** Clusters a table without coordinates by its columns, where it would be refused. */
  mayUseFeatures?: boolean;
  /** Sends points and provisional centroids with the progress. */
  answersEarly?: boolean;
  /** Refuses files of nothing but lines and areas, which may be meant as an outline. */
  refusesShapes?: boolean;
}

export function datasetJobs(held: HeldData) {
  const row = ({ host, signal }: JobTask<never, ReadTask>, index: number) =>
    readRow(held.get().table, index, host, signal);

  return {
    /** The data before stays until the new is whole. */
    async prepare(
      task: JobTask<Progress | { stage: "layout"; layout: TableLayout }, ReadTask>,
      {
        sources,
        recipe,
        mayUseFeatures,
        refusesShapes,
        answersEarly = mayUseFeatures,
      }: DataRequest,
    ) {
      // It arrives while the files are read. A failure is reported with the result.
      if (!recipe.features) embeddedGazetteer(task.host).catch(() => {});
      const dataset = await prepare(sources, recipe, task, {
        previous: held.current,
        extracts: held.extracts,
        regionFiles: held.regionFiles,
        mayUseFeatures,
        refusesShapes,
        answersEarly,
        onLayout: (layout) => void task.emit({ stage: "layout", layout }),
        onProgress: (progress) => void task.emit(progress),
      });
      const report = await reportOn(dataset, task);
      task.signal.throwIfAborted();
      held.replace(dataset);
      return report;
    },

    /** The best location in its usual order, or else the closest to one, from the files' heads alone. */
    async locate({ host, signal }: JobTask<never, ReadTask>, { sources, recipe }: DataRequest) {
      const table = await openTable(sources, recipe.format, host, signal, { byHead: true });
      return (
        resolveLocation(table, recipe.location).location ?? table.layout.noLocation?.closest ?? null
      );
    },

    row,
    /** A name of its own, so that a hover does not cancel a click. */
    hoveredRow: row,

    valueSpread: (task: JobTask<never, ReadTask>, column: string) =>
      valueSpread(held.get(), column, task),

    /** Every column's type: first as a sample shows it, and in the end as all rows do. */
    async columnTypes(task: JobTask<ColumnSummary[], ReadTask>, recipe: Recipe) {
      const { columns, table } = held.get();
      const used = allRequests(recipe).map(({ name, use }) => ({
        name,
        use,
      }));
      const requests = table.layout.columns.map(
        ({ name }, column) =>
          used.find((one) => columnIndex(table.layout, one.name) === column) ??
          ({ name, use: "any" } as const),
      );
      await task.emit(summariesOf(columns, requests));
      return (await columns.resolveTypes(requests, task)).map((planned) =>
        summaryOf(columns, planned),
      );
    },

    resolvedRecipe: (task: JobTask<never, ReadTask>, recipe: Recipe) =>
      savedRecipe(held.get(), recipe, task),

    readOutline: (task: JobTask<never, ReadTask>, { sources }: { sources: Source[] }) =>
      readOutline(sources, task),
    readSites: (task: JobTask<never, ReadTask>, { sources }: { sources: Source[] }) =>
      readSites(sources, held.current, task),
    readCandidates: (
      task: JobTask<never, ReadTask>,
      { sources, isSiteTable }: { sources: Source[]; isSiteTable?: boolean },
    ) => readCandidates(sources, held.current, task, isSiteTable),
    /** Ends with what a recipe calls the table. */
    async readTrips(task: JobTask<never, ReadTask>, { sources }: { sources: Source[] }) {
      const file = await (await import("../trips/tripFile.ts")).openTrips(sources, task);
      const { name, bytes, unit } = held.extracts.trips.set(extractKey(file), file);
      // A file that is opened again may have been edited.
      for (const kept of ["trips", "runs", "keptStats"] as const) held.current?.[kept].clear();
      return { name, bytes, unit };
    },
    readPlaces: (task: JobTask<never, ReadTask>, { sources }: { sources: Source[] }) =>
      readPlaces(sources, held.current, task),
  };
}
