// What goes with what. The command line, the library and the page all ask here.
import { goalOf, hasSites, methodsWhere, PLAIN_METHOD } from "../methods/goal.ts";
import { usesRoads } from "./choices.ts";
import { type Choices, defaultOf, fieldOf, isEmpty, type Key, keysWhere } from "./keys.ts";

/** The fields that only some goals have. */
export const GOAL_KEYS = keysWhere(({ goals }) => !!goals);

/** Such as k, which always has a value. A goal without it passes it over. */
export const isPassedOver = (key: Key): boolean => !isEmpty(defaultOf(key));

const ownTerms = new WeakMap<object, { capacity: boolean; cost: boolean }>();

/** Whether any pin or candidate has a capacity of its own, and a cost, be those in use or not. */
export function termsGiven({ start, candidates }: Pick<Choices, "start" | "candidates">) {
  const termsIn = (sites: { capacity?: number; cost?: number; pinned?: boolean }[]) => {
    const has = (term: "capacity" | "cost") =>
      sites.some((site) => site.pinned !== false && site[term] !== undefined);
    const known = ownTerms.get(sites) ?? { capacity: has("capacity"), cost: has("cost") };
    ownTerms.set(sites, known);
    return known;
  };
  const [pins, listed] = [start, Array.isArray(candidates) ? candidates : []].map(termsIn);
  return { capacity: pins.capacity || listed.capacity, cost: pins.cost || listed.cost };
}

export const hasOwnCapacities = (recipe: Choices): boolean =>
  recipe.ownTerms && !recipe.features && termsGiven(recipe).capacity;

export const hasLimits = (recipe: Choices): boolean =>
  recipe.capacity !== null || recipe.balance !== null || hasOwnCapacities(recipe);

/** Whether each point belongs to the centroid that is nearest in a straight line. */
export const goesByNearest = (recipe: Choices): boolean =>
  hasSites(recipe) && !hasLimits(recipe) && !usesRoads(recipe) && !recipe.trips;

/** Whether the number of sites is part of the answer. */
export const findsK = (recipe: Choices): boolean =>
  recipe.cover !== null || (!!goalOf(recipe).isPriced && !recipe.keepK);

/** What trips are measured in, unless that is a distance. */
export function tripUnitOf(recipe: Choices) {
  const unit = recipe.trips?.unit ?? (recipe.minutes && usesRoads(recipe) ? "minutes" : "km");
  return unit === "minutes" || unit === "cost" ? unit : null;
}

/** The same in words. */
export function describeTrips(recipe: Choices): string {
  const unit = tripUnitOf(recipe) ?? recipe.trips?.unit;
  return unit ? `trips in ${unit}` : "distances";
}

/** The field that has the reach, in the unit of the trips. */
export const reachKeyOf = (recipe: Choices) => (tripUnitOf(recipe) ? "reachTrip" : "reachKm");

export const reachOf = (recipe: Choices): number | null => recipe[reachKeyOf(recipe)];

/** A hot spot's reach is between its points, and says nothing of its centre. */
export const reportsReach = (recipe: Choices): boolean =>
  reachOf(recipe) !== null && hasSites(recipe);

/** The recipe with sites from a file of pins or candidates. Its columns of terms may mean something else, so they wait to be asked for. */
export const offeringTerms = <Recipe extends Choices>(before: Choices, after: Recipe): Recipe => {
  const hasAny = (recipe: Choices) => Object.values(termsGiven(recipe)).includes(true);
  if (!hasAny(after)) return after;
  return { ...after, ownTerms: !!goalOf(after).isPriced || (before.ownTerms && hasAny(before)) };
};

const either = (names: string[]) =>
  new Intl.ListFormat("en-GB", { type: "disjunction" }).format(names);

/** Why a setting makes no sense beside the rest, or null. `nameOf` gives a field's flag or key. */
function objection(recipe: Choices, key: Key, nameOf: (key: Key) => string) {
  const { goals, excludedBy = [] } = fieldOf(key);
  const own = nameOf(key);
  if (goals && !goals.includes(recipe.method))
    return `${own} goes with ${nameOf("method")} ${either([...goals])}, not ${recipe.method}`;
  const rival = (excludedBy as Key[]).find((other) => recipe[other] !== null);
  if (rival) return `${own} does not go with ${nameOf(rival)}`;
  if ((key === "stopKm" || key === "stopRule") && usesRoads(recipe))
    return `${own} does not go with ${nameOf("roads")}`;
  if ((key === "load" || key === "together") && !hasLimits(recipe))
    return `${own} goes with ${nameOf("capacity")} or ${nameOf("balance")}`;
  if (key === "trips" && !Array.isArray(recipe.candidates))
    return `${own} needs ${nameOf("candidates")}, a list of the sites that it names`;
  if (key === "trips" && (recipe.distance === "road" || recipe.distance === "both"))
    return `${own} does not go with ${nameOf("distance")} ${recipe.distance}`;
  if ((key === "reachKm" || key === "reachTrip") && key !== reachKeyOf(recipe))
    return `${own} does not go with ${describeTrips(recipe)}`;
  return null;
}

export const applies = (recipe: Choices, key: Key): boolean =>
  objection(recipe, key, String) === null;

const settingsIn = (recipe: Choices) =>
  ["reachKm" as const, ...GOAL_KEYS].filter((key) => !isPassedOver(key) && !isEmpty(recipe[key]));

/** The first thing that makes no sense in a recipe, or among the settings that were `asked` for. */
export function findConflict(
  recipe: Choices,
  asked: Key[] = [],
  nameOf: (key: Key) => string = (key) => `"${key}"`,
): string | null {
  if (recipe.features && !goalOf(recipe).hasMeans)
    return `${nameOf("method")} ${recipe.method} needs a map, so it does not go with ${nameOf("features")}`;
  if (recipe.distance === "road") {
    const road = `${nameOf("distance")} road`;
    if (recipe.features) return `${road} needs a map, so it does not go with ${nameOf("features")}`;
    if (!goalOf(recipe).plansTrips)
      return `${road} goes with ${nameOf("method")} ${either(methodsWhere(({ plansTrips }) => plansTrips))}, not ${recipe.method}`;
    if (!recipe.roads)
      return `${road} needs ${nameOf("roads")}, an OpenStreetMap extract (.osm.pbf)`;
  }
  const objections = [...asked, ...settingsIn(recipe)].map((one) => objection(recipe, one, nameOf));
  return objections.find((text) => text !== null) ?? null;
}

/** The recipe without what makes no sense in it, as after a change of goal. */
export function dropInapplicable<Recipe extends Choices>(recipe: Recipe): Recipe {
  if (recipe.features && !goalOf(recipe).hasMeans)
    return dropInapplicable({ ...recipe, method: PLAIN_METHOD });
  if (recipe.distance === "road" && !(recipe.roads && goalOf(recipe).plansTrips))
    return dropInapplicable({ ...recipe, distance: "great-circle" });
  // From the end, so that a stop distance gives way only to a setting that stays.
  const odd = settingsIn(recipe).findLast((setting) => !applies(recipe, setting));
  return odd ? dropInapplicable({ ...recipe, [odd]: defaultOf(odd) }) : recipe;
}
