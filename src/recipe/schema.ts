import * as v from "valibot";
import { InputError } from "../base/inputError.ts";
import { RECIPE_VERSION } from "./choices.ts";
import { takeSavedOrders } from "./dateOrder.ts";
import { schemasOf } from "./field.ts";
import { FIELDS, RUN_SETTINGS } from "./fields.ts";
import { findConflict } from "./goals.ts";
import { type Choices, pick } from "./keys.ts";

const schema = v.strictObject({
  version: v.literal(RECIPE_VERSION),
  ...schemasOf(FIELDS),
  /** The names of the files, for the page to ask for. It decides nothing, so parsing drops it. */
  read: v.optional(v.unknown()),
});

/** All that decides a result, apart from the files. */
export type Recipe = Choices & { version: typeof RECIPE_VERSION };
export type SavedRecipe = Recipe & { read?: unknown };
export type Time = NonNullable<Recipe["time"]>;
export type RegionChoice = NonNullable<Recipe["regions"]>;
export type FileName = NonNullable<RegionChoice["file"]>;
export type Candidate = Exclude<Recipe["candidates"], string | null>[number];
export type RunSettings = Pick<Recipe, keyof typeof RUN_SETTINGS>;
export type ExtractName = NonNullable<Recipe["roads"]>;
export type Settled = Recipe["settled"][number];
export type Site = Recipe["start"][number];

/** What came and what was expected, where a field has no words of its own. */
function message({ type, expected, received }: v.BaseIssue<unknown>): string {
  if (type === "strict_object" && expected === "never") return "there is no such field";
  return `expected ${expected ?? type.replace("_", "-")}, but got ${received}`;
}

/** A recipe with its defaults filled in, or its first fault in words. */
export function checkRecipe(input: unknown): { recipe: Recipe } | { fault: string } {
  const { rest, apply } = takeSavedOrders(input);
  const parsed = v.safeParse(schema, rest, { message });
  if (parsed.success) {
    delete parsed.output.read;
    const fault = findConflict(parsed.output);
    return fault ? { fault } : { recipe: apply(parsed.output) };
  }
  const [issue] = parsed.issues;
  return { fault: `${v.getDotPath(issue) ?? "its top level"}: ${issue.message}` };
}

/** As `checkRecipe`, for a recipe that a user saved. */
export function parseRecipe(input: unknown): Recipe {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(RECIPE_VERSION)) }), input)) {
    throw new InputError(
      "bad-recipe",
      `This recipe is version ${input.version}, from a newer Centroid Atlas. This one reads up to version ${RECIPE_VERSION}: update it to open the recipe.`,
    );
  }

  const checked = checkRecipe(input);
  if ("recipe" in checked) return checked.recipe;
  throw new InputError(
    "bad-recipe",
    `The recipe cannot be used: ${checked.fault}. Correct that, or save the recipe again.`,
  );
}

/** How a report holds its recipe. */
export const EMBEDDED_RECIPE =
  /^\s*<!doctype html>[^]{0,300}?<meta name="centroid-atlas-recipe" content="([^"]*)/i;

export const embeddedRecipe = (recipe: SavedRecipe): string =>
  `<meta name="centroid-atlas-recipe" content="${encodeURIComponent(JSON.stringify(recipe))}">`;

/** The JSON of a saved recipe, or of the one in a report. */
export function recipeJson(text: string): unknown {
  const embedded = EMBEDDED_RECIPE.exec(text)?.[1];
  return JSON.parse(embedded ? decodeURIComponent(embedded) : text.replace(/^\uFEFF/, ""));
}

export function parseRecipeText(text: string): Recipe {
  let json: unknown;
  try {
    json = recipeJson(text);
  } catch (error) {
    throw new InputError(
      "bad-recipe",
      `The recipe is not JSON: ${(error as Error).message}. Correct that, or choose a saved recipe.json.`,
    );
  }
  return parseRecipe(json);
}

/** As `parseRecipe`, but its settings need not go together. */
export const parseChoices = (input: unknown): Recipe => v.parse(schema, input, { message });

export const runSettingsOf = (recipe: Recipe): RunSettings =>
  pick(recipe, Object.keys(RUN_SETTINGS) as (keyof RunSettings)[]);

export const defaultRecipe = (): Recipe => parseRecipe({ version: RECIPE_VERSION });

export const recipeText = (recipe: SavedRecipe): string => `${JSON.stringify(recipe, null, 2)}\n`;
