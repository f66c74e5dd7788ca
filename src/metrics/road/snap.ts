import type { Work } from "../../base/work.ts";
import { chordToKm } from "../../geo/sphere.ts";
import { eachWithin } from "../../spatial/neighbours.ts";
import type { Tree } from "../../spatial/tree.ts";
import {
  END,
  HALF,
  MIDDLE,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  STACK,
  START,
} from "../../spatial/treeLayout.ts";
import type { Network } from "./network.ts";

/** Where places join the network: the nearest node of each, and the straight way to it. */
export interface Snapped {
  nodes: Int32Array;
  offsetsKm: Float32Array;
}

/** With more nodes around a leaf than this, each of its points is looked up by itself. */
const FEW_NODES = 96;
const POINTS_PER_SLICE = 4096;

const emptySnapped = (count: number): Snapped => ({
  nodes: new Int32Array(count),
  offsetsKm: new Float32Array(count),
});

/** Snaps a few unit vectors, which lie `stride` numbers apart. */
export function snapPlaces({ tree }: Network, vectors: Float64Array, stride = 3): Snapped {
  const snapped = emptySnapped(vectors.length / stride);
  const snapper = new Snapper(tree, snapped);
  for (let i = 0, at = 0; at < vectors.length; i++, at += stride)
    snapper.snap(i, vectors[at], vectors[at + 1], vectors[at + 2]);
  return snapped;
}

/** Snaps all the points of a tree of unit vectors. Those of a leaf share one search. */
export function* snapPoints({ tree }: Network, { points, shape, nodes }: Tree): Work<Snapped> {
  const snapped = emptySnapped(points.rows.length);
  const snapper = new Snapper(tree, snapped);
  const [xs, ys, zs] = points.axes;
  for (let leaf = 0, pause = 0; leaf < shape.length / SHAPE_STRIDE; leaf++) {
    const second = shape[leaf * SHAPE_STRIDE + SECOND];
    if (second > 0) continue;
    const start = shape[leaf * SHAPE_STRIDE + START];
    const end = shape[leaf * SHAPE_STRIDE + END];
    if (second === STACK) {
      snapper.snap(start, xs[start], ys[start], zs[start]);
      snapped.nodes.fill(snapped.nodes[start], start, end);
      snapped.offsetsKm.fill(snapped.offsetsKm[start], start, end);
    } else snapper.snapLeaf(points.axes, start, end, nodes, leaf * NODE_STRIDE);
    if (end < pause) continue;
    pause = end + POINTS_PER_SLICE;
    yield;
  }
  return snapped;
}

/** Of two nodes that are as near, the one with the lower row is taken, as for candidates. */
class Snapper {
  private readonly tree: Tree;
  private readonly snapped: Snapped;
  private readonly around: number[] = [];
  /** The last answer, which bounds the next search. */
  private node = 0;
  private least = Infinity;

  constructor(tree: Tree, snapped: Snapped) {
    this.tree = tree;
    this.snapped = snapped;
  }

  snap(index: number, x: number, y: number, z: number): void {
    this.find(x, y, z);
    this.keep(index);
  }

  snapLeaf(
    [xs, ys, zs]: Float64Array[],
    start: number,
    end: number,
    boxes: Float64Array,
    at: number,
  ) {
    if (!this.gatherAround(boxes, at)) {
      for (let i = start; i < end; i++) this.snap(i, xs[i], ys[i], zs[i]);
      return;
    }
    const { around } = this;
    for (let i = start; i < end; i++) {
      this.least = Infinity;
      for (let j = 0; j < around.length; j++)
        this.consider(around[j], this.squaredGap(around[j], xs[i], ys[i], zs[i]));
      this.keep(i);
    }
  }

  /** Lists the nodes that may be nearest to some place in a box. False if they are too many. */
  private gatherAround(boxes: Float64Array, at: number): boolean {
    const { around } = this;
    const [x, y, z] = boxes.subarray(at + MIDDLE, at + MIDDLE + 3);
    const [dx, dy, dz] = boxes.subarray(at + HALF, at + HALF + 3);
    this.find(x, y, z);
    const radius = Math.sqrt(this.least) + 2 * Math.sqrt(dx * dx + dy * dy + dz * dz);
    const squared = radius * radius * (1 + 1e-9);
    around.length = 0;
    eachWithin(this.tree, x, y, z, squared, (node) =>
      around.push(node) > FEW_NODES ? -1 : squared,
    );
    return around.length <= FEW_NODES;
  }

  private find(x: number, y: number, z: number): void {
    this.least = this.squaredGap(this.node, x, y, z);
    eachWithin(this.tree, x, y, z, this.least, this.consider);
  }

  private readonly consider = (node: number, squared: number): number => {
    if (squared > this.least) return this.least;
    const { rows } = this.tree.points;
    if (squared < this.least || rows[node] < rows[this.node]) this.node = node;
    return (this.least = squared);
  };

  private squaredGap(node: number, x: number, y: number, z: number): number {
    const { axes } = this.tree.points;
    const dx = axes[0][node] - x;
    const dy = axes[1][node] - y;
    const dz = axes[2][node] - z;
    return dx * dx + dy * dy + dz * dz;
  }

  private keep(index: number): void {
    this.snapped.nodes[index] = this.node;
    this.snapped.offsetsKm[index] = chordToKm(this.least);
  }
}
