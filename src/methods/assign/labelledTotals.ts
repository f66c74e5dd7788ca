import type { Work } from "../../base/work.ts";
import type { Centroids, PointSet } from "../../spatial/pointSet.ts";
import { fillAxes } from "../../spatial/vectorPoints.ts";
import { eachRange, type Labels } from "../labels.ts";
import { clearSlot, emptyTotals, type Totals } from "./totals.ts";

/** What each cluster holds under labels that are given, and need not name the nearest centroid. */
export function* labelledTotals(
  points: PointSet,
  centroids: Centroids,
  labels: Labels,
): Work<Totals> {
  yield* fillAxes(points);
  const k = centroids.length / points.axes.length;
  const totals = emptyTotals(k, points.axes.length);
  yield* eachRange(labels, Infinity, (slot, from, to) => {
    if (slot < k) addRange(points, centroids, slot, from, to, totals);
  });
  return totals;
}

/** Makes some clusters' totals from their points: taking a heavy point out leaves its rounding in. */
export function addUpAnew(
  points: PointSet,
  centroids: Centroids,
  labels: Uint16Array,
  slots: number[],
  totals: Totals,
): void {
  // One more for the label k, which is none.
  const wanted = new Uint8Array(totals.counts.length + 1);
  for (const slot of slots) {
    wanted[slot] = 1;
    clearSlot(totals, slot);
  }
  for (let from = 0, end = 0; from < labels.length; from = end) {
    const slot = labels[from];
    while (end < labels.length && labels[end] === slot) end++;
    if (wanted[slot]) addRange(points, centroids, slot, from, end, totals);
  }
}

export function addRange(
  { axes, weights }: PointSet,
  centroids: Centroids,
  slot: number,
  from: number,
  to: number,
  totals: Totals,
): void {
  totals.counts[slot] += to - from;
  for (let a = 0; a < axes.length; a++) {
    const values = axes[a];
    const centre = centroids[slot * axes.length + a];
    let total = 0;
    let offset = 0;
    let cost = 0;
    for (let i = from; i < to; i++) {
      const weight = weights === null ? 1 : weights[i];
      const gap = values[i] - centre;
      total += weight;
      offset += weight * gap;
      cost += weight * gap * gap;
    }
    if (a === 0) totals.weights[slot] += total;
    totals.offsets[slot * axes.length + a] += offset;
    totals.costs[slot] += cost;
  }
}
