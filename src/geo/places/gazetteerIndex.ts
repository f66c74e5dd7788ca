import KDBush from "kdbush";
import { surfaceKm, widestHalfDeg } from "../arcs.ts";
import { wrapLongitude } from "../box.ts";
import { EARTH_RADIUS_KM, RADIANS } from "../sphere.ts";

export interface PlacePosition {
  lat: number;
  lon: number;
}

export interface NamedPlace extends PlacePosition {
  name: string;
}

type Range = [west: number, south: number, east: number, north: number];

/** About the gap between towns in settled country, so most searches take one round. */
const FIRST_RADIUS_KM = 10;
/** Widens each range by more than rounding can narrow it. */
const MARGIN_DEG = 1e-5;

export function indexPositions(
  positions: PlacePosition[],
  Coordinates: Float32ArrayConstructor | Float64ArrayConstructor,
): KDBush {
  if (positions.length === 0) throw new RangeError("Expected at least one place, but got none.");
  const index = new KDBush(positions.length, 64, Coordinates);
  for (const { lat, lon } of positions) index.add(lon, lat);
  index.finish();
  return index;
}

/** Ranges of degrees that cover a circle on the sphere: two where it crosses the date line. */
function rangesAround(latDeg: number, lonDeg: number, radiusKm: number): Range[] {
  const radiusDeg = radiusKm / EARTH_RADIUS_KM / RADIANS + MARGIN_DEG;
  const south = latDeg - radiusDeg;
  const north = latDeg + radiusDeg;
  // A circle around a pole meets every meridian.
  if (south <= -90 || north >= 90) return [[-180, south, 180, north]];

  const half = widestHalfDeg(radiusDeg, latDeg);
  const ranges: Range[] = [];
  for (const lon of [lonDeg - 360, lonDeg, lonDeg + 360])
    if (lon - half <= 180 && lon + half >= -180)
      ranges.push([lon - half, south, lon + half, north]);
  return ranges;
}

/** The ids of all positions within a circle, and of some around it. */
export function idsAround(index: KDBush, latDeg: number, lonDeg: number, radiusKm: number) {
  const [one, other] = rangesAround(latDeg, wrapLongitude(lonDeg), radiusKm);
  return other ? index.range(...one).concat(index.range(...other)) : index.range(...one);
}

/** The indexed position that is nearest along the surface. A tie goes to the lower id. */
export function findNearest(
  index: KDBush,
  positionOf: (id: number) => PlacePosition,
  latDeg: number,
  anyLonDeg: number,
): { id: number; km: number } {
  if (!(Math.abs(latDeg) <= 90 && Number.isFinite(anyLonDeg))) {
    throw new RangeError(`Expected a latitude and a longitude, but got ${latDeg}, ${anyLonDeg}.`);
  }
  const lonDeg = wrapLongitude(anyLonDeg);

  // Widen the circle until it holds the best so far: nothing outside it can then be nearer.
  let best = { id: -1, km: Infinity };
  for (let radiusKm = FIRST_RADIUS_KM; ; radiusKm = Math.min(2 * radiusKm, best.km)) {
    for (const id of idsAround(index, latDeg, lonDeg, radiusKm)) {
      const { lat, lon } = positionOf(id);
      const km = surfaceKm(latDeg, lonDeg, lat, lon);
      if (km < best.km || (km === best.km && id < best.id)) best = { id, km };
    }
    if (best.km <= radiusKm) return best;
  }
}
