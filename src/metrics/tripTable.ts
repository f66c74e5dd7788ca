import { inSlices, type Work } from "../base/work.ts";
import { buildGraph } from "./road/graph.ts";

/** Trips that the user gives, from some points to a list of sites. A missing pair cannot be served. */
export interface TripTable {
  siteCount: number;
  /** Point `i` has the pairs from `starts[i]` up to `starts[i + 1]`, by ascending site. */
  starts: Int32Array;
  sites: Int32Array;
  trips: Float64Array;
  longest: number;
  isComplete: boolean;
}

/** Infinite for a missing pair. */
export function tripIn({ starts, sites, trips }: TripTable, point: number, site: number): number {
  let low = starts[point];
  // A pair lies no farther in than its site's number, and just there if none is missing.
  let high = Math.min(starts[point + 1] - 1, low + site);
  if (high >= low && sites[high] === site) return trips[high];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sites[middle] === site) return trips[middle];
    if (sites[middle] < site) low = middle + 1;
    else high = middle;
  }
  return Infinity;
}

/** Gives the points within reach of each site. */
export function* pointsBySite({ starts, sites, trips, siteCount }: TripTable, reach: number) {
  const bySite = yield* buildGraph(siteCount, starts.length - 1, (from, to, add) => {
    for (let point = from; point < to; point++)
      for (let pair = starts[point]; pair < starts[point + 1]; pair++)
        if (trips[pair] <= reach) add(point, sites[pair], 0);
  });
  return (site: number) => bySite.tails.subarray(bySite.starts[site], bySite.starts[site + 1]);
}

/** Pairs in any order. Each leads from an id, which any number of points may have, to a site. */
export interface Pairs {
  idCount: number;
  ids: ArrayLike<number>;
  sites: ArrayLike<number>;
  /** A pair without a finite one is missing. */
  trips: ArrayLike<number>;
}

/** `siteOf` is by the pairs' sites and `idOf` by point, each below 0 for none. Of a pair that is given twice, the shorter trip counts. */
export function* tripTableOf(
  pairs: Pairs,
  siteOf: number[],
  idOf: Int32Array,
  siteCount: number,
): Work<TripTable> {
  const order = yield* buildGraph(pairs.idCount, pairs.ids.length, (from, to, add) => {
    for (let pair = from; pair < to; pair++)
      if (siteOf[pairs.sites[pair]] >= 0 && pairs.trips[pair] < Infinity)
        add(pair, pairs.ids[pair], 0);
  });
  const pairsOf = (id: number) =>
    id < 0
      ? order.tails.subarray(0, 0)
      : order.tails.subarray(order.starts[id], order.starts[id + 1]);
  const most = idOf.reduce((total, id) => total + pairsOf(id).length, 0);
  const [sites, trips] = [new Int32Array(most), new Float64Array(most)];
  const starts = new Int32Array(idOf.length + 1);
  const shortest = new Float64Array(siteCount).fill(Infinity);
  let [end, longest] = [0, 0];
  const addPoint = (point: number) => {
    for (const pair of pairsOf(idOf[point])) {
      const site = siteOf[pairs.sites[pair]];
      if (shortest[site] === Infinity) sites[end++] = site;
      shortest[site] = Math.min(shortest[site], pairs.trips[pair]);
    }
    sites.subarray(starts[point], end).sort();
    for (let pair = starts[point]; pair < end; pair++) {
      longest = Math.max(longest, (trips[pair] = shortest[sites[pair]]));
      shortest[sites[pair]] = Infinity;
    }
    starts[point + 1] = end;
  };
  // Slices of pairs, as a point may have thousands.
  let point = 0;
  yield* inSlices(0, most + 1, (_, to) => {
    while (point < idOf.length && (end < to || to > most)) addPoint(point++);
  });
  const isComplete = end === idOf.length * siteCount;
  return {
    siteCount,
    starts,
    sites: sites.subarray(0, end),
    trips: trips.subarray(0, end),
    longest,
    isComplete,
  };
}
