import FlatQueue from "flatqueue";
import type { Coarseness } from "../../../spatial/foldPoints.ts";
import { axesOver, countingRows, type PointSet, weightOf } from "../../../spatial/pointSet.ts";
import type { Tree } from "../../../spatial/tree.ts";
import {
  END,
  HALF,
  LEAF,
  MEAN,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  SPREAD,
  STACK,
  START,
  WEIGHT,
} from "../../../spatial/treeLayout.ts";
import { type LabelRanges, LabelWriter } from "../../labels.ts";

/** Points to serve, or stand-ins for them. */
export interface Demand {
  points: PointSet;
  weights: Float64Array;
  /** The same array as `weights`, unless the rows have loads of their own. */
  loads: Float64Array;
  /** Where these are cells of several pieces: the cell of each piece. */
  cellOf?: Uint32Array;
  /** Where these are a sample: which of the points each is. */
  indexes?: Uint32Array;
}

/** Weight times radius: trips, unlike their squares, need as much detail in a city as around it. */
export const tripCoarseness: Coarseness = (weight, spread) => Math.sqrt(weight * spread);

const NO_NODE = -1;

/** Ranges of a tree's points that hold none of them twice, in any order. Most are nodes, or one point. */
export class Pieces {
  readonly tree: Tree;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly nodes: number[] = [];
  private inOrder: Uint32Array | undefined;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  /** Opens the coarsest nodes until there are about `size` pieces. Those not wanted are left out. */
  static cut(tree: Tree, size: number, isWanted?: (node: number) => boolean): Pieces {
    const { shape, nodes } = tree;
    const pieces = new Pieces(tree);
    const closed = new FlatQueue<number>();
    const close = (node: number) => {
      const at = node * NODE_STRIDE;
      if (isWanted?.(node) ?? true)
        closed.push(node, -tripCoarseness(nodes[at + WEIGHT], nodes[at + SPREAD]));
    };
    close(0);
    for (let node = closed.pop(); node !== undefined; node = closed.pop()) {
      const second = shape[node * SHAPE_STRIDE + SECOND];
      if (pieces.length + closed.length >= size) pieces.addNode(node, 0);
      else if (second > 0) {
        close(node + 1);
        close(second);
      } else pieces.addNode(node, 1);
    }
    return pieces;
  }

  get length(): number {
    return this.starts.length;
  }

  addRange(start: number, end: number, node = NO_NODE): void {
    this.starts.push(start);
    this.ends.push(end);
    this.nodes.push(node);
  }

  /** Adds one of another's pieces, opened some levels down. Only a leaf opens into its points. */
  addOpened(others: Pieces, piece: number, levels: number): void {
    const node = others.nodes[piece];
    if (node === NO_NODE) this.addRange(others.starts[piece], others.ends[piece]);
    else this.addNode(node, levels);
  }

  /** Half the diagonal of a piece's box, or 0 if it cannot be opened. */
  radius(piece: number): number {
    const { nodes, shape } = this.tree;
    const node = this.nodes[piece];
    if (node === NO_NODE || shape[node * SHAPE_STRIDE + SECOND] === STACK) return 0;
    const [x, y, z] = nodes.subarray(node * NODE_STRIDE + HALF);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** Each piece at its mean. `loads` are by point, or null for the weights. */
  demand(loads: Float64Array | null): Demand {
    const { starts, ends, tree } = this;
    const axes = axesOver(tree.points, 0, 0).map(() => new Float64Array(this.length));
    const weights = new Float64Array(this.length);
    const sums = loads ? new Float64Array(this.length) : weights;
    for (let piece = 0; piece < this.length; piece++) {
      const at = this.nodes[piece] * NODE_STRIDE;
      if (at >= 0) {
        weights[piece] = tree.nodes[at + WEIGHT];
        for (let a = 0; a < axes.length; a++) axes[a][piece] = tree.nodes[at + MEAN + a];
      } else this.measure(piece, axes, weights);
      if (loads) for (let i = starts[piece]; i < ends[piece]; i++) sums[piece] += loads[i];
    }
    return { points: { axes, weights, rows: countingRows(this.length) }, weights, loads: sums };
  }

  /**
   * The labels of all points, from the slot of each piece or of its cell. Those in no piece have the
   * label `none`. No piece may be added after.
   */
  labels(slots: Int32Array, none: number, cellOf?: Uint32Array): LabelRanges {
    const { starts, ends, tree } = this;
    this.inOrder ??= this.byStart();
    const writer = new LabelWriter();
    let end = 0;
    for (const piece of this.inOrder) {
      if (starts[piece] > end) writer.add(starts[piece], none);
      writer.add((end = ends[piece]), slots[cellOf ? cellOf[piece] : piece]);
    }
    if (end < tree.points.rows.length) writer.add(tree.points.rows.length, none);
    return writer.done();
  }

  /** Sorts numbers that hold both start and piece: with a comparing function it is far slower. */
  private byStart(): Uint32Array {
    const { starts, length } = this;
    const keys = new Float64Array(length).map((_, piece) => starts[piece] * length + piece);
    return new Uint32Array(keys.sort().map((key) => key % length));
  }

  private measure(piece: number, axes: Float64Array[], weights: Float64Array): void {
    const { points } = this.tree;
    const start = this.starts[piece];
    const end = this.ends[piece];
    for (let i = start; i < end; i++) weights[piece] += weightOf(points, i);
    const own = axesOver(points, start, end);
    for (let a = 0; a < axes.length; a++) {
      const values = own[a];
      let offset = 0;
      for (let i = start + 1; i < end; i++)
        offset += weightOf(points, i) * (values[i] - values[start]);
      axes[a][piece] = values[start] + offset / weights[piece];
    }
  }

  private addNode(node: number, levels: number): void {
    const { shape } = this.tree;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (levels === 0 || second === STACK) this.addRange(start, end, node);
    else if (second === LEAF) for (let i = start; i < end; i++) this.addRange(i, i + 1);
    else {
      for (const child of [node + 1, second])
        this.addNode(child, shape[child * SHAPE_STRIDE + SECOND] > 0 ? levels - 1 : 0);
    }
  }
}
