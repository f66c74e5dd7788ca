import type { Labels } from "../methods/labels.ts";
import { type PointSet, weightOf } from "../spatial/pointSet.ts";
import type { Work } from "../base/work.ts";

/** Whole-number weights count rows. Other weights only say how much each row matters. */
export const weightsCountRows = ({ weights }: PointSet): boolean =>
  !weights || weights.every(Number.isInteger);

/** Between-cluster over within-cluster variance. Null where it is not defined. */
export function calinskiHarabasz(
  total: number,
  within: number,
  rows: number,
  k: number,
): number | null {
  if (k < 2 || rows <= k || within === 0) return null;
  return (total - within) / (k - 1) / (within / (rows - k));
}

/** The mean silhouette of a few points, by straight lines on their axes. Null for one cluster. */
export function* silhouette(points: PointSet, labels: Labels, k: number): Work<number | null> {
  const sizes = new Float64Array(k);
  labels.forEach((label, i) => (sizes[label] += weightOf(points, i)));
  if (sizes.filter((size) => size > 0).length < 2) return null;

  const countsRows = weightsCountRows(points);
  let [total, totalWeight] = [0, 0];
  const all = yield* distanceSums(points, labels, k);
  const count = labels.length;
  for (let i = 0; i < count; i++) {
    const weight = weightOf(points, i);
    const fellows = sizes[labels[i]] - (countsRows ? 1 : weight);
    const own = all[labels[i] * count + i] / fellows;
    let other = Infinity;
    for (let c = 0; c < k; c++)
      if (c !== labels[i] && sizes[c] > 0) other = Math.min(other, all[c * count + i] / sizes[c]);
    // A point alone in its cluster scores 0, as does one on a spot that two clusters share.
    if (fellows > 0 && own + other > 0) total += (weight * (other - own)) / Math.max(own, other);
    totalWeight += weight;
  }
  return total / totalWeight;
}

/** By cluster and then by point: the weighted distances from that point to the cluster's own. */
function* distanceSums(points: PointSet, labels: Labels, k: number): Work<Float64Array> {
  const count = labels.length;
  const sums = new Float64Array(k * count);
  const weights = Float64Array.from(labels, (_, i) => weightOf(points, i));
  const gaps = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    fillGaps(points.axes, i, gaps);
    addPairs(sums, gaps, weights, labels, i);
    yield;
  }
  return sums;
}

/** The squared distances from a point to those before it. */
function fillGaps(axes: Float64Array[], from: number, gaps: Float64Array): void {
  gaps.fill(0, 0, from);
  for (const axis of axes) {
    const own = axis[from];
    for (let i = 0; i < from; i++) gaps[i] += (axis[i] - own) * (axis[i] - own);
  }
}

/** Each pair is measured once, and counts for both of its points. */
function addPairs(
  sums: Float64Array,
  gaps: Float64Array,
  weights: Float64Array,
  labels: Labels,
  from: number,
): void {
  const count = labels.length;
  const [weight, own] = [weights[from], labels[from] * count];
  for (let i = 0; i < from; i++) {
    const distance = Math.sqrt(gaps[i]);
    sums[own + i] += weight * distance;
    sums[labels[i] * count + from] += weights[i] * distance;
  }
}
