import { inSlices, once, type Work } from "../../../base/work.ts";
import { EARTH_RADIUS_KM } from "../../../geo/sphere.ts";
import { condense } from "../../../metrics/road/condense.ts";
import { Dijkstra, toNearest, toSecondNearest } from "../../../metrics/road/dijkstra.ts";
import { buildGraph, type Graph, nodeCountOf } from "../../../metrics/road/graph.ts";
import type { Network } from "../../../metrics/road/network.ts";
import { type Snapped, snapPlaces } from "../../../metrics/road/snap.ts";
import { type Survey, surveyOf } from "../../../metrics/road/survey.ts";
import { tripsKm, waysWithin } from "../../../metrics/road/trips.ts";
import { eachOfRanges, expandLabels, type LabelRanges, LabelWriter } from "../../labels.ts";
import { treeOf } from "../../space.ts";
import { levelsOf } from "../demand/levels.ts";
import type { Demand } from "../demand/pieces.ts";
import { joinSites, SITE_STRIDE, siteCountOf, type Sites } from "../sites.ts";
import type { Links, TravelOn } from "./travel.ts";

/** However many searches there are to make, so many junctions are kept. */
const LEAST_JUNCTIONS = 4096;

/** Trips along a network, in the km of its arcs. The space's points are unit vectors. */
export const byRoad = (network: Network): TravelOn =>
  function* (space) {
    const { graph } = network;
    const survey = yield* surveyOf(network, treeOf(space));
    const search = new Dijkstra(graph);
    const placesOf = (sites: Sites) => snapPlaces(network, sites, SITE_STRIDE);
    const snapped = new WeakMap<Demand, Snapped>();
    const rowsOf = (demand: Demand) => {
      const { axes } = demand.points;
      const vectorAt = (_: number, at: number) => axes[at % 3][Math.floor(at / 3)];
      const rows =
        snapped.get(demand) ??
        snapPlaces(network, new Float64Array(3 * demand.weights.length).map(vectorAt));
      snapped.set(demand, rows);
      return rows;
    };
    const pointsByNode = once(() =>
      buildGraph(nodeCountOf(graph), survey.nodes.length, (from, to, add) => {
        for (let i = from; i < to; i++) add(i, survey.nodes[i], survey.offsetsKm[i]);
      }),
    );

    return {
      perUnit: 1,
      perChord: EARTH_RADIUS_KM,
      size: nodeCountOf(graph),
      places: {
        tree: network.tree,
        // Where most streets meet.
        meritOf: (node) => graph.starts[node + 1] - graph.starts[node],
      },
      levels: (loads) => levelsOf(treeOf(space), loads),
      label: (sites) => nearestByRoad(survey, placesOf(sites), search),

      *link(demand, shortlist, junctions) {
        const ends = [rowsOf(demand), placesOf(joinSites(shortlist.places))];
        const nodes = ends.map((end) => end.nodes);
        const small = yield* condense(graph, nodes, Math.max(LEAST_JUNCTIONS, junctions), search);
        const [rows, places] = ends.map((end) => ({ ...end, nodes: small.renumber(end.nodes) }));
        return { ...linksOf(small.graph, rows, places, shortlist.fixed), isExact: small.isExact };
      },

      *nearest(demand, sites) {
        const { nodes, offsetsKm } = rowsOf(demand);
        const { km, site } = yield* toNearest(search, placesOf(sites));
        const trips = Float64Array.from(nodes, (node, row) => offsetsKm[row] + km[node]);
        return { slots: nodes.map((node) => site[node]), trips };
      },

      *reached(site, reach) {
        const { starts, tails, lengthsKm } = yield* pointsByNode();
        const { nodes, offsetsKm } = placesOf(site);
        search.clear().addSite(0, nodes[0], offsetsKm[0]);
        const { km, reached, reachedCount } = yield* search.run(reach);
        const points: number[] = [];
        for (const node of reached.subarray(0, reachedCount))
          for (let at = starts[node]; at < starts[node + 1]; at++)
            if (Math.fround(lengthsKm[at] + km[node]) <= reach) points.push(tails[at]);
        return points;
      },

      *eachTrip(sites, labels, visit) {
        const k = siteCountOf(sites);
        const trips = yield* tripsKm(survey, placesOf(sites), expandLabels(labels, k));
        yield* eachOfRanges(labels, Infinity, (slot, from, to) => {
          if (slot < k) visit(slot, from, to, trips.subarray(from, to));
        });
      },
    };
  };

/** The slot of each point's nearest site. */
export function* nearestByRoad(
  { network, nodes }: Survey,
  sites: Snapped,
  search = new Dijkstra(network.graph),
): Work<LabelRanges> {
  const { site } = yield* toNearest(search, sites);
  const writer = new LabelWriter();
  yield* inSlices(0, nodes.length, (from, to) => {
    for (let i = from; i < to; i++) writer.add(i + 1, site[nodes[i]]);
  });
  return writer.done();
}

/** On a graph that is just large enough to search between some rows and some places. */
function linksOf(
  graph: Graph,
  rows: Snapped,
  places: Snapped,
  fixed: number,
): Omit<Links, "isExact"> {
  const search = new Dijkstra(graph);
  const some = (chosen: number[]): Snapped => ({
    nodes: Int32Array.from(chosen, (place) => places.nodes[place]),
    offsetsKm: Float32Array.from(chosen, (place) => places.offsetsKm[place]),
  });
  return {
    *trips() {
      const table: Float32Array[] = [];
      for (const place of places.nodes.keys()) {
        const { km } = yield* toNearest(search, some([place]));
        table.push(rows.offsetsKm.map((offsetKm, row) => offsetKm + km[rows.nodes[row]]));
        yield;
      }
      return (row, place) => table[place][row];
    },

    *near({ reach, layouts, margin }) {
      // By node. A margin of the mean keeps each cut within an arc of the next, as a search needs.
      let cuts = new Float64Array(search.km.length).fill(layouts.length > 0 ? 0 : Infinity);
      for (const sites of layouts.map(some)) {
        const second = yield* toSecondNearest(graph, yield* toNearest(search, sites), sites);
        const mean =
          rows.nodes.reduce((total, node) => total + second[node], 0) / rows.nodes.length;
        cuts = cuts.map((cut, node) => Math.max(cut, second[node] + margin * mean));
      }
      const pins = (yield* toNearest(search, some([...Array(fixed).keys()]))).km.slice();
      const limits = cuts.map((cut, node) => Math.min(cut, pins[node], reach));
      const { starts, tails, lengthsKm } = yield* waysWithin(search, rows, places, fixed, limits);
      return (row, visit) => {
        const [node, offsetKm] = [rows.nodes[row], rows.offsetsKm[row]];
        for (let way = starts[node]; way < starts[node + 1]; way++)
          visit(tails[way], offsetKm + lengthsKm[way]);
        return { pinned: offsetKm + pins[node], cut: offsetKm + cuts[node] };
      };
    },
  };
}
