import { KM_PER_MILE, scaled } from "../base/units.ts";
import { listNames } from "../base/wording.ts";
import { goalOf } from "../methods/goal.ts";
import { RECIPE_VERSION, STATUSES, TRIP_UNITS, usesRoads } from "../recipe/choices.ts";
import { ANY_DISTANCE, sitesPerSide } from "../recipe/edits.ts";
import {
  applies,
  findConflict,
  GOAL_KEYS,
  isPassedOver,
  reachKeyOf,
  reachOf,
} from "../recipe/goals.ts";
import { isEmpty, keysWhere } from "../recipe/keys.ts";
import { checkRecipe, type Recipe } from "../recipe/schema.ts";
import { listOf, type Status, withSiteTable } from "../recipe/siteTable.ts";
import { describeValue } from "./describeValue.ts";
import { candidateList } from "./givenPoints.ts";
import type { IndexOptions, Points, RunOptions } from "./types.ts";

/** They name a file's columns. Passing over one would give another result than the recipe means. */
const FILE_KEYS = keysWhere(({ library }) => library === "refused");
export const INDEX_KEYS = keysWhere(({ library }) => library === "index");
/** No recipe has the first five. The others mean more here than in a recipe. */
const OWN_FIELDS = ["signal", "onFrame", "prove", "sites", "reachMi", "cover", "load", "trips"];

const unusable = (fault: string) => new RangeError(`The options cannot be used: ${fault}.`);

/** The recipe that a caller's options make. */
export function recipeOf(options: IndexOptions & RunOptions): Recipe {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`Expected the options to be an object, but got ${describeValue(options)}.`);

  const given = Object.entries(options).filter(([key]) => !OWN_FIELDS.includes(key));
  const weight = typeof options.weight === "string" ? [options.weight] : options.weight;
  const { candidates: asked, load = null } = options;
  const isPoints = typeof asked === "object" && asked !== null && !Array.isArray(asked);
  const table = siteTable(options);
  const candidates = table?.candidates ?? (isPoints ? candidateList(asked as Points) : asked);
  const fields = { ...Object.fromEntries(given), weight, candidates, ...inMiles(options) };
  const checked = checkRecipe({ version: RECIPE_VERSION, ...fields });
  if ("fault" in checked) throw unusable(checked.fault);
  if (load !== null && typeof load !== "string")
    throw unusable(`load: expected the name of a property, but got ${describeValue(load)}`);

  // A program says roughly where a cluster is, and a saved recipe where it was when it was named.
  const radius = "version" in options ? undefined : ANY_DISTANCE;
  const names = checked.recipe.names.map((name) => ({ radius, ...name }));
  const unit = options.trips && TRIP_UNITS.find((one) => options.trips?.[one]);
  const trips = unit ? { name: '"trips"', bytes: 0, unit } : null;
  const recipe = { ...checked.recipe, load, names, trips };
  if (table) Object.assign(recipe, withSiteTable(recipe, listOf(recipe), table.statuses));
  if (table && options.k === undefined) recipe.k = Math.max(recipe.k, sitesPerSide(recipe.start));
  if (options.k !== undefined && !("version" in options)) recipe.keepK = applies(recipe, "keepK");
  if (options.trips && !unit && !("name" in options.trips))
    throw unusable(`trips: expected an array of ${listNames([...TRIP_UNITS])}`);
  const stray =
    options.trips && !unit
      ? "trips"
      : usesRoads(recipe)
        ? "roads"
        : FILE_KEYS.find((key) => !isEmpty(recipe[key]));
  if (stray) {
    throw new RangeError(
      `Expected options for points in memory, but got "${stray}", which needs a file. Leave it out, or run the recipe on the command line.`,
    );
  }
  return recipe;
}

function inMiles({ reachMi = null, reachKm = null, miles = true }: RunOptions) {
  if (reachMi === null) return {};
  if (reachKm !== null) throw unusable('"reachMi" does not go with "reachKm"');
  if (!(Number.isFinite(reachMi) && reachMi >= 0))
    throw unusable(`reachMi: expected a number from 0, but got ${describeValue(reachMi)}`);
  return { reachKm: scaled(reachMi, KM_PER_MILE), miles };
}

/** Takes the statuses off `sites`. The rest is checked as candidates are. */
function siteTable({ sites, candidates }: RunOptions) {
  if (sites === undefined || sites === null) return null;
  if (!Array.isArray(sites))
    throw unusable(`sites: expected an array, but got ${describeValue(sites)}`);
  if (candidates) throw unusable('"sites" does not go with "candidates"');
  const statuses = sites.map((site): Status => site?.status ?? "optional");
  const odd = statuses.findIndex((status) => !STATUSES.includes(status));
  if (odd >= 0)
    throw unusable(
      `sites.${odd}.status: expected one of ${STATUSES.join(", ")}, but got ${describeValue(statuses[odd])}`,
    );
  const candidatesOf = (site: object) =>
    Object.fromEntries(Object.entries(site ?? {}).filter(([key]) => key !== "status"));
  return { statuses, candidates: sites.map(candidatesOf) };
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
  if (reachOf(recipe) === null && (goalOf(recipe).covers || cover !== null))
    throw unusable(`${cover === null ? recipe.method : '"cover"'} needs "${reachKeyOf(recipe)}"`);
  if (cover !== null && !(typeof cover === "number" && cover >= 1 && cover <= 100))
    throw unusable(`cover: expected a percentage from 1 to 100, but got ${describeValue(cover)}`);
}
