import { release } from "../../base/memory/release.ts";
import { inSlices, type Stream, type Work } from "../../base/work.ts";
import { Dijkstra, toNearest } from "../../metrics/road/dijkstra.ts";
import { type Snapped, snapPlaces } from "../../metrics/road/snap.ts";
import type { Survey } from "../../metrics/road/survey.ts";
import { tripsKm } from "../../metrics/road/trips.ts";
import { type Centroids, weightOf } from "../../spatial/pointSet.ts";
import type { Capacity } from "../capacity/limits.ts";
import { expandLabels, type LabelRanges, LabelWriter } from "../labels.ts";
import type { Ground } from "../layouts/ground.ts";
import type { Outcome, StagedStep } from "../method.ts";
import { capacitated, type Terrain } from "../siting/capacitated.ts";
import type { Demand } from "../siting/pieces.ts";
import { beginSiting, endWith, type SitingOptions } from "../siting/siting.ts";
import type { Space } from "../space.ts";
import { mostWithin, SHORTEST_TRIPS } from "./aims.ts";
import { fewestByRoad } from "./fewestByRoad.ts";
import { Roads } from "./links.ts";
import { roadGround } from "./roadGround.ts";
import { RoadSearch } from "./searchRoads.ts";

export interface RoadOptions extends SitingOptions {
  /** Of the space's points, which are unit vectors. */
  survey: Survey;
  /** For the most within reach. Null for the shortest trips. */
  coverKm: number | null;
  /** Asks for the fewest sites that put this much of the weight within reach. Then k plays no part. */
  coverPercent?: number | null;
  capacity: Capacity | null;
  loads: Float64Array | null;
}

/**
 * k-medians or coverage by road. Without candidates, sites stand on the network's nodes. The cost is
 * the weighted sum of the trips in km, or the weight beyond reach.
 */
export function byRoad(space: Space, options: RoadOptions): Stream<StagedStep, Outcome> {
  const { survey, candidates, coverKm, coverPercent = null } = options;
  const roads = new Roads(survey.network);
  if (coverKm === null || coverPercent === null) return withSiteCount(space, options, roads);
  const pins = options.given.subarray(0, 3 * (options.pinned.lastIndexOf(true) + 1));
  return fewestByRoad({
    ...{ points: space.points, survey, candidates, pins, reachKm: coverKm, coverPercent },
    coverWith: (k) => withSiteCount(space, { ...options, k, given: pins }, roads),
  });
}

function* withSiteCount(
  space: Space,
  options: RoadOptions,
  roads: Roads,
): Stream<StagedStep, Outcome> {
  const { survey, coverKm, capacity } = options;
  const { candidateRows, ...found } = yield* withoutLastFrame(
    capacity ? withinLimits(space, options, capacity, roads) : unlimited(space, options, roads),
  );
  const { centroids } = found;
  const sites = snapPlaces(survey.network, centroids);
  const labels = found.labels ?? (yield* nearestByRoad(survey, centroids));

  const slots = expandLabels(labels, sites.nodes.length);
  const trips = yield* tripsKm(survey, sites, slots);
  let cost = 0;
  yield* inSlices(0, trips.length, (from, to) => {
    for (let i = from; i < to; i++)
      cost += weightOf(space.points, i) * (coverKm === null ? trips[i] : +(trips[i] > coverKm));
  });
  release(slots, trips);
  yield { stage: "exact", centroids, cost };
  return { ...found, labels, cost, ...(options.candidates && { candidateRows }) };
}

/** The slot of each point's nearest site. */
export function* nearestByRoad(
  { network, nodes }: Survey,
  centroids: Centroids,
): Work<LabelRanges> {
  const { site } = yield* toNearest(new Dijkstra(network.graph), snapPlaces(network, centroids));
  const writer = new LabelWriter();
  yield* inSlices(0, nodes.length, (from, to) => {
    for (let i = from; i < to; i++) writer.add(i + 1, site[nodes[i]]);
  });
  return writer.done();
}

function* unlimited(space: Space, options: RoadOptions, roads: Roads): Stream<StagedStep, Outcome> {
  const { candidates, coverKm, survey, pinned } = options;
  // More sites than nodes with points would serve nobody.
  const useful = Math.max(pinned.lastIndexOf(true) + 1, countNodes(survey, options.k));
  const siting = yield* beginSiting(
    space,
    candidates ? options : { ...options, k: useful, candidates: roads.network.tree },
    { squared: false, loads: null, mayCoincide: false },
  );
  const aim = coverKm === null ? SHORTEST_TRIPS : mostWithin(coverKm, siting.levels.fine.weights);
  const search = new RoadSearch(siting, roads, aim);
  const sites = yield* search.run("exact");
  return yield* endWith(siting, sites, NaN, search.iterations);
}

function withinLimits(space: Space, options: RoadOptions, capacity: Capacity, roads: Roads) {
  let last: { demand: Demand; ground: Ground } | null = null;
  const terrain: Terrain = {
    *groundOf(siting, demand, sites) {
      if (last?.demand !== demand)
        last = { demand, ground: yield* roadGround(siting, roads, demand, sites) };
      return last.ground;
    },
    searchSites: (siting) => new RoadSearch(siting, roads, SHORTEST_TRIPS).run("improve"),
  };
  const candidates = options.candidates ?? roads.network.tree;
  return capacitated(space, { ...options, candidates, capacity, squared: false }, terrain);
}

/** The distinct nodes, counted up to `most`. */
function countNodes({ nodes }: Snapped, most: number): number {
  const seen = new Set<number>();
  for (let i = 0; i < nodes.length && seen.size < most; i++) seen.add(nodes[i]);
  return seen.size;
}

/** The last frame's cost is not yet that of all points by road, so exact frames come one late. */
function* withoutLastFrame(steps: Stream<StagedStep, Outcome>): Stream<StagedStep, Outcome> {
  for (let held: StagedStep | undefined; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (step.value && step.value.stage !== "exact") yield step.value;
    else if (step.value) {
      yield held;
      held = step.value;
    } else yield;
  }
}
