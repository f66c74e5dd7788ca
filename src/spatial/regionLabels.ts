// Which region each point lies in. The tree is walked with the edges that bear on each node, and a node
// that no edge passes through is placed whole.
import type { Work } from "../base/work.ts";
import { longitudeNear } from "../geo/box.ts";
import type { Tree } from "./tree.ts";
import {
  END,
  HALF,
  MIDDLE,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  STACK,
  START,
} from "./treeLayout.ts";

/** An outer ring and its holes, longitude first. */
export type Rings = number[][][];

/** One polygon of a region, and its least longitude. */
interface Part {
  region: number;
  west: number;
}

/** It runs northwards, so that two neighbours see their common edge alike. */
interface Edge {
  part: Part;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** With longitudes that run on over the date line. One that goes round the world takes in the nearer pole. */
function unwrapped(ring: number[][], nearDeg: number): number[][] {
  // The sides of a band round the world run from -180 to 180, where others take the short way.
  const isBand = ring.every(([lon]) => Math.abs(lon) === 180);
  let lonDeg = nearDeg;
  const corners = [...ring, ring[0]].map(([lon, lat]) => [
    (lonDeg = isBand ? lon : longitudeNear(lon, lonDeg)),
    lat,
  ]);
  const [[first, lat]] = corners;
  const pole = 91 * Math.sign(lat);
  return lonDeg === first ? corners : [...corners, [lonDeg, pole], [first, pole], corners[0]];
}

function edgesOf(regions: Rings[][]): Edge[] {
  const edges: Edge[] = [];
  for (const [region, polygons] of regions.entries()) {
    for (const [outer, ...holes] of polygons.filter(([outer]) => outer?.length > 0)) {
      const first = unwrapped(outer, outer[0][0]);
      const west = first.reduce((least, [lon]) => Math.min(least, lon), Infinity);
      const east = first.reduce((most, [lon]) => Math.max(most, lon), -Infinity);
      const inner = holes.flatMap((hole) =>
        hole.length > 0 ? [unwrapped(hole, (west + east) / 2)] : [],
      );
      for (const shift of [-360, 0, 360].filter((by) => west + by <= 180 && east + by >= -180)) {
        const part = { region, west: west + shift };
        for (const ring of [first, ...inner]) {
          for (let i = 1; i < ring.length; i++) {
            const [a, b] =
              ring[i][1] < ring[i - 1][1] ? [ring[i], ring[i - 1]] : [ring[i - 1], ring[i]];
            edges.push({ part, x0: a[0] + shift, y0: a[1], x1: b[0] + shift, y1: b[1] });
          }
        }
      }
    }
  }
  return edges;
}

/** The first region whose edges a ray to the east crosses an odd number of times, or else the nearest within `snapDeg`. */
function regionAt(edges: Edge[], y: number, x: number, snapDeg: number): number {
  for (let i = 0, isInside = false; i < edges.length; i++) {
    const { part, x0, y0, x1, y1 } = edges[i];
    if (y0 <= y && y < y1 && (x - x0) * (y1 - y0) < (y - y0) * (x1 - x0)) isInside = !isInside;
    if (isInside && (i + 1 === edges.length || edges[i + 1].part !== part)) return part.region;
  }
  let [nearest, least] = [-1, snapDeg * snapDeg];
  for (let i = 0; snapDeg > 0 && i < edges.length; i++) {
    const { part, x0, y0, x1, y1 } = edges[i];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)));
    const squared = (x0 + along * dx - x) ** 2 + (y0 + along * dy - y) ** 2;
    if (squared < least) [nearest, least] = [part.region, squared];
  }
  return nearest;
}

/** Wider than a box's rounding. */
const MARGIN_DEG = 1e-9;

/** For each point of a tree in degrees: its region, or -1. */
export function* regionLabels(tree: Tree, regions: Rings[][], snapDeg = 0): Work<Int32Array> {
  const { shape, nodes, points } = tree;
  const [latDeg, lonDeg] = points.axes;
  const labels = new Int32Array(latDeg.length);
  const pending = [{ node: 0, outer: edgesOf(regions) }];
  for (let next, visits = 0; (next = pending.pop()); visits++) {
    const { node, outer } = next;
    const at = node * NODE_STRIDE;
    const [y, x] = [nodes[at + MIDDLE], nodes[at + MIDDLE + 1]];
    const up = nodes[at + HALF] + snapDeg + MARGIN_DEG;
    const across = nodes[at + HALF + 1] + snapDeg + MARGIN_DEG;
    const edges = outer.filter(
      ({ part, x0, y0, x1, y1 }) =>
        y1 >= y - up && y0 <= y + up && part.west <= x + across && Math.max(x0, x1) >= x - across,
    );
    const isCrossed = edges.some(
      ({ x0, y0, x1, y1 }) =>
        Math.min(x0, x1) <= x + across &&
        Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <=
          across * (y1 - y0) + up * Math.abs(x1 - x0),
    );
    const [start, end] = [shape[node * SHAPE_STRIDE + START], shape[node * SHAPE_STRIDE + END]];
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (!isCrossed || second === STACK)
      labels.fill(regionAt(edges, latDeg[start], lonDeg[start], snapDeg), start, end);
    else if (second > 0)
      pending.push({ node: second, outer: edges }, { node: node + 1, outer: edges });
    else
      for (let i = start; i < end; i++) labels[i] = regionAt(edges, latDeg[i], lonDeg[i], snapDeg);
    if (visits % 256 === 0) yield;
  }
  return labels;
}
