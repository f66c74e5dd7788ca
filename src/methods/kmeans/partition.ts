import type { Metric } from "../../metrics/metric.ts";
import { type Centroids, type PointSet, weightOf } from "../../spatial/pointSet.ts";

/** A point's record is x, y, z and its weight. A cluster's starts alike, with its centroid. */
const WEIGHT = 3;
const POINT_STRIDE = 4;
const MEAN = 4;
/** What the cluster costs more because its centroid is not its mean: it is pinned, or on the sphere. */
const EXCESS = 7;
const CLUSTER_STRIDE = 8;

const NONE = -1;
/** A point may go only to one of the clusters nearest its own. */
const NEIGHBOURS = 8;
/** With less of a cluster's weight left than this, its mean would be lost in rounding. */
const LEAST_REST = 1e-9;

/**
 * Points on a map in k clusters, for Hartigan's method: one point moves at a time, if that lowers the
 * cost once both means have followed. Only clusters that changed are looked at, and moves can be undone.
 */
export class Partition {
  /** The weighted sum of squared distances to the centroids. */
  cost = 0;
  readonly k: number;
  readonly labels: Int32Array;
  private readonly dims: number;
  private readonly pinned: Uint8Array;
  private readonly points: Float64Array;
  private readonly clusters: Float64Array;
  /** Each cluster's points are a ring, linked both ways through a head that comes after all points. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly isWaiting: Uint8Array;
  private waiting: number[] = [];
  private readonly near = new Int32Array(NEIGHBOURS + 1);
  private readonly nearGaps = new Float64Array(NEIGHBOURS + 1);
  /** Since the last `keep`: each point that moved, and the cluster that it left. */
  private readonly moves: number[] = [];
  private readonly keptClusters: Float64Array;
  private keptCost = 0;

  constructor({ dims }: Metric, set: PointSet, k: number, pinned: boolean[]) {
    const count = set.rows.length;
    this.k = k;
    this.dims = dims;
    this.pinned = Uint8Array.from({ length: k }, (_, c) => +!!pinned[c]);
    this.points = new Float64Array(POINT_STRIDE * count);
    for (let i = 0; i < count; i++) {
      for (let a = 0; a < dims; a++) this.points[POINT_STRIDE * i + a] = set.axes[a][i];
      this.points[POINT_STRIDE * i + WEIGHT] = weightOf(set, i);
    }
    this.labels = new Int32Array(count);
    this.clusters = new Float64Array(CLUSTER_STRIDE * k);
    this.keptClusters = new Float64Array(CLUSTER_STRIDE * k);
    this.next = new Int32Array(count + k);
    this.previous = new Int32Array(count + k);
    this.isWaiting = new Uint8Array(k);
  }

  reset(centroids: Centroids, labels: Uint16Array): void {
    const { dims, clusters, next, previous } = this;
    clusters.fill(0);
    this.cost = 0;
    for (let c = 0; c < this.k; c++) {
      for (let a = 0; a < dims; a++) clusters[CLUSTER_STRIDE * c + a] = centroids[dims * c + a];
      next[labels.length + c] = previous[labels.length + c] = labels.length + c;
    }
    for (let i = 0; i < labels.length; i++) {
      this.link(i, labels[i]);
      this.weigh(i, labels[i], 1);
    }
    this.keep();
  }

  centroids(): Centroids {
    const { dims, clusters } = this;
    const centroids = new Float64Array(this.k * dims);
    for (let c = 0; c < this.k; c++)
      for (let a = 0; a < dims; a++) centroids[dims * c + a] = clusters[CLUSTER_STRIDE * c + a];
    return centroids;
  }

  /** The squared distance from a point to a centroid. */
  gap(point: number, cluster: number): number {
    return squaredGap(this.points, POINT_STRIDE * point, this.clusters, CLUSTER_STRIDE * cluster);
  }

  /** The cluster with so many others nearer to this one, or this one if there is none. */
  neighbour(cluster: number, rank: number): number {
    return rank < this.listNeighbours(cluster) ? this.near[rank] : cluster;
  }

  /** Ward's cost of merging a cluster with the nearest one. */
  mergingCost(cluster: number): number {
    const own = this.clusters[CLUSTER_STRIDE * cluster + WEIGHT];
    const theirs = this.clusters[CLUSTER_STRIDE * this.neighbour(cluster, 0) + WEIGHT];
    return (this.nearGaps[0] * own * theirs) / (own + theirs) || 0;
  }

  /** Gives a cluster's points to its neighbours, and starts it anew with one point. False if it cannot. */
  relocate(cluster: number, target: number): boolean {
    const { labels, next, near } = this;
    if (this.pinned[cluster] === 1) return false;
    const [head, count] = [labels.length + cluster, this.listNeighbours(cluster)];
    while (next[head] !== head) {
      const point = next[head];
      let [best, least] = [near[0], Infinity];
      for (let n = 0; n < count; n++) {
        const gap = this.gap(point, near[n]);
        if (gap < least) [best, least] = [near[n], gap];
      }
      this.move(point, best);
    }
    if (!this.mayLeave(target, labels[target])) return false;
    this.move(target, cluster);
    return true;
  }

  /** Looks once at each cluster that has changed. Returns whether any is left to look at. */
  sweep(): boolean {
    const changed = this.waiting;
    this.waiting = [];
    for (const cluster of changed) {
      this.isWaiting[cluster] = 0;
      this.offerPoints(cluster);
    }
    return this.waiting.length > 0;
  }

  keep(): void {
    this.keptClusters.set(this.clusters);
    this.keptCost = this.cost;
    this.moves.length = 0;
  }

