// What the page, the command line and the library all say of data and results.
import { sum } from "../base/arithmetic.ts";
import { InputError } from "../base/inputError.ts";
import { kmPerUnit, kmText } from "../base/units.ts";
import { amount, count, listNames, percent, plural } from "../base/wording.ts";
import type { ColumnType, DateOrder } from "../columns/column.ts";
import { describeAngles } from "../columns/places/notations.ts";
import { type Crs, crsTitle } from "../geo/crs/crs.ts";
import { goalOf, GOALS, PRICED_METHOD } from "../methods/goal.ts";
import { keepingK } from "../recipe/edits.ts";
import { applies, termsGiven, tripUnitOf } from "../recipe/goals.ts";
import type { Recipe } from "../recipe/schema.ts";
import { strayClusters, type Strays } from "../stats/strays.ts";
import { KIND_NAMES, type Location } from "../table/locate/location.ts";
import type { Level, LookupName, Placing } from "../table/places/placed.ts";
import type { TextProfile } from "./analyses/profile.ts";
import type { Regions } from "./analyses/regions/regions.ts";
import type { Change } from "./analyses/time/change.ts";
import type { Report } from "./dataset/dataReport.ts";
import type { Cover } from "./run/coveringK.ts";
import { type Cluster, type DistanceResult, type Nearness, type Result } from "./run/result.ts";

export const SPACE_NAMES = {
  euclidean: "Euclidean",
  "great-circle": "Great-circle",
  road: "Road",
  features: "Columns",
};

export const DELIMITER_NAMES: Record<string, string> = {
  ",": "comma",
  "\t": "tab",
  ";": "semicolon",
  "|": "pipe",
  spaces: "spaces",
  mixed: "mixed",
};

export function describeLocation(location: Location, crs: Crs | null = null): string {
  if (crs && location.kind !== "place") {
    const { isProjected } = crs;
    const columns =
      isProjected && location.kind === "pair"
        ? `x "${location.lon}", y "${location.lat}"`
        : isProjected && location.kind === "point"
          ? `both in "${location.column}", ${location.order === "lat-lon" ? "y" : "x"} first`
          : describeLocation(location);
    return `${columns}, in ${crsTitle(crs)}`;
  }
  if (location.kind === "place") {
    const { by, column, town, key, within = [], country = [] } = location;
    const areas = [within, country].flat();
    return [
      key
        ? `"${column}", joined with the lookup's "${key}"`
        : `${by ? KIND_NAMES[by] : "places"} in "${column}"`,
      town && `or else towns in "${town}"`,
      areas.length > 0 && `within ${listNames(areas)}`,
    ]
      .filter(Boolean)
      .join(", ");
  }
  const angles = location.angles ? `, as ${describeAngles(location.angles)}` : "";
  if (location.kind === "pair") {
    const { lat, lon, fallback } = location;
    const otherwise = fallback ? `, or else "${fallback.lat}" and "${fallback.lon}"` : "";
    return `latitude "${lat}", longitude "${lon}"${otherwise}${angles}`;
  }
  if (location.angles?.notation === "geohash") return `geohashes in "${location.column}"`;
  const order = location.order === "lat-lon" ? "latitude" : "longitude";
  return `both in "${location.column}", ${order} first${angles}`;
}

const LEVEL_WORDS: Record<Level, string> = {
  zip: "at their ZIP code",
  town: "at their town",
  airport: "at their airport",
  county: "in the middle of their county",
  state: "in the middle of their state",
  country: "in the middle of their country",
  lookup: "by the lookup",
  settled: "by hand",
};

/** How many rows were placed, how finely, and how many by a guess. */
export function describePlacing({ levels, home, guessed }: Placing): string {
  const parts = levels.map(([level, rows]) => `${count(rows)} ${LEVEL_WORDS[level]}`);
  const where = home ? ` The list as a whole is taken to be of ${home}.` : "";
  return `Placed: ${parts.join(", ")}; ${guessed.rows > 0 ? count(guessed.rows) : "none"} by a guess.${where}`;
}

