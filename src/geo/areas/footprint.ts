// The ground within reach of some places. It is held as spans of longitude on evenly spaced
// parallels, so a hole, the date line and a pole are no special cases.
import { halfWidthDeg } from "../arcs.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../sphere.ts";
import type { Ring } from "./nearestArea.ts";

/** Its outer ring, and then its holes. */
export type Polygon = Ring[];

/** The western and the eastern end of each span in turn, from west to east. */
type Spans = number[];

const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;
/** Rows from a place to the rim of its reach. Places are moved to the nearest row. */
const ROWS = 8;
/** Places this many rows' heights apart are taken as a line, which strays 3% of the reach at most. */
const JOINED_ROWS = 4;
/** A millimetre, which gives an outline to a reach of 0. */
const LEAST_REACH_KM = 1e-6;

/** The spans of two lists together, each of the second made wider on both sides. */
function union(spans: Spans, others: Spans, wider = 0): Spans {
  const all: Spans = [];
  for (let i = 0, j = 0; i < spans.length || j < others.length;) {
    const isOther = i === spans.length || others[j] - wider < spans[i];
    const west = isOther ? others[j++] - wider : spans[i++];
    const east = isOther ? others[j++] + wider : spans[i++];
    const last = all.length - 1;
    if (last < 0 || west > all[last]) all.push(west, east);
    else if (east > all[last]) all[last] = east;
  }
  return all;
}

/** What lies between the two sides of the date line, after a shift. */
const clipped = (spans: Spans, shift: number): Spans =>
  spans
    .map((lon) => Math.max(-180, Math.min(180, lon + shift)))
    .filter((lon, i, all) => lon !== all[i ^ 1]);

export class Footprint {
  private readonly reachDeg: number;
  private readonly rowDeg: number;
  private readonly isOnSphere: boolean;
  /** By row: the places, as spans in no order. */
  private readonly places = new Map<number, number[]>();

  /** Off the sphere, the reach is in degrees on both axes, as long as on the equator. */
  constructor(reachKm: number, isOnSphere = true) {
    this.reachDeg = Math.min(360, Math.max(reachKm, LEAST_REACH_KM) / KM_PER_DEGREE);
    // The last rows end at the poles.
    this.rowDeg = 90 / (Math.ceil((90 * (ROWS + 0.5)) / Math.min(10, this.reachDeg)) + 0.5);
    this.isOnSphere = isOnSphere;
  }

  /** It is quickest if neighbours come one after another. */
  add(latDeg: number, lonDeg: number): void {
    const row = Math.round(latDeg / this.rowDeg);
    const spans = this.places.get(row);
    if (!spans) return void this.places.set(row, [lonDeg, lonDeg]);
    const last = spans.length - 1;
    const gap = JOINED_ROWS * this.rowDeg;
    if (lonDeg < spans[last - 1] - gap || lonDeg > spans[last] + gap) spans.push(lonDeg, lonDeg);
    else if (lonDeg < spans[last - 1]) spans[last - 1] = lonDeg;
    else if (lonDeg > spans[last]) spans[last] = lonDeg;
  }

  areaKm2(): number {
    let squareDeg = 0;
    for (const [row, spans] of this.reached()) {
      const shrinking = Math.cos(row * this.rowDeg * RADIANS);
      for (let i = 0; i < spans.length; i += 2) squareDeg += (spans[i + 1] - spans[i]) * shrinking;
    }
    return squareDeg * this.rowDeg * KM_PER_DEGREE ** 2;
  }

  /** As GeoJSON has them, and cut at the date line. */
  polygons(): Polygon[] {
    return traced(this.reached(), this.rowDeg);
  }

  /** How far east and west a place reaches on another row. NaN if it does not reach that row. */
  private halfWidth(from: number, to: number): number {
    const { reachDeg, rowDeg } = this;
    const upDeg = (to - from) * rowDeg;
    if (!this.isOnSphere) return Math.sqrt(reachDeg * reachDeg - upDeg * upDeg);
    return halfWidthDeg(reachDeg, from * rowDeg, to * rowDeg);
  }

  private reached(): Map<number, Spans> {
    const rows = new Map<number, Spans>();
    const [aside, top] = [this.reachDeg, 90].map((deg) => Math.floor(deg / this.rowDeg));
    for (const [from, places] of this.places) {
      const spans = inOrder(places);
      for (let to = Math.max(-top, from - aside); to <= Math.min(top, from + aside); to++) {
        const wider = this.halfWidth(from, to);
        if (wider > 0) rows.set(to, union(rows.get(to) ?? [], spans, wider));
      }
    }
    const shifts = this.isOnSphere ? [-360, 0, 360] : [0];
    for (const [row, spans] of rows) {
      if (spans[0] < -180 || spans[spans.length - 1] > 180)
        rows.set(
          row,
          shifts.reduce((all: Spans, shift) => union(all, clipped(spans, shift)), []),
        );
    }
    return rows;
  }
}

/** With the western ends sorted and the eastern ones sorted, spans cover the same as before. */
function inOrder(spans: number[]): Spans {
  if (spans.length === 2) return spans;
  const ends = [0, 1].map((side) =>
    Float64Array.from(spans.filter((_, i) => i % 2 === side)).sort(),
  );
  return spans.map((_, i) => ends[i & 1][i >> 1]);
}

interface End {
  lonDeg: number;
  row: number;
  /** Rings run anticlockwise about the ground: north on its eastern side, and south on its western. */
  isEast: boolean;
  next?: End;
  polygon?: Polygon;
}

/** From west to east, the ends on two neighbouring rows pair up, and each pair is a side of a ring. */
function traced(rows: Map<number, Spans>, rowDeg: number): Polygon[] {
  const ends = new Map<number, End[]>();
  for (const [row, spans] of [...rows].sort(([a], [b]) => a - b))
    ends.set(
      row,
      spans.map((lonDeg, i) => ({ lonDeg, row, isEast: i % 2 === 1 })),
    );
  for (const lower of new Set([...ends.keys()].flatMap((row) => [row - 1, row]))) {
    const both = [...(ends.get(lower) ?? []), ...(ends.get(lower + 1) ?? [])];
    both.sort((a, b) => a.lonDeg - b.lonDeg);
    for (const [i, end] of both.entries())
      if (end.isEast === (end.row === lower)) end.next = both[i ^ 1];
  }

  const polygons: Polygon[] = [];
  for (const onRow of ends.values()) {
    for (const [i, first] of onRow.entries()) {
      if (first.polygon) continue;
      // A hole is first met at an eastern end, and lies in the polygon of that span.
      const polygon = first.isEast ? (onRow[i - 1].polygon as Polygon) : [];
      if (!first.isEast) polygons.push(polygon);
      const ring: Ring = [];
      for (let end = first; !end.polygon; end = end.next as End) {
        const { lonDeg, row, isEast } = end;
        const next = end.next as End;
        end.polygon = polygon;
        ring.push([lonDeg, row * rowDeg]);
        if (next.row !== row) continue;
        // Where a ring turns back, it bulges by the half row that its span stands for.
        const latDeg = Math.max(-90, Math.min(90, (row + (isEast ? 0.5 : -0.5)) * rowDeg));
        const width = next.lonDeg - lonDeg;
        const inset = Math.min(0.3, (2 * rowDeg) / Math.abs(width));
        for (const share of [inset, 0.5, 1 - inset]) ring.push([lonDeg + share * width, latDeg]);
      }
      polygon.push([...ring, ring[0]]);
    }
  }
  return polygons;
}
