import { greedyMatch } from "../../spatial/greedyMatch.ts";
import type { Centroids, PointSet } from "../../spatial/pointSet.ts";

/** Sites end to end, `SITE_STRIDE` numbers for each: three coordinates, then those named below. */
export type Sites = Float64Array;
export const SITE_STRIDE = 7;
/** The row of the candidate that it stands on, or `NONE`. */
export const CANDIDATE = 3;
/** The most load that it may have, and what it costs to open. */
export const CAPACITY = 4;
export const OPENING = 5;
/** Its index in the shortlist that it was last taken from. */
export const PLACE = 6;
export const NONE = -1;

export type Terms = [capacity: number, opening: number];
export const NO_TERMS: Terms = [Infinity, 0];

export const siteAt = (at: ArrayLike<number>, [capacity, opening] = NO_TERMS, row = NONE): Sites =>
  Float64Array.of(at[0], at[1], at[2] ?? 0, row, capacity, opening, NONE);

export const pointAt = ({ axes }: PointSet, index: number): number[] =>
  [0, 1, 2].map((a) => axes[a]?.[index] ?? 0);

export const siteCountOf = (sites: Sites): number => sites.length / SITE_STRIDE;

/** Each site on its own, in the same memory. */
export const eachSite = (sites: Sites): Sites[] =>
  Array.from({ length: siteCountOf(sites) }, (_, slot) =>
    sites.subarray(slot * SITE_STRIDE, (slot + 1) * SITE_STRIDE),
  );

export function joinSites(list: Sites[]): Sites {
  const sites = new Float64Array(list.length * SITE_STRIDE);
  list.forEach((site, slot) => sites.set(site, slot * SITE_STRIDE));
  return sites;
}

/** One of the named numbers, by slot. */
export const fieldOf = (sites: Sites, field: number): Float64Array =>
  new Float64Array(siteCountOf(sites)).map((_, slot) => sites[slot * SITE_STRIDE + field]);

/** The same for two sites on one candidate, or on none at one place. */
export const keyOf = (site: Sites): string => `${site[0]},${site[1]},${site[2]},${site[CANDIDATE]}`;

export const sitesAt = (centroids: Centroids, dims: number, terms = NO_TERMS): Sites[] =>
  Array.from({ length: centroids.length / dims }, (_, slot) =>
    siteAt(centroids.subarray(slot * dims, (slot + 1) * dims), terms),
  );

export const centroidsOf = (sites: Sites, dims: number): Centroids =>
  sites.filter((_, at) => at % SITE_STRIDE < dims);

/** The free sites in the order of those before, so that each keeps its colour from frame to frame. */
export function matchOrder(previous: Sites, next: Sites, fixed: number): Sites {
  const free = (sites: Sites) => centroidsOf(sites.subarray(fixed * SITE_STRIDE), 3);
  const partners = greedyMatch(free(previous), free(next), 3);
  const rank = (slot: number) => (partners[slot] < 0 ? previous.length + slot : partners[slot]);
  const order = [...partners.keys()].sort((a, b) => rank(a) - rank(b));
  const all = eachSite(next);
  return joinSites([...all.slice(0, fixed), ...order.map((slot) => all[fixed + slot])]);
}
