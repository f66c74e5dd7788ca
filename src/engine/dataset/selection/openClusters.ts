import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import { ignoreProgress, type Work } from "../../../base/work.ts";
import type { Labels } from "../../../methods/labels.ts";
import { parentOf, type SpaceName } from "../../../recipe/choices.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { ColumnStore } from "../../../table/typed/columnStore.ts";
import { checkedCentroids } from "../../run/options/checkedCentroids.ts";
import { withGuesses } from "../../run/options/firstGuesses.ts";
import type { IndexedPoints } from "../../run/indexedPoints.ts";
import { membershipOf } from "../../run/membership.ts";
import { nearestSites } from "../../run/nearestSites.ts";
import { type Clusterable, clusterable, clusterCount, type Extracts } from "../../run/run.ts";
import { runIn } from "../../run/runRecipe.ts";
import type { PointFilter } from "./pointFilter.ts";
import type { Reading } from "../readAndIndex.ts";
import { readLoads } from "../columns/runColumns.ts";

/** Labels the points that a cluster was opened in, or those beside them that have no weight. */
export type Labeller = (points: IndexedPoints) => Work<Labels>;

/** The points of the innermost opened cluster. Any `labellers` are those of an earlier call. */
export async function openClusters(
  whole: IndexedPoints,
  recipe: Recipe,
  {
    filter,
    ...rows
  }: { columns: ColumnStore; reading: Reading; filter: PointFilter; extracts: Extracts | null },
  task: ReadTask,
  labellers: Labeller[] = [],
): Promise<{ indexed: IndexedPoints; labellers: Labeller[] }> {
  let indexed = whole;
  for (const [depth, opened] of recipe.within.entries()) {
    const data = { ...clusterable(indexed, null), ...rows };
    if (opened.by && !labellers[depth]) await readLoads(data, { ...recipe, ...opened.by }, task);
    labellers[depth] ??= await runSliced(labellerOf(data, recipe, opened), task);
    const labels = await runSliced(labellers[depth](indexed), task);
    const reason = `outside cluster ${parentOf(recipe.within.slice(0, depth + 1))}`;
    const inside = filter.keep(indexed.points, (i) => labels[i] === opened.index, reason, true);
    indexed = await runSliced(indexed.narrow(await runSliced(inside, task)), task);
  }
  return { indexed, labellers };
}

/** By the run in which a cluster was opened. */
function* labellerOf(
  data: Clusterable,
  recipe: Recipe,
  { distance, centroids, index, number, start, by }: Recipe["within"][number],
): Work<Labeller> {
  const name = recipe.features ? "features" : distance;
  if (by && !recipe.features) {
    const outer = yield* withGuesses(data, { ...recipe, ...by, distance, start });
    const run = yield* ignoreProgress(runIn(data, outer, name));
    if (index < clusterCount(run)) {
      return function* (points) {
        const placement =
          points === data.indexed ? run : yield* nearestSites(data, outer, run, points);
        return (yield* membershipOf(points, placement)).labels;
      };
    }
  }
  if (by)
    throw new InputError("bad-recipe", `These points have no cluster ${number}. Close it first.`);
  return nearestOf(name, centroids);
}

const nearestOf = (name: SpaceName, centroids: number[][]): Labeller =>
  function* (indexed) {
    const space = yield* indexed.space(name);
    const labels = new Uint16Array(indexed.points.rows.length);
    space.assigner(centroids.length)(checkedCentroids(space, name, centroids), labels);
    return labels;
  };
