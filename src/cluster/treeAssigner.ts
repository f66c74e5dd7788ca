import * as curve from "./curveSort.ts";
import type { Centroids } from "./pointSet.ts";
import { type Assign, emptyTotals, type Totals } from "./totals.ts";
import * as layout from "./tree.ts";

// Local constants are compiled into the loops; imported ones may be looked up on each use.
const { END, LEAF, SECOND, SHAPE_STRIDE, STACK, START } = curve;
const { HALF, MEAN, MIDDLE, NODE_STRIDE, SPREAD, WEIGHT } = layout;

/** A candidate that loses by less than this share stays in, and the points themselves decide. */
const ROUNDING_MARGIN = 1e-13;

/** For each cluster: three offsets, then these. */
const SUM_STRIDE = 6;
const SUM_WEIGHT = 3;
const SUM_COUNT = 4;
const SUM_COST = 5;

/**
 * The filtering algorithm of Kanungo and others: walk the tree with a shrinking list of candidate
 * centroids, and take a whole node as soon as one is left.
 */
export function treeAssigner(tree: layout.Tree, k: number): Assign {
  const walk = new FilteringWalk(tree, k);
  return (centroids, labels) => walk.assign(centroids, labels ?? null);
}

class FilteringWalk {
  private readonly shape: Int32Array;
  private readonly nodes: Float64Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly zs: Float64Array | null;
  private readonly weights: Float64Array | null;
  private readonly k: number;
  private readonly centres: Float64Array;
  private readonly gaps: Float64Array;
  private readonly sums: Float64Array;
  private readonly totals: Totals;
  /** The candidate lists of the nodes on the way down, end to end, each in ascending order. */
  private lists: Int32Array;
  private labels: Uint16Array | null = null;

  constructor({ shape, nodes, points }: layout.Tree, k: number) {
    this.shape = shape;
    this.nodes = nodes;
    this.xs = points.axes[0];
    this.ys = points.axes[1];
    this.zs = points.axes[2] ?? null;
    this.weights = points.weights;
    this.k = k;
    this.centres = new Float64Array(3 * k);
    this.gaps = new Float64Array(k);
    this.sums = new Float64Array(SUM_STRIDE * k);
    this.totals = emptyTotals(k, points.axes.length);
    this.lists = new Int32Array(16 * k);
    for (let c = 0; c < k; c++) this.lists[c] = c;
  }

  assign(centroids: Centroids, labels: Uint16Array | null): Totals {
    const { k, centres, sums, totals } = this;
    const dims = this.zs ? 3 : 2;
    for (let c = 0; c < k; c++) {
      for (let a = 0; a < dims; a++) centres[3 * c + a] = centroids[dims * c + a];
    }
    this.labels = labels;
    sums.fill(0);
    this.visit(0, 0, k);
    for (let c = 0; c < k; c++) {
      for (let a = 0; a < dims; a++) totals.offsets[dims * c + a] = sums[SUM_STRIDE * c + a];
      totals.weights[c] = sums[SUM_STRIDE * c + SUM_WEIGHT];
      totals.counts[c] = sums[SUM_STRIDE * c + SUM_COUNT];
      totals.costs[c] = sums[SUM_STRIDE * c + SUM_COST];
    }
    return totals;
  }

  private visit(node: number, from: number, to: number): void {
    const end = this.filter(node * NODE_STRIDE, from, to);
    const second = this.shape[node * SHAPE_STRIDE + SECOND];
    if (end - to === 1) this.takeNode(node, this.lists[to]);
    else if (second === LEAF) this.takePoints(node, to, end);
    else if (second === STACK) this.takeNode(node, this.nearestToMean(node, to, end));
    else {
      this.visit(node + 1, to, end);
      this.visit(second, to, end);
    }
  }

