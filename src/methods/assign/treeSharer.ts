import { axesOver, type PointSet } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import * as layout from "../../spatial/treeLayout.ts";
import type { LabelWriter } from "../labels.ts";
import type { Centre } from "./treeCentre.ts";

// Local constants are compiled into the loops; imported ones may be looked up on each use.
const { END, SECOND, SHAPE_STRIDE, STACK, START } = layout;
const { HALF, MEAN, MIDDLE, NODE_STRIDE, SPREAD, WEIGHT } = layout;

/** A candidate that loses by less than this share stays in, and the points themselves decide. */
export const ROUNDING_MARGIN = 1e-13;

/** Shares out the subtrees at which a walk stops, and labels their points if asked. */
export class Sharer {
  labels: Uint16Array | null = null;
  /** Takes the labels in their stead, where an array for all points would cost more than the walk. */
  ranges: LabelWriter | null = null;
  private readonly shape: Int32Array;
  private readonly nodes: Float64Array;
  /** A leaf of it is asked for before its axes are read. */
  private readonly points: PointSet;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly zs: Float64Array | null;
  private readonly weights: Float64Array | null;
  private readonly waiting: number[] = [];

  constructor({ points, shape, nodes }: Tree) {
    const axes = axesOver(points, 0, 0);
    this.points = points;
    this.shape = shape;
    this.nodes = nodes;
    this.xs = axes[0];
    this.ys = axes[1];
    this.zs = axes.length > 2 ? axes[2] : null;
    this.weights = points.weights;
  }

  /** Among the candidates in `lists`, of which only a leaf may have more than two. */
  share(node: number, lists: Centre[], from: number, to: number): void {
    if (to - from === 1) this.giveNode(node, lists[from]);
    else if (to - from === 2) this.splitBetween(node, lists, from);
    else if (this.shape[node * SHAPE_STRIDE + SECOND] === STACK)
      this.giveStack(node, lists, from, to);
    else this.givePoints(node, lists, from, to);
  }

  private giveNode(node: number, centre: Centre): void {
    const { nodes, shape } = this;
    const at = node * NODE_STRIDE;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const x = nodes[at + MEAN];
    const y = nodes[at + MEAN + 1];
    const z = nodes[at + MEAN + 2];
    centre.take(x, y, z, nodes[at + WEIGHT], end - start, nodes[at + SPREAD]);
    this.labels?.fill(centre.slot, start, end);
    this.ranges?.add(end, centre.slot);
  }

  private giveStack(node: number, lists: Centre[], from: number, to: number): void {
    const { nodes } = this;
    const at = node * NODE_STRIDE + MEAN;
    this.giveNode(node, nearest(nodes[at], nodes[at + 1], nodes[at + 2], lists, from, to));
  }

  private givePoints(node: number, lists: Centre[], from: number, to: number): void {
    const { shape, xs, ys, zs, weights, labels, ranges } = this;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    this.points.axesOver?.(start, end);
    for (let i = start; i < end; i++) {
      const x = xs[i];
      const y = ys[i];
      const z = zs === null ? 0 : zs[i];
      const centre = nearest(x, y, z, lists, from, to);
      centre.take(x, y, z, weights === null ? 1 : weights[i], 1, 0);
      if (labels !== null) labels[i] = centre.slot;
      else if (ranges !== null) ranges.add(i + 1, centre.slot);
    }
  }

  /** Most nodes of a walk have two candidates, and need no list: one bisector tests their box. */
  private splitBetween(top: number, lists: Centre[], from: number): void {
    const { nodes, shape, waiting } = this;
    const a = lists[from];
    const b = lists[from + 1];
    const { x: ax, y: ay, z: az } = a;
    const nx = b.x - ax;
    const ny = b.y - ay;
    const nz = b.z - az;
    const halfway = (nx * nx + ny * ny + nz * nz) / 2;
    const margin = ROUNDING_MARGIN * (halfway + this.farthestGap(top, a));

    for (let node = top, depth = 0; depth >= 0;) {
      const at = node * NODE_STRIDE;
      const second = shape[node * SHAPE_STRIDE + SECOND];
      // How far the box's middle lies on b's side, and how far its corners reach from there.
      const side =
        (nodes[at + MIDDLE] - ax) * nx +
        (nodes[at + MIDDLE + 1] - ay) * ny +
        (nodes[at + MIDDLE + 2] - az) * nz -
        halfway;
      const reach =
        nodes[at + HALF] * Math.abs(nx) +
        nodes[at + HALF + 1] * Math.abs(ny) +
        nodes[at + HALF + 2] * Math.abs(nz);

      if (Math.abs(side) > reach + margin) this.giveNode(node, lists[from + +(side > 0)]);
      else if (second > 0) {
        waiting[depth++] = second;
        node++;
        continue;
      } else if (second === STACK) this.giveStack(node, lists, from, from + 2);
      else this.splitLeaf(node, a, b);
      if (--depth >= 0) node = waiting[depth];
    }
  }

  /** The squared distance to the farthest corner of a node's box. */
  private farthestGap(node: number, { x, y, z }: Centre): number {
    const { nodes } = this;
    const at = node * NODE_STRIDE;
    const dx = Math.abs(nodes[at + MIDDLE] - x) + nodes[at + HALF];
    const dy = Math.abs(nodes[at + MIDDLE + 1] - y) + nodes[at + HALF + 1];
    const dz = Math.abs(nodes[at + MIDDLE + 2] - z) + nodes[at + HALF + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  /** Each point adds to both clusters, to one with weight 0: a branch here would be a coin toss. */
  private splitLeaf(node: number, a: Centre, b: Centre): void {
    const { shape, xs, ys, zs, weights, labels, ranges } = this;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    this.points.axesOver?.(start, end);
    const { x: ax, y: ay, z: az } = a;
    const { x: bx, y: by, z: bz } = b;
    // prettier-ignore
    let xA = 0, yA = 0, zA = 0, weightA = 0, costA = 0,
      xB = 0, yB = 0, zB = 0, weightB = 0, costB = 0, countB = 0;

    for (let i = start; i < end; i++) {
      const x = xs[i];
      const y = ys[i];
      const z = zs === null ? 0 : zs[i];
      const gapA = (x - ax) * (x - ax) + (y - ay) * (y - ay) + (z - az) * (z - az);
      const gapB = (x - bx) * (x - bx) + (y - by) * (y - by) + (z - bz) * (z - bz);
      const isB = +(gapB < gapA);
      const weight = weights === null ? 1 : weights[i];
      const toB = isB * weight;
      const toA = weight - toB;
      xA += toA * (x - ax);
      yA += toA * (y - ay);
      zA += toA * (z - az);
      weightA += toA;
      costA += toA * gapA;
      xB += toB * (x - bx);
      yB += toB * (y - by);
      zB += toB * (z - bz);
      weightB += toB;
      costB += toB * gapB;
      countB += isB;
      if (labels !== null) labels[i] = a.slot + (b.slot - a.slot) * isB;
      else if (ranges !== null) ranges.add(i + 1, a.slot + (b.slot - a.slot) * isB);
    }
    a.add(xA, yA, zA, weightA, end - start - countB, costA);
    b.add(xB, yB, zB, weightB, countB, costB);
  }
}

/** A tie goes to the first. */
function nearest(x: number, y: number, z: number, lists: Centre[], from: number, to: number) {
  let best = from;
  let least = Infinity;
  for (let i = from; i < to; i++) {
    const gap = lists[i].gapTo(x, y, z);
    if (gap < least) {
      least = gap;
      best = i;
    }
  }
  return lists[best];
}
