import { weightOf } from "./pointSet.ts";
import type { Tree } from "./tree.ts";
import * as layout from "./treeLayout.ts";

// Local constants are compiled into the loops; imported ones may be looked up on each use.
const { END, SECOND, SHAPE_STRIDE, STACK, START } = layout;
const { HALF, MIDDLE, NODE_STRIDE, WEIGHT } = layout;

/** Keeps rounding from counting a whole node in or out. */
const MARGIN = 1 + 1e-9;

/** The points of a tree that nothing covers yet. Of a circle, only those near its rim are looked at. */
export class Uncovered {
  /** Nodes and points looked at so far. */
  visits = 0;
  readonly isCovered: Uint8Array;
  /** By node: the weight that is left. Below a node with none, it may be out of date. */
  readonly left: Float64Array;
  private readonly tree: Tree;
  private readonly axes: Float64Array[];
  /** The circle of the present walk. */
  private x = 0;
  private y = 0;
  private z = 0;
  private squared = 0;
  private slack = 0;

  constructor(tree: Tree) {
    this.tree = tree;
    this.axes = tree.points.axes;
    this.isCovered = new Uint8Array(tree.points.rows.length);
    this.left = new Float64Array(tree.nodes.length / NODE_STRIDE);
    for (let node = 0; node < this.left.length; node++)
      this.left[node] = tree.nodes[node * NODE_STRIDE + WEIGHT];
  }

  get weight(): number {
    return this.left[0];
  }

  /** The weight within a distance. It may count some that lies up to twice the `slack` farther. */
  within(centre: ArrayLike<number>, radius: number, slack = 0): number {
    return this.aimAt(centre, radius, slack).walk(0, false);
  }

  cover(centre: ArrayLike<number>, radius: number): void {
    this.aimAt(centre, radius, 0).walk(0, true);
  }

  among(indexes: ArrayLike<number>): number {
    let weight = 0;
    for (let i = 0; i < indexes.length; i++)
      if (this.isCovered[indexes[i]] === 0) weight += weightOf(this.tree.points, indexes[i]);
    return weight;
  }

  coverEach(indexes: ArrayLike<number>): void {
    const fresh = Uint32Array.from(indexes).filter((index) => this.isCovered[index] === 0);
    for (const index of fresh) this.isCovered[index] = 1;
    this.recount(0, fresh.sort(), 0);
  }

  /** Adds up anew the nodes with some of the indexes, from `at` on. Returns the first beyond it. */
  private recount(node: number, indexes: Uint32Array, at: number): number {
    const { shape, points } = this.tree;
    const [start, end, second] = shape.subarray(node * SHAPE_STRIDE);
    if (at === indexes.length || indexes[at] >= end) return at;
    if (second > 0) {
      at = this.recount(second, indexes, this.recount(node + 1, indexes, at));
      this.left[node] = this.left[node + 1] + this.left[second];
      return at;
    }
    this.left[node] = 0;
    for (let i = start; i < end; i++)
      if (!this.isCovered[i]) this.left[node] += weightOf(points, i);
    while (at < indexes.length && indexes[at] < end) at++;
    return at;
  }

  private aimAt(centre: ArrayLike<number>, radius: number, slack: number): this {
    this.x = centre[0];
    this.y = centre[1];
    this.z = centre[2];
    this.squared = radius * radius;
    this.slack = slack * slack;
    return this;
  }

  private walk(node: number, covers: boolean): number {
    const { left, squared } = this;
    const { nodes, shape } = this.tree;
    const weight = left[node];
    if (weight === 0) return 0;
    this.visits += 2;
    const at = node * NODE_STRIDE;
    const dx = Math.abs(this.x - nodes[at + MIDDLE]);
    const dy = Math.abs(this.y - nodes[at + MIDDLE + 1]);
    const dz = Math.abs(this.z - nodes[at + MIDDLE + 2]);
    const hx = nodes[at + HALF];
    const hy = nodes[at + HALF + 1];
    const hz = nodes[at + HALF + 2];
    const nearest =
      (dx > hx ? (dx - hx) * (dx - hx) : 0) +
      (dy > hy ? (dy - hy) * (dy - hy) : 0) +
      (dz > hz ? (dz - hz) * (dz - hz) : 0);
    if (nearest > squared * MARGIN + 1e-30) return 0;
    const farthest = (dx + hx) * (dx + hx) + (dy + hy) * (dy + hy) + (dz + hz) * (dz + hz);
    const second = shape[node * SHAPE_STRIDE + SECOND];
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const isWhole = farthest * MARGIN < squared || hx * hx + hy * hy + hz * hz < this.slack;
    if (isWhole || (second === STACK && this.isInside(start))) {
      if (covers) {
        left[node] = 0;
        this.isCovered.fill(1, start, end);
      }
      return weight;
    }
    if (second <= 0) return second === STACK ? 0 : this.walkLeaf(node, start, end, covers);
    const found = this.walk(node + 1, covers) + this.walk(second, covers);
    if (covers) left[node] = left[node + 1] + left[second];
    return found;
  }

  private walkLeaf(node: number, start: number, end: number, covers: boolean): number {
    const { isCovered } = this;
    const { weights } = this.tree.points;
    let inside = 0;
    let outside = 0;
    for (let i = start; i < end; i++) {
      if (isCovered[i] === 1) continue;
      const weight = weights === null ? 1 : weights[i];
      if (this.isInside(i)) {
        inside += weight;
        if (covers) isCovered[i] = 1;
      } else outside += weight;
    }
    this.visits += end - start;
    if (covers) this.left[node] = outside;
    return inside;
  }

  private isInside(i: number): boolean {
    const { axes } = this;
    const dx = axes[0][i] - this.x;
    const dy = axes[1][i] - this.y;
    const dz = axes.length > 2 ? axes[2][i] - this.z : 0;
    return dx * dx + dy * dy + dz * dz <= this.squared;
  }
}
