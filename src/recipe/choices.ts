import { GOALS, type MethodName } from "../methods/goal.ts";

export const RECIPE_VERSION = 1;
export { MAX_K } from "../base/limits.ts";
export const MAX_SEED = 2 ** 32 - 1;
export const MAX_EFFORT = 64;
export const MAX_COVERING_K = 100;
/** A file's candidates are held in the recipe, so that it stands alone. */
export const MAX_CANDIDATES = 200_000;
/** A silhouette compares every pair of points. */
export const SILHOUETTE_SAMPLE = 2000;

export const MEASURES = ["euclidean", "great-circle", "road"] as const;
export const DISTANCES = [...MEASURES, "both"] as const;
export const INITS = ["search", "kmeans++", "random"] as const;
export const STOP_RULES = ["max", "mean", "total"] as const;
/** Of a table of trips. Those in miles are held in km. */
export const TRIP_UNITS = ["km", "miles", "minutes", "cost"] as const;
export const STATUSES = ["required", "optional", "closed"] as const;
export const PERIODS = ["year", "month", "week", "weekday", "hour"] as const;
export const BUILT_IN_REGIONS = ["counties", "states", "countries"] as const;
export const REGION_FIGURES = [
  "demand",
  "mean",
  "longest",
  "reach",
  "unserved",
  "site",
  "rate",
] as const;

export type RegionFigure = (typeof REGION_FIGURES)[number];
export type Measure = (typeof MEASURES)[number];
export type Period = (typeof PERIODS)[number];

/** A way to measure points: one of those on a map, or by their columns. */
export type SpaceName = Measure | "features";

/** A category column with more values than this cannot be a feature. */
export const MAX_ONE_HOT_VALUES = 20;

/** The name of the innermost opened cluster, such as "3.1", or "" at the top. */
export const parentOf = (within: { number: number }[]): string =>
  within.map(({ number }) => number).join(".");

export interface Measuring {
  features: object | null;
  distance: Measure | "both";
  method: MethodName;
  roads: object | null;
}

/** Side by side, great-circle is set against the roads if there are any that the method can use. */
export const usesRoads = ({ features, distance, method, roads }: Measuring): boolean =>
  !features &&
  (distance === "road" || (distance === "both" && !!roads && !!GOALS[method].plansTrips));

/** Whether an extract must be at hand: for the clusters, or for one that was opened. */
export const needsExtract = (recipe: Measuring & { within: { distance: Measure }[] }): boolean =>
  usesRoads(recipe) || recipe.within.some(({ distance }) => distance === "road");

/** The spaces that a recipe is clustered in, from left to right. */
export function spacesOf(recipe: Measuring): SpaceName[] {
  if (recipe.features) return ["features"];
  if (recipe.distance !== "both") return [recipe.distance];
  return usesRoads(recipe) ? ["great-circle", "road"] : ["euclidean", "great-circle"];
}
