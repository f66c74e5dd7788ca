import { gather } from "../base/memory/gather.ts";
import { release } from "../base/memory/release.ts";

export interface PointSet {
  /** One array for each dimension. */
  axes: Float64Array[];
  /** Null when every point weighs 1. */
  weights: Float64Array | null;
  /** Each point's place in the files. It breaks ties, and finds the row again. */
  rows: Uint32Array;
  /** Where points are worked out on demand: the axes, of which only this range may be read. */
  axesOver?(start: number, end: number): Float64Array[];
  /** Likewise, the axes of some points alone. */
  axesAt?(indexes: Uint32Array): Float64Array[];
  /** For unit vectors: the latitudes and longitudes that they are worked out from. */
  degrees?: Float64Array[];
}

/** The axes for a look at a few points. */
export const axesOver = (points: PointSet, start: number, end: number): Float64Array[] =>
  points.axesOver?.(start, end) ?? points.axes;

/** The number of axes, with no point worked out. */
export const dimsOf = (points: PointSet): number => axesOver(points, 0, 0).length;

/** Centroids, or any few points, end to end: `dims` numbers for each. */
export type Centroids = Float64Array;

export const weightOf = ({ weights }: PointSet, index: number): number =>
  weights ? weights[index] : 1;

export function copyPoint(points: PointSet, index: number, into: Centroids, slot: number): void {
  const axes = axesOver(points, index, index + 1);
  for (let a = 0; a < axes.length; a++) into[slot * axes.length + a] = axes[a][index];
}

export function squaredDistance(
  { axes }: PointSet,
  index: number,
  centroids: Centroids,
  slot: number,
): number {
  let sum = 0;
  for (let a = 0; a < axes.length; a++) {
    const gap = axes[a][index] - centroids[slot * axes.length + a];
    sum += gap * gap;
  }
  return sum;
}

/** Fills `gaps` with the squared distances from the first points to a centroid. */
export function fillGaps(
  { axes }: PointSet,
  centroids: Centroids,
  slot: number,
  gaps: Float64Array,
): void {
  const at = slot * axes.length;
  gaps.fill(0);
  // Three axes at a time, which is one pass for a map.
  for (let a = 0; a < axes.length; a += 3) {
    const [xs, ys = xs, zs = xs] = axes.slice(a, a + 3);
    const [x, y = 0, z = 0] = centroids.subarray(at + a, at + axes.length);
    const [hasY, hasZ] = [a + 1 < axes.length, a + 2 < axes.length];
    for (let i = 0; i < gaps.length; i++) {
      const dx = xs[i] - x;
      const dy = hasY ? ys[i] - y : 0;
      const dz = hasZ ? zs[i] - z : 0;
      gaps[i] = gaps[i] + dx * dx + dy * dy + dz * dz;
    }
  }
}

/** The squared distance between centroid `i` of `a` and centroid `j` of `b`. */
export function squaredGap(a: Centroids, i: number, b: Centroids, j: number, dims: number): number {
  let sum = 0;
  for (let axis = 0; axis < dims; axis++) {
    const gap = a[i * dims + axis] - b[j * dims + axis];
    sum += gap * gap;
  }
  return sum;
}

/** The slot of the centroid nearest to one point. A tie goes to the lower slot. */
export function nearestSlot(point: Centroids, centroids: Centroids): number {
  const dims = point.length;
  let nearest = 0;
  let least = Infinity;
  for (let slot = 0; slot < centroids.length / dims; slot++) {
    const squared = squaredGap(point, 0, centroids, slot, dims);
    if (squared < least) [nearest, least] = [slot, squared];
  }
  return nearest;
}

export function samePlace(points: PointSet, i: number, j: number): boolean {
  axesOver(points, i, i + 1);
  for (const axis of axesOver(points, j, j + 1)) if (axis[i] !== axis[j]) return false;
  return true;
}

export const placeKey = (points: PointSet, index: number): string =>
  axesOver(points, index, index + 1)
    .map((axis) => axis[index])
    .join();

/** The number of distinct places, counted up to `most`. */
export function countPlaces(points: PointSet, most: number): number {
  const seen = new Set<string>();
  for (let i = 0; i < points.rows.length && seen.size < most; i++) {
    if (i === 0 || !samePlace(points, i, i - 1)) seen.add(placeKey(points, i));
  }
  return seen.size;
}

export function subset(points: PointSet, indexes: Uint32Array): PointSet {
  const { weights, rows } = points;
  return {
    axes: points.axesAt?.(indexes) ?? points.axes.map((axis) => gather(axis, indexes)),
    weights: weights && gather(weights, indexes),
    rows: indexes.map((index) => rows[index]),
  };
}

export function countingRows(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

export const emptyPoints = (count: number, isWeighted: boolean, dims = 2): PointSet => ({
  axes: Array.from({ length: dims }, () => new Float64Array(count)),
  weights: isWeighted ? new Float64Array(count) : null,
  rows: new Uint32Array(count),
});

/** Some consecutive points, in the same memory. */
export const pointRange = (
  { axes, weights, rows }: PointSet,
  start: number,
  end: number,
): PointSet => ({
  axes: axes.map((axis) => axis.subarray(start, end)),
  weights: weights && weights.subarray(start, end),
  rows: rows.subarray(start, end),
});

export function copyPoints(from: PointSet, to: PointSet): void {
  for (let a = 0; a < from.axes.length; a++) to.axes[a].set(from.axes[a]);
  to.rows.set(from.rows);
  if (from.weights) to.weights?.set(from.weights);
}

export const releasePoints = ({ axes, weights, rows }: PointSet): void =>
  release(rows, weights, ...axes);
