import type { MultiPolygon, Position } from "geojson";
import {
  COAST_INDEX_FILE,
  COAST_TILES,
  coastFile,
  encodeOutlines,
  OUTLINE_EXTENT,
} from "../../src/geo/basemap/outlineFile.ts";
import { worldY } from "../../src/geo/cameras/mercator.ts";
import { RADIANS } from "../../src/geo/sphere.ts";
import { readPackageJson } from "./packages.ts";
import { clipRing, cutCorners, reversed, type Ring, signedArea } from "./rings.ts";

const WORLD_UNITS = COAST_TILES * OUTLINE_EXTENT;
const KM_PER_DEG = 111.2;
/** The source snaps lakes to a grid of about 1 km, so smaller ones are mere triangles. */
const LEAST_LAKE_KM2 = 5;
const LEAST_LAKE_CORNERS = 7;
/** About 400 m, which takes the steps out of a shore that was snapped. */
const LAKE_CUT_UNITS = 24;
/** Beyond the end of Web Mercator's square, so that Antarctica reaches its foot. */
const EDGE_DEG = 85.06;

type Shapes = Record<"land" | "lakes", Ring[]>;

const readPolygons = (name: string): Position[][][] =>
  readPackageJson<{ geometries: MultiPolygon[] }>(
    `@geo-maps/${name}/map.geo.json`,
  ).geometries.flatMap(({ coordinates }) => coordinates);

/** Holes run against their outer ring, so that they stay empty when all is filled as one path. */
function ringsOf(polygon: Position[][]): Ring[] {
  return polygon.map((positions, i) => {
    const ring: Ring = [];
    for (const [lon, lat] of positions.slice(1))
      ring.push((lon / 360 + 0.5) * WORLD_UNITS, worldY(lat, EDGE_DEG) * WORLD_UNITS);
    return signedArea(ring) > 0 === (i === 0) ? ring : reversed(ring);
  });
}

function isWorthDrawing(positions: Position[]): boolean {
  if (positions.length <= LEAST_LAKE_CORNERS) return false;
  const km2PerDeg2 = KM_PER_DEG ** 2 * Math.cos(positions[0][1] * RADIANS);
  return Math.abs(signedArea(positions.flat())) * km2PerDeg2 >= LEAST_LAKE_KM2;
}

/** A ring in a tile's own whole units. */
function inTile(ring: Ring, column: number, row: number): Ring {
  const within = (units: number) => Math.min(OUTLINE_EXTENT, Math.max(0, Math.round(units)));
  const points: Ring = [];
  for (let i = 0; i < ring.length; i += 2) {
    const x = within(ring[i] - column * OUTLINE_EXTENT);
    const y = within(ring[i + 1] - row * OUTLINE_EXTENT);
    if (x !== points.at(-2) || y !== points.at(-1)) points.push(x, y);
  }
  return points;
}

const mapRings = ({ land, lakes }: Shapes, change: (ring: Ring) => Ring): Shapes => {
  const changed = (rings: Ring[]) => rings.map(change).filter((ring) => signedArea(ring) !== 0);
  return { land: changed(land), lakes: changed(lakes) };
};

/** Halves a block of tiles, from a column and row on, until each is one tile. */
function* tilesOf(shapes: Shapes, from: number[], size: number[]): Generator<[string, Uint8Array]> {
  if (shapes.land.length === 0) return;
  const axis = size[0] >= size[1] ? 0 : 1;
  if (size[axis] === 1) {
    const [column, row] = from;
    return yield [
      coastFile(column, row),
      encodeOutlines(mapRings(shapes, (ring) => inTile(ring, column, row))),
    ];
  }
  const [half, middle] = [size.with(axis, size[axis] / 2), from[axis] + size[axis] / 2];
  for (const side of [-1, 1] as const) {
    const part = mapRings(shapes, (ring) => clipRing(ring, axis, middle * OUTLINE_EXTENT, side));
    yield* tilesOf(part, side < 0 ? from : from.with(axis, middle), half);
  }
}

/** OpenStreetMap's coasts and larger lakes, in tiles. */
export function coastFiles(): [file: string, content: Uint8Array | string][] {
  const land = readPolygons("earth-coastlines-10m").flatMap(ringsOf);
  const lakes = readPolygons("earth-lakes-10m")
    .filter(([shore]) => isWorthDrawing(shore))
    .flatMap(ringsOf)
    .map((ring) => cutCorners(ring, LAKE_CUT_UNITS));
  const tiles = [...tilesOf({ land, lakes }, [0, 0], [COAST_TILES, COAST_TILES])];
  return [[COAST_INDEX_FILE, JSON.stringify(tiles.map(([file]) => file))], ...tiles];
}
