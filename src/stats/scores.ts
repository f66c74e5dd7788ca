import type { Labels } from "../methods/labels.ts";
import { copyPoint, fillGaps, type PointSet, weightOf } from "../spatial/pointSet.ts";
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
  const [point, gaps, own] = [points.axes.length, count, k].map((size) => new Float64Array(size));
  // Each pair is measured once, and counts for both of its points.
  const addEarlier = (from: number) => {
    copyPoint(points, from, point, 0);
    fillGaps(points, point, 0, gaps.subarray(0, from));
    own.fill(0);
    for (let i = 0, at = labels[from] * count, weight = weights[from]; i < from; i++) {
      const distance = Math.sqrt(gaps[i]);
      sums[at + i] += weight * distance;
      own[labels[i]] += weights[i] * distance;
    }
    for (let c = 0; c < k; c++) sums[c * count + from] += own[c];
  };
  for (let i = 0; i < count; i++) {
    addEarlier(i);
    if (i % 16 === 0) yield;
  }
  return sums;
}