/** What a share is a share of. */
export const wholeOf = ({ weight }: { weight: string[] }) =>
  weight.length > 0 ? "the weight" : "points";

const ORDER_WORDS: Record<DateOrder, string> = {
  "year-first": "date",
  "month-first": "date, month first",
  "day-first": "date, day first",
  epoch: "date, as epoch time",
  serial: "date, as a spreadsheet's day",
  "time-of-day": "time of day",
};

const SPLIT_WORDS = { tags: "lists of tags", words: "free text" };

export function describeType(type: ColumnType): string {
  if (type.kind === "date") return ORDER_WORDS[type.order];
  if (type.kind !== "number" && type.split) return SPLIT_WORDS[type.split];
  if (type.kind !== "number")
    return type.digits ? `${type.kind}, codes of ${type.digits} digits` : type.kind;
  return `number${type.unit ? ` in ${type.unit}` : ""}${type.decimalMark === "," ? ", decimal comma" : ""}`;
}

/** What to say of a few far points, and the box that leaves them out. Once there is a result, it counts too. */
export function describeStrays(report: Report, result: Result | null): Strays | null {
  const { recipe, features, farOff } = report;
  // Once the user has drawn a box, what is in it is meant.
  if (features || recipe.bbox || recipe.within.length > 0) return null;
  // Far points take no hot spot from the rest, and pull no site that goes by reach.
  if (result && GOALS[result.recipe.method].usesReach) return null;
  const spent = strayClusters(report, result?.sides.at(-1)?.clusters ?? []);
  if (spent || !farOff) return spent;
  const text = `${plural(farOff.count, "point lies", "points lie")} far from the rest, and may pull centroids away.`;
  return { text, mainArea: farOff.mainArea, takeMost: false };
}

/** The recipe with the k that was found. If none was enough, it says so, and then `cure`. */
export function coveringRecipe(
  recipe: Recipe,
  { k, withinReach, enough }: Cover,
  cure: string,
): Recipe {
  if (enough) return keepingK(recipe, k);
  throw new InputError(
    "limit",
    `Even k=${k} puts only ${percent(withinReach)} of ${wholeOf(recipe)} within reach. ${cure}`,
  );
}

/** A hot spot's weight for each square km. With a reach of 0 it has no area, and so none. */
export const densityOf = ({ weight, areaKm2 }: Cluster): number | null =>
  areaKm2 ? weight / areaKm2 : null;

/** The same for a file under any name. */
export const fileIdentity = ({ bytes, checksum }: LookupName): string => `${bytes} ${checksum}`;

/** What to say when a recipe is given another extract or lookup than it names. Null for the same. */
export function otherFile(named: LookupName, given: LookupName): string | null {
  if (fileIdentity(named) === fileIdentity(given)) return null;
  const has = named.bytes === given.bytes ? "other contents" : count(given.bytes);
  return `The recipe was made with ${named.name}, of ${plural(named.bytes, "byte")}, and ${given.name} has ${has}. Its result may differ.`;
}

/** How near a side is to the best possible, by a bound on its objective. */
export function proofOf(
  recipe: Recipe,
  { objective, clusters, unserved }: DistanceResult,
  bound: number,
): string {
  if (bound >= objective) return "the best possible";
  if (recipe.cover !== null)
    return `at most ${plural(objective - bound, "site")} above the best possible`;
  // Rounded up, so that it stays true.
  const atMost = (share: number) =>
    `at most ${Math.max(0.01, share < 0.001 ? Math.ceil(1e4 * share) / 100 : Math.ceil(1e3 * share) / 10)}%`;
  if (!goalOf(recipe).covers)
    return bound > 0
      ? `${atMost(objective / bound - 1)} above the best possible`
      : `at most ${amount(objective)} above the best possible`;
  const weight = sum(clusters.map((cluster) => cluster.weight)) / (1 - (unserved?.share ?? 0));
  return `${atMost((objective - bound) / (weight - bound))} below the best possible`;
}

