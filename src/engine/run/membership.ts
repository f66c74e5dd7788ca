import { release } from "../../base/memory/release.ts";
import type { Work } from "../../base/work.ts";
import { labelledTotals } from "../../methods/assign/labelledTotals.ts";
import type { Totals } from "../../methods/assign/totals.ts";
import { nearestRanges } from "../../methods/assign/treeAssigner.ts";
import {
  eachOfRanges,
  eachRange,
  expandLabels,
  type LabelRanges,
  type Labels,
  LabelWriter,
} from "../../methods/labels.ts";
import { nearestByRoad } from "../../methods/sites/travel/road.ts";
import type { Space } from "../../methods/space.ts";
import { toCentroids, toPositions } from "../../metrics/metric.ts";
import { measureRange, RANGE_POINTS, type ReportMetric } from "../../metrics/reportMetric.ts";
import { snapPlaces } from "../../metrics/road/snap.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import { tripsTo } from "../../metrics/road/trips.ts";
import { greatCircle } from "../../metrics/sphere.ts";
import { tripIn } from "../../metrics/tripTable.ts";
import { tripUnitOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import { type ListedTrips, nearestListed } from "../trips/listedTrips.ts";
import type { IndexedPoints } from "./indexedPoints.ts";

/** Centroids in a space, as a run ends with or a start gives. */
export interface Placement {
  space: Space;
  centroids: Centroids;
  /** Left out when each point belongs to its nearest centroid. */
  labels?: LabelRanges;
  /** Set where the distances are by road. */
  survey?: Survey;
  /** By road in minutes: whether to measure the length of each quickest way instead. */
  inKm?: boolean;
  /** With no labels: whether the nearest centroid is that by road. */
  isNearestByRoad?: boolean;
  /** Set where the trips are from the user's table, and so in its unit. */
  listed?: ListedTrips;
}

/** Which cluster each point is really in, and how far it lies from that cluster's centroid. */
export interface Membership {
  /** By point, made when first read. A point in no cluster has the slot after the last. */
  readonly labels: Labels;
  totals: Totals;
  /**
   * Visits the points that are in a cluster, a few neighbours of one slot at a time. `distances`
   * starts at the point `from`, and is in km on a map.
   */
  eachRange(
    visit: (slot: number, from: number, to: number, distances: Float64Array) => void,
  ): Work<void>;
  /** Frees the labels. */
  release(): void;
}

/** The one source of labels and distances: nothing else may take the nearest centroid for them. */
export function* membershipOf(indexed: IndexedPoints, placement: Placement): Work<Membership> {
  const { space, centroids, survey, isNearestByRoad, listed } = placement;
  const snapped = survey && snapPlaces(survey.network.roads, centroids);
  let ranges =
    placement.labels ??
    (listed && (yield* nearestListed(listed))) ??
    (snapped && isNearestByRoad && (yield* nearestByRoad(survey, snapped)));
  const k = centroids.length / space.metric.dims;
  const reportMetric = reportMetricFor(indexed, placement);
  let expanded: Labels | null = null;
  const labels = () => (expanded ??= expandLabels(ranges as LabelRanges, k));
  let totals: Totals;
  if (ranges) totals = yield* labelledTotals(space.points, centroids, labels());
  else if (space.tree) ({ totals, ranges } = nearestRanges(space.tree, k, centroids));
  else
    totals = space.assigner(k)(centroids, (expanded = new Uint16Array(space.points.rows.length)));

  const trips = snapped && (yield* tripsTo(survey, snapped, labels(), placement));
  // A site that is nearest in a straight line may lie across the water.
  if (trips?.includes(Infinity)) {
    const [slots, writer] = [labels(), new LabelWriter()];
    trips.forEach((trip, i) => writer.add(i + 1, trip < Infinity ? slots[i] : (slots[i] = k)));
    [ranges, totals] = [writer.done(), yield* labelledTotals(space.points, centroids, slots)];
  }
  const tripKm = new Float64Array(RANGE_POINTS);
  return {
    get labels() {
      return labels();
    },
    totals,
    eachRange(visit) {
      const measure = (slot: number, from: number, to: number) => {
        if (slot === k) return;
        if (trips) tripKm.set(trips.subarray(from, to));
        for (let i = from; listed && i < to; i++)
          tripKm[i - from] = tripIn(listed.table, i, listed.sites[slot]);
        visit(
          slot,
          from,
          to,
          trips || listed ? tripKm : measureRange(reportMetric, slot, from, to),
        );
      };
      return ranges
        ? eachOfRanges(ranges, RANGE_POINTS, measure)
        : eachRange(labels(), RANGE_POINTS, measure);
    },
    release: () => release(expanded),
  };
}

/** The placement with distances in km. Where a table has minutes or money, those are straight lines. */
export function* inKm(placement: Placement, recipe: Recipe): Work<Placement> {
  const { listed, labels } = placement;
  if (!tripUnitOf(recipe)) return placement;
  if (!listed) return { ...placement, inKm: true };
  return { ...placement, labels: labels ?? (yield* nearestListed(listed)), listed: undefined };
}

export function reportMetricFor(
  indexed: IndexedPoints,
  { space, centroids }: Placement,
): ReportMetric {
  if (!indexed.tree) return { points: space.points, centroids, onSphere: false };
  const isVector = space.metric === greatCircle;
  return {
    points: indexed.points,
    centroids: isVector
      ? centroids
      : toCentroids(greatCircle, toPositions(space.metric, centroids)),
    onSphere: true,
  };
}
