import { checkHeldCells } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { asDamage, damaged } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { viewOf } from "../bytes/unpacked.ts";
import { type Geometry, noGeometry, type Position, ringMass } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import type { Dbf } from "./dbf.ts";

const WHAT = "a shapefile";
const HEADER_BYTES = 100;
const BLOCK_BYTES = 2 ** 18;
/** Some writers mark an empty point with the least number that there is. */
const EMPTY_BELOW = -1e38;
/** With 10 added, a shape has heights, and with 20 measures. */
const [NULL_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];
const [POINT_Z, MULTIPATCH] = [11, 31];

function boundsOf(ring: Position[]): number[] {
  const least = (axis: number, sign: number) =>
    ring.reduce((most, corner) => Math.min(most, sign * corner[axis]), Infinity);
  return [least(0, 1), least(1, 1), least(0, -1), least(1, -1)];
}

function encloses(ring: Position[], [x, y]: Position): boolean {
  let isInside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [[ax, ay], [bx, by]] = [ring[i], ring[j]];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) isInside = !isInside;
  }
  return isInside;
}

/** Rings come in any order. Holes run the other way round than the largest, and belong to the smallest ring around them. */
function polygonsOf(rings: Position[][]): Position[][][] {
  if (rings.length < 2) return [rings];
  const parts = rings
    .map((ring) => ({ ring, area: ringMass(ring).size, bounds: boundsOf(ring), polygon: [ring] }))
    .sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const outward = Math.sign(parts[parts.length - 1].area);
  const outers = parts.filter(({ area }) => area * outward >= 0);
  const polygons = outers.map(({ polygon }) => polygon);
  for (const { ring, area, bounds, polygon } of parts) {
    if (area * outward >= 0) continue;
    const around = outers.filter((one) => one.bounds.every((side, i) => side <= bounds[i]));
    // A hole may touch its outer ring at a corner, but not along a side.
    const inSide = [0, 1].map((axis) => (ring[0][axis] + ring[1][axis]) / 2);
    const outer = around.length > 1 ? around.find((one) => encloses(one.ring, inSide)) : around[0];
    if (outer) outer.polygon.push(ring);
    else polygons.push(polygon);
  }
  return polygons;
}

function geometryOf(view: DataView): Geometry {
  const geometry = noGeometry();
  const word = (at: number) => view.getInt32(at, true);
  const positions = (at: number, count: number) => {
    const found: Position[] = [];
    for (let i = 0; i < count; i++)
      found.push([view.getFloat64(at + 16 * i, true), view.getFloat64(at + 16 * i + 8, true)]);
    return found;
  };
  const type = word(0);
  if (type === NULL_SHAPE) return geometry;
  if (type === POINT_Z) geometry.points = [[...positions(4, 1)[0], view.getFloat64(20, true)]];
  else if (type % 10 === POINT && type !== MULTIPATCH) geometry.points = positions(4, 1);
  else if (type % 10 === MULTIPOINT) geometry.points = positions(40, word(36));
  else if (type % 10 === POLYLINE || type % 10 === POLYGON || type === MULTIPATCH) {
    const [partCount, pointCount] = [word(36), word(40)];
    const all = positions(44 + (type === MULTIPATCH ? 8 : 4) * partCount, pointCount);
    const parts: Position[][] = [];
    for (let i = 0; i < partCount; i++)
      parts.push(all.slice(word(44 + 4 * i), i + 1 < partCount ? word(48 + 4 * i) : pointCount));
    if (type % 10 === POLYGON) geometry.polygons = polygonsOf(parts);
    else geometry.lines = parts;
  } else throw new Error(`There is no shape of type ${type}`);
  geometry.points = geometry.points.filter(([x]) => x > EMPTY_BELOW);
  return geometry;
}

/** Some records that were read together: where each one's content starts and ends in the view. */
interface Block {
  view: DataView;
  bounds: number[];
}

/** Editing leaves records out of order, so the index is followed if there is one. */
async function* blocksOf(shp: Source, index: Uint8Array | null): AsyncGenerator<Block, void> {
  const offsets = index && viewOf(index);
  const end = 2 * viewOf(await shp.read(0, HEADER_BYTES)).getUint32(24);
  let [entry, at] = [HEADER_BYTES, HEADER_BYTES];
  const hasMore = () => {
    if (!offsets) return at < end;
    if (entry < offsets.byteLength) at = 2 * offsets.getUint32(entry);
    return entry < offsets.byteLength;
  };
  while (hasMore()) {
    const first = at;
    let view = viewOf(await shp.read(first, BLOCK_BYTES));
    const least = 8 + 2 * view.getUint32(4);
    if (first + least > shp.bytes) throw damaged(shp.name, WHAT);
    if (least > view.byteLength) view = viewOf(await shp.read(first, least));
    const bounds: number[] = [];
    for (
      const size = view.byteLength;
      hasMore() && at >= first && at - first + 8 <= size;
      entry += 8
    ) {
      const next = at + 8 + 2 * view.getUint32(at - first + 4);
      if (next - first > size) break;
      bounds.push(at - first + 8, next - first);
      at = next;
    }
    yield { view, bounds };
  }
}

const geometryIn = ({ buffer, byteOffset }: DataView, start: number, end: number) =>
  start === end ? noGeometry() : geometryOf(new DataView(buffer, byteOffset + start, end - start));

/** Each record's geometry. */
export async function* shapesOf(shp: Source, index: Uint8Array | null, yieldIfDue: YieldIfDue) {
  for await (const { view, bounds } of blocksOf(shp, index)) {
    for (let i = 0; i < bounds.length; i += 2) yield geometryIn(view, bounds[i], bounds[i + 1]);
    await yieldIfDue();
  }
}

/** The rows of the records that are not deleted, and how many records there are. */
export async function placesOf(
  shp: Source,
  index: Uint8Array | null,
  { recordCount, isDeleted }: Pick<Dbf, "recordCount" | "isDeleted">,
  yieldIfDue: YieldIfDue,
): Promise<[Places, records: number]> {
  const places = new Places(recordCount);
  let record = 0;
  function add({ view, bounds }: Block): void {
    for (let i = 0; i < bounds.length; i += 2, record++) {
      if (isDeleted(record)) continue;
      const start = bounds[i];
      const isPoint = bounds[i + 1] - start === 20 && view.getInt32(start, true) === POINT;
      const x = isPoint ? view.getFloat64(start + 4, true) : NaN;
      if (x > EMPTY_BELOW) places.push(x, view.getFloat64(start + 12, true), NaN, record);
      else places.add(geometryIn(view, start, bounds[i + 1]), record);
    }
  }
  try {
    for await (const block of blocksOf(shp, index)) {
      add(block);
      checkHeldCells(shp.name, places.length);
      await yieldIfDue();
    }
  } catch (error) {
    throw asDamage(error, shp.name, WHAT);
  }
  return [places, record];
}
