// What the Spark job does with a recipe. The job and the page's dialog both go by this.
import { sameJson } from "../../base/sameJson.ts";
import { sitesPerSide } from "../../recipe/edits.ts";
import { findsK, goesByNearest, hasOwnCapacities } from "../../recipe/goals.ts";
import { defaultOf, type Key, keysWhere, RUN_KEYS } from "../../recipe/keys.ts";
import type { Recipe } from "../../recipe/schema.ts";

/** The settings of plain k-means, and those that it passes over. Any other that is set needs a summary. */
const APPLIED: Key[] = [
  "k",
  "init",
  "seed",
  "effort",
  "stopKm",
  "stopRule",
  "reachKm",
  "distance",
  "start",
  "closed",
  "roads",
  "travel",
  "minutes",
  "ownTerms",
];

const CURES: Partial<Record<Key, string>> = {
  features: "It clusters by location, not by columns.",
  within: "It does not open clusters. Go back to all points first.",
  load: "A summary keeps one sum for each cell. Make the load the weight.",
};

const STREAMED = ["delimited", "json", "json-lines", "geojson", "Parquet", "GeoParquet"];

/** Why files of a format cannot be shared out, or null. */
export const formatRefusal = (format: string, canBeOpenedElsewhere = true): string | null =>
  STREAMED.includes(format) && canBeOpenedElsewhere
    ? null
    : `Spark reads CSV, JSON and unpacked Parquet, and this ${format} file must be read whole. Convert the files first.`;

export function sparkLimits(recipe: Recipe) {
  const isSet = (key: Key) => !sameJson(recipe[key], defaultOf(key));
  const refused = (Object.keys(CURES) as Key[]).filter(isSet);
  const ofOtherGoals = RUN_KEYS.filter(
    (key) => isSet(key) && !APPLIED.includes(key) && !CURES[key],
  );
  if (recipe.distance === "road") ofOtherGoals.push("distance");
  if (hasOwnCapacities(recipe)) ofOtherGoals.push("ownTerms");
  const pins = sitesPerSide(recipe.start.filter(({ pinned }) => pinned));
  // With every site given, each row goes to its nearest under any of these goals.
  const onlyLabels = pins >= recipe.k && !findsK(recipe) && goesByNearest(recipe);
  const leftAside = keysWhere(({ scope }) => scope === "view").filter(
    (key) => key !== "names" && key !== "miles" && isSet(key),
  );
  const dropped = [...ofOtherGoals, ...leftAside].map((key) => [key, defaultOf(key)]);
  return {
    /** Why the job will not run at all, each with its cure. */
    refusals: refused.map((key) => `The Spark job does not support recipe.${key}. ${CURES[key]}`),
    /** The settings that it can only fold a summary for. */
    needingSummary: onlyLabels ? [] : ofOtherGoals,
    /** Those that change no cluster. */
    leftAside,
    applied: { ...recipe, ...Object.fromEntries(dropped) } as Recipe,
  };
}
