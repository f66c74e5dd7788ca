// Points folded into the finest grid that they fill few enough cells of. The grids are nested, so
// the summaries of shards join to the one that all rows would give.
import { sum } from "../../base/arithmetic.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../../geo/sphere.ts";
import { SUMMARY_COLUMNS } from "../dataset/sparkSummary.ts";

/** Each cell's mean place, its weight and its number of points. Null is 1 for each. */
export interface Cells {
  latDeg: Float64Array;
  lonDeg: Float64Array;
  weights: Float64Array | null;
  counts: Float64Array | null;
  /** Each level doubles the cells' width or, in turn, their height. */
  level: number;
}

export type Summary = NonNullable<ReturnType<typeof foldAt>>;

const FINEST_DEG = 1e-7;
/** It has four cells. */
const COARSEST_LEVEL = 61;
const LINES_PER_CHUNK = 10_000;

const rowOf = (latDeg: number, level: number) => ((latDeg + 90) / FINEST_DEG) >> (level >> 1);
const columnOf = (lonDeg: number, level: number) =>
  ((lonDeg + 180) / FINEST_DEG) >> ((level + 1) >> 1);
const hashOf = (row: number, column: number, bits: number) =>
  Math.imul(Math.imul(row, 0x85ebca6b) + column, 0x9e3779b1) >>> (32 - bits);

/** Counts the cells' hashes, which is several times as quick as folding. True is sure, and false is likely. */
function overflows(level: number, parts: Cells[], most: number): boolean {
  const bits = 36 - Math.clz32(most);
  const seen = new Uint8Array(2 ** (bits - 3));
  let filled = 0;
  for (const { latDeg, lonDeg } of parts) {
    for (let i = 0; i < latDeg.length && filled <= most; i++) {
      const hash = hashOf(rowOf(latDeg[i], level), columnOf(lonDeg[i], level), bits);
      filled += (~seen[hash >>> 3] >> (hash & 7)) & 1;
      seen[hash >>> 3] |= 1 << (hash & 7);
    }
  }
  return filled > most;
}

/** Null if that fills more than `most` cells. */
function foldAt(level: number, parts: Cells[], most: number) {
  const columns = [0, 1, 2, 3].map(() => new Float64Array(most));
  const [lats, lons, totals, points] = columns;
  const bits = 33 - Math.clz32(most);
  // A hash table of each cell's row, its column, and its number from 1.
  const slots = new Int32Array(3 * 2 ** bits);
  let filled = 0;
  for (const { latDeg, lonDeg, weights, counts } of parts) {
    for (let i = 0; i < latDeg.length; i++) {
      const row = rowOf(latDeg[i], level);
      const column = columnOf(lonDeg[i], level);
      let slot = 3 * hashOf(row, column, bits);
      while (slots[slot + 2] > 0 && (slots[slot] !== row || slots[slot + 1] !== column))
        slot = (slot + 3) % slots.length;
      if (slots[slot + 2] === 0 && filled === most) return null;
      slots[slot] = row;
      slots[slot + 1] = column;
      const cell = (slots[slot + 2] ||= ++filled) - 1;
      const weight = weights ? weights[i] : 1;
      const share = weight / (totals[cell] += weight);
      lats[cell] += share * (latDeg[i] - lats[cell]);
      lons[cell] += share * (lonDeg[i] - lons[cell]);
      points[cell] += counts ? counts[i] : 1;
    }
  }
  const [latDeg, lonDeg, weights, counts] = columns.map((column) => column.subarray(0, filled));
  return { latDeg, lonDeg, weights, counts, level };
}

export function fold(parts: Cells[], mostCells: number): Summary {
  const most = Math.min(mostCells, sum(parts.map(({ latDeg }) => latDeg.length)));
  let level = Math.max(0, ...parts.map((part) => part.level));
  for (let fitting = COARSEST_LEVEL; level < fitting;) {
    const middle = (level + fitting) >> 1;
    if (overflows(middle, parts, most)) level = middle + 1;
    else fitting = middle;
  }
  for (; ; level++) {
    const folded = foldAt(level, parts, most);
    if (folded) return folded;
  }
}

export function* summaryCsv({
  latDeg,
  lonDeg,
  weights,
  counts,
  level,
}: Summary): Generator<string> {
  const widthDeg = FINEST_DEG * 2 ** ((level + 1) >> 1);
  const widthKm = +(widthDeg * RADIANS * EARTH_RADIUS_KM).toPrecision(4);
  const lines = [`${SUMMARY_COLUMNS.join()}\n`];
  for (let i = 0; i < latDeg.length; i++) {
    const [lat, lon] = [Math.round(latDeg[i] * 1e9), Math.round(lonDeg[i] * 1e9)];
    // A reader would skip a cell at exactly 0,0, although its rows were kept.
    lines.push(
      `${(lat || +(lon === 0)) / 1e9},${lon / 1e9},${weights[i]},${counts[i]},${widthKm}\n`,
    );
    if (lines.length === LINES_PER_CHUNK) yield lines.splice(0).join("");
  }
  yield lines.join("");
}
