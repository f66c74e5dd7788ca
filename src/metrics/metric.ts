import type { Centroids } from "../spatial/pointSet.ts";

/** How a space's axes relate to what the user sees. */
export interface Metric {
  dims: number;
  /** From latitude and longitude, or features in their own units, to the axes. */
  toAxes(position: number[]): number[];
  toPosition(axes: ArrayLike<number>): number[];
  /** Turns a mean into a centroid, in place. False if the mean has none. */
  normalise(mean: Float64Array): boolean;
  /** How far a centroid lies from its namesake, in reported units: km, on a map. */
  moved(from: Centroids, to: Centroids, slot: number): number;
}

export const toCentroids = (metric: Metric, positions: number[][]): Centroids =>
  Float64Array.from(positions.flatMap((position) => metric.toAxes(position)));

export function toPositions({ dims, toPosition }: Metric, centroids: Centroids): number[][] {
  return Array.from({ length: centroids.length / dims }, (_, slot) =>
    toPosition(centroids.subarray(slot * dims, (slot + 1) * dims)),
  );
}
