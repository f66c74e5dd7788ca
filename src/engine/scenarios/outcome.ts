import { LruCache } from "../../base/lruCache.ts";
import { runSliced } from "../../base/task.ts";
import { METRIC } from "../../base/units.ts";
import { ignoreProgress } from "../../base/work.ts";
import { DATA_KEYS, keyOf, pick } from "../../recipe/keys.ts";
import { recipeOfPlan, type Scenario } from "../../recipe/scenarios.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { readLoads } from "../dataset/columns/runColumns.ts";
import { completeResult } from "../dataset/completeResult.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { prepare } from "../dataset/prepare.ts";
import { cluster } from "../run/cluster.ts";
import type { DistanceResult, Result } from "../run/result.ts";
import type { Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";

/** A scenario that has run. Of two distances side by side, it is the second. */
export interface Outcome {
  name: string;
  dataset: Dataset;
  result: Result;
  side: DistanceResult;
  run: Run;
  /** Both, from left to right. */
  sides: Pick<Outcome, "side" | "run">[];
}

/** Two that are compared. Each may be as large as the data that is held. */
const KEPT_DATASETS = 2;
const others = new WeakMap<Dataset, LruCache<Dataset>>();

/** The held data, or the same files under another filter, weight or location. */
export async function datasetFor(held: Dataset, recipe: Recipe, task: ReadTask): Promise<Dataset> {
  const key = keyOf(recipe, DATA_KEYS);
  if (key === keyOf(held.recipe, DATA_KEYS)) return held;
  const kept = others.get(held) ?? new LruCache<Dataset>(KEPT_DATASETS);
  others.set(held, kept);
  const options = { previous: held, extracts: held.extracts ?? undefined };
  return kept.get(key) ?? kept.set(key, await prepare(held.sources, recipe, task, options));
}

export async function outcomeOf(
  held: Dataset,
  { name, plan }: Scenario,
  task: ReadTask,
  { miles } = METRIC,
): Promise<Outcome> {
  const dataset = await datasetFor(held, recipeOfPlan(plan), task);
  const recipe = { ...recipeOfPlan(plan), ...pick(dataset.recipe, DATA_KEYS), miles };
  await readLoads(dataset, recipe, task);
  const result = await completeResult(dataset, await cluster(dataset, recipe, task), task);
  const runs = await runSliced(ignoreProgress(runAll(dataset, result.recipe)), task);
  const sides = runs.map((run, i) => ({ run, side: result.sides[i] }));
  return { name, dataset, result, sides, ...sides[sides.length - 1] };
}
