import { inSlices, once, type Work } from "../../../base/work.ts";
import { EARTH_RADIUS_KM } from "../../../geo/sphere.ts";
import { condense } from "../../../metrics/road/condense.ts";
import { buildGraph, nodeCountOf } from "../../../metrics/road/graph.ts";
import type { Network } from "../../../metrics/road/network.ts";
import { placesFor } from "../../../metrics/road/places.ts";
import { Router } from "../../../metrics/road/router.ts";
import { type Snapped, snapPlaces, snapPoints } from "../../../metrics/road/snap.ts";
import { splitAt } from "../../../metrics/road/split.ts";
import { countByPart, type Survey, surveyOf } from "../../../metrics/road/survey.ts";
import { tripsTo } from "../../../metrics/road/trips.ts";
import { HALF } from "../../../spatial/treeLayout.ts";
import { eachOfRanges, expandLabels, type LabelRanges, LabelWriter } from "../../labels.ts";
import { treeOf } from "../../space.ts";
import { type Levels, levelsOf, servableLevels } from "../demand/levels.ts";
import type { Demand } from "../demand/pieces.ts";
import { joinSites, SITE_STRIDE, siteCountOf, type Sites } from "../sites.ts";
import type { SitingOptions } from "../study.ts";
import { linksOf } from "./roadLinks.ts";
import type { TravelOn } from "./travel.ts";

/** However many searches there are to make, so many junctions are kept. */
const LEAST_JUNCTIONS = 4096;
/** A trip that cannot be made counts as so many times the width of the network. */
const MOST_DETOUR = 3;

/** Trips along a network, in its km or minutes. The space's points are unit vectors. */
export const byRoad = (
  network: Network,
  { given, candidates }: Pick<SitingOptions, "given" | "candidates">,
): TravelOn =>
  function* (space) {
    const { roads, graph, perKm } = network;
    const tree = treeOf(space);
    const survey = yield* surveyOf(network, tree);
    const router = new Router(network);
    const placesOf = (sites: Sites) => snapPlaces(roads, sites, SITE_STRIDE);
    const partsOf = (some: Snapped) => [...countByPart(roads, some).keys()];
    const withPoints = new Set(partsOf(survey));
    const snapped = new WeakMap<Demand, Snapped>();
    /** The mean of some points may lie nearest to an island that has none. */
    function* rowsOf(demand: Demand) {
      const rows =
        snapped.get(demand) ?? (yield* snapPoints(roads, demand.points.axes, withPoints));
      snapped.set(demand, rows);
      return rows;
    }

    const offers = [
      snapPlaces(roads, given),
      candidates ? yield* surveyOf(network, candidates) : survey,
    ];
    const [part, ...others] = new Set([...withPoints, ...offers.flatMap(partsOf)]);
    const isComplete = others.length === 0 && !roads.isMinor[part];
    // Without candidates, a site may stand in every part that has a point.
    const isServable =
      !isComplete &&
      candidates &&
      (yield* servable(yield* rowsOf(levelsOf(tree, null).fine), offers, network, router));
    const widthKm = 2 * EARTH_RADIUS_KM * Math.hypot(...roads.tree.nodes.subarray(HALF, HALF + 3));
    const places = candidates ? undefined : yield* placesFor(survey);

    return {
      perUnit: 1,
      perChord: EARTH_RADIUS_KM * perKm.least,
      usualPerChord: EARTH_RADIUS_KM * perKm.usual,
      size: nodeCountOf(graph),
      longest: isComplete ? undefined : MOST_DETOUR * widthKm * perKm.step,
      isDoubtful: true,
      places: places && {
        tree: places,
        // Where most streets meet. A point's spot is no node.
        meritOf(index) {
          const node = places.points.rows[index];
          return graph.starts[node + 1] - graph.starts[node] || 0;
        },
      },
      levels(loads): Levels {
        const levels = levelsOf(tree, loads);
        return isServable && isServable.includes(0)
          ? servableLevels(levels.pieces, loads, (row) => isServable[row] === 1)
          : levels;
      },
      label: (sites) => nearestByRoad(survey, placesOf(sites), router),
      reached: reacher(survey, router, placesOf),

      *link(demand, shortlist, junctions) {
        const split = splitAt(network, [
          yield* rowsOf(demand),
          placesOf(joinSites(shortlist.places)),
        ]);
        const nodes = split.ends.map((end) => end.nodes);
        const small = yield* condense(
          split.graph,
          nodes,
          Math.max(LEAST_JUNCTIONS, junctions),
          graph,
        );
        const [rows, ends] = split.ends.map((end) => ({
          ...end,
          nodes: small.renumber(end.nodes),
        }));
        return { ...linksOf(small.graph, rows, ends, shortlist.fixed), isExact: small.isExact };
      },

      *nearest(demand, sites) {
        const rows = yield* rowsOf(demand);
        yield* router.aim(placesOf(sites)).run();
        const trips = new Float64Array(rows.segments.length);
        const slots = rows.segments.map((_, row) =>
          (trips[row] = router.trip(rows, row)) < Infinity ? router.slot : 0,
        );
        return { slots, trips };
      },

      *eachTrip(sites, labels, visit) {
        const k = siteCountOf(sites);
        const trips = yield* tripsTo(survey, placesOf(sites), expandLabels(labels, k), { router });
        yield* eachOfRanges(labels, Infinity, (slot, from, to) => {
          if (slot < k) visit(slot, from, to, trips.subarray(from, to));
        });
      },
    };
  };

