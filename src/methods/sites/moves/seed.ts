import { drawIndex, type Random } from "../../../base/random.ts";
import type { Work } from "../../../base/work.ts";
import type { Demand } from "../demand/pieces.ts";
import { joinSites, pointAt, siteAt, type Sites } from "../sites.ts";
import { straightCost } from "./siteCosts.ts";

interface Seeding {
  /** At most. */
  k: number;
  /** The site for a place. */
  stand(at: Sites): Sites;
  /** Whether to add a site to these, given what it saves. */
  isWanted?(sites: Sites[], gain: number, next: Sites): boolean;
  random: Random;
  blindly: boolean;
}

/**
 * Adds sites to those given. Each goes near the best of a few rows, drawn in proportion to what
 * they cost so far, as in greedy k-means++. `blindly`, it goes near one drawn by weight.
 */
export function* seedSites(
  { points, weights }: Demand,
  isSquared: boolean,
  given: Sites[],
  { k, stand, isWanted, random, blindly }: Seeding,
): Work<Sites> {
  const costOf = straightCost(points, isSquared);
  const gaps = new Float64Array(weights.length).fill(Infinity);
  const odds = new Float64Array(weights.length);
  const trials = blindly ? 1 : 2 + Math.floor(Math.log(k));
  const costWith = (site: Sites) => {
    let cost = 0;
    for (let row = 0; row < gaps.length; row++)
      cost += weights[row] * Math.min(gaps[row], costOf(row, site));
    return cost;
  };
  const sites: Sites[] = [];
  for (let slot = 0, before = Infinity; slot < k; slot++) {
    let site = given[slot];
    if (!site) {
      for (let row = 0, total = 0; row < odds.length; row++)
        odds[row] = total +=
          weights[row] * (slot === 0 ? 1 : blindly ? +(gaps[row] > 0) : gaps[row]);
      let least = Infinity;
      for (let trial = 0; trial < trials; trial++) {
        const at = siteAt(pointAt(points, drawIndex(odds, random)));
        const cost = costWith(at);
        if (cost < least) [site, least] = [at, cost];
      }
      site = stand(site);
      if (isWanted && !isWanted(sites, before - least, site)) break;
    }
    sites.push(site);
    before = 0;
    for (let row = 0; row < gaps.length; row++)
      before += weights[row] * (gaps[row] = Math.min(gaps[row], costOf(row, site)));
    yield;
  }
  return joinSites(sites);
}
