import type { Work } from "../../base/work.ts";
import { chordToKm } from "../../geo/arcs.ts";
import { EARTH_RADIUS_KM } from "../../geo/sphere.ts";
import * as layout from "../../spatial/treeLayout.ts";
import { NO_PART, type Roads } from "./network.ts";
import { placeBetween } from "./segments.ts";

const { END, SECOND, SHAPE_STRIDE, START } = layout;

/** Where places join the streets: on which segment, how far along it, and after how long a straight step. */
export interface Snapped {
  segments: Int32Array;
  shares: Float32Array;
  offsetsKm: Float32Array;
}

/** Shares are rounded to so many steps. Else a site on a point's own spot could lie just behind it on a one-way street. */
export const SHARE_STEPS = 2 ** 16;
/** A minor part counts as this much farther, so that a stray path does not strand those beside it. */
const MINOR_CHORD = 0.2 / EARTH_RADIUS_KM;
/** A box has its least and its greatest coordinate on each axis. */
const BOX_STRIDE = 6;
/** Keeps rounding from hiding a segment that is just as near as another. */
const BOX_MARGIN = 1e-12;
const POINTS_PER_SLICE = 4096;

export const emptySnapped = (count: number): Snapped => ({
  segments: new Int32Array(count),
  shares: new Float32Array(count),
  offsetsKm: new Float32Array(count),
});

/** The latitude and longitude at which one of them joins. */
export const spotOf = ({ degrees, from, to }: Roads, { segments, shares }: Snapped, i: number) =>
  placeBetween(degrees.points.axes, from[segments[i]], to[segments[i]], shares[i]);

/** Snaps a few unit vectors, which lie `stride` numbers apart. */
export function snapPlaces(roads: Roads, vectors: Float64Array, stride = 3): Snapped {
  const snapper = new Snapper(roads, vectors.length / stride);
  for (let i = 0, at = 0; at < vectors.length; i++, at += stride)
    snapper.snap(i, vectors[at], vectors[at + 1], vectors[at + 2]);
  return snapper.snapped;
}

/** Snaps any number of unit vectors, to any part or only to some. It is quickest along the curve. */
export function* snapPoints(
  roads: Roads,
  [xs, ys, zs]: Float64Array[],
  parts?: Set<number>,
): Work<Snapped> {
  const snapper = new Snapper(roads, xs.length, parts);
  for (let i = 0; i < xs.length; i++) {
    if (xs[i] === xs[i - 1] && ys[i] === ys[i - 1] && zs[i] === zs[i - 1]) snapper.keep(i);
    else snapper.snap(i, xs[i], ys[i], zs[i]);
    if (i % POINTS_PER_SLICE === 0) yield;
  }
  return snapper.snapped;
}

const knownBoxes = new WeakMap<Roads, Float64Array>();

/** For each branch of the nodes' tree: the box around the segments that start in it and can be joined. */
function boxesOf(roads: Roads): Float64Array {
  const { tree, firsts, from, to, parts } = roads;
  const { shape, points } = tree;
  const boxes = new Float64Array((BOX_STRIDE * shape.length) / SHAPE_STRIDE);
  for (const [axis, values] of points.axes.entries()) {
    for (let branch = shape.length / SHAPE_STRIDE - 1; branch >= 0; branch--) {
      const [at, second] = [branch * BOX_STRIDE + 2 * axis, shape[branch * SHAPE_STRIDE + SECOND]];
      let [least, most] = [Infinity, -Infinity];
      if (second > 0) {
        const other = second * BOX_STRIDE + 2 * axis;
        least = Math.min(boxes[at + BOX_STRIDE], boxes[other]);
        most = Math.max(boxes[at + BOX_STRIDE + 1], boxes[other + 1]);
      } else {
        const end = firsts[shape[branch * SHAPE_STRIDE + END]];
        for (let i = firsts[shape[branch * SHAPE_STRIDE + START]]; i < end; i++) {
          if (parts[i] === NO_PART) continue;
          least = Math.min(least, values[from[i]], values[to[i]]);
          most = Math.max(most, values[from[i]], values[to[i]]);
        }
      }
      boxes[at] = least - BOX_MARGIN;
      boxes[at + 1] = most + BOX_MARGIN;
    }
  }
  knownBoxes.set(roads, boxes);
  return boxes;
}

