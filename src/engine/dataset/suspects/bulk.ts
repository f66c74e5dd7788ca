import type { Box } from "../../../geo/box.ts";
import { END, SECOND, SHAPE_STRIDE, STACK, START } from "../../../spatial/treeLayout.ts";
import type { Tree } from "../../../spatial/tree.ts";

export type LatLon = [latDeg: number, lonDeg: number];

/** The share of points on each side that may be strays. */
const STRAY_SHARE = 0.02;
const SAMPLE_POINTS = 250;

/** The point of a rank along the tree's curve. A leaf keeps the order of the rows, so it is sorted. */
function positionAt({ shape, points: { axes } }: Tree, rank: number): LatLon {
  let at = 0;
  while (shape[at + SECOND] > 0) {
    const second = shape[at + SECOND] * SHAPE_STRIDE;
    at = rank < shape[second + START] ? at + SHAPE_STRIDE : second;
  }
  const start = shape[at + START];
  if (shape[at + SECOND] === STACK) return [axes[0][start], axes[1][start]];
  const leaf = Array.from({ length: shape[at + END] - start }, (_, i) => start + i);
  const index = leaf.sort((a, b) => axes[0][a] - axes[0][b] || axes[1][a] - axes[1][b])[
    rank - start
  ];
  return [axes[0][index], axes[1][index]];
}

/** Points spread evenly through the data, whatever the order of its rows. */
export function evenSample(tree: Tree): LatLon[] {
  const count = tree.points.rows.length;
  const length = Math.min(count, SAMPLE_POINTS);
  return Array.from({ length }, (_, i) =>
    positionAt(tree, Math.floor(((i + 0.5) * count) / length)),
  );
}

/** The box around all but the strays. */
export function bulkOf(sample: LatLon[]): Box {
  const [lats, lons] = [0, 1].map((axis) => Float64Array.from(sample, (at) => at[axis]).sort());
  const first = Math.floor(STRAY_SHARE * sample.length);
  const last = sample.length - 1 - first;
  return { south: lats[first], west: lons[first], north: lats[last], east: lons[last] };
}

export const widthDeg = ({ south, west, north, east }: Box): number =>
  Math.max(north - south, east - west);

/** It stops at the poles and at the date line. */
export const widened = ({ south, west, north, east }: Box, marginDeg: number): Box => ({
  south: Math.max(south - marginDeg, -90),
  west: Math.max(west - marginDeg, -180),
  north: Math.min(north + marginDeg, 90),
  east: Math.min(east + marginDeg, 180),
});

export const boxAt = ([lat, lon]: LatLon): Box => ({
  south: lat,
  west: lon,
  north: lat,
  east: lon,
});

/** What lies outside is far from the rest. */
export const fenceOf = (bulk: Box): Box => widened(bulk, Math.max(1.5 * widthDeg(bulk), 1));
