import { ignoreProgress, inSlices, type Work } from "../../base/work.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { clusterStats } from "./clusterStats.ts";
import { membershipOf } from "./membership.ts";
import { nearestSites } from "./nearestSites.ts";
import type { Clusterable } from "./run.ts";
import { runAll } from "./runRecipe.ts";

/** Each row's cluster number, or 0 for a row in none. Side by side, it is the last side's. */
export function* rowLabels(data: Clusterable, recipe: Recipe, rowCount: number): Work<Uint32Array> {
  const runs = yield* ignoreProgress(runAll(data, recipe));
  const last = runs.length - 1;
  const { numbers } = (yield* clusterStats(data, runs, reachOf(recipe))).sides[last];
  const byRow = new Uint32Array(rowCount);
  for (const indexed of [data.indexed, data.weightless ?? []].flat()) {
    const placement =
      indexed === data.indexed
        ? runs[last]
        : yield* nearestSites(data, recipe, runs[last], indexed);
    const { labels } = yield* membershipOf(indexed, placement);
    const { rows } = indexed.points;
    yield* inSlices(0, rows.length, (from, to) => {
      for (let i = from; i < to; i++) byRow[rows[i]] = numbers[labels[i]] ?? 0;
    });
  }
  return byRow;
}
