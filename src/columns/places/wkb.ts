import { fromBase64 } from "../../base/memory/fromBase64.ts";

/** With the prefixes of PostgreSQL, of SQL Server and MySQL, and of SQLite. */
const HEX = /^(?:\\{1,2}x|0x|x')?((?:[0-9a-f]{2}){21,96})[0-9a-f]*'?$/i;
const BASE64 = /^(A[AQ][A-Za-z0-9+/]{26,82})[A-Za-z0-9+/]*={0,2}$/;

const POINT = 1;
const MULTIPOINT = 4;
const COLLECTION = 7;
/** PostGIS marks a height, a measure and an SRID with flags. ISO adds thousands for the first two. */
const [HAS_Z, HAS_M, HAS_SRID] = [2 ** 31, 2 ** 30, 2 ** 29];
/** The bytes of a GeoPackage's envelope, by its code. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** The word after a geometry's byte order. Null if it is of no known form. */
export function wkbHeader(word: number) {
  const code = word % HAS_SRID;
  const isoAxes = Math.floor(code / 1000);
  if (isoAxes > 3) return null;
  return {
    type: code % 1000,
    hasSrid: (word & HAS_SRID) !== 0,
    hasZ: isoAxes % 2 === 1 || (word & HAS_Z) !== 0,
    hasM: isoAxes >= 2 || (word & HAS_M) !== 0,
  };
}

/** Where the WKB starts in a GeoPackage's geometry. */
export const geoPackageWkbStart = (blob: Uint8Array): number =>
  8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? 0);

export type CellGeometry = [x: number, y: number] | "shape" | null;

/** The first bytes, which are all that a point has. */
function bytesOf(cell: string): Uint8Array | null {
  const [, hex] = HEX.exec(cell) ?? [];
  if (hex) return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const base64 = BASE64.exec(cell)?.[1];
  if (!base64 || base64.length % 4 === 1) return null;
  return fromBase64(base64);
}

function geometryAt(view: DataView, start: number): CellGeometry {
  if (view.byteLength < start + 21 || view.getUint8(start) > 1) return null;
  const isLittle = view.getUint8(start) === 1;
  const header = wkbHeader(view.getUint32(start + 1, isLittle));
  if (!header || header.type < POINT || header.type > COLLECTION) return null;
  const { type, hasSrid, hasZ, hasM } = header;
  const body = start + (hasSrid ? 9 : 5);
  if (type !== POINT) {
    const isLone = [MULTIPOINT, COLLECTION].includes(type) && view.getUint32(body, isLittle) === 1;
    return (isLone && geometryAt(view, body + 4)) || "shape";
  }
  const axes = 2 + Number(hasZ) + Number(hasM);
  if (view.byteLength !== body + 8 * axes) return null;
  return [view.getFloat64(body, isLittle), view.getFloat64(body + 8, isLittle)];
}

/** SQL Server's own form: an SRID, a version, flags, and for geography the latitude first. */
function sqlServerPoint(view: DataView): CellGeometry {
  const flags = view.getUint8(5);
  const axes = 2 + (flags & 1) + ((flags >> 1) & 1);
  const isPoint = view.getUint8(4) === 1 && flags >> 3 === 1 && view.byteLength === 6 + 8 * axes;
  if (!isPoint) return null;
  const [first, second] = [view.getFloat64(6, true), view.getFloat64(14, true)];
  const isGeography = Math.floor(view.getUint32(0, true) / 1000) === 4;
  return isGeography ? [second, first] : [first, second];
}

/** Well-known binary, bare or as PostGIS, MySQL, SQL Server and GeoPackage wrap it. Else null. */
export function parseWkb(cell: string): CellGeometry {
  const bytes = bytesOf(cell);
  if (!bytes) return null;
  const view = new DataView(bytes.buffer);
  const isGeoPackage = view.getUint16(0) === 0x4750;
  if (isGeoPackage) return geometryAt(view, geoPackageWkbStart(bytes));
  // MySQL puts the SRID first.
  return geometryAt(view, 0) ?? geometryAt(view, 4) ?? sqlServerPoint(view);
}
