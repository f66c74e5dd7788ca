import { type Centroids, type PointSet, squaredGap, weightOf } from "./pointSet.ts";
import {
  BEST,
  BEST_DISTANCE,
  blockLength,
  rankAt,
  rankBlock,
  SECOND,
  SECOND_DISTANCE,
  THIRD_DISTANCE,
} from "./ranking.ts";
import { type Assign, emptyTotals, sum, type Totals } from "./totals.ts";

/** A lead smaller than this share of the distances may be rounding, and is measured again. */
const ROUNDING_MARGIN = 1e-11;
/** Running totals keep the rounding of their largest value, so after such a fall they start anew. */
const STEEP_FALL = 1e-4;

/**
 * Hamerly's bounds, for more dimensions than a tree can prune, with the runner-up kept apart. Each
 * point remembers by how much its centroid led the runner-up, and by how much it led the rest. It is
 * measured again only once the centroids have moved that far.
 */
export function boundsAssigner(points: PointSet, k: number): Assign {
  const bounds = new Bounds(points, k);
  return (centroids, labels) => bounds.assign(centroids, labels);
}

class Bounds {
  private readonly points: PointSet;
  private readonly k: number;
  private readonly dims: number;
  private readonly centroids: Centroids;
  private readonly totals: Totals;

  private readonly labels: Uint16Array;
  private readonly rivals: Uint16Array;
  /** Each point's lead over its rival when it was last measured, plus the `travel` of both then. */
  private readonly rivalLeads: Float64Array;
  /** Its lead over the rest, plus its own centroid's `travel` and the `fastest` then. */
  private readonly restLeads: Float64Array;
  /** How far each centroid has come since the start, and the sum of each step's largest move. */
  private readonly travel: Float64Array;
  private fastest = 0;

  /** The indexes of a block of points to measure. */
  private readonly doubtful: Int32Array;
  private fresh = true;
  private peakCost = 0;

  constructor(points: PointSet, k: number) {
    const count = points.rows.length;
    this.points = points;
    this.k = k;
    this.dims = points.axes.length;
    this.centroids = new Float64Array(k * this.dims);
    this.totals = emptyTotals(k, this.dims);
    this.labels = new Uint16Array(count);
    this.rivals = new Uint16Array(count);
    this.rivalLeads = new Float64Array(count);
    this.restLeads = new Float64Array(count);
    this.travel = new Float64Array(k);
    this.doubtful = new Int32Array(Math.min(count, blockLength(this.dims)));
  }

  assign(centroids: Centroids, labelsOut?: Uint16Array): Totals {
    if (!this.fresh) this.follow(centroids);
    this.centroids.set(centroids);
    this.measureDoubtful();
    const { counts, weights, costs, offsets } = this.totals;
    if (sum(costs) < STEEP_FALL * this.peakCost) this.measureAll();
    this.peakCost = Math.max(this.peakCost, sum(costs));
    for (let c = 0; c < this.k; c++) {
      costs[c] = Math.max(0, costs[c]);
      if (counts[c] > 0) continue;
      weights[c] = costs[c] = 0;
      offsets.fill(0, c * this.dims, (c + 1) * this.dims);
    }
    labelsOut?.set(this.labels);
    return this.totals;
  }

  /** Restates the totals around the moved centroids, and adds up their travel. */
  private follow(next: Centroids): void {
    const { k, dims, centroids, travel } = this;
    const { weights, costs, offsets } = this.totals;
    let largest = 0;
    for (let c = 0; c < k; c++) {
      const move = Math.sqrt(squaredGap(centroids, c, next, c, dims));
      travel[c] += move;
      largest = Math.max(largest, move);
      for (let at = c * dims; at < (c + 1) * dims; at++) {
        const step = next[at] - centroids[at];
        costs[c] += step * (weights[c] * step - 2 * offsets[at]);
        offsets[at] -= weights[c] * step;
      }
    }
    this.fastest += largest;
    this.peakCost = Math.max(this.peakCost, sum(costs));
  }

  private measureAll(): void {
    const { rivalLeads, restLeads, travel, totals } = this;
    for (const values of [rivalLeads, restLeads, travel, ...Object.values(totals)]) values.fill(0);
    this.fresh = true;
    this.peakCost = this.fastest = 0;
    this.measureDoubtful();
  }

  private measureDoubtful(): void {
    for (let from = 0; from < this.labels.length;) from = this.measureBlock(from);
    this.fresh = false;
  }

  /** Measures the next block of doubtful points, and returns where the search for them stopped. */
  private measureBlock(from: number): number {
    const { labels, rivals, rivalLeads, restLeads, travel, fastest, doubtful } = this;
    let count = 0;
    let i = from;
    for (; i < labels.length && count < doubtful.length; i++) {
      const own = travel[labels[i]];
      if (rivalLeads[i] <= own + travel[rivals[i]] || restLeads[i] <= own + fastest)
        doubtful[count++] = i;
    }
    this.record(rankBlock(this.points, doubtful, count, this.centroids), count);
    return i;
  }

  private record(ranks: Float64Array, count: number): void {
    const { labels, rivals, rivalLeads, restLeads, travel, fastest, doubtful, fresh } = this;
    for (let j = 0; j < count; j++) {
      const i = doubtful[j];
      const at = rankAt(j);
      const best = ranks[at + BEST] | 0;
      const second = ranks[at + SECOND] | 0;
      const nearest = ranks[at + BEST_DISTANCE];
      const own = travel[best];
      rivals[i] = second;
      rivalLeads[i] =
        (ranks[at + SECOND_DISTANCE] + own + travel[second]) * (1 - ROUNDING_MARGIN) - nearest;
      restLeads[i] = (ranks[at + THIRD_DISTANCE] + own + fastest) * (1 - ROUNDING_MARGIN) - nearest;
      if (!fresh && best === labels[i]) continue;
      if (!fresh) this.add(labels[i], i, -1);
      this.add(best, i, 1);
      labels[i] = best;
    }
  }

  private add(cluster: number, index: number, sign: number): void {
    const { dims, centroids, totals } = this;
    const { axes } = this.points;
    const { offsets } = totals;
    const weight = sign * weightOf(this.points, index);
    let gap = 0;
    for (let a = 0; a < dims; a++) {
      const offset = axes[a][index] - centroids[cluster * dims + a];
      offsets[cluster * dims + a] += weight * offset;
      gap += offset * offset;
    }
    totals.counts[cluster] += sign;
    totals.weights[cluster] += weight;
    totals.costs[cluster] += weight * gap;
  }
}
