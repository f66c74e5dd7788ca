// The jobs behind the question "Which coordinate system?". None of them needs loaded data.
import type { Source } from "../../../formats/bytes/source.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { JobTask } from "../../job.ts";
import { type GridSample, sampleGrid } from "./gridSample.ts";

export const systemJobs = {
  gridSample: (
    task: JobTask<never, ReadTask>,
    { sources, recipe }: { sources: Source[]; recipe: Recipe },
  ) => sampleGrid(sources, recipe, task),

  offerSystems: async (
    task: JobTask<never, ReadTask>,
    { sample, query, miles = false }: { sample: GridSample; query: string; miles?: boolean },
  ) => (await import("./offerSystems.ts")).offerSystems(sample, query, task, { miles }),
};
