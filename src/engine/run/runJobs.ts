import { runSliced, type Task } from "../../base/task.ts";
import { ignoreProgress } from "../../base/work.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { JobTask } from "../job.ts";
import { cluster } from "./cluster.ts";
import { type Cover, smallestCoveringK } from "./coveringK.ts";
import { boundsOf } from "./proof.ts";
import { type Result, resultOf } from "./result.ts";
import { rowLabels } from "./rowLabels.ts";
import type { Clusterable, Frame } from "./run.ts";
import { runAll } from "./runRecipe.ts";

/** Where the points come from, with all that a run needs of their rows. */
export interface RunData<Under extends Task> {
  ready(recipe: Recipe, task: Under): Promise<Clusterable>;
  named(result: Result, task: Under): Promise<Result>;
}

/** The jobs that need points, but no files. */
export const runJobs = <Under extends Task>({ ready, named }: RunData<Under>) => ({
  async cluster(task: JobTask<Frame[], Under>, recipe: Recipe) {
    const data = await ready(recipe, task);
    return named(await cluster(data, recipe, task, (frames) => void task.emit(frames)), task);
  },

  async clusterEach(task: JobTask<Result, Under>, recipes: Recipe[]) {
    for (const recipe of recipes) {
      const data = await ready(recipe, task);
      const runs = await runSliced(ignoreProgress(runAll(data, recipe)), task);
      await task.emit(await runSliced(resultOf(data, recipe, runs), task));
    }
  },

  async cover(task: JobTask<Cover[], Under>, { recipe, share }: { recipe: Recipe; share: number }) {
    const search = smallestCoveringK(await ready(recipe, task), recipe, share);
    return runSliced(search, task, (tried) => void task.emit(tried));
  },

  /** For each side, a value that no choice among the candidates can beat, in the unit of its objective. */
  prove: async (task: JobTask<never, Under>, recipe: Recipe) =>
    runSliced(boundsOf(await ready(recipe, task), recipe), task),

  labels: async (
    task: JobTask<never, Under>,
    { recipe, rowCount }: { recipe: Recipe; rowCount: number },
  ) => runSliced(rowLabels(await ready(recipe, task), recipe, rowCount), task),
});
