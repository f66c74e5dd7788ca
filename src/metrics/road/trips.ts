// The ways from points to sites.
import { doubled } from "../../base/memory/doubled.ts";
import { inSlices, type Work } from "../../base/work.ts";
import type { Dijkstra } from "./dijkstra.ts";
import { buildGraph, type Graph } from "./graph.ts";
import { Router } from "./router.ts";
import type { Snapped } from "./snap.ts";
import type { OnNodes } from "./split.ts";
import type { Survey } from "./survey.ts";

/**
 * Each point's trip to the site in its slot, or with `inKm` the length of that trip. The site need
 * not be its nearest, nor be any. Infinite where there is no way.
 */
export function* tripsTo(
  points: Survey,
  sites: Snapped,
  slots: ArrayLike<number>,
  { inKm = false, router = new Router(points.network) } = {},
): Work<Float32Array> {
  yield* router.aim(sites).run();
  const trips = new Float32Array(slots.length);
  const others: number[][] = Array.from(sites.segments, () => []);
  const measure = (i: number) => {
    const trip = router.trip(points, i);
    trips[i] = inKm && trip < Infinity ? router.km(points, i) : trip;
  };
  yield* inSlices(0, trips.length, (from, to) => {
    for (let i = from; i < to; i++) {
      if (slots[i] >= others.length) continue;
      measure(i);
      if (router.slot !== slots[i] && trips[i] < Infinity) others[slots[i]].push(i);
    }
  });
  for (const [slot, some] of others.entries()) {
    if (some.length === 0) continue;
    yield* router.aim(sites, [slot]).runFor(points, some);
    some.forEach(measure);
  }
  return trips;
}

const FIRST_ROOM = 1 << 14;

/**
 * The ways from the nodes of some rows to the places from `first` on, as arcs from the places. Each
 * place gets one search, as far as the limits.
 */
export function* waysWithin(
  search: Dijkstra,
  rows: OnNodes,
  places: OnNodes,
  first: number,
  limits: Float64Array,
): Work<Graph> {
  const hasRows = new Uint8Array(limits.length);
  for (const node of rows.nodes) hasRows[node] = 1;
  let [nodes, placeOf] = [new Int32Array(FIRST_ROOM), new Int32Array(FIRST_ROOM)];
  let found = new Float64Array(FIRST_ROOM);
  let count = 0;
  const collect = (place: number) => {
    const { ways, reached, reachedCount } = search;
    while (count + reachedCount > nodes.length)
      [nodes, placeOf, found] = [doubled(nodes), doubled(placeOf), doubled(found)];
    let at = count;
    for (let i = 0; i < reachedCount; i++) {
      nodes[at] = reached[i];
      found[at] = ways[reached[i]];
      at += hasRows[reached[i]];
    }
    placeOf.fill(place, count, at);
    count = at;
  };
  for (let place = first; place < places.nodes.length; place++) {
    yield* search.clear().addSite(0, places.nodes[place], places.offsets[place]).run(limits);
    collect(place);
    yield;
  }
  return yield* buildGraph(limits.length, count, (from, to, add) => {
    for (let i = from; i < to; i++) add(placeOf[i], nodes[i], found[i]);
  });
}
