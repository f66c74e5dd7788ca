import { chordToKm } from "../geo/sphere.ts";
import { type Centroids, type PointSet, squaredDistance } from "./pointSet.ts";
import { inSlices, type Work } from "./work.ts";

/** Points and centroids in the form that reported distances are taken from. */
export interface Ruler {
  points: PointSet;
  centroids: Centroids;
  /** Unit vectors, measured along the surface in km. Otherwise straight lines on the axes. */
  onSphere: boolean;
}

export function distanceOf(
  { points, centroids, onSphere }: Ruler,
  index: number,
  slot: number,
): number {
  const squared = squaredDistance(points, index, centroids, slot);
  return onSphere ? chordToKm(squared) : Math.sqrt(squared);
}

/** For each cluster, over all its points. */
export interface DistanceTotals {
  /** The sum of weight times distance. */
  sums: Float64Array;
  largest: Float64Array;
  /** The weight that lies farther than the reach. */
  beyond: Float64Array;
}

export function* totalDistances(
  ruler: Ruler,
  labels: Uint16Array,
  reach: number,
): Work<DistanceTotals> {
  const k = ruler.centroids.length / ruler.points.axes.length;
  const totals = {
    sums: new Float64Array(k),
    largest: new Float64Array(k),
    beyond: new Float64Array(k),
  };
  yield* inSlices(0, labels.length, (from, to) => {
    while (from < to) from = addRun(ruler, labels, reach, totals, from, to);
  });
  return totals;
}

/** Adds the points from `from` on that share a label, as sorted neighbours mostly do. Returns their end. */
function addRun(
  ruler: Ruler,
  labels: Uint16Array,
  reach: number,
  totals: DistanceTotals,
  from: number,
  to: number,
): number {
  const { centroids, onSphere } = ruler;
  const { axes, weights } = ruler.points;
  const slot = labels[from];
  const xs = axes[0];
  const ys = onSphere ? axes[1] : xs;
  const zs = onSphere ? axes[2] : xs;
  let sum = 0;
  let largest = totals.largest[slot];
  let beyond = 0;
  let i = from;
  for (; i < to && labels[i] === slot; i++) {
    let distance: number;
    if (onSphere) {
      // `distanceOf`, unrolled: this loop visits every point after every run.
      const dx = xs[i] - centroids[3 * slot];
      const dy = ys[i] - centroids[3 * slot + 1];
      const dz = zs[i] - centroids[3 * slot + 2];
      distance = chordToKm(dx * dx + dy * dy + dz * dz);
    } else distance = distanceOf(ruler, i, slot);
    const weight = weights ? weights[i] : 1;
    sum += weight * distance;
    if (distance > largest) largest = distance;
    if (distance > reach) beyond += weight;
  }
  totals.sums[slot] += sum;
  totals.largest[slot] = largest;
  totals.beyond[slot] += beyond;
  return i;
}
