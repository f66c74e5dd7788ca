// The Method seam: what every way of clustering is given, streams and ends with.
import type { Stream } from "../base/work.ts";
import type { Centroids } from "../spatial/pointSet.ts";
import type { Chance } from "./dbscan/chance.ts";
import type { LabelRanges } from "./labels.ts";
import type { Space } from "./space.ts";

export type Method<Options> = (space: Space, options: Options) => Stream<StagedStep, Outcome>;

export interface Stop {
  /** In the metric's reported units. 0 runs until no centroid moves. */
  distance: number;
  rule: "max" | "mean" | "total";
}

/** The options of every method that has a k. */
export interface Start {
  k: number;
  init: "search" | "kmeans++" | "random";
  seed: number;
  effort: number;
  stop: Stop;
  /** The first centroids of the start, at most k of them. `init` finds the rest. */
  given: Centroids;
  /** Which of the given centroids stay where they are. Those come first. */
  pinned: boolean[];
}

export interface Step {
  centroids: Centroids;
  /** What the method makes as small as it can, in the space's own units. */
  cost: number;
}

export type Stage = "rough" | "improve" | "exact";

export interface StagedStep extends Step {
  stage: Stage;
  /** Set where points need not go to their nearest centroid. Those of a cell go together. */
  labels?: LabelRanges;
}

export type StopReason = "settled" | "below-distance" | "cap";

export interface Outcome extends Step {
  iterations: number;
  stoppedBy: StopReason;
  /** Left out when each point belongs to its nearest centroid. */
  labels?: LabelRanges;
  /** By slot: the row of the candidate that the site stands on, from 0. A pin may stand on none. */
  candidateRows?: (number | null)[];
  /** The sites with all their terms, for a bound to start from. */
  layout?: Float64Array;
  /** Where the goal is priced: what each slot's site costs, and a unit of weight and of trip. */
  money?: { opening: Float64Array; rate: number };
  /** By slot, under a capacity. */
  loads?: Float64Array;
  /** By slot, for hot spots. */
  areasKm2?: number[];
  /** For hot spots: the labels of their core points alone, and what chance would give. */
  cores?: LabelRanges;
  chance?: Chance | null;
}
