// The public library. See docs/library.md.
import { sameJson } from "./base/sameJson.ts";
import { checkRun, INDEX_KEYS, recipeOf } from "./library/options.ts";
import { indexByRecipe } from "./library/pointIndex.ts";
import type { Clustering, IndexOptions, PointIndex, Points, RunOptions } from "./library/types.ts";

export type {
  Candidate,
  Centroid,
  Clustering,
  Frame,
  IndexOptions,
  PointIndex,
  Points,
  RunOptions,
  Totals,
  Trips,
} from "./library/types.ts";

/** Clusters points on a map, and gives the centroid table and each row's cluster. */
export async function cluster(
  points: Points,
  options: IndexOptions & RunOptions = {},
): Promise<Clustering> {
  const recipe = recipeOf(options);
  checkRun(recipe, options);
  const run = await indexByRecipe(points, recipe, options.signal);
  return run(recipe, options);
}

/** Indexes a copy of the points once, for any number of runs. */
export async function indexPoints(points: Points, options: IndexOptions = {}): Promise<PointIndex> {
  const indexRecipe = recipeOf(options);
  const run = await indexByRecipe(points, indexRecipe, options.signal);
  return {
    async cluster(runOptions = {}) {
      // What the index was made with, a run may leave out or repeat, but not change.
      const recipe = recipeOf({ ...options, ...runOptions });
      const changed = INDEX_KEYS.find((field) => !sameJson(recipe[field], indexRecipe[field]));
      if (changed)
        throw new RangeError(`Expected "${changed}" in indexPoints, but got it for one run.`);
      checkRun(recipe, runOptions);
      return run(recipe, runOptions);
    },
  };
}
