import { RECIPE_VERSION, usesRoads } from "../recipe/choices.ts";
import { ANY_DISTANCE } from "../recipe/edits.ts";
import { applies, findConflict, GOAL_KEYS, isPassedOver } from "../recipe/goals.ts";
import { isEmpty, keysWhere } from "../recipe/keys.ts";
import { checkRecipe, type Recipe } from "../recipe/schema.ts";
import { describeValue } from "./describeValue.ts";
import { candidateList } from "./givenPoints.ts";
import type { IndexOptions, Points, RunOptions } from "./types.ts";

/** They name a file's columns. Passing over one would give another result than the recipe means. */
const FILE_KEYS = keysWhere(({ library }) => library === "refused");
export const INDEX_KEYS = keysWhere(({ library }) => library === "index");
/** No recipe has the first two. The others apply more widely here than in a recipe. */
const OWN_FIELDS = ["signal", "onFrame", "cover", "load"];

const unusable = (fault: string) => new RangeError(`The options cannot be used: ${fault}.`);

/** The recipe that a caller's options make. */
export function recipeOf(options: IndexOptions & RunOptions): Recipe {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`Expected the options to be an object, but got ${describeValue(options)}.`);

  const given = Object.entries(options).filter(([key]) => !OWN_FIELDS.includes(key));
  const weight = typeof options.weight === "string" ? [options.weight] : options.weight;
  const { candidates: asked, load = null } = options;
  const isPoints = typeof asked === "object" && asked !== null && !Array.isArray(asked);
  const candidates = isPoints ? candidateList(asked as Points) : asked;
  const fields = { ...Object.fromEntries(given), weight, candidates };
  const checked = checkRecipe({ version: RECIPE_VERSION, ...fields });
  if ("fault" in checked) throw unusable(checked.fault);
  if (load !== null && typeof load !== "string")
    throw unusable(`load: expected the name of a property, but got ${describeValue(load)}`);

  // A program says roughly where a cluster is, and a saved recipe where it was when it was named.
  const radius = "version" in options ? undefined : ANY_DISTANCE;
  const names = checked.recipe.names.map((name) => ({ radius, ...name }));
  const recipe = { ...checked.recipe, load, names };
  const stray = usesRoads(recipe) ? "roads" : FILE_KEYS.find((key) => !isEmpty(recipe[key]));
  if (stray) {
    throw new RangeError(
      `Expected options for points in memory, but got "${stray}", which needs a file. Leave it out, or run the recipe on the command line.`,
    );
  }
  return recipe;
}

/** Refuses options that make no sense together in one run. */
export function checkRun(recipe: Recipe, options: IndexOptions & RunOptions): void {
  const { cover = null, load = null } = options;
  // A saved recipe has a k, whatever its method.
  const settings = "version" in options ? [] : GOAL_KEYS.filter(isPassedOver);
  const asked = settings.filter((key) => options[key as keyof RunOptions] !== undefined);
  if (cover !== null && !applies(recipe, "k"))
    throw unusable(`"cover" does not go with ${recipe.method}`);
  const fault = findConflict({ ...recipe, load }, asked);
  if (fault) throw unusable(fault);
  if (recipe.reachKm === null && (recipe.method === "coverage" || cover !== null))
    throw unusable(`${cover === null ? "coverage" : '"cover"'} needs "reachKm"`);
  if (cover !== null && !(typeof cover === "number" && cover >= 1 && cover <= 100))
    throw unusable(`cover: expected a percentage from 1 to 100, but got ${describeValue(cover)}`);
}
