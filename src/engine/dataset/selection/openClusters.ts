import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import { ignoreProgress, type Work } from "../../../base/work.ts";
import type { Labels } from "../../../methods/labels.ts";
import { parentOf } from "../../../recipe/choices.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { ColumnStore } from "../../../table/typed/columnStore.ts";
import { checkedCentroids } from "../../run/options/checkedCentroids.ts";
import { withGuesses } from "../../run/options/firstGuesses.ts";
import type { IndexedPoints } from "../../run/indexedPoints.ts";
import { membershipOf } from "../../run/membership.ts";
import { type Clusterable, clusterable, clusterCount, type Extracts } from "../../run/run.ts";
import { runIn } from "../../run/runRecipe.ts";
import type { PointFilter } from "./pointFilter.ts";
import type { Reading } from "../readAndIndex.ts";
import { readLoads } from "../columns/runColumns.ts";

/** The points of the innermost opened cluster. */
export async function openClusters(
  whole: IndexedPoints,
  recipe: Recipe,
  {
    filter,
    ...rows
  }: { columns: ColumnStore; reading: Reading; filter: PointFilter; extracts: Extracts | null },
  task: ReadTask,
): Promise<IndexedPoints> {
  let indexed = whole;
  for (const [depth, opened] of recipe.within.entries()) {
    const data = { ...clusterable(indexed, null), ...rows };
    if (opened.by) await readLoads(data, { ...recipe, ...opened.by }, task);
    const labels = await runSliced(labelsAround(data, recipe, opened), task);
    const reason = `outside cluster ${parentOf(recipe.within.slice(0, depth + 1))}`;
    const inside = filter.keep(indexed.points, (i) => labels[i] === opened.index, reason, true);
    indexed = await runSliced(indexed.narrow(await runSliced(inside, task)), task);
  }
  return indexed;
}

/** The labels of the run in which a cluster was opened. */
function* labelsAround(
  data: Clusterable,
  recipe: Recipe,
  { distance, centroids, index, number, start, by }: Recipe["within"][number],
): Work<Labels> {
  const name = recipe.features ? "features" : distance;
  if (by && !recipe.features) {
    const outer = yield* withGuesses(data, { ...recipe, ...by, distance, start });
    const run = yield* ignoreProgress(runIn(data, outer, name));
    if (index < clusterCount(run)) return (yield* membershipOf(data.indexed, run)).labels;
  }
  if (by)
    throw new InputError("bad-recipe", `These points have no cluster ${number}. Close it first.`);
  const space = yield* data.indexed.space(name);
  const labels = new Uint16Array(data.indexed.points.rows.length);
  space.assigner(centroids.length)(checkedCentroids(space, name, centroids), labels);
  return labels;
}
