import { kmText, METRIC, type Units } from "../../base/units.ts";
import { RADIANS } from "../sphere.ts";
import type { Landmark } from "./gazetteer.ts";

/** A centroid, its points' mean distance from it, and the place that it is named after. */
export interface ClusterPlace {
  position: number[];
  radiusKm: number;
  landmark: Landmark;
}

/** A place is near within this share of a cluster's radius, but always within the least and never beyond the most. */
const NEAR_SHARE = 0.5;
const [LEAST_NEAR_KM, MOST_NEAR_KM] = [2, 25];
/** So close, a centroid is at its place, though other clusters are named after that too. */
const AT_KM = 0.02;
const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

/** The way that the great circle from the landmark to the centroid sets out. */
function directionOf({ position: [latDeg, lonDeg], landmark }: ClusterPlace): string {
  const from = landmark.lat * RADIANS;
  const to = latDeg * RADIANS;
  const east = (lonDeg - landmark.lon) * RADIANS;
  const bearing = Math.atan2(
    Math.sin(east) * Math.cos(to),
    Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east),
  );
  return COMPASS[(Math.round(bearing / (Math.PI / 4)) + 8) % 8];
}

const offsetTitle = (cluster: ClusterPlace, units: Units, digits: number): string =>
  `${kmText(cluster.landmark.km, units, digits)} ${directionOf(cluster)} of ${cluster.landmark.label}`;

/** Whether each of some texts is there more than once. */
export function areShared(texts: string[]): boolean[] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return texts.map((text) => counts.get(text) !== 1);
}

/** Where each cluster is, in words: "near Basel", or "12 km NE of Basel". No two are the same. */
export function titlesOf(clusters: ClusterPlace[], units = METRIC): string[] {
  const shared = areShared(clusters.map(({ landmark }) => landmark.label));
  const first = clusters.map((cluster, i) => {
    const { landmark, radiusKm } = cluster;
    const isNear =
      landmark.km < Math.min(MOST_NEAR_KM, Math.max(LEAST_NEAR_KM, NEAR_SHARE * radiusKm));
    return isNear && (!shared[i] || landmark.km < AT_KM)
      ? `near ${landmark.label}`
      : offsetTitle(cluster, units, 2);
  });
  const finer: ((cluster: ClusterPlace, i: number) => string)[] = [
    (cluster) => offsetTitle(cluster, units, 3),
    (cluster, i) => `${offsetTitle(cluster, units, 3)} (${i + 1})`,
  ];
  return finer.reduce(
    (titles, titleOf) =>
      areShared(titles).map((is, i) => (is ? titleOf(clusters[i], i) : titles[i])),
    first,
  );
}