export const moneyText = (value: number): string =>
  value.toLocaleString(
    "en-US",
    value < 100 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 },
  );

/** Where the goal is priced: the cost, and its two parts. */
export const costParts = ({ objective, siteCosts }: DistanceResult): string | null =>
  siteCosts === null
    ? null
    : `${moneyText(objective)} in all: ${moneyText(siteCosts)} for the sites, and ${moneyText(objective - siteCosts)} for the trips`;

/** What the sites have of their own that is not in use, and the change that would use it. */
export function termsOnOffer(recipe: Recipe): { text: string; change: Partial<Recipe> }[] {
  const { capacity, cost } = termsGiven(recipe);
  if (!applies(recipe, "ownTerms")) return [];
  const offer = (terms: string, change: Partial<Recipe>) => ({
    text: `The sites have ${terms} of their own, which are not in use.`,
    change: { ...change, ownTerms: true },
  });
  return [
    ...(capacity && !recipe.ownTerms ? [offer("capacities", {})] : []),
    ...(cost && !(recipe.ownTerms && goalOf(recipe).isPriced)
      ? [offer("costs", { method: PRICED_METHOD })]
      : []),
  ];
}

const RATE_UNITS = { km: "a km", miles: "a mile", minutes: "a minute", cost: "× its cost" };

/** What a rate is shown for, and how many of the recipe's make one of that. A table's rate is for its own unit. */
export function rateUnitOf(recipe: Recipe): { per: string; size: number } {
  const own = tripUnitOf(recipe) ?? recipe.trips?.unit;
  return own
    ? { per: RATE_UNITS[own], size: 1 }
    : { per: RATE_UNITS[recipe.miles ? "miles" : "km"], size: 1 / kmPerUnit(recipe) };
}

export function rateText(recipe: Recipe): string {
  const { per, size } = rateUnitOf(recipe);
  return `${amount(recipe.rate / size)} ${per}`;
}

/** A distance, unless trips are in minutes or at a cost. */
export function tripText(recipe: Recipe, value: number): string {
  const unit = tripUnitOf(recipe);
  return unit === "minutes"
    ? `${amount(value)} min`
    : unit || recipe.features
      ? amount(value)
      : kmText(value, recipe);
}

export const meanTripOf = ({ meanTrip, meanDistance }: Nearness): number =>
  meanTrip ?? meanDistance;

export const maxTripOf = ({ maxTrip, maxDistance }: Cluster): number => maxTrip ?? maxDistance;

/** What a column of text is counted by. */
export const termNoun = ({ split }: Pick<TextProfile, "split">): string =>
  split?.slice(0, -1) ?? "value";

/** How many of a column's values are not among some that are listed. Null if all are. */
export function describeUnlisted(profile: TextProfile, listed: { value: string }[]): string | null {
  const left = profile.distinct - new Set(listed.map(({ value }) => value)).size;
  if (left === 0) return null;
  return `${count(left)} of the ${plural(profile.distinct, termNoun(profile))} in "${profile.column}" ${left === 1 ? "is" : "are"} not shown.`;
}

/** Null unless the data spans much more of one period than of the other. */
export function describeLengths({ periods, lengths }: Change): string | null {
  const [short, long] = lengths[0] < lengths[1] ? [0, 1] : [1, 0];
  const share = lengths[short] / lengths[long];
  if (share > 0.85) return null;
  return `The data spans only ${Math.ceil(100 * share)}% as much time in ${periods[short]} as in ${periods[long]}, so compare the shares.`;
}

export const describeOutside = ({ outside: { points } }: Regions): string | null =>
  points > 0 ? `${plural(points, "point lies", "points lie")} in no region.` : null;

export const ROUGH_BORDERS =
  "The built-in borders are simplified, so a point near one may be on the wrong side.";
