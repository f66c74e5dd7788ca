import { widestHalfDeg } from "../arcs.ts";
import { type Box, boxOfView } from "../box.ts";
import {
  EARTH_RADIUS_KM,
  fillVectors,
  RADIANS,
  toLatLon,
  toVector,
  type Vector,
} from "../sphere.ts";
import { dot } from "../vectors.ts";
import type { Pixel, Places, Projection, Size } from "./projection.ts";

/** The Earth from far above a place, with north up. */
export interface GlobeCamera extends Size {
  latDeg: number;
  lonDeg: number;
  radiusPx: number;
}

/** The directions of the frame's right and top, and of the viewer. */
export function axesOf({ latDeg, lonDeg }: GlobeCamera): [Vector, Vector, Vector] {
  const front = toVector(latDeg, lonDeg);
  const [cosLon, sinLon] = toVector(0, lonDeg);
  const [cosLat, , sinLat] = toVector(latDeg, 0);
  return [[-sinLon, cosLon, 0], [-sinLat * cosLon, -sinLat * sinLon, cosLat], front];
}

/** The box around the cap that the frame's corners reach. */
function boxAround({ latDeg, lonDeg, radiusPx, width, height }: GlobeCamera): Box {
  const sinReach = Math.min(1, Math.hypot(width, height) / 2 / radiusPx);
  const reachDeg = Math.asin(sinReach) / RADIANS;
  const halfWidthDeg = Math.abs(latDeg) + reachDeg >= 90 ? 180 : widestHalfDeg(reachDeg, latDeg);
  return boxOfView(
    latDeg - reachDeg,
    lonDeg - halfWidthDeg,
    latDeg + reachDeg,
    lonDeg + halfWidthDeg,
  );
}

const vectors = new WeakMap<Float64Array, Float64Array[]>();

function vectorsOf({ latDeg, lonDeg }: Places): Float64Array[] {
  let axes = vectors.get(latDeg);
  if (!axes) {
    axes = [0, 1, 2].map(() => new Float64Array(latDeg.length));
    fillVectors(latDeg, lonDeg, axes, latDeg.length);
    vectors.set(latDeg, axes);
  }
  return axes;
}

export function globeProjection(camera: GlobeCamera): Projection {
  const { radiusPx, width, height } = camera;
  const [right, up, front] = axesOf(camera);
  const pixelAt = (across: number, above: number): Pixel => [
    width / 2 + radiusPx * across,
    height / 2 - radiusPx * above,
  ];

  return {
    width,
    height,
    worldPx: 2 * Math.PI * radiusPx,
    kmPerPx: EARTH_RADIUS_KM / radiusPx,
    box: boxAround(camera),
    project([latDeg, lonDeg]) {
      const place = toVector(latDeg, lonDeg);
      return dot(place, front) < 0 ? null : pixelAt(dot(place, right), dot(place, up));
    },
    towards([latDeg, lonDeg]) {
      const place = toVector(latDeg, lonDeg);
      const angle = Math.atan2(dot(place, up), dot(place, right));
      return pixelAt(Math.cos(angle), Math.sin(angle));
    },
    projectAll(places) {
      const [us, vs, ws] = vectorsOf(places);
      const [xs, ys] = [new Float32Array(us.length), new Float32Array(us.length)];
      for (let i = 0; i < us.length; i++) {
        const shows = us[i] * front[0] + vs[i] * front[1] + ws[i] * front[2] >= 0;
        xs[i] = shows ? width / 2 + radiusPx * (us[i] * right[0] + vs[i] * right[1]) : NaN;
        ys[i] = height / 2 - radiusPx * (us[i] * up[0] + vs[i] * up[1] + ws[i] * up[2]);
      }
      return { xs, ys };
    },
    invert([x, y]) {
      const [across, above] = [(x - width / 2) / radiusPx, (height / 2 - y) / radiusPx];
      const depth = Math.sqrt(1 - across * across - above * above);
      if (Number.isNaN(depth)) return null;
      const [u, v, w] = front.map((_, a) => across * right[a] + above * up[a] + depth * front[a]);
      return toLatLon(u, v, w);
    },
  };
}
