import { surfaceKm } from "../geo/arcs.ts";
import type { Metric } from "./metric.ts";

/** How far apart two positions are, as tables report it: in km on a map, or along the axes of `features`. */
export function distanceBetween(features: Metric | null, from: number[], to: number[]): number {
  if (!features) return surfaceKm(from[0], from[1], to[0], to[1]);
  const [a, b] = [features.toAxes(from), features.toAxes(to)];
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}
