import type { YieldIfDue } from "../../base/yielding.ts";
import { asDamage, damaged } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { bufferedReader, viewOf } from "../bytes/unpacked.ts";
import { type Geometry, noGeometry, type Position, ringMass } from "../shapes/geometry.ts";

const WHAT = "a shapefile";
const HEADER_BYTES = 100;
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
  // Some writers mark an empty point with the least number that there is.
  geometry.points = geometry.points.filter(([x]) => x > -1e38);
  return geometry;
}

/** Each record's geometry. Editing leaves records out of order, so the index is followed if there is one. */
export async function* shapesOf(
  shp: Source,
  index: Uint8Array | null,
  yieldIfDue: YieldIfDue,
): AsyncGenerator<Geometry, void> {
  const read = bufferedReader(shp);
  const offsets = index && viewOf(index);
  try {
    const end = 2 * viewOf(await read(0, HEADER_BYTES)).getUint32(24);
    for (
      let record = 0, at = HEADER_BYTES;
      offsets ? HEADER_BYTES + 8 * record < offsets.byteLength : at < end;
      record++
    ) {
      if (offsets) at = 2 * offsets.getUint32(HEADER_BYTES + 8 * record);
      const length = 2 * viewOf(await read(at, 8)).getUint32(4);
      if (at + 8 + length > shp.bytes) throw damaged(shp.name, WHAT);
      yield length === 0 ? noGeometry() : geometryOf(viewOf(await read(at + 8, length)));
      at += 8 + length;
      if (record % 256 === 0) await yieldIfDue();
    }
  } catch (error) {
    throw asDamage(error, shp.name, WHAT);
  }
}
