import { ignoreProgress, type Work } from "../../base/work.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { scaleOf } from "./result.ts";
import type { Clusterable } from "./run.ts";
import { runAll } from "./runRecipe.ts";

/** By side. Null where sites stand anywhere, or the problem is too large for a sound bound. */
export type Bounds = (number | null)[];

export function* boundsOf(data: Clusterable, recipe: Recipe): Work<Bounds> {
  const bounds: Bounds = [];
  for (const run of yield* ignoreProgress(runAll(data, recipe))) {
    const bound = yield* run.prove();
    bounds.push(bound && bound * scaleOf(run));
  }
  return bounds;
}
