import { sum } from "../../base/arithmetic.ts";
import { count, plural } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { GridPosition } from "../../geo/crs/crs.ts";
import { EARTH_RADIUS_KM } from "../../geo/sphere.ts";
import { spreadAroundMeans } from "../../methods/assign/totals.ts";
import { coresetOf } from "../../methods/coreset.ts";
import type { Chance } from "../../methods/dbscan/chance.ts";
import { GOALS, hasSites } from "../../methods/goal.ts";
import { MAX_ITERATIONS } from "../../methods/kmeans/lloyd.ts";
import type { LabelRanges } from "../../methods/labels.ts";
import type { StopReason } from "../../methods/method.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { KM_PER_DEGREE } from "../../metrics/mapDistance.ts";
import { toPositions } from "../../metrics/metric.ts";
import { parentOf, type SpaceName } from "../../recipe/choices.ts";
import { findsK, hasOwnCapacities, reachOf, reportsReach, tripUnitOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { listOf, type Terms, termsOf } from "../../recipe/siteTable.ts";
import { countPlaces } from "../../spatial/pointSet.ts";
import { beyondReach } from "../roads/beyondReach.ts";
import { type RoadReport, roadNotices, surveyed } from "../roads/surveyed.ts";
import { placementAsGiven } from "./asGiven.ts";
import { clusterStats, distanceTotals } from "./clusterStats.ts";
import { hotSpotNotices } from "./hotSpots.ts";
import {
  type Clusterable,
  clusterCount,
  type ClusterStats,
  type ClusterTotals,
  type Run,
  type SideBySide,
} from "./run.ts";
import { giveNames } from "./siteIdentity.ts";

/** Distances are in km on a map, and in the axes' units for features. Both figures are weighted. */
export interface Nearness {
  meanDistance: number;
  /** Null when the recipe sets no reach. */
  withinReach: number | null;
  /** Set where trips are minutes or money. The distance is then a straight line, or by road the length of the trip. */
  meanTrip?: number;
}

export interface Place {
  /** "Basel, Basel-City, CH", or the title where other clusters lie by the same town. */
  label: string;
  /** From the centroid to the place, along the surface. */
  km: number;
  /** "near Basel, Basel-City, CH". No other cluster of its side has it. */
  title: string;
}

export interface Cluster extends Nearness {
  /** Its index among the centroids of a frame. */
  slot: number;
  number: number;
  /** The number, after those of the opened clusters: "3.1". */
  label: string;
  /** Latitude and longitude, or the features in their own units. */
  position: number[];
  points: number;
  weight: number;
  share: number;
  maxDistance: number;
  maxTrip?: number;
  pinned: boolean;
  /** Whether its number is that of its pin, and not its rank by size. */
  keepsNumber: boolean;
  /** The typed one, or else that of its pin or its candidate. */
  name: string | null;
  place: Place | null;
  /** The candidate that the site stands on. Its row counts from 1. */
  candidate: { row: number; name: string | null } | null;
  /** Under a capacity or a balance. */
  load: number | null;
  /** Those of its pin or its candidate, be they in use or not. */
  ownTerms: Terms;
  /** What holds for it: its own, or else that of all sites. */
  capacity: number | null;
  cost: number | null;
  /** Of a hot spot: the ground within reach of its core points. */
  areaKm2: number | null;
  /** Of a hot spot: its density over the usual one. */
  timesUsual: number | null;
  /** Its position in the projected system of the files, if they have one. */
  grid: GridPosition | null;
}

export interface DistanceResult extends Nearness {
  space: SpaceName;
  /** By number. */
  clusters: Cluster[];
  /** The slots of the indexed points. Null when each belongs to its nearest centroid. */
  labels: LabelRanges | null;
  cost: number;
  /** The share of the variance that lies between the clusters. Null for hot spots, which leave points out. */
  explained: number | null;
  iterations: number;
  stoppedBy: StopReason;
  ms: number;
  /** The points in no hot spot. Null for the other methods. */
  noise: { points: number; share: number } | null;
  /** The points that no site serves, for want of room or of a trip. */
  unserved: { points: number; share: number } | null;
  /** What the goal lowers, with lengths in km. For the fewest sites, their number. */
  objective: number;
  /** Where the goal is priced: the part of that which is the sites' own. */
  siteCosts: number | null;
  /** For hot spots: what evenly random points would give. */
  chance: Chance | null;
  /** With a reach by road or by a table: 1 for each point beyond it. */
  beyond?: LabelRanges;
  /** How the pinned sites do alone or, with none pinned, the whole start before it moved. */
  asGiven: (Nearness & { sites: number }) | null;
}

export interface Result {
  recipe: Recipe;
  sides: DistanceResult[];
  features: FeatureAxes | null;
  sideBySide: SideBySide | null;
  /** Set where trips are by road. */
  roads?: RoadReport;
  notices: string[];
}

/** `stats` are given where `data` only stands for the points. */
export function* resultOf(
  data: Clusterable,
  recipe: Recipe,
  runs: Run[],
  stats?: ClusterStats,
): Work<Result> {
  const { sides: totals, sideBySide } = stats ?? (yield* clusterStats(data, runs, reachOf(recipe)));
  const sides: DistanceResult[] = [];
  for (const [i, run] of runs.entries()) {
    const { spread, weight } = coresetOf(run.space);
    const own = tripUnitOf(recipe)
      ? { ...totals[i], ...(yield* distanceTotals(data, run, recipe)) }
      : totals[i];
    const points = run.space.points.rows.length - sum(own.counts);
    const left = { points, share: own.unserved / weight };
    const noise = hasSites(run) ? null : left;
    const explained = spread > 0 ? Math.max(0, 1 - spreadAroundMeans(own) / spread) : 1;
    const reach = reachOf(recipe);
    sides.push({
      noise,
      unserved: !noise && points > 0 ? left : null,
      objective: recipe.cover === null ? run.cost * scaleOf(run) : clusterCount(run),
      siteCosts: run.money ? sum(run.money.opening) : null,
      chance: run.chance ?? null,
      space: run.name,
      clusters: clustersOf(run, own, recipe),
      labels: run.labels ?? null,
      ...nearness(own, recipe),
      cost: run.cost,
      explained: noise || points > 0 ? null : explained,
      iterations: run.iterations,
      stoppedBy: run.stoppedBy,
      ms: run.ms,
      ...((run.survey ?? run.listed) &&
        reach !== null && { beyond: yield* beyondReach(data.indexed, run, reach) }),
      asGiven: stats ? null : yield* asGiven(data, run, recipe),
    });
  }
  const notices = [...new Set(runs.flatMap((run, i) => noticesOf(run, sides[i], recipe)))];
  const missing = recipe.load === null ? 0 : data.loads.get(recipe.load)?.missing;
  if (missing) {
    notices.push(
      `${plural(missing, "point has", "points have")} no number in "${recipe.load}", and so a load of ${recipe.weight.length > 0 ? "the row's weight" : "1"}.`,
    );
  }
  const result = { recipe, sides, features: data.features, sideBySide, notices };
  const byRoad = runs.find(({ name }) => name === "road");
  if (!byRoad) return result;
  const { survey, report } = yield* surveyed(data, recipe);
  notices.push(...roadNotices(survey, report, recipe, byRoad.centroids));
  return { ...result, roads: report };
}

/** From a run's cost to its objective. On the plane, a degree is as long as on the equator. */
export function scaleOf({ method, name, listed }: Run): number {
  const { unit } = GOALS[method];
  const length = listed
    ? 1
    : { euclidean: KM_PER_DEGREE, "great-circle": EARTH_RADIUS_KM, road: 1, features: 1 }[name];
  return typeof unit === "number" ? length ** unit : 1;
}

type Sums = Pick<ClusterTotals, "sums" | "beyond" | "weights" | "unserved" | "trips">;

/** Of all the clusters, or of one. */
export function nearness(totals: Sums, recipe: Recipe, slot?: number): Nearness {
  const total = (values: Float64Array) => (slot === undefined ? sum(values) : values[slot]);
  const [weight, unserved] = [total(totals.weights), slot === undefined ? totals.unserved : 0];
  const beyond = (total(totals.beyond) + unserved) / (weight + unserved || 1);
  return {
    meanDistance: total(totals.sums) / (weight || 1),
    withinReach: reportsReach(recipe) ? Math.max(0, 1 - beyond) : null,
    ...(totals.trips && { meanTrip: total(totals.trips.sums) / (weight || 1) }),
  };
}

function clustersOf(run: Run, side: ClusterStats["sides"][number], recipe: Recipe): Cluster[] {
  const parent = parentOf(recipe.within);
  const totalWeight = sum(side.weights) + side.unserved;
  const clusters = toPositions(run.space.metric, run.centroids).map((position, slot): Cluster => {
    const number = side.numbers[slot];
    const pinned = run.sites[slot]?.pinned ?? false;
    const on = run.candidateRows?.[slot] ?? null;
    const listed = on === null ? undefined : listOf(recipe).at(on);
    // A table of trips numbers the pins that are no candidates after those.
    const row = run.listed && !listed ? null : on;
    const areaKm2 = run.areasKm2?.[slot] ?? null;
    const ownTerms = { ...termsOf(listed ?? {}), ...(pinned && termsOf(run.sites[slot])) };
    const near = nearness(side, recipe, slot);
    // With no spread in it, V8 lays out a million of these in half the memory.
    const cluster: Cluster = {
      slot,
      number,
      label: parent ? `${parent}.${number}` : String(number),
      position: pinned ? run.sites[slot].at : listed ? [listed.lat, listed.lon] : position,
      points: side.counts[slot],
      weight: side.weights[slot],
      share: side.weights[slot] / totalWeight,
      meanDistance: near.meanDistance,
      withinReach: near.withinReach,
      maxDistance: side.largest[slot],
      pinned,
      keepsNumber: pinned && run.sites[slot].number === number,
      name: (pinned && run.sites[slot].name) || (listed?.name ?? null),
      place: null,
      grid: null,
      candidate: row === null ? null : { row: row + 1, name: listed?.name ?? null },
      load: run.loads?.[slot] ?? null,
      ownTerms,
      capacity: (hasOwnCapacities(recipe) ? ownTerms.capacity : null) ?? recipe.capacity,
      cost: run.money?.opening[slot] ?? null,
      areaKm2,
      timesUsual:
        areaKm2 && run.chance ? side.weights[slot] / areaKm2 / run.chance.usualPerKm2 : null,
    };
    if (side.trips) [cluster.meanTrip, cluster.maxTrip] = [near.meanTrip, side.trips.largest[slot]];
    return cluster;
  });
  giveNames(clusters, run, recipe);
  return clusters.sort((a, b) => a.number - b.number);
}

function* asGiven(data: Clusterable, run: Run, recipe: Recipe): Work<DistanceResult["asGiven"]> {
  const given = placementAsGiven(run);
  if (!given) return null;
  const totals = yield* distanceTotals(data, given, recipe);
  return { ...nearness(totals, recipe), sites: given.sites };
}

function noticesOf(run: Run, { unserved }: DistanceResult, recipe: Recipe): string[] {
  if (!hasSites(run)) return hotSpotNotices(run, recipe);
  const { k } = recipe;
  const notices = [...(run.listed?.notices ?? [])];
  if (unserved) {
    const lack = !run.loads
      ? run.survey
        ? "can be reached from"
        : "has a trip for"
      : GOALS[run.method].covers
        ? "within reach has room for"
        : "has a trip and room for";
    notices.push(
      `${plural(unserved.points, "point is", "points are")} not served, and in no cluster: no open site ${lack} ${unserved.points === 1 ? "it" : "them"}.`,
    );
  }
  if (run.money && findsK(recipe) && run.money.opening.every((cost) => cost === 0))
    notices.push(
      "The sites cost nothing, so as many open as shorten any trip. Give them a cost (--site-cost), or set k.",
    );
  if (!findsK(recipe) && clusterCount(run) < k) {
    const places = countPlaces(run.space.points, k);
    const reason =
      run.name === "road" && places > clusterCount(run)
        ? `the points join the roads at only ${plural(clusterCount(run), "place")}`
        : `the data has only ${plural(places, "distinct point")}`;
    notices.push(`k was lowered from ${k} to ${clusterCount(run)}: ${reason}.`);
  }
  if (run.stoppedBy === "cap") {
    notices.push(
      `The run stopped at the cap of ${count(MAX_ITERATIONS)} iterations, with centroids still moving.`,
    );
  }
  return notices;
}