  /** Goes back to the last `keep`. */
  undo(): void {
    const { moves } = this;
    for (let at = moves.length - 2; at >= 0; at -= 2) {
      this.unlink(moves[at]);
      this.link(moves[at], moves[at + 1]);
    }
    moves.length = 0;
    this.clusters.set(this.keptClusters);
    this.cost = this.keptCost;
    for (const cluster of this.waiting) this.isWaiting[cluster] = 0;
    this.waiting.length = 0;
  }

  private offerPoints(cluster: number): void {
    const { points, clusters, next, near, nearGaps, pinned } = this;
    const count = this.listNeighbours(cluster);
    const head = this.labels.length + cluster;
    const own = CLUSTER_STRIDE * cluster;
    for (let point = next[head], after; point !== head; point = after) {
      after = next[point];
      const at = POINT_STRIDE * point;
      const weight = points[at + WEIGHT];
      const total = clusters[own + WEIGHT];
      let least = squaredGap(points, at, clusters, own);
      // By the triangle inequality, a centroid twice as far from this one as the point is cannot win.
      if (nearGaps[0] * (total - weight) > 4 * least * total) continue;
      if (pinned[cluster] === 0) least *= total / (total - weight);
      const reach = 4 * least;
      let best = NONE;
      for (let n = 0; n < count && nearGaps[n] < reach; n++) {
        const other = CLUSTER_STRIDE * near[n];
        const gap = squaredGap(points, at, clusters, other);
        const theirs = clusters[other + WEIGHT];
        if (gap * theirs >= least * (theirs + weight)) continue;
        const added = pinned[near[n]] === 1 ? gap : (gap * theirs) / (theirs + weight);
        if (added >= least) continue;
        least = added;
        best = near[n];
      }
      if (best !== NONE && this.mayLeave(point, cluster)) this.move(point, best);
    }
  }

  private mayLeave(point: number, cluster: number): boolean {
    const total = this.clusters[CLUSTER_STRIDE * cluster + WEIGHT];
    const rest = total - this.points[POINT_STRIDE * point + WEIGHT];
    return this.pinned[cluster] === 1 || rest > LEAST_REST * total;
  }

  /** Fills `near`, the nearest first, and returns their number. */
  private listNeighbours(cluster: number): number {
    const { clusters, near, nearGaps } = this;
    let count = 0;
    for (let other = 0; other < this.k; other++) {
      const gap = squaredGap(clusters, CLUSTER_STRIDE * cluster, clusters, CLUSTER_STRIDE * other);
      if ((count === NEIGHBOURS && gap >= nearGaps[count - 1]) || other === cluster) continue;
      let at = count < NEIGHBOURS ? count++ : count - 1;
      for (; at > 0 && nearGaps[at - 1] > gap; at--) {
        nearGaps[at] = nearGaps[at - 1];
        near[at] = near[at - 1];
      }
      nearGaps[at] = gap;
      near[at] = other;
    }
    return count;
  }

  private move(point: number, to: number): void {
    const from = this.labels[point];
    this.moves.push(point, from);
    this.unlink(point);
    this.weigh(point, from, -1);
    this.link(point, to);
    this.weigh(point, to, 1);
  }

  /** Adds a point to a cluster's figures, or with a sign of -1 takes it out. */
  private weigh(point: number, cluster: number, sign: number): void {
    const { points, clusters } = this;
    const at = POINT_STRIDE * point;
    const own = CLUSTER_STRIDE * cluster;
    const head = this.labels.length + cluster;
    const weight = sign * points[at + WEIGHT];
    const total = this.next[head] === head ? 0 : Math.max(0, clusters[own + WEIGHT] + weight);
    const share = total > 0 ? weight / total : 0;
    const dx = points[at] - clusters[own + MEAN];
    const dy = points[at + 1] - clusters[own + MEAN + 1];
    const dz = points[at + 2] - clusters[own + MEAN + 2];
    const x = (clusters[own + MEAN] += share * dx);
    const y = (clusters[own + MEAN + 1] += share * dy);
    const z = (clusters[own + MEAN + 2] += share * dz);
    clusters[own + WEIGHT] = total;
    if (this.pinned[cluster] === 0) {
      const scale = this.dims === 3 ? 1 / (Math.sqrt(x * x + y * y + z * z) || 1) : 1;
      clusters[own] = scale * x;
      clusters[own + 1] = scale * y;
      clusters[own + 2] = scale * z;
    }
    const excess = total * squaredGap(clusters, own, clusters, own + MEAN);
    this.cost +=
      weight * (1 - share) * (dx * dx + dy * dy + dz * dz) + excess - clusters[own + EXCESS];
    clusters[own + EXCESS] = excess;
    if (this.isWaiting[cluster] === 0) this.waiting.push(cluster);
    this.isWaiting[cluster] = 1;
  }

  private link(point: number, cluster: number): void {
    const { next, previous } = this;
    const head = this.labels.length + cluster;
    this.labels[point] = cluster;
    next[point] = next[head];
    previous[point] = head;
    previous[next[head]] = point;
    next[head] = point;
  }

  private unlink(point: number): void {
    const { next, previous } = this;
    next[previous[point]] = next[point];
    previous[next[point]] = previous[point];
  }
}

function squaredGap(a: Float64Array, at: number, b: Float64Array, bt: number): number {
  const dx = a[at] - b[bt];
  const dy = a[at + 1] - b[bt + 1];
  const dz = a[at + 2] - b[bt + 2];
  return dx * dx + dy * dy + dz * dz;
}
