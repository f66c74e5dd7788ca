import { geoArea, geoCentroid } from "d3-geo";
import type { KeyValue } from "hyparquet/src/types.js";
import { type Geometry, isShape, noGeometry, type Position } from "../shapes/geometry.ts";
import { readWkb } from "../shapes/wkb.ts";
import type { Leaf } from "./leaves.ts";
import type { Nested } from "./pages.ts";

/** Where a file has its geometry. Plain data. */
export interface GeometryLeaves {
  /** One of WKB, or those of x, y and perhaps z. */
  leaves: number[];
  /** "wkb", or one of GeoArrow's: "point", "multipolygon". */
  encoding: string;
  crs: string | null;
  /** Whether edges are arcs of great circles. */
  isSpherical?: boolean;
  /** False if each record is known to give one row. */
  mayRepeat: boolean;
  /** Whether only its name says that it is one. */
  isGuessed: boolean;
}

interface GeoMetadata {
  primary_column?: string;
  columns?: Record<
    string,
    { encoding?: string; crs?: unknown; edges?: string; geometry_types?: string[] }
  >;
}

const WGS_84 = "EPSG:4326";

/** By GeoParquet's metadata, or else by Parquet's own type, or else by a name. */
export function findGeometry(leaves: Leaf[], notes: KeyValue[]): GeometryLeaves | null {
  const note = (name: string) => notes.find(({ key }) => key === name)?.value;
  const { primary_column, columns = {} } = JSON.parse(note("geo") ?? "{}") as GeoMetadata;
  const name = primary_column ?? Object.keys(columns)[0];
  const stated = leaves.flatMap(({ path }, i) => (path[1].name === name ? i : []));
  if (stated.length > 0 && columns[name]) {
    const { encoding = "WKB", crs = WGS_84, edges, geometry_types: types = [] } = columns[name];
    return {
      leaves: stated.filter((leaf) => !leaves[leaf].name.endsWith(".m")),
      encoding: encoding.toLowerCase(),
      crs: crs === null || typeof crs === "string" ? crs : JSON.stringify(crs),
      isSpherical: edges === "spherical",
      mayRepeat: types.length === 0 || types.some((type) => /MultiPoint|Collection/.test(type)),
      isGuessed: false,
    };
  }

  const binary = { encoding: "wkb", mayRepeat: true };
  for (const [leaf, { path }] of leaves.entries()) {
    const { logical_type: type } = path[1];
    if (type?.type !== "GEOMETRY" && type?.type !== "GEOGRAPHY") continue;
    const crs = (type.crs || WGS_84)
      .replace(/^srid:/, "")
      .replace(/^projjson:(.*)/, (whole, key) => note(key) ?? whole);
    const isSpherical = type.type === "GEOGRAPHY";
    return {
      ...binary,
      leaves: [leaf],
      isSpherical,
      crs: crs === "0" ? null : crs,
      isGuessed: false,
    };
  }
  const named = leaves.findIndex(
    ({ path: [, { name, type, converted_type, logical_type }] }) =>
      type === "BYTE_ARRAY" &&
      !converted_type &&
      !logical_type &&
      /geom|geog|wkb|shape/i.test(name),
  );
  return named < 0 ? null : { ...binary, leaves: [named], crs: null, isGuessed: true };
}

/** Lists of x and lists of y, as lists of positions. */
function zipped(axes: Nested[]): unknown {
  const [xs] = axes;
  return Array.isArray(xs)
    ? xs.map((_, i) => zipped(axes.map((axis) => (axis as Nested[])[i])))
    : axes;
}

/** d3 takes a polygon to lie to the right of its rings. No ring here holds more than half the Earth. */
function wound(ring: Position[], index: number): Position[] {
  const isSmall = geoArea({ type: "Polygon", coordinates: [ring] }) <= 2 * Math.PI;
  return isSmall === (index === 0) ? ring : ring.toReversed();
}

function sphericalCentroid({ lines, polygons }: Geometry): Position {
  return geoCentroid({
    type: "GeometryCollection",
    geometries: [
      { type: "MultiLineString", coordinates: lines },
      { type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map(wound)) },
    ],
  });
}

/** `cells` are a record's cells in the geometry's leaves. */
export function geometryOf({ encoding, isSpherical }: GeometryLeaves, cells: Nested[]): Geometry {
  const geometry = decoded(encoding, cells);
  if (isSpherical && isShape(geometry)) geometry.centroid = sphericalCentroid(geometry);
  return geometry;
}

function decoded(encoding: string, cells: Nested[]): Geometry {
  if (cells[0] === null || (cells[0] as Uint8Array).length === 0) return noGeometry();
  if (encoding === "wkb") return readWkb(cells[0] as Uint8Array);
  const parts = encoding.startsWith("multi") ? zipped(cells) : [zipped(cells)];
  if (encoding.endsWith("point")) return { ...noGeometry(), points: parts as Position[] };
  if (encoding.endsWith("linestring")) return { ...noGeometry(), lines: parts as Position[][] };
  return { ...noGeometry(), polygons: parts as Position[][][] };
}
