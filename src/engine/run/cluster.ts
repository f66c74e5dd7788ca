import { runSliced, type Task } from "../../base/task.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { withGuesses } from "./options/firstGuesses.ts";
import { withPlaces } from "./placeNames.ts";
import { type Result, resultOf } from "./result.ts";
import type { Clusterable, Frame } from "./run.ts";
import { runAll } from "./runRecipe.ts";

/** Runs a recipe on prepared data: first a stream of frames, then the statistics of all points. */
export async function cluster(
  data: Clusterable,
  asked: Recipe,
  task: Task,
  onFrames?: (frames: Frame[]) => void,
): Promise<Result> {
  const recipe = await runSliced(withGuesses(data, asked), task);
  const runs = await runSliced(runAll(data, recipe), task, onFrames);
  return withPlaces(data, await runSliced(resultOf(data, recipe, runs), task), task);
}
