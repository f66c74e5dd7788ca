// The library's public types. They name nothing else of the project, and can never shrink.

/** An array or a typed array. `null`, `undefined` and NaN mean that a row has no value. */
export type Numbers = ArrayLike<number | null | undefined>;

export interface PointArrays {
  /** In degrees. */
  latitude: Numbers;
  longitude: Numbers;
  weight?: Numbers | null;
  /** What a row adds to its site's load, under a capacity or a balance. Its weight by default. */
  load?: Numbers | null;
}

/** A GeoJSON FeatureCollection. A feature that is not a Point is not used. */
export interface PointFeatures {
  type: "FeatureCollection";
  features: readonly {
    geometry: { type: string; coordinates?: unknown } | null;
    properties?: object | null;
  }[];
}

export type Points = PointArrays | PointFeatures;

export type Distance = "euclidean" | "great-circle";

/** A place where a site may stand. Its own capacity and cost take the place of `capacity` and `siteCost`. */
export interface Candidate {
  lat: number;
  lon: number;
  name?: string | null;
  capacity?: number;
  cost?: number;
}

/** One pair at each index, and one of the four units. A missing pair cannot be served. */
export interface Trips {
  /** Indexes from 0, into the points and into the sites. */
  row: Numbers;
  site: Numbers;
  km?: Numbers;
  miles?: Numbers;
  minutes?: Numbers;
  cost?: Numbers;
}

/** The recipe's fields that decide which points are used. */
export interface IndexOptions {
  /** For GeoJSON: the property that weighs a feature, or two whose product does. */
  weight?: string | readonly string[];
  /** For GeoJSON: the property with a feature's load. */
  load?: string | null;
  /** Keeps the points in a box, in degrees. West above east is a box across the date line. */
  bbox?: { south: number; west: number; north: number; east: number } | null;
  /** Keeps points at exactly 0,0, which are mostly placeholders. False by default. */
  keepZeroZero?: boolean;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The recipe's fields that decide how the points are clustered. */
export interface RunOptions {
  /** "k-means" by default. */
  method?: "k-means" | "k-medians" | "coverage" | "cost" | "dbscan";
  /** For k-medians, coverage and cost: sites stand only on these. "points" means the data's own. */
  candidates?: "points" | Points | readonly Candidate[] | null;
  /** In place of `candidates`: a table in which each site also has a status, "optional" by default. */
  sites?: readonly (Candidate & { status?: "required" | "optional" | "closed" })[];
  /** Your own trips to those, in place of distances. */
  trips?: Trips | null;
  /** For cost: what it costs to open a site. 0 by default. */
  siteCost?: number;
  /** For cost: what a unit of weight pays for a km, or for a unit of `trips`. 1 by default. */
  rate?: number;
  /** The most load that a site may have. */
  capacity?: number | null;
  /** Under a capacity or a balance: the rows at one place go to one site. False by default. */
  together?: boolean;
  /** Works out `bound` in `totals`, which may take as long again. False by default. */
  prove?: boolean;
  /** For k-means and k-medians: how far a load may lie from the mean, in per cent. */
  balance?: number | null;
  /** In place of `k`: the fewest sites that put this percentage within `reachKm`. */
  cover?: number | null;
  /** For DBSCAN: the points that a core point has within reach, itself included. Guessed by default. */
  minPoints?: number | null;
  /** From 1 to 1,000. 5 by default, but under cost it is found. */
  k?: number;
  /** "great-circle" by default. */
  distance?: Distance | "both";
  /** "search" by default. */
  init?: "search" | "kmeans++" | "random";
  /** 1 by default. The same seed gives the same result. */
  seed?: number;
  /** Searches this many times as long, from 1 to 64. */
  effort?: number;
  /** Up to k places to start from, each as latitude and longitude. Pinned ones never move, and keep their name and number. */
  start?: readonly {
    at: readonly number[];
    pinned?: boolean;
    only?: Distance | null;
    name?: string;
    number?: number;
    capacity?: number;
    cost?: number;
  }[];
  /** No site stands on a candidate at one of these places. */
  closed?: readonly { at: readonly number[] }[];
  /** Stops once the movement is below this many km. By default, once no centroid moves. */
  stopKm?: number;
  /** Whether that movement is the largest (the default), the mean or the total. */
  stopRule?: "max" | "mean" | "total";
  /** The radius for coverage and DBSCAN. Otherwise it only adds `within_reach` to the table. */
  reachKm?: number | null;
  /** The same in miles. It implies `miles`. */
  reachMi?: number | null;
  /** Gives each column in km a twin in miles, and words places and notices in miles. */
  miles?: boolean;
  /** In its place, where `trips` are minutes or have a cost. */
  reachTrip?: number | null;
  /** Names the centroids after these places. The towns, a few megabytes, are then never loaded. */
  places?: readonly { name: string; lat: number; lon: number }[] | null;
  /** Each name goes to the cluster that holds `at`, if its centroid is within `radius` km of that. */
  names?: readonly { name: string; at: readonly number[]; radius?: number }[];
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with each step of the run. */
  onFrame?: (frame: Frame) => void;
}

/** One step of a run. */
export interface Frame {
  distance: Distance;
  stage: "rough" | "improve" | "exact";
  /** What the run minimises. Before the exact stage it is an estimate. */
  cost: number;
  /** A centroid keeps its index from frame to frame. Clusters are numbered only at the end. */
  centroids: { latitude: number; longitude: number }[];
}

/** A row of the centroid table. The optional columns are there when they apply. */
export interface Centroid {
  distance: Distance;
  cluster: number;
  latitude: number;
  longitude: number;
  points: number;
  share: number;
  mean_km: number;
  max_km: number;
  weight?: number;
  within_reach?: number;
  place: string | null;
  place_km: number | null;
  pinned?: 0 | 1;
  name?: string | null;
  candidate?: string | null;
  /** From 1. Null for a pinned site that stands on no candidate. */
  candidate_row?: number | null;
  load?: number;
  area_km2?: number;
  density_per_km2?: number | null;
  capacity?: number | null;
  cost?: number;
  mean_min?: number;
  max_min?: number;
  mean_cost?: number;
  max_cost?: number;
  /** The density of a hot spot over the usual one of the ground that the points occupy. */
  times_usual?: number | null;
  mean_mi?: number;
  max_mi?: number;
  place_mi?: number | null;
  area_mi2?: number;
  density_per_mi2?: number | null;
}

/** A row of the table `totals`. */
export interface Totals {
  distance: Distance;
  k: number;
  points: number;
  mean_km: number;
  max_km: number;
  within_reach: number | null;
  /** What the goal lowers. */
  objective: number;
  /** With `prove`, and sites on candidates: no choice among those has a lower objective. */
  bound: number | null;
  mean_min?: number;
  max_min?: number;
  mean_cost?: number;
  max_cost?: number;
  mean_mi?: number;
  max_mi?: number;
}

export interface Clustering {
  centroids: Centroid[];
  /** One for each distance. */
  totals: Totals[];
  /** Each row's cluster, from 1, or 0 if it is unused, unserved or noise. With both distances, by great-circle. */
  labels: Uint32Array;
  /** What may be wrong with the points or the result, as sentences: coordinates that seem swapped, say. */
  notices: string[];
}

/** Points that are sorted and indexed, so that each further run takes milliseconds. */
export interface PointIndex {
  cluster(options?: RunOptions): Promise<Clustering>;
}
