import { sum } from "../../base/arithmetic.ts";
import type { Metric } from "../../metrics/metric.ts";
import type { Centroids } from "../../spatial/pointSet.ts";

/** What each cluster holds after an assignment. */
export interface Totals {
  counts: Float64Array;
  weights: Float64Array;
  /** The weighted sum of squared distances to the centroid. */
  costs: Float64Array;
  /** The weighted sum of point minus centroid. Relative, so that no digit is lost at city scale. */
  offsets: Float64Array;
}

export function emptyTotals(k: number, dims: number): Totals {
  return {
    counts: new Float64Array(k),
    weights: new Float64Array(k),
    costs: new Float64Array(k),
    offsets: new Float64Array(k * dims),
  };
}

export function clearSlot({ counts, weights, costs, offsets }: Totals, slot: number): void {
  const dims = offsets.length / counts.length;
  counts[slot] = weights[slot] = costs[slot] = 0;
  offsets.fill(0, slot * dims, (slot + 1) * dims);
}

/**
 * Gives each point to its nearest centroid, the lower index in a tie, and writes that index to
 * `labels` if asked. The totals are valid until the next call.
 */
export type Assign = (centroids: Centroids, labels?: Uint16Array) => Totals;

/** The centroid that a cluster's points would have. Null if there are none, or they have none. */
export function meanOf(
  { dims, normalise }: Metric,
  centroids: Centroids,
  { counts, weights, offsets }: Totals,
  slot: number,
  mean = new Float64Array(dims),
): Float64Array | null {
  if (counts[slot] === 0 || weights[slot] <= 0) return null;
  for (let a = 0; a < dims; a++)
    mean[a] = centroids[slot * dims + a] + offsets[slot * dims + a] / weights[slot];
  return normalise(mean) ? mean : null;
}

/** The sum of squares around each cluster's mean, which its centroid need not be. */
export function spreadAroundMeans({ weights, costs, offsets }: Totals): number {
  const dims = offsets.length / weights.length;
  const offCentre = offsets.map(
    (offset, at) => (offset / weights[Math.floor(at / dims)]) * offset || 0,
  );
  return Math.max(0, sum(costs) - sum(offCentre));
}
