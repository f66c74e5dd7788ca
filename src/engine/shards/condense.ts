// Condenses many points to a few on which Lloyd's iterations come out exactly the same: some are
// kept, and each cluster's other points stand at their mean.
import { finish } from "../../base/work.ts";
import { labelledTotals } from "../../methods/assign/labelledTotals.ts";
import type { Space } from "../../methods/space.ts";
import {
  type Centroids,
  type PointSet,
  samePlace,
  squaredDistance,
  squaredGap,
  weightOf,
} from "../../spatial/pointSet.ts";

export interface Condensing {
  centroids: Centroids;
  /** Which places are kept: those nearest to a border, or those farthest from their centroids. */
  keeps: "border" | "farthest";
  /** About so many. */
  most: number;
}

export interface Condensed {
  /** Each point's axes and then its weight. The kept ones are in the order of their rows. */
  points: Float64Array;
  /** No point that was not kept changes sides until a centroid has moved half of this. */
  margin: number;
}

/** How much farther each point's second nearest centroid is than its nearest. */
function leads(points: PointSet, labels: Uint16Array, centroids: Centroids): Float64Array {
  const dims = points.axes.length;
  const slots = Array.from({ length: centroids.length / dims }, (_, slot) => slot);
  const neighbours = slots.map((own) =>
    slots
      .map((slot) => ({ slot, gap: Math.sqrt(squaredGap(centroids, own, centroids, slot, dims)) }))
      .filter(({ gap }) => gap > 0)
      .sort((a, b) => a.gap - b.gap),
  );
  return new Float64Array(labels.length).map((_, i) => {
    const nearest = Math.sqrt(squaredDistance(points, i, centroids, labels[i]));
    let second = Infinity;
    for (const { slot, gap } of neighbours[labels[i]]) {
      if (gap - nearest >= second) break;
      second = Math.min(second, Math.sqrt(squaredDistance(points, i, centroids, slot)));
    }
    return second - nearest;
  });
}

/** The least value that has `count` distinct ones below it, by a sample where that is a large number. */
function cutOff(values: Float64Array, count: number, step: number): number {
  const sample = values.filter((_, i) => i % step === 0).sort();
  const distinct = sample.filter((value, i) => value !== sample[i - 1]);
  return distinct[Math.floor(count / step)] ?? Infinity;
}

export function condense(space: Space, { centroids, keeps, most }: Condensing): Condensed {
  const { dims } = space.metric;
  const k = centroids.length / dims;
  const labels = new Uint16Array(most > 0 ? space.points.rows.length : 0);
  let totals = space.assigner(k)(centroids, most > 0 ? labels : undefined);
  const kept: number[][] = [];
  let margin = 0;
  if (most > 0) {
    const points = { ...space.points };
    const scores =
      keeps === "border"
        ? leads(points, labels, centroids)
        : Float64Array.from(labels, (slot, i) => -squaredDistance(points, i, centroids, slot));
    const limit = cutOff(scores, most, keeps === "border" ? Math.ceil(most / 1000) : 1);
    const places: { index: number; row: number; weight: number }[] = [];
    for (let index = 0; index < labels.length; index++) {
      if (scores[index] >= limit) continue;
      labels[index] = k;
      if (places.length === 0 || !samePlace(points, index, places[places.length - 1].index))
        places.push({ index, row: Infinity, weight: 0 });
      const place = places[places.length - 1];
      place.row = Math.min(place.row, points.rows[index]);
      place.weight += weightOf(points, index);
    }
    for (const { index, weight } of places.sort((a, b) => a.row - b.row))
      kept.push([...points.axes.map((axis) => axis[index]), weight]);
    totals = finish(labelledTotals(points, centroids, labels));
    margin = keeps === "border" ? limit : 0;
  }
  totals.weights.forEach((weight, slot) => {
    const mean = (_: unknown, a: number) =>
      centroids[slot * dims + a] + totals.offsets[slot * dims + a] / weight;
    if (totals.counts[slot] > 0) kept.push([...Array.from({ length: dims }, mean), weight]);
  });
  return { points: Float64Array.from(kept.flat()), margin };
}
