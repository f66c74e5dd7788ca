// Which places could serve each row of demand, by road.
import { doubled } from "../../base/memory/doubled.ts";
import type { Work } from "../../base/work.ts";
import { toNearest, toSecondNearest } from "../../metrics/road/dijkstra.ts";
import { buildGraph } from "../../metrics/road/graph.ts";
import type { Snapped } from "../../metrics/road/snap.ts";
import { type NearSites, NearSitesWriter } from "../candidates/nearSites.ts";
import type { Aim } from "./aims.ts";
import type { Links } from "./links.ts";

const FIRST_ROOM = 1 << 14;

/** The pins, and the free sites at some of the places after those. */
export function standingAt(
  { places }: Pick<Links, "places">,
  fixed: number,
  chosen: number[],
): Snapped {
  const all = [...Array(fixed).keys(), ...chosen.map((place) => fixed + place)];
  return {
    nodes: Int32Array.from(all, (place) => places.nodes[place]),
    offsetsKm: Float32Array.from(all, (place) => places.offsetsKm[place]),
  };
}

/**
 * By node: the longest way to a place that is worth listing, while the sites stand at some of the
 * places. For the shortest trips, that is the way to the second site and a `margin` of its mean.
 */
export function* limitsFor(
  { graph, search, rows, places }: Links,
  { reachKm }: Aim,
  sites: Snapped,
  fixed: number,
  margin: number,
): Work<Float64Array> {
  // A hair more, so that a trip of just the reach is within it.
  let limits: Float64Array = new Float64Array(search.km.length).fill(reachKm * (1 + 1e-9) + 1e-12);
  if (reachKm === Infinity) {
    const second = yield* toSecondNearest(graph, yield* toNearest(search, sites), sites);
    const meanKm = rows.nodes.reduce((total, node) => total + second[node], 0) / rows.nodes.length;
    limits = second.map((km) => km + margin * meanKm);
  }
  if (fixed === 0) return limits;
  const { km } = yield* toNearest(search, standingAt({ places }, fixed, []));
  return limits.map((limit, node) => Math.min(limit, km[node]));
}

/** The ways from the nodes with demand to the places after the pins. A node's rows share them. */
function* waysWithin({ search, rows, places }: Links, fixed: number, limitsKm: Float64Array) {
  const hasDemand = new Uint8Array(limitsKm.length);
  for (const node of rows.nodes) hasDemand[node] = 1;
  let [nodes, placeOf] = [new Int32Array(FIRST_ROOM), new Int32Array(FIRST_ROOM)];
  let waysKm = new Float64Array(FIRST_ROOM);
  let [count, longestKm] = [0, 0];
  const collect = (place: number) => {
    const { km, reached, reachedCount } = search;
    while (count + reachedCount > nodes.length)
      [nodes, placeOf, waysKm] = [doubled(nodes), doubled(placeOf), doubled(waysKm)];
    let [at, longest] = [count, longestKm];
    for (let i = 0; i < reachedCount; i++) {
      const node = reached[i];
      nodes[at] = node;
      waysKm[at] = km[node];
      if (km[node] > longest) longest = km[node];
      at += hasDemand[node];
    }
    placeOf.fill(place, count, at);
    [count, longestKm] = [at, longest];
  };
  for (let place = fixed; place < places.nodes.length; place++) {
    yield* search.clear().addSite(0, places.nodes[place], places.offsetsKm[place]).run(limitsKm);
    collect(place - fixed);
    yield;
  }
  const byNode = yield* buildGraph(limitsKm.length, count, (from, to, add) => {
    for (let i = from; i < to; i++) add(placeOf[i], nodes[i], waysKm[i]);
  });
  return { byNode, longestKm };
}

/** One search from each place after the `fixed` pins, as far as the limits. */
export function* nearByRoad(
  links: Links,
  { costOf }: Aim,
  weights: Float64Array,
  fixed: number,
  limitsKm: Float64Array,
): Work<NearSites> {
  const { rows, places } = links;
  const { byNode, longestKm } = yield* waysWithin(links, fixed, limitsKm);
  const { starts, tails, lengthsKm } = byNode;
  const writer = new NearSitesWriter();
  const list = (node: number, offsetKm: number) => {
    // With one site there is no second, and no limit.
    const beyond = costOf(offsetKm + (limitsKm[node] < Infinity ? limitsKm[node] : 2 * longestKm));
    for (let way = starts[node]; way < starts[node + 1]; way++) {
      const cost = costOf(offsetKm + lengthsKm[way]);
      if (cost < beyond) writer.add(tails[way], cost);
    }
    writer.endDemand(beyond);
  };
  for (let row = 0; row < rows.nodes.length; row++) {
    list(rows.nodes[row], rows.offsetsKm[row]);
    if (row % 256 === 0) yield;
  }
  return writer.done(places.nodes.length - fixed, weights);
}
