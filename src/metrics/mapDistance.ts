// Distances on a map in a space's own units: degrees on the plane, radians on the sphere.
import { EARTH_RADIUS_KM, toVector } from "../geo/sphere.ts";
import type { Metric } from "./metric.ts";

export const KM_PER_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;

/** For a metric of a map. */
export const isSphere = ({ dims }: Metric): boolean => dims === 3;

/**
 * The angle between two unit vectors, from their squared chord, to ten digits. Unlike `Math.asin`
 * it is the same in every engine, so it may steer a search.
 */
export function arcOf(squaredChord: number): number {
  let s = squaredChord;
  let halves = 1;
  for (; s > 0.16; halves *= 2) s /= 2 + Math.sqrt(s < 4 ? 4 - s : 0);
  const tail = 5 / 7168 + s * (35 / 294912 + s * (63 / 2883584));
  return halves * Math.sqrt(s) * (1 + s * (1 / 24 + s * (3 / 640 + s * tail)));
}

/** A reach as a squared distance on the axes. On the plane, a degree is as long as on the equator. */
export function squaredReach(metric: Metric, reachKm: number): number {
  const degrees = reachKm / KM_PER_DEGREE;
  if (!isSphere(metric)) return degrees * degrees;
  // Rounding can leave antipodes a hair more than 2 apart.
  const chord = degrees < 180 ? 2 * toVector(degrees / 2, 0)[2] : 2.001;
  return chord * chord;
}
