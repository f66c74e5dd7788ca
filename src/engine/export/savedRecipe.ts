import type { TypeChoice } from "../../columns/column.ts";
import { baseName } from "../../formats/folder/clutter.ts";
import type { Recipe, SavedRecipe } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { resolvedTypes } from "../dataset/columns/columnSummary.ts";
import { allRequests } from "../dataset/columns/usedColumns.ts";
import type { Dataset } from "../dataset/dataset.ts";

const MAX_NAMED_FILES = 200;

/** The recipe to save: with its sheet or layer, its columns' types, and the names of its files. */
export async function savedRecipe(
  dataset: Dataset,
  recipe: Recipe,
  task: ReadTask,
): Promise<SavedRecipe> {
  const columns = dataset.columns;
  const requests = allRequests(recipe);
  await columns.resolveTypes(requests, task);
  const resolved = resolvedTypes(columns, requests);
  const isOther = ({ column }: TypeChoice) => resolved.every((one) => one.column !== column);
  const { part, files } = dataset.table.layout;
  const isOneOfSeveral = files.length === 1 && part?.read.length === 1 && part.names.length > 1;
  const format = { ...(isOneOfSeveral && { [part.kind]: part.read[0] }), ...recipe.format };
  const types = [...recipe.types.filter(isOther), ...resolved];
  const named = files.slice(0, MAX_NAMED_FILES).map(({ name }) => ({ name: baseName(name) }));
  return { ...recipe, format, types, read: { layouts: [{ files: named }] } };
}
