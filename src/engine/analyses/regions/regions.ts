import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import { ignoreProgress, inSlices, type Work } from "../../../base/work.ts";
import type { Column } from "../../../columns/column.ts";
import { longitudeNear, wrapLongitude } from "../../../geo/box.ts";
import type { Outline } from "../../../geo/outline.ts";
import { reachOf, reportsReach } from "../../../recipe/goals.ts";
import type { Recipe, RegionChoice } from "../../../recipe/schema.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { Dataset } from "../../dataset/dataset.ts";
import { fieldsOf, regionFile, type RegionFiles, regionsIn } from "../../dataset/regionFiles.ts";
import { inKm, membershipOf, type Placement } from "../../run/membership.ts";
import { type Cluster, resultOf } from "../../run/result.ts";
import { runAll } from "../../run/runRecipe.ts";
import { byColumn, byPolygons, type Partition } from "./partition.ts";

/** The trips are those of its points that are in a cluster, and null without any. */
export interface Region {
  /** Among those of `RegionShapes`. -1 for the points in no region. */
  index: number;
  name: string;
  points: number;
  weight: number;
  meanKm: number | null;
  maxKm: number | null;
  /** In the unit of the trips, which may be minutes or money. */
  meanTrip: number | null;
  maxTrip: number | null;
  /** The weight that no site serves. Null where all is served, and under hot spots. */
  unserved: number | null;
  withinReach: number | null;
  /** The cluster that has most of its weight. */
  main: Pick<Cluster, "label" | "name" | "slot"> | null;
  rate: number | null;
  /** The mean of its points. */
  position: number[] | null;
}

export interface Regions {
  /** The worst served first, or under hot spots the busiest. Those without points come last. */
  regions: Region[];
  outside: Region;
}

export interface RegionShapes {
  /** What the regions can be joined by, or a rate be over. */
  fields: Column[];
  outline: Outline;
  /** For each ring of the outline, the index of its region. */
  regions: number[];
}

export async function regionShapes(held: RegionFiles, choice: RegionChoice, task: ReadTask) {
  const file = await regionFile(held, choice, task);
  const { areas } = await regionsIn(file, { ...choice, per: null }, task);
  const indexes = new Map(areas.flatMap((own, index) => own.map((area) => [area, index] as const)));
  const regions = file.areas.flatMap((area) =>
    area.polygons.flat().map(() => indexes.get(area) ?? -1),
  );
  return { fields: fieldsOf(file), outline: file.outline, regions } satisfies RegionShapes;
}

/** Side by side, it goes by the second distance. */
export async function sumUpRegions(
  dataset: Dataset,
  { recipe, choice }: { recipe: Recipe; choice: RegionChoice },
  task: ReadTask,
): Promise<Regions> {
  const { tree } = dataset.indexed;
  if (!tree)
    throw new InputError("impossible", "Regions need clusters by location, not by columns.");
  const partition = await (choice.column === null
    ? byPolygons(tree, await regionFile(dataset.regionFiles, choice, task), choice, task)
    : byColumn(dataset, choice, task));
  if (choice.per !== null && !partition.divisors.some((divisor) => divisor > 0)) {
    throw new InputError(
      "missing-column",
      `"${choice.per}" has no number above 0 to divide by. Choose another field for the rate.`,
    );
  }
  return runSliced(figuresOf(dataset, recipe, partition), task);
}

/** By region, after those of the points in none. */
function* tripsBy(
  { indexed }: Dataset,
  placement: Placement,
  { names, labels }: Partition,
  reach: number,
) {
  const { weights } = indexed.points;
  const all = Array.from({ length: names.length + 1 }, () => ({
    ...{ points: 0, weight: 0, total: 0, longest: 0, within: 0 },
    bySlot: new Map<number, number>(),
  }));
  const membership = yield* membershipOf(indexed, placement);
  yield* membership.eachRange((slot, from, to, distances) => {
    for (let i = from; i < to;) {
      const label = labels[i];
      const own = all[label + 1];
      const before = own.weight;
      for (; i < to && labels[i] === label; i++) {
        const [trip, weight] = [distances[i - from], weights ? weights[i] : 1];
        own.points++;
        own.weight += weight;
        own.total += weight * trip;
        if (trip > own.longest) own.longest = trip;
        if (trip <= reach) own.within += weight;
      }
      own.bySlot.set(slot, (own.bySlot.get(slot) ?? 0) + own.weight - before);
    }
  });
  membership.release();
  return all;
}

function* demandBy({ indexed }: Dataset, { names, labels }: Partition) {
  const { weights, axes } = indexed.points;
  const [latDeg, lonDeg] = axes;
  const all = ["(no region)", ...names].map((name) => ({
    name,
    points: 0,
    weight: 0,
    lat: 0,
    lon: 0,
    firstLon: NaN,
  }));
  yield* inSlices(0, labels.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const [own, weight] = [all[labels[i] + 1], weights ? weights[i] : 1];
      if (own.points++ === 0) own.firstLon = lonDeg[i];
      own.weight += weight;
      own.lat += weight * latDeg[i];
      own.lon += weight * longitudeNear(lonDeg[i], own.firstLon);
    }
  });
  return all;
}

const worstFirst = (a: Region, b: Region) =>
  ((b.unserved ?? 0) / b.weight || 0) - ((a.unserved ?? 0) / a.weight || 0) ||
  (a.withinReach ?? 2) - (b.withinReach ?? 2) ||
  (b.meanTrip ?? -1) - (a.meanTrip ?? -1);

function* figuresOf(dataset: Dataset, recipe: Recipe, partition: Partition): Work<Regions> {
  const runs = yield* ignoreProgress(runAll(dataset, recipe));
  const last = runs.length - 1;
  const { clusters, noise, unserved } = (yield* resultOf(dataset, recipe, runs)).sides[last];
  const trips = yield* tripsBy(dataset, runs[last], partition, reachOf(recipe) ?? Infinity);
  const straight = yield* inKm(runs[last], recipe);
  const kms = straight === runs[last] ? trips : yield* tripsBy(dataset, straight, partition, 0);

  const bySlot = new Map(clusters.map((cluster) => [cluster.slot, cluster]));
  const numberOf = (slot: number) => bySlot.get(slot)?.number ?? 0;
  const demand = yield* demandBy(dataset, partition);
  const [outside, ...regions] = demand.map(({ name, points, weight, lat, lon }, i): Region => {
    const [own, divisor] = [trips[i], partition.divisors[i - 1]];
    const [top] = [...own.bySlot].sort((a, b) => b[1] - a[1] || numberOf(a[0]) - numberOf(b[0]));
    const main = top && bySlot.get(top[0]);
    const ifServed = (value: number) => (own.weight > 0 ? value : null);
    return {
      ...{ index: i - 1, name, points, weight },
      meanKm: ifServed(kms[i].total / own.weight),
      maxKm: ifServed(kms[i].longest),
      meanTrip: ifServed(own.total / own.weight),
      maxTrip: ifServed(own.longest),
      unserved: unserved && (own.points < points ? weight - own.weight : 0),
      withinReach: weight > 0 && reportsReach(recipe) ? own.within / weight : null,
      main: main ? { label: main.label, name: main.name, slot: main.slot } : null,
      rate: divisor > 0 ? weight / divisor : null,
      position: weight > 0 ? [lat / weight, wrapLongitude(lon / weight)] : null,
    };
  });
  return { regions: regions.sort(noise ? (a, b) => b.weight - a.weight : worstFirst), outside };
}
