import { squaredGap } from "../spatial/pointSet.ts";
import type { Metric } from "./metric.ts";

/** Features, each less its centre and divided by its scale. */
export function featureMetric(centres: number[], scales: number[]): Metric {
  return {
    dims: centres.length,
    toAxes: (position) => position.map((value, a) => (value - centres[a]) / scales[a]),
    toPosition: (axes) => centres.map((centre, a) => centre + axes[a] * scales[a]),
    normalise: () => true,
    moved: (from, to, slot) => Math.sqrt(squaredGap(from, slot, to, slot, centres.length)),
  };
}

/** The axes of a feature space. An axis is a feature less its centre, divided by its scale. */
export interface FeatureAxes {
  names: string[];
  centres: number[];
  scales: number[];
  standardised: boolean;
}
