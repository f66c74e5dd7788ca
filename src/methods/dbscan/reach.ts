import type { PointSet } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import * as layout from "../../spatial/treeLayout.ts";

// Local constants are compiled into the loops; imported ones may be looked up on each use.
const { END, SECOND, SHAPE_STRIDE, STACK, START } = layout;
const { HALF, MIDDLE, NODE_STRIDE, WEIGHT } = layout;

/** How much of a box is within reach. */
export const NONE = 0;
const SOME = 1;
export const ALL = 2;

/** A tree, asked what lies within one distance of what. A stack counts as its first point. */
export class Reach {
  readonly squared: number;
  readonly nodeCount: number;
  readonly pointCount: number;
  readonly rows: Uint32Array;
  private readonly points: PointSet;
  private readonly shape: Int32Array;
  private readonly nodes: Float64Array;
  readonly axes: Float64Array[];
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly zs: Float64Array | null;
  readonly weights: Float64Array | null;

  /** For `weightAround` alone, `axes` need hold only the points that it is asked about. */
  constructor({ shape, nodes, points }: Tree, squared: number, axes = points.axes) {
    this.points = points;
    this.squared = squared;
    this.nodeCount = shape.length / SHAPE_STRIDE;
    this.pointCount = points.rows.length;
    this.rows = points.rows;
    this.shape = shape;
    this.nodes = nodes;
    this.axes = axes;
    [this.xs, this.ys] = axes;
    this.zs = axes[2] ?? null;
    this.weights = points.weights;
  }

  /** The second child, or 0 or less for a leaf. The first child is the next node. */
  second(node: number): number {
    return this.shape[node * SHAPE_STRIDE + SECOND];
  }

  start(node: number): number {
    return this.shape[node * SHAPE_STRIDE + START];
  }

  end(node: number): number {
    return this.shape[node * SHAPE_STRIDE + END];
  }

  /** The end of the points of a leaf that need to be looked at. */
  distinctEnd(leaf: number): number {
    return this.second(leaf) === STACK ? this.start(leaf) + 1 : this.end(leaf);
  }

  weight(node: number): number {
    return this.nodes[node * NODE_STRIDE + WEIGHT];
  }

  size(node: number): number {
    const at = node * NODE_STRIDE + HALF;
    return this.nodes[at] + this.nodes[at + 1] + this.nodes[at + 2];
  }

  /** Squared. */
  gap(i: number, j: number): number {
    const dx = this.xs[i] - this.xs[j];
    const dy = this.ys[i] - this.ys[j];
    const dz = this.zs === null ? 0 : this.zs[i] - this.zs[j];
    return dx * dx + dy * dy + dz * dz;
  }

  /** Whether none, some or all pairs of the points of two nodes may be within reach. */
  between(a: number, b: number): number {
    const { nodes } = this;
    const p = a * NODE_STRIDE;
    const q = b * NODE_STRIDE;
    return this.judge(
      nodes[p + MIDDLE] - nodes[q + MIDDLE],
      nodes[p + MIDDLE + 1] - nodes[q + MIDDLE + 1],
      nodes[p + MIDDLE + 2] - nodes[q + MIDDLE + 2],
      nodes[p + HALF] + nodes[q + HALF],
      nodes[p + HALF + 1] + nodes[q + HALF + 1],
      nodes[p + HALF + 2] + nodes[q + HALF + 2],
    );
  }

  /** As `between`, for a point and a node. */
  from(i: number, node: number): number {
    const { nodes } = this;
    const at = node * NODE_STRIDE;
    return this.judge(
      this.xs[i] - nodes[at + MIDDLE],
      this.ys[i] - nodes[at + MIDDLE + 1],
      this.zs === null ? 0 : this.zs[i] - nodes[at + MIDDLE + 2],
      nodes[at + HALF],
      nodes[at + HALF + 1],
      nodes[at + HALF + 2],
    );
  }

  /** The weight of a leaf that is within reach of a point. */
  private weightInLeaf(i: number, leaf: number): number {
    const { weights, squared } = this;
    const start = this.start(leaf);
    this.points.axesOver?.(start, this.distinctEnd(leaf));
    if (this.second(leaf) === STACK) return this.gap(i, start) <= squared ? this.weight(leaf) : 0;
    let weight = 0;
    for (let j = start, end = this.end(leaf); j < end; j++)
      weight += +(this.gap(i, j) <= squared) * (weights === null ? 1 : weights[j]);
    return weight;
  }

  /** The weight within reach of a point, counted until there is `enough`. */
  weightAround(i: number, enough: number, node = 0): number {
    const overlap = this.from(i, node);
    if (overlap !== SOME) return overlap === ALL ? this.weight(node) : 0;
    if (this.second(node) <= 0) return this.weightInLeaf(i, node);
    const first = this.weightAround(i, enough, node + 1);
    return first >= enough
      ? first
      : first + this.weightAround(i, enough - first, this.second(node));
  }

  private judge(dx: number, dy: number, dz: number, hx: number, hy: number, hz: number): number {
    const x = Math.abs(dx);
    const y = Math.abs(dy);
    const z = Math.abs(dz);
    // Twice the gap on each axis, or 0, with no branch to mispredict.
    const nearX = x - hx + Math.abs(x - hx);
    const nearY = y - hy + Math.abs(y - hy);
    const nearZ = z - hz + Math.abs(z - hz);
    const near = nearX * nearX + nearY * nearY + nearZ * nearZ;
    const far = (x + hx) * (x + hx) + (y + hy) * (y + hy) + (z + hz) * (z + hz);
    return +(near <= 4 * this.squared) + +(far <= this.squared);
  }
}
