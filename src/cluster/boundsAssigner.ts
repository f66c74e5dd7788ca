import { type Centroids, type PointSet, squaredGap } from "./pointSet.ts";
import { type Assign, emptyTotals, sum, type Totals } from "./totals.ts";

/** A lead smaller than this share of the distances may be rounding, and is measured again. */
const ROUNDING_MARGIN = 1e-11;
/** Running totals keep the rounding of their largest value, so after such a fall they start anew. */
const STEEP_FALL = 1e-4;

/**
 * Hamerly's bounds, for more dimensions than a tree can prune. Each point remembers by how much its
 * centroid led the runner-up, and is measured again only once the centroids have moved that far.
 */
export function boundsAssigner(points: PointSet, k: number): Assign {
  const bounds = new Bounds(points, k);
  return (centroids, labels) => bounds.assign(centroids, labels);
}

class Bounds {
  private readonly points: PointSet;
  private readonly k: number;
  private readonly dims: number;
  private readonly labels: Uint16Array;
  /** Each point's lead when it was last measured, plus its cluster's erosion at that time. */
  private readonly leads: Float64Array;
  /** For each cluster, the most that a member's lead can have shrunk since the start. */
  private readonly erosion: Float64Array;
  private readonly totals: Totals;
  private readonly point: Float64Array;
  private readonly gaps: Float64Array;
  /** Padded to a multiple of four centroids. */
  private readonly centroids: Centroids;
  private fresh = true;
  private peakCost = 0;

  constructor(points: PointSet, k: number) {
    const padded = 4 * Math.ceil(k / 4);
    this.points = points;
    this.k = k;
    this.dims = points.axes.length;
    this.labels = new Uint16Array(points.rows.length);
    this.leads = new Float64Array(points.rows.length);
    this.erosion = new Float64Array(k);
    this.totals = emptyTotals(k, this.dims);
    this.point = new Float64Array(this.dims);
    this.gaps = new Float64Array(padded);
    this.centroids = new Float64Array(padded * this.dims);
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

  /** Restates the totals around the moved centroids, and erodes the leads. */
  private follow(next: Centroids): void {
    const { k, dims, centroids, erosion } = this;
    const { weights, costs, offsets } = this.totals;
    const moves = this.gaps;
    let [largest, secondLargest] = [0, 0];
    for (let c = 0; c < k; c++) {
      moves[c] = Math.sqrt(squaredGap(centroids, c, next, c, dims));
      secondLargest = Math.max(secondLargest, Math.min(largest, moves[c]));
      largest = Math.max(largest, moves[c]);
      for (let at = c * dims; at < (c + 1) * dims; at++) {
        const step = next[at] - centroids[at];
        costs[c] += step * (weights[c] * step - 2 * offsets[at]);
        offsets[at] -= weights[c] * step;
      }
    }
    this.peakCost = Math.max(this.peakCost, sum(costs));
    for (let c = 0; c < k; c++) {
      erosion[c] += moves[c] + (moves[c] === largest ? secondLargest : largest);
    }
  }

  private measureDoubtful(): void {
    const { labels, leads, erosion } = this;
    for (let i = 0; i < labels.length; i++) {
      if (leads[i] <= erosion[labels[i]]) this.measure(i);
    }
    this.fresh = false;
  }

  private measureAll(): void {
    for (const values of [this.leads, this.erosion, ...Object.values(this.totals)]) values.fill(0);
    this.fresh = true;
    this.peakCost = 0;
    this.measureDoubtful();
  }

  private measure(index: number): void {
    const { k, dims, point, gaps, labels } = this;
    const { axes, weights } = this.points;
    for (let a = 0; a < dims; a++) point[a] = axes[a][index];
    this.measureGaps();
    let best = 0;
    let least = Infinity;
    let runnerUp = Infinity;
    for (let c = 0; c < k; c++) {
      const gap = gaps[c];
      if (gap >= runnerUp) continue;
      if (gap < least) {
        runnerUp = least;
        least = gap;
        best = c;
      } else runnerUp = gap;
    }
    this.leads[index] =
      (Math.sqrt(runnerUp) + this.erosion[best]) * (1 - ROUNDING_MARGIN) - Math.sqrt(least);
    if (!this.fresh && best === labels[index]) return;
    const weight = weights ? weights[index] : 1;
    if (!this.fresh) this.add(labels[index], -weight, -1);
    this.add(best, weight, 1);
    labels[index] = best;
  }

  /** Four centroids at a time, so that the processor can overlap the sums. */
  private measureGaps(): void {
    const { dims, point, gaps, centroids } = this;
    for (let c = 0; c < gaps.length; c += 4) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let a = 0, at = c * dims; a < dims; a++, at++) {
        const value = point[a];
        const d1 = value - centroids[at];
        const d2 = value - centroids[at + dims];
        const d3 = value - centroids[at + 2 * dims];
        const d4 = value - centroids[at + 3 * dims];
        first += d1 * d1;
        second += d2 * d2;
        third += d3 * d3;
        fourth += d4 * d4;
      }
      gaps[c] = first;
      gaps[c + 1] = second;
      gaps[c + 2] = third;
      gaps[c + 3] = fourth;
    }
  }

  private add(cluster: number, weight: number, count: number): void {
    const { dims, point, centroids, totals } = this;
    for (let a = 0, at = cluster * dims; a < dims; a++, at++) {
      totals.offsets[at] += weight * (point[a] - centroids[at]);
    }
    totals.counts[cluster] += count;
    totals.weights[cluster] += weight;
    totals.costs[cluster] += weight * this.gaps[cluster];
  }
}
