import { InputError } from "../../base/inputError.ts";
import { ignoreProgress, type Stream, type Work } from "../../base/work.ts";
import { MAX_COVERING_K, type SpaceName, spacesOf } from "../../recipe/choices.ts";
import { keepingK, withK } from "../../recipe/edits.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { clusterStats } from "./clusterStats.ts";
import { nearness } from "./result.ts";
import type { Clusterable, Run } from "./run.ts";
import { runIn } from "./runRecipe.ts";

export interface Cover {
  k: number;
  withinReach: number;
  enough: boolean;
}

export const leastK = (recipe: Recipe): number => withK(recipe, 1).k;

/** The run with k sites, or the reason why no run can have so many. */
export function* runAtK(
  data: Clusterable,
  recipe: Recipe,
  name: SpaceName,
  k: number,
): Work<Run | InputError> {
  try {
    return yield* ignoreProgress(runIn(data, keepingK(recipe, k), name));
  } catch (error) {
    if (error instanceof InputError && error.code === "impossible") return error;
    throw error;
  }
}

/**
 * The smallest k that puts a share within reach, or else the largest that was tried. It tries each in
 * turn, for the methods that do not aim at a reach. Side by side, it goes by great-circle.
 */
export function* smallestCoveringK(
  data: Clusterable,
  recipe: Recipe,
  share: number,
): Stream<Cover, Cover> {
  const name = spacesOf(recipe).at(-1) ?? "great-circle";
  const most = Math.max(leastK(recipe), MAX_COVERING_K);
  let last: Cover | null = null;
  let refusal: InputError | null = null;
  for (let k = leastK(recipe); k <= most && !last?.enough; k++) {
    const run = yield* runAtK(data, recipe, name, k);
    if (run instanceof InputError) {
      refusal = run;
      continue;
    }
    const [totals] = (yield* clusterStats(data, [run], reachOf(recipe))).sides;
    const withinReach = nearness(totals, recipe).withinReach ?? 1;
    // 1 − 1/20 is a hair under 0.95.
    last = { k, withinReach, enough: withinReach >= share - 1e-12 };
    yield last;
  }
  if (!last) throw refusal;
  return last;
}
