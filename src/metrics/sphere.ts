import { chordToKm } from "../geo/arcs.ts";
import { toLatLon, toVector } from "../geo/sphere.ts";
import { squaredGap } from "../spatial/pointSet.ts";
import type { Metric } from "./metric.ts";

/** A shorter mean of unit vectors is the rounding left when antipodes cancel. */
const CANCELLED = 1e-13;

export const greatCircle: Metric = {
  dims: 3,
  toAxes: ([latDeg, lonDeg]) => toVector(latDeg, lonDeg),
  toPosition: (axes) => toLatLon(axes[0], axes[1], axes[2]),
  normalise(mean) {
    const length = Math.sqrt(mean[0] * mean[0] + mean[1] * mean[1] + mean[2] * mean[2]);
    for (let a = 0; a < 3; a++) mean[a] /= length;
    return length > CANCELLED;
  },
  moved: (from, to, slot) => chordToKm(squaredGap(from, slot, to, slot, 3)),
};
