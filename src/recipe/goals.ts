// What goes with what. The command line, the library and the page all ask here.
import { type MethodName, ROAD_METHODS, usesRoads } from "./choices.ts";
import { type Choices, defaultOf, fieldOf, isEmpty, type Key, keysWhere } from "./keys.ts";

interface Goal {
  /** In the user's words. */
  label: string;
  hint: string;
  /** Whether the reach decides the clusters. Otherwise it is only reported on. */
  usesReach: boolean;
}

export const GOALS: Record<MethodName, Goal> = {
  "k-means": {
    label: "Compact groups",
    hint: "k-means: the least squared distance.",
    usesReach: false,
  },
  "k-medians": {
    label: "Shortest trips",
    hint: "k-medians: the least mean distance.",
    usesReach: false,
  },
  coverage: {
    label: "Most within reach",
    hint: "Coverage: the most near some site.",
    usesReach: true,
  },
  dbscan: {
    label: "Hot spots",
    hint: "DBSCAN: crowds of any shape.",
    usesReach: true,
  },
};

/** The fields that only some goals have. */
export const GOAL_KEYS = keysWhere(({ goals }) => !!goals);

/** Such as k, which always has a value. A goal without it passes it over. */
export const isPassedOver = (key: Key): boolean => !isEmpty(defaultOf(key));

export const hasLimits = ({ capacity, balance }: Pick<Choices, "capacity" | "balance">): boolean =>
  capacity !== null || balance !== null;

/** Whether each point belongs to the centroid that is nearest in a straight line. */
export const goesByNearest = (recipe: Choices): boolean =>
  recipe.method !== "dbscan" && !hasLimits(recipe) && !usesRoads(recipe);

/** A hot spot's reach is between its points, and says nothing of its centre. */
export const reportsReach = ({
  reachKm,
  method,
}: {
  reachKm: number | null;
  method: MethodName;
}): boolean => reachKm !== null && method !== "dbscan";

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
  if (key === "load" && !hasLimits(recipe))
    return `${own} goes with ${nameOf("capacity")} or ${nameOf("balance")}`;
  return null;
}

export const applies = (recipe: Choices, key: Key): boolean =>
  objection(recipe, key, String) === null;

const settingsIn = (recipe: Choices) =>
  GOAL_KEYS.filter((key) => !isPassedOver(key) && !isEmpty(recipe[key]));

/** The first thing that makes no sense in a recipe, or among the settings that were `asked` for. */
export function findConflict(
  recipe: Choices,
  asked: Key[] = [],
  nameOf: (key: Key) => string = (key) => `"${key}"`,
): string | null {
  if (recipe.features && recipe.method !== "k-means")
    return `${nameOf("method")} ${recipe.method} needs a map, so it does not go with ${nameOf("features")}`;
  if (recipe.distance === "road") {
    const road = `${nameOf("distance")} road`;
    if (recipe.features) return `${road} needs a map, so it does not go with ${nameOf("features")}`;
    if (!ROAD_METHODS.includes(recipe.method))
      return `${road} goes with ${nameOf("method")} ${either(ROAD_METHODS)}, not ${recipe.method}`;
    if (!recipe.roads)
      return `${road} needs ${nameOf("roads")}, an OpenStreetMap extract (.osm.pbf)`;
  }
  const objections = [...asked, ...settingsIn(recipe)].map((one) => objection(recipe, one, nameOf));
  return objections.find((text) => text !== null) ?? null;
}

/** The recipe without what makes no sense in it, as after a change of goal. */
export function dropInapplicable<Recipe extends Choices>(recipe: Recipe): Recipe {
  if (recipe.features && recipe.method !== "k-means")
    return dropInapplicable({ ...recipe, method: "k-means" });
  if (recipe.distance === "road" && !(recipe.roads && ROAD_METHODS.includes(recipe.method)))
    return dropInapplicable({ ...recipe, distance: "great-circle" });
  // From the end, so that a stop distance gives way only to a setting that stays.
  const odd = settingsIn(recipe).findLast((setting) => !applies(recipe, setting));
  return odd ? dropInapplicable({ ...recipe, [odd]: defaultOf(odd) }) : recipe;
}
