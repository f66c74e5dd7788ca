// From the ways of an extract to straight pieces of street, for one way of travel.
import { doubled } from "../../base/memory/doubled.ts";
import { inSlices, type Work } from "../../base/work.ts";
import type { Streets } from "../../formats/osm/streets.ts";
import type { Travel } from "../../formats/osm/travel.ts";
import { longitudeNear } from "../../geo/box.ts";
import { RADIANS } from "../../geo/sphere.ts";
import { KM_PER_DEGREE } from "../mapDistance.ts";

/** A longer street gets more nodes, so that a site can stand on it and its colour can change. */
const LONGEST_DEG = 0.2 / KM_PER_DEGREE;
const MOST_ADDED_NODES = 2e6;
/** A segment ends this share of its length short of a barrier, which leaves a gap there. */
const SHORT_OF_BARRIER = 0.002;

/** Each has its ends in the order of its way. Their nodes are the extract's, and then some more. */
export class Segments {
  count = 0;
  from = new Int32Array(1024);
  to = new Int32Array(1024);
  ways = new Int32Array(1024);
  /** By segment: one of the extract's own nodes on its way. */
  origins = new Int32Array(1024);
  nodeCount: number;
  latDeg: Float64Array;
  lonDeg: Float64Array;

  constructor({ latDeg, lonDeg }: Streets) {
    [this.nodeCount, this.latDeg, this.lonDeg] = [latDeg.length, latDeg, lonDeg];
  }

  add(from: number, to: number, way: number, origin: number): void {
    if (this.count === this.from.length)
      [this.from, this.to, this.ways, this.origins] = [
        this.from,
        this.to,
        this.ways,
        this.origins,
      ].map(doubled);
    this.from[this.count] = from;
    this.to[this.count] = to;
    this.ways[this.count] = way;
    this.origins[this.count++] = origin;
  }

  /** A new node, a share of the way from one to another. */
  between(a: number, b: number, share: number): number {
    if (this.nodeCount === this.latDeg.length)
      [this.latDeg, this.lonDeg] = [this.latDeg, this.lonDeg].map(doubled);
    [this.latDeg[this.nodeCount], this.lonDeg[this.nodeCount]] = placeBetween(
      [this.latDeg, this.lonDeg],
      a,
      b,
      share,
    );
    return this.nodeCount++;
  }

  piecesFor(a: number, b: number): number {
    const { latDeg, lonDeg } = this;
    const north = latDeg[b] - latDeg[a];
    const east = (longitudeNear(lonDeg[b], lonDeg[a]) - lonDeg[a]) * Math.cos(latDeg[a] * RADIANS);
    return Math.ceil(Math.sqrt(north * north + east * east) / LONGEST_DEG);
  }
}

export function placeBetween(
  [latDeg, lonDeg]: Float64Array[],
  a: number,
  b: number,
  share: number,
): [latDeg: number, lonDeg: number] {
  const east = longitudeNear(lonDeg[b], lonDeg[a]) - lonDeg[a];
  return [latDeg[a] + share * (latDeg[b] - latDeg[a]), longitudeNear(lonDeg[a] + share * east, 0)];
}

/** Visits the steps between two nodes that the file has, by the entry at which each ends. */
export function eachStep(
  { latDeg, nodes, starts }: Streets,
  isWanted: (way: number) => boolean,
  visit: (a: number, b: number, way: number, entry: number) => void,
): Work<void> {
  let [way, isTaken] = [-1, false];
  return inSlices(0, nodes.length, (from, to) => {
    for (let entry = from; entry < to; entry++) {
      while (entry === starts[way + 1]) isTaken = isWanted(++way);
      if (!isTaken || entry === starts[way]) continue;
      const a = nodes[entry - 1];
      const b = nodes[entry];
      if (a !== b && !Number.isNaN(latDeg[a] + latDeg[b])) visit(a, b, way, entry);
    }
  });
}

export function* segmentsOf(streets: Streets, travel: Travel): Work<Segments> {
  const { starts, passages, barriers, latDeg } = streets;
  const isOpen = (way: number) => !!passages[way]?.[travel].some((kmh) => kmh > 0);
  /** By node: 0, or for a barrier 1 more than the steps that meet there. */
  const sides = new Uint8Array(latDeg.length);
  for (const node of barriers[travel]) sides[node] = 1;
  if (barriers[travel].length > 0) {
    yield* eachStep(streets, isOpen, (a, b) => {
      if (sides[a] > 0) sides[a]++;
      if (sides[b] > 0) sides[b]++;
    });
  }
  // A barrier on a junction is meant for the ways that end there, and not for one that runs through.
  const isShut = (node: number, isEndOfWay: boolean) =>
    sides[node] > 0 && (isEndOfWay || sides[node] <= 3);

  const segments = new Segments(streets);
  yield* eachStep(streets, isOpen, (a, b, way, entry) => {
    let from = isShut(a, entry === starts[way] + 1) ? segments.between(a, b, SHORT_OF_BARRIER) : a;
    const to = isShut(b, entry === starts[way + 1] - 1)
      ? segments.between(b, a, SHORT_OF_BARRIER)
      : b;
    const isCut =
      passages[way]?.isJoinable && segments.nodeCount < latDeg.length + MOST_ADDED_NODES;
    const pieces = isCut ? Math.min(segments.piecesFor(a, b), 0.5 / SHORT_OF_BARRIER) : 1;
    for (let piece = 1; piece < pieces; piece++)
      segments.add(from, (from = segments.between(a, b, piece / pieces)), way, a);
    segments.add(from, to, way, a);
  });
  return segments;
}
