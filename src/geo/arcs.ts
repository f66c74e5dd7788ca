// Distances along the surface: from a chord to its arc, and back. The measuring kernel has twins in SIMD.
import { EARTH_RADIUS_KM, RADIANS, toVector } from "./sphere.ts";

/** An arc over its chord, as a series in the squared chord: 1 + s/24 + 3s²/640 and so on. */
export function arcSeries(terms: number): number[] {
  const series = [1];
  for (let n = 0; n < terms - 1; n++)
    series.push(series[n] * ((2 * n + 1) ** 2 / (4 * (2 * n + 2) * (2 * n + 3))));
  return series;
}

/**
 * The angle between two unit vectors, from their squared chord, to ten digits. Unlike `Math.asin`
 * it is the same in every engine, so it may steer a search. The series is written out for speed.
 */
export function arcOf(squaredChord: number): number {
  let s = squaredChord;
  let halves = 1;
  for (; s > 0.16; halves *= 2) s /= 2 + Math.sqrt(s < 4 ? 4 - s : 0);
  const tail = 5 / 7168 + s * (35 / 294912 + s * (63 / 2883584));
  return halves * Math.sqrt(s) * (1 + s * (1 / 24 + s * (3 / 640 + s * tail)));
}

/** The same in km, and exact to rounding, as `arcOf` is only up to 600 km. */
export function chordToKm(squaredChord: number): number {
  if (squaredChord < 0.01) return EARTH_RADIUS_KM * arcOf(squaredChord);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(squaredChord) / 2));
}

/** Of an arc up to 180°, and the same in every engine. It is four times the haversine. */
export function squaredChordOf(arcDeg: number): number {
  const chord = 2 * toVector(arcDeg / 2, 0)[2];
  return chord * chord;
}

export function surfaceKm(latA: number, lonA: number, latB: number, lonB: number): number {
  const [ax, ay, az] = toVector(latA, lonA);
  const [bx, by, bz] = toVector(latB, lonB);
  return chordToKm((ax - bx) ** 2 + (ay - by) ** 2 + (az - bz) ** 2);
}

/** How far east and west a circle around one latitude reaches on another. NaN if it does not reach that. */
export function halfWidthDeg(radiusDeg: number, fromDeg: number, toDeg: number): number {
  const radius = Math.min(180, radiusDeg) * RADIANS;
  const [from, to] = [fromDeg * RADIANS, toDeg * RADIANS];
  // The haversine formula, with a difference of two squared sines as a product.
  const left = Math.sin((radius + to - from) / 2) * Math.sin((radius - to + from) / 2);
  const across = left / Math.abs(Math.cos(from) * Math.cos(to));
  return (2 * Math.asin(Math.min(1, Math.sqrt(across)))) / RADIANS;
}

/** The most that it reaches on any latitude, unless it holds a pole. */
export function widestHalfDeg(radiusDeg: number, latDeg: number): number {
  const sine = Math.sin(radiusDeg * RADIANS) / Math.cos(latDeg * RADIANS);
  return Math.asin(Math.min(1, sine)) / RADIANS;
}
