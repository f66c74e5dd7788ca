// The ways from points to sites.
import { doubled } from "../../base/memory/doubled.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { Dijkstra, toNearest } from "./dijkstra.ts";
import { buildGraph, type Graph, NO_NODE } from "./graph.ts";
import type { Network } from "./network.ts";
import type { Snapped } from "./snap.ts";
import type { Survey } from "./survey.ts";

/** Each point's trip to the site in its slot, in km. That need not be its nearest, nor be any. */
export function* tripsKm(
  { network, nodes, offsetsKm }: Survey,
  sites: Snapped,
  slots: ArrayLike<number>,
): Work<Float32Array> {
  const search = yield* toNearest(new Dijkstra(network.graph), sites);
  const { km, site } = search;
  const trips = new Float32Array(nodes.length);
  const others: number[][] = Array.from(sites.nodes, () => []);
  yield* inSlices(0, nodes.length, (from, to) => {
    for (let i = from; i < to; i++) {
      if (site[nodes[i]] === slots[i]) trips[i] = offsetsKm[i] + km[nodes[i]];
      else others[slots[i]]?.push(i);
    }
  });
  for (const [slot, points] of others.entries()) {
    if (points.length === 0) continue;
    search.clear().addSite(slot, sites.nodes[slot], sites.offsetsKm[slot]);
    let done = 0;
    yield* search.run(Infinity, () => {
      while (done < points.length && search.isFinal(nodes[points[done]])) done++;
      return done === points.length;
    });
    for (const i of points) trips[i] = offsetsKm[i] + km[nodes[i]];
  }
  return trips;
}

/** The nodes of the shortest way from one node to another, and its length. */
export function* shortestWay(
  { graph }: Network,
  from: number,
  to: number,
): Work<{ nodes: number[]; km: number }> {
  const search = new Dijkstra(graph).addSite(0, to, 0);
  yield* search.run(Infinity, () => search.isFinal(from));
  const nodes: number[] = [];
  for (let node = from; node !== NO_NODE; node = search.next[node]) nodes.push(node);
  return { nodes, km: search.km[from] };
}

const FIRST_ROOM = 1 << 14;

/**
 * The ways from the nodes of some rows to the places from `first` on, as arcs from the places. Each
 * place gets one search, as far as the limits.
 */
export function* waysWithin(
  search: Dijkstra,
  rows: Snapped,
  places: Snapped,
  first: number,
  limitsKm: Float64Array,
): Work<Graph> {
  const hasRows = new Uint8Array(limitsKm.length);
  for (const node of rows.nodes) hasRows[node] = 1;
  let [nodes, placeOf] = [new Int32Array(FIRST_ROOM), new Int32Array(FIRST_ROOM)];
  let waysKm = new Float64Array(FIRST_ROOM);
  let count = 0;
  const collect = (place: number) => {
    const { km, reached, reachedCount } = search;
    while (count + reachedCount > nodes.length)
      [nodes, placeOf, waysKm] = [doubled(nodes), doubled(placeOf), doubled(waysKm)];
    let at = count;
    for (let i = 0; i < reachedCount; i++) {
      nodes[at] = reached[i];
      waysKm[at] = km[reached[i]];
      at += hasRows[reached[i]];
    }
    placeOf.fill(place, count, at);
    count = at;
  };
  for (let place = first; place < places.nodes.length; place++) {
    yield* search.clear().addSite(0, places.nodes[place], places.offsetsKm[place]).run(limitsKm);
    collect(place);
    yield;
  }
  return yield* buildGraph(limitsKm.length, count, (from, to, add) => {
    for (let i = from; i < to; i++) add(placeOf[i], nodes[i], waysKm[i]);
  });
}