  /** Appends the candidates that may win somewhere in the node's box, and returns the list's end. */
  private filter(at: number, from: number, to: number): number {
    if (2 * to - from > this.lists.length) this.growLists();
    const { nodes, centres, gaps, lists } = this;
    const x = nodes[at + MIDDLE];
    const y = nodes[at + MIDDLE + 1];
    const z = nodes[at + MIDDLE + 2];
    let best = 0;
    let least = Infinity;
    for (let i = from; i < to; i++) {
      const c = 3 * lists[i];
      const dx = x - centres[c];
      const dy = y - centres[c + 1];
      const dz = z - centres[c + 2];
      const gap = dx * dx + dy * dy + dz * dz;
      gaps[i - from] = gap;
      if (gap < least) {
        least = gap;
        best = c;
      }
    }
    const width = 2 * nodes[at + HALF];
    const height = 2 * nodes[at + HALF + 1];
    const depth = 2 * nodes[at + HALF + 2];
    const limit =
      least + ROUNDING_MARGIN * (least + width * width + height * height + depth * depth);
    const bx = centres[best];
    const by = centres[best + 1];
    const bz = centres[best + 2];
    let end = to;
    for (let i = from; i < to; i++) {
      const c = 3 * lists[i];
      // What this candidate gains on the best one, from the middle to its most favourable corner.
      const gain =
        Math.abs(centres[c] - bx) * width +
        Math.abs(centres[c + 1] - by) * height +
        Math.abs(centres[c + 2] - bz) * depth;
      lists[end] = lists[i];
      end += +(gaps[i - from] - gain <= limit);
    }
    return end;
  }

  private growLists(): void {
    const larger = new Int32Array(2 * this.lists.length);
    larger.set(this.lists);
    this.lists = larger;
  }

  private nearestToMean(node: number, from: number, to: number): number {
    const at = node * NODE_STRIDE + MEAN;
    return this.nearest(this.nodes[at], this.nodes[at + 1], this.nodes[at + 2], from, to);
  }

  private nearest(x: number, y: number, z: number, from: number, to: number): number {
    const { centres, lists } = this;
    let best = 0;
    let least = Infinity;
    for (let i = from; i < to; i++) {
      const c = lists[i];
      const dx = x - centres[3 * c];
      const dy = y - centres[3 * c + 1];
      const dz = z - centres[3 * c + 2];
      const gap = dx * dx + dy * dy + dz * dz;
      if (gap < least) {
        least = gap;
        best = c;
      }
    }
    return best;
  }

  private takeNode(node: number, cluster: number): void {
    const { nodes, shape, sums } = this;
    const at = node * NODE_STRIDE;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    this.add(
      cluster,
      nodes[at + MEAN],
      nodes[at + MEAN + 1],
      nodes[at + MEAN + 2],
      nodes[at + WEIGHT],
      end - start,
    );
    sums[SUM_STRIDE * cluster + SUM_COST] += nodes[at + SPREAD];
    this.labels?.fill(cluster, start, end);
  }

  private takePoints(node: number, from: number, to: number): void {
    const { shape, xs, ys, zs, weights, labels } = this;
    const end = shape[node * SHAPE_STRIDE + END];
    for (let i = shape[node * SHAPE_STRIDE + START]; i < end; i++) {
      const z = zs === null ? 0 : zs[i];
      const cluster = this.nearest(xs[i], ys[i], z, from, to);
      this.add(cluster, xs[i], ys[i], z, weights === null ? 1 : weights[i], 1);
      if (labels !== null) labels[i] = cluster;
    }
  }

  private add(
    cluster: number,
    x: number,
    y: number,
    z: number,
    weight: number,
    count: number,
  ): void {
    const { centres, sums } = this;
    const dx = x - centres[3 * cluster];
    const dy = y - centres[3 * cluster + 1];
    const dz = z - centres[3 * cluster + 2];
    const at = SUM_STRIDE * cluster;
    sums[at] += weight * dx;
    sums[at + 1] += weight * dy;
    sums[at + 2] += weight * dz;
    sums[at + SUM_WEIGHT] += weight;
    sums[at + SUM_COUNT] += count;
    sums[at + SUM_COST] += weight * (dx * dx + dy * dy + dz * dz);
  }
}
