import type { Host } from "../../base/host.ts";
import { runSliced, type Task } from "../../base/task.ts";
import type { Work } from "../../base/work.ts";
import { boxOfView } from "../../geo/box.ts";
import { areShared, type ClusterPlace, titlesOf } from "../../geo/places/clusterTitles.ts";
import type { Gazetteer, Landmark, PlaceList } from "../../geo/places/gazetteer.ts";
import { EARTH_RADIUS_KM, RADIANS, toVector } from "../../geo/sphere.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { rangesInBox } from "../../spatial/boxQuery.ts";
import type { Tree } from "../../spatial/tree.ts";
import { extractKey } from "../roads/extract.ts";
import type { Cluster, Result } from "./result.ts";
import type { Clusterable } from "./run.ts";

const embedded = new WeakMap<Host["loadAsset"], Promise<Gazetteer>>();

/** Starts loading the embedded gazetteer, once. After a failure it tries again. */
export function embeddedGazetteer({ loadAsset }: Host): Promise<Gazetteer> {
  let loading = embedded.get(loadAsset);
  if (!loading) {
    loading = Promise.all([import("../../geo/places/gazetteer.ts"), loadAsset("places.bin")]).then(
      ([{ openGazetteer }, bytes]) => openGazetteer(bytes),
    );
    loading.catch(() => embedded.delete(loadAsset));
    embedded.set(loadAsset, loading);
  }
  return loading;
}

/** Gives each cluster the place that it is named after. Without a gazetteer it is still a result. */
export async function withPlaces(data: Clusterable, result: Result, task: Task): Promise<Result> {
  const { tree } = data.indexed;
  if (!tree) return result;
  const { places, roads } = result.recipe;
  const landmarks = (roads && data.extracts?.roads.get(extractKey(roads))?.landmarks) ?? [];
  let nameOf: Namer;
  try {
    const { gazetteerOf } = await import("../../geo/places/gazetteer.ts");
    const gazetteer = places?.length ? gazetteerOf(places) : await embeddedGazetteer(task.host);
    const local = landmarks.length > 0 && !places?.length ? gazetteerOf(landmarks) : undefined;
    nameOf = namer(tree, gazetteer, local);
  } catch (error) {
    const notice = `The centroids have no place names. ${(error as Error).message}`;
    return { ...result, notices: [...result.notices, notice] };
  }
  for (const { clusters } of result.sides)
    await runSliced(addPlaces(clusters, nameOf, result.recipe), task);
  return result;
}

type Namer = (cluster: Cluster) => Landmark;

/** An airport's terminals lie within this of its middle. */
const AIRPORT_KM = 2.2;
/** A cluster that is wider on average is a district, which no one station or square stands for. */
const LOCAL_KM = 1.5;
/** About the length of a station. */
const LEAST_LOCAL_KM = 0.15;

function weightAround(tree: Tree, { lat, lon }: Landmark, km: number): number {
  const {
    weights,
    axes: [latDeg, lonDeg],
  } = tree.points;
  const up = km / EARTH_RADIUS_KM / RADIANS;
  const across = up / toVector(lat, 0)[0];
  const { bounds } = rangesInBox(tree, boxOfView(lat - up, lon - across, lat + up, lon + across));
  let weight = 0;
  for (let range = 0; range < bounds.length; range += 2)
    for (let i = bounds[range]; i < bounds[range + 1]; i++)
      if (((latDeg[i] - lat) / up) ** 2 + ((lonDeg[i] - lon) / across) ** 2 <= 1)
        weight += weights?.[i] ?? 1;
  return weight;
}

/** An airport that a cluster's points gather at, or else a landmark at its middle, or else a town. */
function namer(tree: Tree, towns: Gazetteer, local?: PlaceList): Namer {
  const crowds = new Map<string, number>();
  /** The weight at an airport, or 0 if there is more in the ring around it, of three times the area. */
  const crowdAt = (airport: Landmark) => {
    if (!crowds.has(airport.label)) {
      const [at, around] = [1, 2].map((times) => weightAround(tree, airport, times * AIRPORT_KM));
      crowds.set(airport.label, 2 * at >= around ? at : 0);
    }
    return crowds.get(airport.label) ?? 0;
  };
  return ({ position: [lat, lon], meanDistance, weight }) => {
    const airport = towns.airports?.nearestWithin(lat, lon, Math.max(AIRPORT_KM, meanDistance));
    if (airport && weight > 0 && 2 * crowdAt(airport) >= weight) return airport;
    const nearKm = Math.max(LEAST_LOCAL_KM, meanDistance / 2);
    const landmark = meanDistance <= LOCAL_KM && local?.nearestWithin(lat, lon, nearKm);
    return landmark || towns.landmarkFor(lat, lon, meanDistance);
  };
}

function* addPlaces(clusters: Cluster[], nameOf: Namer, recipe: Recipe): Work<void> {
  const located: ClusterPlace[] = [];
  for (const cluster of clusters) {
    const { position, meanDistance: radiusKm } = cluster;
    if (located.push({ position, radiusKm, landmark: nameOf(cluster) }) % 64 === 0) yield;
  }
  const titles = titlesOf(located, recipe);
  // A user's own name stays as it is, as other tables may be joined on it.
  const shared = recipe.places?.length ? [] : areShared(located.map((one) => one.landmark.label));
  clusters.forEach((cluster, i) => {
    const { label, km } = located[i].landmark;
    cluster.place = { label: shared[i] ? titles[i] : label, km, title: titles[i] };
  });
}
