import { runSliced } from "../../base/task.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Recipe, RegionChoice, Time } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { readLoads } from "../dataset/columns/runColumns.ts";
import { holdRegions, type RegionFiles } from "../dataset/regionFiles.ts";
import type { JobTask } from "../job.ts";
import { clusterPeriods, periodCodes } from "./periods.ts";
import { profile } from "./profile.ts";
import { regionShapes, sumUpRegions } from "./regions/regions.ts";
import { servedCurves } from "./served.ts";
import { beyondSweep, sweep, type SweepRow } from "./sweep.ts";

export const analysisJobs = (data: () => Dataset, regionFiles: RegionFiles) => ({
  async sweep(
    task: JobTask<SweepRow[], ReadTask>,
    { recipe, from, to }: { recipe: Recipe; from: number; to: number },
  ) {
    const dataset = data();
    await readLoads(dataset, recipe, task);
    await sweep(dataset, { recipe, from, to }, task, (row) => void task.emit([row]));
    return runSliced(beyondSweep(dataset, recipe, from, to), task);
  },

  async served(task: JobTask<never, ReadTask>, recipe: Recipe) {
    const dataset = data();
    await readLoads(dataset, recipe, task);
    return runSliced(servedCurves(dataset, recipe), task);
  },

  profile: (task: JobTask<never, ReadTask>, recipe: Recipe) => profile(data(), recipe, task),

  periods: (task: JobTask<never, ReadTask>, { recipe, time }: { recipe: Recipe; time: Time }) =>
    clusterPeriods(data(), recipe, time, task),

  periodCodes: (
    task: JobTask<never, ReadTask>,
    { time, rows }: { time: Time; rows: Uint32Array },
  ) => periodCodes(data(), time, rows, task),

  readRegions: (task: JobTask<never, ReadTask>, { sources }: { sources: Source[] }) =>
    holdRegions(regionFiles, sources, task),

  regionShapes: (task: JobTask<never, ReadTask>, choice: RegionChoice) =>
    regionShapes(regionFiles, choice, task),

  regions: (task: JobTask<never, ReadTask>, request: { recipe: Recipe; choice: RegionChoice }) =>
    sumUpRegions(data(), request, task),
});
