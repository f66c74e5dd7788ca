import type { Recipe } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Result } from "../run/result.ts";
import type { Dataset } from "./dataset.ts";
import { withRowNames } from "./columns/runColumns.ts";
import { addSourceGrid } from "./systems/sourceGrid.ts";

/** By their own recipes. A million hot spots take a gigabyte, and must not be held twice. */
const completed = new WeakMap<Recipe, { dataset: Dataset; result: Result }>();

/** Adds to a result what only the files know. */
export async function completeResult(dataset: Dataset, bare: Result, task: ReadTask) {
  addSourceGrid(dataset, bare);
  const result = await withRowNames(dataset, bare, task);
  completed.set(result.recipe, { dataset, result });
  return result;
}

/** The result that this very recipe came with, for a caller in the same thread. */
export function completedFor(dataset: Dataset, recipe: Recipe): Result | undefined {
  const known = completed.get(recipe);
  return known?.dataset === dataset ? known.result : undefined;
}