/** Of two segments that are as near, the first is taken. */
class Snapper {
  readonly snapped: Snapped;
  private readonly roads: Roads;
  private readonly axes: Float64Array[];
  private readonly boxes: Float64Array;
  private readonly parts: Set<number> | undefined;
  private x = 0;
  private y = 0;
  private z = 0;
  /** The best so far, its squared chord, and that as it counts. The last answer bounds the next search. */
  private segment = 0;
  private share = 0;
  private squared = 0;
  private least = Infinity;

  constructor(roads: Roads, count: number, parts?: Set<number>) {
    this.snapped = emptySnapped(count);
    this.roads = roads;
    this.axes = roads.tree.points.axes;
    this.boxes = knownBoxes.get(roads) ?? boxesOf(roads);
    this.parts = parts;
  }

  snap(index: number, x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
    this.least = Number.MAX_VALUE;
    this.scan(this.segment, this.segment + 1);
    this.descend(0);
    this.keep(index);
  }

  keep(index: number): void {
    const { segments, shares, offsetsKm } = this.snapped;
    segments[index] = this.segment;
    shares[index] = Math.round(this.share * SHARE_STEPS) / SHARE_STEPS;
    offsetsKm[index] = chordToKm(this.squared);
  }

  private descend(branch: number): void {
    const { shape } = this.roads.tree;
    const at = branch * SHAPE_STRIDE;
    const second = shape[at + SECOND];
    if (second <= 0)
      return this.scan(this.roads.firsts[shape[at + START]], this.roads.firsts[shape[at + END]]);
    const toFirst = this.gapTo(branch + 1);
    const toSecond = this.gapTo(second);
    if (toSecond < toFirst && toSecond <= this.least) this.descend(second);
    if (toFirst <= this.least) this.descend(branch + 1);
    if (toSecond >= toFirst && toSecond <= this.least) this.descend(second);
  }

  private gapTo(branch: number): number {
    const { boxes, x, y, z } = this;
    const at = branch * BOX_STRIDE;
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 1] ? x - boxes[at + 1] : 0;
    const dy = y < boxes[at + 2] ? boxes[at + 2] - y : y > boxes[at + 3] ? y - boxes[at + 3] : 0;
    const dz = z < boxes[at + 4] ? boxes[at + 4] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
    return dx * dx + dy * dy + dz * dz;
  }

  private scan(start: number, end: number): void {
    const { from, to, parts, isMinor } = this.roads;
    const { x, y, z, axes } = this;
    const xs = axes[0];
    const ys = axes[1];
    const zs = axes[2];
    for (let i = start; i < end; i++) {
      const a = from[i];
      const b = to[i];
      const ux = xs[b] - xs[a];
      const uy = ys[b] - ys[a];
      const uz = zs[b] - zs[a];
      const vx = x - xs[a];
      const vy = y - ys[a];
      const vz = z - zs[a];
      const dot = ux * vx + uy * vy + uz * vz;
      const length = ux * ux + uy * uy + uz * uz;
      const share = dot <= 0 ? 0 : dot >= length ? 1 : dot / length;
      const dx = vx - share * ux;
      const dy = vy - share * uy;
      const dz = vz - share * uz;
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared > this.least || parts[i] === NO_PART || this.parts?.has(parts[i]) === false)
        continue;
      const counted = isMinor[parts[i]] ? (Math.sqrt(squared) + MINOR_CHORD) ** 2 : squared;
      if (counted > this.least || (counted === this.least && i > this.segment)) continue;
      this.segment = i;
      this.share = share;
      this.squared = squared;
      this.least = counted;
    }
  }
}
