// What goes with what. The command line, the library and the page all ask this table.
import { type Measuring, type MethodName, ROAD_METHODS, usesRoads } from "./choices.ts";

/** The settings that only some methods have, each with the value that asks for nothing. */
const UNSET = {
  start: [],
  stopKm: 0,
  cover: null,
  candidates: null,
  capacity: null,
  balance: null,
  load: null,
  minPoints: null,
};

/** These always have a value, which a method without them passes over. */
export const SEARCH_SETTINGS = ["k", "init", "effort", "stopRule"] as const;

export type Setting = keyof typeof UNSET | (typeof SEARCH_SETTINGS)[number];

/** What the rules need to know of a recipe. */
interface Settings extends Measuring {
  start: unknown[];
  stopKm: number;
  cover: number | null;
  candidates: unknown;
  capacity: number | null;
  balance: number | null;
  load: string | null;
  minPoints: number | null;
}

interface Goal {
  /** In the user's words. */
  label: string;
  hint: string;
  settings: Setting[];
  /** Whether the reach decides the clusters. Otherwise it is only reported on. */
  usesReach: boolean;
}

const SITES: Setting[] = ["k", "init", "effort", "start"];
const STOP: Setting[] = ["stopKm", "stopRule"];
const LIMITS: Setting[] = ["capacity", "balance", "load"];

export const GOALS: Record<MethodName, Goal> = {
  "k-means": {
    label: "Compact groups",
    hint: "k-means: the least squared distance.",
    settings: [...SITES, ...STOP, ...LIMITS],
    usesReach: false,
  },
  "k-medians": {
    label: "Shortest trips",
    hint: "k-medians: the least mean distance.",
    settings: [...SITES, ...STOP, ...LIMITS, "candidates"],
    usesReach: false,
  },
  coverage: {
    label: "Most within reach",
    hint: "Coverage: the most near some site.",
    settings: [...SITES, "cover", "candidates"],
    usesReach: true,
  },
  dbscan: {
    label: "Hot spots",
    hint: "DBSCAN: crowds of any shape.",
    settings: ["minPoints"],
    usesReach: true,
  },
};

type Field = Setting | "method" | "features" | "distance" | "roads";

/** Sites under these settle by steps that have no distance to stop at. */
const EXCLUDED_BY: Partial<Record<Setting, (keyof Settings & Field)[]>> = {
  stopKm: ["candidates", "capacity", "balance"],
  stopRule: ["candidates", "capacity", "balance"],
  capacity: ["features"],
  balance: ["features"],
};

export const hasLimits = ({ capacity, balance }: Pick<Settings, "capacity" | "balance">): boolean =>
  capacity !== null || balance !== null;

/** Whether each point belongs to the centroid that is nearest in a straight line. */
export const goesByNearest = (recipe: Settings): boolean =>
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
function objection(recipe: Settings, setting: Setting, nameOf: (field: Field) => string) {
  const [own, method] = [nameOf(setting), nameOf("method")];
  if (!GOALS[recipe.method].settings.includes(setting)) {
    const takers = Object.entries(GOALS).filter(([, goal]) => goal.settings.includes(setting));
    return `${own} goes with ${method} ${either(takers.map(([name]) => name))}, not ${recipe.method}`;
  }
  const rival = EXCLUDED_BY[setting]?.find((field) => recipe[field] !== null);
  if (rival) return `${own} does not go with ${nameOf(rival)}`;
  if (STOP.includes(setting) && usesRoads(recipe))
    return `${own} does not go with ${nameOf("roads")}`;
  if (setting === "load" && !hasLimits(recipe))
    return `${own} goes with ${nameOf("capacity")} or ${nameOf("balance")}`;
  return null;
}

export const applies = (recipe: Settings, setting: Setting): boolean =>
  objection(recipe, setting, String) === null;

const settingsIn = (recipe: Settings) =>
  (Object.keys(UNSET) as (keyof typeof UNSET)[]).filter((key) =>
    key === "start" ? recipe.start.length > 0 : recipe[key] !== UNSET[key],
  );

/** The first thing that makes no sense in a recipe, or among the settings that were `asked` for. */
export function misfit(
  recipe: Settings,
  asked: Setting[] = [],
  nameOf: (field: Field) => string = (field) => `"${field}"`,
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
export function fitted<Recipe extends Settings>(recipe: Recipe): Recipe {
  if (recipe.features && recipe.method !== "k-means")
    return fitted({ ...recipe, method: "k-means" });
  if (recipe.distance === "road" && !(recipe.roads && ROAD_METHODS.includes(recipe.method)))
    return fitted({ ...recipe, distance: "great-circle" });
  // From the end, so that a stop distance gives way only to a setting that stays.
  const odd = settingsIn(recipe).findLast((setting) => !applies(recipe, setting));
  return odd ? fitted({ ...recipe, [odd]: UNSET[odd] }) : recipe;
}
