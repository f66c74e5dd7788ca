import { type Box, wrapLongitude } from "../../../geo/box.ts";
import type { GlobeCamera } from "../../../geo/cameras/globe.ts";
import type { Size } from "../../../geo/cameras/projection.ts";
import { EARTH_RADIUS_KM, RADIANS, toLatLon, toVector } from "../../../geo/sphere.ts";

/** Where a globe is seen from, whatever the size of its frame. At scale 1 all of it shows. */
export interface Orbit {
  latDeg: number;
  lonDeg: number;
  scale: number;
}

/** Room for the pointers to centroids on the far side. */
const MARGIN_PX = 30;
/** Closer in, a globe is as flat as the map, and its coasts are coarser. */
const [MIN_SCALE, MAX_SCALE] = [0.6, 16];
/** At first its rim shows on two sides, however small the data. */
const MAX_FITTED_SCALE = 1.6;
const PROBES = 12;
/** Below this, a box goes so far round the globe that it has no middle. */
const LEAST_PULL = 0.35;
const WORLD_LAT_DEG = 25;

export function cameraOf({ latDeg, lonDeg, scale }: Orbit, { width, height }: Size): GlobeCamera {
  const radiusPx = scale * Math.max(1, Math.min(width, height) / 2 - MARGIN_PX);
  return { latDeg, lonDeg, radiusPx, width, height };
}

export const turned = (orbit: Orbit, northDeg: number, eastDeg: number): Orbit => ({
  ...orbit,
  latDeg: Math.max(-90, Math.min(90, orbit.latDeg + northDeg)),
  lonDeg: wrapLongitude(orbit.lonDeg + eastDeg),
});

export const zoomed = (orbit: Orbit, steps: number): Orbit => ({
  ...orbit,
  scale: Math.max(MIN_SCALE, Math.min(MAX_SCALE, orbit.scale * 2 ** steps)),
});

/** As near to a map's middle and scale as a globe goes. */
export function orbitLike(
  { middle: [latDeg, lonDeg], kmPerPx }: { middle: number[]; kmPerPx: number },
  frame: Size,
): Orbit {
  const whole = { latDeg, lonDeg, scale: 1 };
  return zoomed(
    whole,
    Math.max(0, Math.log2(EARTH_RADIUS_KM / kmPerPx / cameraOf(whole, frame).radiusPx)),
  );
}

/** Looks at the middle of a box's area, which for a box around a pole is the pole. */
export function orbitFitting({ south, west, north, east }: Box, { width, height }: Size): Orbit {
  const probes = Array.from({ length: PROBES ** 2 }, (_, i) => {
    const latDeg = south + ((north - south) * (Math.floor(i / PROBES) + 0.5)) / PROBES;
    const lonDeg = west + ((east - west) * ((i % PROBES) + 0.5)) / PROBES;
    return { vector: toVector(latDeg, wrapLongitude(lonDeg)), area: Math.cos(latDeg * RADIANS) };
  });
  const mean = (of: (vector: number[]) => number) =>
    probes.reduce((total, { vector, area }) => total + area * of(vector), 0) /
    probes.reduce((total, { area }) => total + area, 0);
  const [x, y, z] = [0, 1, 2].map((axis) => mean((vector) => vector[axis]));
  const pull = Math.hypot(x, y, z);
  if (!(pull >= LEAST_PULL))
    return { latDeg: WORLD_LAT_DEG, lonDeg: wrapLongitude((west + east) / 2), scale: 1 };
  const [latDeg, lonDeg] = toLatLon(x, y, z);
  const cosReach = Math.min(
    ...probes.map(({ vector: [u, v, w] }) => (u * x + v * y + w * z) / pull),
  );
  const sinReach = Math.sqrt(Math.max(0, 1 - Math.max(0, cosReach) ** 2));
  const most = Math.min(MAX_FITTED_SCALE, Math.max(width / height, height / width));
  return { latDeg, lonDeg, scale: Math.max(1, Math.min(most, 0.85 / sinReach)) };
}
