import path from "node:path";
import { goalOf } from "../../methods/goal.ts";
import { needsExtract } from "../../recipe/choices.ts";
import {
  applies,
  describeTrips,
  dropInapplicable,
  findConflict,
  GOAL_KEYS,
  reachOf,
  tripUnitOf,
} from "../../recipe/goals.ts";
import { fieldOf, type Key, pick } from "../../recipe/keys.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { type Flags, givenFlag, UsageError } from "./flags.ts";

// Under every method with a k, --cover can choose it.
const flagOf = (key: Key, flags: Flags) =>
  givenFlag(key, flags) ?? (key === "k" && givenFlag("cover", flags));

const askedIn = (flags: Flags) => GOAL_KEYS.filter((key) => key !== "cover" && flagOf(key, flags));

const REACHES = [
  { unit: "km", flag: "reach-km" },
  { unit: "miles", flag: "reach-mi" },
  { unit: "minutes", flag: "reach-min" },
  { unit: "cost", flag: "reach-cost" },
] as const;

/** The flag that gives the reach, in the unit of the trips. */
export const reachFlag = (recipe: Recipe) =>
  (REACHES.find(({ unit }) => unit === tripUnitOf(recipe)) ?? REACHES[+recipe.miles]).flag;

/**
 * The recipe with only what its goal has. A flag that makes no sense for the goal is a wrong call,
 * while the settings of a saved recipe, `base`, give way. Files are read later.
 */
export function fitToGoal(flagged: Recipe, base: Recipe, flags: Flags): Recipe {
  const { candidates, sites, roads, trips } = flags;
  if (candidates === "") throw new UsageError("--candidates takes a file, or points.");
  if (sites === "" || trips === "")
    throw new UsageError(`--${sites === "" ? "sites" : "trips"} takes a file.`);
  if (roads === "") throw new UsageError("--roads takes an OpenStreetMap extract (.osm.pbf).");
  if (sites && candidates) throw new UsageError("Give --sites or --candidates, but not both.");
  const { unit } =
    REACHES.find(({ flag }) => flags[flag] !== undefined) ?? base.trips ?? REACHES[0];
  const kept: Partial<Recipe> = {
    ...pick(flagged, ["method", ...askedIn(flags).filter((key) => key !== "start")]),
    ...((candidates ?? sites) && { candidates: "points" }),
    ...(flags.k !== undefined && { cover: null, keepK: applies(flagged, "keepK") }),
    ...(roads && { roads: base.roads ?? { name: path.basename(roads), bytes: 0 } }),
    ...(trips && { trips: { name: path.basename(trips), bytes: 0, unit } }),
    // Roads that are asked for must not give way to straight lines in silence.
    ...(flagged.distance === "road" && { distance: "road" }),
  };
  // Until its file is read, a list of sites may have all that the other flags need.
  const terms = sites || flags["own-terms"] || goalOf(flagged).isPriced ? { capacity: 1 } : {};
  const standIns: Partial<Recipe> = {
    ...((sites ?? candidates ?? "points") !== "points" && {
      candidates: [{ name: null, lat: 0, lon: 0, ...terms }],
    }),
    ...(flags.pin && { start: [{ at: [0, 0], pinned: true, only: null, ...terms }] }),
  };
  const applicable = { ...dropInapplicable({ ...flagged, ...kept, ...standIns }), ...kept };
  refuseConflict({ ...applicable, ...standIns }, flags);
  checkRoadFlags(applicable, flags);
  if (applicable.trips && !trips)
    throw new UsageError(
      `The recipe has the trips of ${applicable.trips.name}. Give that file with --trips.`,
    );
  return { ...applicable, ...(flags.pin && { start: flagged.start }) };
}

/** Before the files are read, and again with what they hold. */
export function refuseConflict(recipe: Recipe, flags: Flags): void {
  const nameOf = (key: Key) =>
    `--${flagOf(key, flags) || Object.keys(fieldOf(key).flags ?? {})[0]}`;
  const fault = findConflict(recipe, askedIn(flags), nameOf);
  if (fault) throw new UsageError(`${fault}.`);
  const own = reachFlag(recipe);
  const fitting = tripUnitOf(recipe) ? [own] : ["reach-km", "reach-mi"];
  const odd = REACHES.find(({ flag }) => !fitting.includes(flag) && flags[flag] !== undefined);
  if (odd)
    throw new UsageError(`--${odd.flag} does not go with ${describeTrips(recipe)}. Use --${own}.`);
  if (flags["rate-mi"] !== undefined && (recipe.trips || tripUnitOf(recipe)))
    throw new UsageError("--rate-mi goes with distances. Use --rate, for the unit of the trips.");
  if (reachOf(recipe) !== null) return;
  const wanted = recipe.trips?.bytes === 0 ? "reach-km, --reach-min or --reach-cost" : own;
  if (goalOf(recipe).covers) throw new UsageError(`--method ${recipe.method} needs --${wanted}.`);
  if (flags.cover !== undefined) throw new UsageError(`--cover goes with --${wanted}.`);
}

/** Roads are given when they are needed, and not in vain. */
function checkRoadFlags(recipe: Recipe, flags: Flags): void {
  if (needsExtract(recipe)) {
    if (flags.roads !== undefined) return;
    throw new UsageError(
      `The recipe measures by road, over ${recipe.roads?.name}. Give that file with --roads.`,
    );
  }
  // An extract also names clusters. But where trips could go by it, the distance was more likely forgotten.
  const isForNames = !goalOf(recipe).plansTrips || !!(flags.distance ?? flags.recipe);
  const idle = (["roads", "travel", "minutes"] as const).find(
    (flag) => flags[flag] !== undefined && !(flag === "roads" && isForNames),
  );
  if (idle) {
    throw new UsageError(
      `--${idle} goes with --distance road or both, and --method k-medians, coverage or cost${idle !== "roads" ? ", over an extract in --roads" : ""}.`,
    );
  }
}
