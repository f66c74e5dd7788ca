import { surfaceKm } from "../geo/arcs.ts";
import type { Metric } from "./metric.ts";

export const euclidean: Metric = {
  dims: 2,
  toAxes: (position) => position,
  // Rounding can carry the mean of points on an edge a hair past it.
  toPosition: (axes) => [clamp(axes[0], 90), clamp(axes[1], 180)],
  normalise: () => true,
  moved: (from, to, slot) =>
    surfaceKm(from[2 * slot], from[2 * slot + 1], to[2 * slot], to[2 * slot + 1]),
};

const clamp = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));
