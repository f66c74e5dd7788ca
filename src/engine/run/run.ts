import { LruCache } from "../../base/lruCache.ts";
import type { Work } from "../../base/work.ts";
import type { Totals } from "../../methods/assign/totals.ts";
import type { MethodName } from "../../methods/goal.ts";
import type { Outcome, StagedStep } from "../../methods/method.ts";
import type { Space } from "../../methods/space.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import type { Site } from "../../recipe/schema.ts";
import type { Lookup } from "../../table/places/placed.ts";
import type { Extract } from "../roads/extract.ts";
import type { GivenTrips, ListedTrips } from "../trips/listedTrips.ts";
import type { TripFile } from "../trips/tripFile.ts";
import type { IndexedPoints } from "./indexedPoints.ts";

/** One step of a run, its centroids on the space's axes. */
export interface Frame extends StagedStep {
  space: SpaceName;
}

/** A finished run in one space. */
export interface Run extends Outcome {
  key: string;
  method: MethodName;
  name: SpaceName;
  space: Space;
  /** Set where its trips are reported by road. */
  survey?: Survey;
  /** Set where they are from the user's table. */
  listed?: ListedTrips;
  /** A bound on its cost, or on the fewest sites. It is worked out when first asked for. */
  prove(): Work<number | null>;
  /** The start's sites, in the order of their slots. */
  sites: Site[];
  frames: Frame[];
  /** Time spent on this run alone. */
  ms: number;
}

export const clusterCount = ({ centroids, space }: Run): number =>
  centroids.length / space.metric.dims;

/** For each cluster, over all its points. */
export interface ClusterTotals extends Totals {
  /** The sum of weight times trip, which is a distance unless a table says otherwise. */
  sums: Float64Array;
  largest: Float64Array;
  /** The weight that lies farther than the reach. */
  beyond: Float64Array;
  /** The weight of all points that are in no cluster. */
  unserved: number;
  /** Set where those two are in km, and the trips are not. */
  trips?: Pick<ClusterTotals, "sums" | "largest">;
}

/** How two clusterings differ: Euclidean and great-circle, or great-circle and road. */
export interface SideBySide {
  /** The share of the weight whose two clusters are not a match. */
  differShare: number;
  /** By cluster number, the points that are in one of the matched pair and not the other. */
  differingPoints: Record<number, number>;
  /** What the method lowers, on the sphere for both sides: for k-means, the sum of squared chords. */
  sphereCosts: [euclidean: number, greatCircle: number];
  /** Against roads, those are by road. This is the first side's if each point took its nearest site by road. */
  reroutedCost?: number;
}

/** The statistics of one run, or of two side by side, over all points. */
export interface ClusterStats {
  /** `numbers` has the number of the cluster in each slot, from 1. */
  sides: (ClusterTotals & { numbers: number[] })[];
  sideBySide: SideBySide | null;
}

/** What each point adds to its site's load. */
export interface Loads {
  byPoint: Float64Array;
  /** How many points had no load of their own, and took their weight. */
  missing: number;
}

/** The files beside the data that a recipe only names, by their name and size. */
export interface Extracts {
  roads: LruCache<Extract>;
  trips: LruCache<TripFile>;
  /** By their checksum. */
  lookups: LruCache<Lookup>;
}

/** Points that are ready for any number of runs, with the runs that were made on them. */
export interface Clusterable {
  indexed: IndexedPoints;
  /** Of points that a program gave, those with a weight of zero. A file's are read for an export. */
  weightless?: IndexedPoints;
  features: FeatureAxes | null;
  runs: LruCache<Run>;
  keptStats: LruCache<ClusterStats>;
  candidates: LruCache<IndexedPoints>;
  /** By the name of their column. They are read before the run that needs them. */
  loads: Map<string, Loads>;
  /** Likewise, by the name and size of their file. */
  trips: LruCache<GivenTrips>;
  /** Null where there are no files. */
  extracts: Extracts | null;
}

/** In numbers of eight bytes. */
const KEPT_RUNS = 4_000_000;
const KEPT_STATS = 400;
const KEPT_CANDIDATE_LISTS = 2;

export const clusterable = (indexed: IndexedPoints, features: FeatureAxes | null): Clusterable => ({
  indexed,
  features,
  runs: new LruCache(KEPT_RUNS),
  keptStats: new LruCache(KEPT_STATS),
  candidates: new LruCache(KEPT_CANDIDATE_LISTS),
  loads: new Map(),
  trips: new LruCache(1),
  extracts: null,
});
