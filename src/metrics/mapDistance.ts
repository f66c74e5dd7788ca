// Distances on a map in a space's own units: degrees on the plane, radians on the sphere.
import { squaredChordOf } from "../geo/arcs.ts";
import { EARTH_RADIUS_KM } from "../geo/sphere.ts";
import type { Metric } from "./metric.ts";

export const KM_PER_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;

/** For a metric of a map. */
export const isSphere = ({ dims }: Metric): boolean => dims === 3;

/** A reach as a squared distance on the axes. On the plane, a degree is as long as on the equator. */
export function squaredReach(metric: Metric, reachKm: number): number {
  const degrees = reachKm / KM_PER_DEGREE;
  if (!isSphere(metric)) return degrees * degrees;
  // Rounding can leave antipodes a hair more than 2 apart.
  return degrees < 180 ? squaredChordOf(degrees) : 2.001 * 2.001;
}