/** By row: 1 if it has a way to any of some places. */
function* servable(
  rows: Snapped,
  offers: Snapped[],
  { roads }: Network,
  router: Router,
): Work<Uint8Array> {
  const found = new Uint8Array(rows.segments.length);
  for (const places of offers) {
    // One place stands for all on its part.
    const slots = new Map<number, number>();
    places.segments.forEach((segment, slot) => slots.set(roads.parts[segment], slot));
    yield* router.aim(places, slots.values()).run();
    found.forEach((is, row) => (found[row] = is | +(router.trip(rows, row) < Infinity)));
  }
  return found;
}

/** Gives the points within reach of one site after another. */
function reacher(survey: Survey, router: Router, placesOf: (sites: Sites) => Snapped) {
  const { segments, network } = survey;
  const { from, to } = network.roads;
  const pointsByEnd = once(() =>
    buildGraph(nodeCountOf(network.graph), segments.length, (start, end, add) => {
      for (let i = start; i < end; i++) {
        add(i, from[segments[i]], 0);
        add(i, to[segments[i]], 1);
      }
    }),
  );
  return function* (site: Sites, reach: number) {
    const { starts, tails, costs: isSecondEnd } = yield* pointsByEnd();
    const { ways, reached, reachedCount } = yield* router.aim(placesOf(site)).run(reach);
    const points: number[] = [];
    for (const node of reached.subarray(0, reachedCount)) {
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const point = tails[at];
        const isSeen = isSecondEnd[at] === 1 && ways[from[segments[point]]] < Infinity;
        if (!isSeen && Math.fround(router.trip(survey, point)) <= reach) points.push(point);
      }
    }
    return { points, searched: reachedCount };
  };
}

/** The slot of each point's nearest site, or the one after the last if it has no way to any. */
export function* nearestByRoad(
  survey: Survey,
  sites: Snapped,
  router = new Router(survey.network),
): Work<LabelRanges> {
  yield* router.aim(sites).run();
  const writer = new LabelWriter();
  yield* inSlices(0, survey.segments.length, (from, to) => {
    for (let i = from; i < to; i++) {
      router.trip(survey, i);
      writer.add(i + 1, router.slot);
    }
  });
  return writer.done();
}
