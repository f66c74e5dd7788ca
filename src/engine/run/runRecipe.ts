import { sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { type Stream, together, type Work } from "../../base/work.ts";
import { type MethodOptions, prove } from "../../methods/registry.ts";
import type { Space } from "../../methods/space.ts";
import { byRoad } from "../../methods/sites/travel/road.ts";
import { byTable } from "../../methods/sites/travel/table.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import { type SpaceName, spacesOf, usesRoads } from "../../recipe/choices.ts";
import { findsK, reachOf } from "../../recipe/goals.ts";
import { runKey } from "../../recipe/runKey.ts";
import type { Recipe, Site } from "../../recipe/schema.ts";
import { extractKey } from "../roads/extract.ts";
import { surveyed } from "../roads/surveyed.ts";
import { tableFor } from "../trips/listedTrips.ts";
import { type MadeRun, makeRun } from "./makeRun.ts";
import { methodOptions } from "./options/methodOptions.ts";
import type { Clusterable, Frame, Run } from "./run.ts";

/** Clusters in each of the recipe's spaces, turn by turn. A run that was made before is replayed. */
export function runAll(data: Clusterable, recipe: Recipe): Stream<Frame, Run[]> {
  return together(spacesOf(recipe).map((name) => runIn(data, recipe, name)));
}

export function* runIn(data: Clusterable, recipe: Recipe, name: SpaceName): Stream<Frame, Run> {
  if (!usesRoads(recipe)) return yield* runOnce(data, recipe, name);
  // Beside the roads, great-circle sites are the same as ever, but their trips are reported by road.
  const { survey } = yield* surveyed(data, recipe);
  const own = name === "road" ? recipe : inStraightLines(recipe, survey.network.perKm.usual);
  const run = yield* runOnce(data, own, name, survey);
  const key = JSON.stringify([run.key, recipe.roads, recipe.travel, recipe.minutes]);
  return { ...run, key, survey, money: run.money && { ...run.money, rate: recipe.rate } };
}

const NO_ROADS = { roads: null, travel: "drive", minutes: false } as const;

/** Minutes become km at the speed of a usual street. */
function inStraightLines(recipe: Recipe, perKm: number): Recipe {
  const reach = reachOf(recipe);
  const inKm = { reachKm: reach && reach / perKm, reachTrip: null, rate: recipe.rate * perKm };
  return { ...recipe, ...NO_ROADS, ...inKm };
}

function* runOnce(
  data: Clusterable,
  recipe: Recipe,
  name: SpaceName,
  survey?: Survey,
): Stream<Frame, Run> {
  const plan = yield* planRun(data, recipe, name, survey);
  if ("keep" in plan)
    return plan.keep(yield* makeRun(recipe.method, name, plan.space, plan.options));
  for (const frame of plan.frames) yield frame;
  return plan;
}

/** A run that is yet to be made, in this thread or another. */
export interface PlannedRun {
  name: SpaceName;
  space: Space;
  options: MethodOptions;
  keep(made: MadeRun): Run;
}

/** The run itself, if it was made before. */
export function* planRun(
  data: Clusterable,
  wanted: Recipe,
  name: SpaceName,
  survey?: Survey,
): Work<Run | PlannedRun> {
  const recipe = name === "road" ? wanted : { ...wanted, ...NO_ROADS };
  const sites = sitesIn(recipe, name);
  // A side is the same run alone as beside the other.
  const key = name + runKey({ ...recipe, distance: "both", start: sites });
  const known = data.runs.get(key);
  // Their names are no part of the key.
  if (known) return { ...known, sites };

  const space = yield* data.indexed.space(name);
  const { method } = recipe;
  const given = recipe.trips && data.trips.get(extractKey(recipe.trips));
  if (given === undefined) throw new Error("The trips have not been read");
  const trips = given && (yield* tableFor(given, recipe));
  const asked = yield* methodOptions(data, recipe, name, space, sites);
  const options = {
    ...asked,
    travel: trips
      ? byTable(trips.table)
      : survey && name === "road"
        ? byRoad(survey.network, asked)
        : null,
  };
  function keep({ outcome, frames, ms }: MadeRun): Run {
    let bound: number | null | undefined;
    const run: Run = {
      ...{ ...outcome, key, method, name, space, sites, frames, ms },
      ...(trips && { listed: { ...trips, sites: outcome.candidateRows as number[] } }),
      *prove(): Work<number | null> {
        return bound === undefined
          ? (bound = yield* prove(method, space, options, outcome))
          : bound;
      },
    };
    const labelSize = sum([run, ...frames].map(({ labels }) => labels?.ends.length ?? 0));
    return data.runs.set(key, run, frames.length * (run.centroids.length + 32) + labelSize);
  }
  return { name, space, options, keep };
}

/** Pinned sites come first, so that they are the ones kept when k is lowered. */
function sitesIn(recipe: Recipe, name: SpaceName): Site[] {
  const { start, k } = recipe;
  const own = start.filter(({ only }) => only === name);
  const shared = start.filter(({ only }) => only === null);
  // A start made for the other distance alone is still the start that the user gave.
  const sites = own.length + shared.length > 0 ? [...shared, ...own] : start;
  if (sites.length > k && !findsK(recipe)) {
    throw new InputError(
      "bad-recipe",
      `The start has ${sites.length} sites, but k is ${k}. Raise k, or give fewer sites.`,
    );
  }
  return sites.toSorted((a, b) => +b.pinned - +a.pinned);
}
