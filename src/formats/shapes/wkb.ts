import { wkbHeader } from "../../columns/places/wkb.ts";
import { type Geometry, noGeometry, type Position } from "./geometry.ts";
import type { Places } from "./places.ts";

const POINT = 1;
/** A circular string is taken as the line through its points. */
const LINES = [2, 8];
const POLYGONS = [3, 17];
const [COMPOUND_CURVE, CURVE_POLYGON] = [9, 10];
const COLLECTIONS = [4, 5, 6, 7, 11, 12, 15, 16];

/** Well-known binary, in the ISO form or that of PostGIS. Throws if the bytes are none. */
export function readWkb(bytes: Uint8Array): Geometry {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let at = 0;

  function read(into: Geometry): Geometry {
    const order = view.getUint8(at++);
    const word = () => view.getUint32((at += 4) - 4, order === 1);
    const header = wkbHeader(word());
    if (order > 1 || !header) throw new Error("This is no WKB");
    const { type, hasSrid, hasZ, hasM } = header;
    if (hasSrid) word();

    const number = () => view.getFloat64((at += 8) - 8, order === 1);
    const position = (): Position => {
      const axes = hasZ ? [number(), number(), number()] : [number(), number()];
      if (hasM) at += 8;
      return axes;
    };
    const several = <Item>(one: () => Item) => {
      const items: Item[] = [];
      for (let left = word(); left > 0; left--) items.push(one());
      return items;
    };
    const curves = () => several(() => read(noGeometry()).lines.flat());

    if (type === POINT) {
      // An empty point is written as NaN.
      const point = position();
      if (!Number.isNaN(point[0])) into.points.push(point);
    } else if (LINES.includes(type)) into.lines.push(several(position));
    else if (POLYGONS.includes(type)) into.polygons.push(several(() => several(position)));
    else if (type === COMPOUND_CURVE) into.lines.push(curves().flat());
    else if (type === CURVE_POLYGON) into.polygons.push(curves());
    else if (COLLECTIONS.includes(type)) several(() => read(into));
    else throw new Error(`WKB has no type ${type}`);
    return into;
  }
  return read(noGeometry());
}

/** Adds the commonest WKB, a point with no height in little-endian order, with no object. Else false. */
export function addPlainPoint(
  places: Places,
  view: DataView,
  start: number,
  end: number,
  record: number,
): boolean {
  const isPlain =
    end - start === 21 && view.getUint8(start) === 1 && view.getUint32(start + 1, true) === POINT;
  if (!isPlain || Number.isNaN(view.getFloat64(start + 5, true))) return false;
  places.push(view.getFloat64(start + 5, true), view.getFloat64(start + 13, true), NaN, record);
  return true;
}
