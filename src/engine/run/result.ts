import { sum } from "../../base/arithmetic.ts";
import { amount, count, km, plural } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { GridPosition } from "../../geo/crs/crs.ts";
import { spreadAroundMeans } from "../../methods/assign/totals.ts";
import { coresetOf } from "../../methods/coreset.ts";
import { MAX_ITERATIONS } from "../../methods/kmeans/lloyd.ts";
import type { LabelRanges } from "../../methods/labels.ts";
import type { StopReason } from "../../methods/method.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { toPositions } from "../../metrics/metric.ts";
import { parentOf, type SpaceName } from "../../recipe/choices.ts";
import { reportsReach } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { countPlaces } from "../../spatial/pointSet.ts";
import { beyondReach } from "../roads/beyondReach.ts";
import { type RoadReport, roadNotices, surveyed } from "../roads/surveyed.ts";
import { placementAsGiven } from "./asGiven.ts";
import { clusterStats, clusterTotals } from "./clusterStats.ts";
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
  /** Of a hot spot: the ground within reach of its core points. */
  areaKm2: number | null;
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
  /** With a reach by road: 1 for each point beyond it. */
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

export function* resultOf(data: Clusterable, recipe: Recipe, runs: Run[]): Work<Result> {
  const { sides: totals, sideBySide } = yield* clusterStats(data, runs, recipe.reachKm);
  const sides: DistanceResult[] = [];
  for (const [i, run] of runs.entries()) {
    const { spread, weight } = coresetOf(run.space);
    const points = run.space.points.rows.length - sum(totals[i].counts);
    const noise = run.method === "dbscan" ? { points, share: run.cost / weight } : null;
    const explained = spread > 0 ? Math.max(0, 1 - spreadAroundMeans(totals[i]) / spread) : 1;
    sides.push({
      noise,
      space: run.name,
      clusters: clustersOf(run, totals[i], recipe),
      labels: run.labels ?? null,
      ...nearness(totals[i], recipe),
      cost: run.cost,
      explained: noise ? null : explained,
      iterations: run.iterations,
      stoppedBy: run.stoppedBy,
      ms: run.ms,
      ...(run.survey &&
        recipe.reachKm !== null && {
          beyond: yield* beyondReach(data.indexed, run, recipe.reachKm),
        }),
      asGiven: yield* asGiven(data, run, recipe),
    });
  }
  const notices = [...new Set(runs.flatMap((run) => noticesOf(run, recipe)))];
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

export function nearness(
  { sums, beyond, weights }: Pick<ClusterTotals, "sums" | "beyond" | "weights">,
  recipe: Recipe,
): Nearness {
  const weight = sum(weights) || 1;
  return {
    meanDistance: sum(sums) / weight,
    withinReach: reportsReach(recipe) ? Math.max(0, 1 - sum(beyond) / weight) : null,
  };
}

function clustersOf(run: Run, side: ClusterStats["sides"][number], recipe: Recipe): Cluster[] {
  const parent = parentOf(recipe.within);
  const totalWeight = sum(side.weights) + (run.method === "dbscan" ? run.cost : 0);
  const clusters = toPositions(run.space.metric, run.centroids).map((position, slot): Cluster => {
    const own = (values: Float64Array) => values.subarray(slot, slot + 1);
    const number = side.numbers[slot];
    const pinned = run.sites[slot]?.pinned ?? false;
    const row = run.candidateRows?.[slot] ?? null;
    const listed = row !== null && Array.isArray(recipe.candidates) ? recipe.candidates[row] : null;
    return {
      slot,
      number,
      label: parent ? `${parent}.${number}` : String(number),
      position: pinned ? run.sites[slot].at : listed ? [listed.lat, listed.lon] : position,
      points: side.counts[slot],
      weight: side.weights[slot],
      share: side.weights[slot] / totalWeight,
      ...nearness(
        { sums: own(side.sums), beyond: own(side.beyond), weights: own(side.weights) },
        recipe,
      ),
      maxDistance: side.largest[slot],
      pinned,
      keepsNumber: pinned && run.sites[slot].number === number,
      name: (pinned && run.sites[slot].name) || (listed?.name ?? null),
      place: null,
      grid: null,
      candidate: row === null ? null : { row: row + 1, name: listed?.name ?? null },
      load: run.loads?.[slot] ?? null,
      areaKm2: run.areasKm2?.[slot] ?? null,
    };
  });
  giveNames(clusters, run, recipe);
  return clusters.sort((a, b) => a.number - b.number);
}

function* asGiven(data: Clusterable, run: Run, recipe: Recipe): Work<DistanceResult["asGiven"]> {
  const given = placementAsGiven(run);
  if (!given) return null;
  const totals = yield* clusterTotals(data.indexed, given, recipe.reachKm);
  return { ...nearness(totals, recipe), sites: given.sites };
}

function noticesOf(run: Run, { k, cover, reachKm, minPoints }: Recipe): string[] {
  if (run.method === "dbscan") {
    const none = `There are no hot spots: no point has ${amount(minPoints ?? 0)} within ${km(reachKm ?? 0)}. Widen the reach, or ask for a smaller crowd.`;
    return clusterCount(run) === 0 ? [none] : [];
  }
  const notices: string[] = [];
  if (cover === null && clusterCount(run) < k) {
    const places = countPlaces(run.space.points, k);
    const reason =
      run.name === "road" && places > clusterCount(run)
        ? `the points join the roads at only ${plural(clusterCount(run), "node")}`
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
