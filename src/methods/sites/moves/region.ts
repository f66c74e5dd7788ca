import { sum } from "../../../base/arithmetic.ts";
import type { Work } from "../../../base/work.ts";
import {
  type Allocation,
  type Costs,
  type LoadLimits,
  rowsPerSlice,
} from "../capacity/allocation.ts";
import { CAPACITY, OPENING, SITE_STRIDE, siteCountOf, type Sites } from "../sites.ts";
import type { SiteCosts } from "./siteCosts.ts";

/** Some sites and the rows that they share, each numbered from 0. */
export class Region implements Costs {
  readonly siteCount: number;
  readonly loads: Float64Array;
  readonly rows: Int32Array;
  readonly slots: Int32Array;
  visits = 0;
  private readonly costs: SiteCosts;
  private readonly sites: Sites;
  private readonly weights: Float64Array;

  /** It moves `sites` in place. It has all of each row, or else its `shares`. */
  constructor(
    costs: SiteCosts,
    sites: Sites,
    rows: Int32Array,
    slots: Int32Array,
    shares?: Float64Array,
  ) {
    this.costs = costs;
    this.sites = sites;
    this.rows = rows;
    this.slots = slots;
    this.siteCount = slots.length;
    const own = (values: Float64Array) => {
      const picked = new Float64Array(rows.length);
      for (let i = 0; i < rows.length; i++)
        picked[i] = values[rows[i]] * (shares ? shares[rows[i]] : 1);
      return picked;
    };
    this.weights = own(costs.weights);
    this.loads = costs.loads === costs.weights ? this.weights : own(costs.loads);
  }

  /** What its sites cost to open. */
  opening(): number {
    return this.slots.reduce((total, slot) => total + this.sites[slot * SITE_STRIDE + OPENING], 0);
  }

  /** Each site's own capacity less a margin, and a `least` load for all but that of the unserved rows. */
  limits(least: number, margin = 0): LoadLimits {
    const field = (at: number) =>
      Float64Array.from(this.slots, (slot) => this.sites[slot * SITE_STRIDE + at]);
    const total = Math.max(least, sum(this.loads));
    return {
      least: field(0).map((x) => (Number.isNaN(x) ? 0 : least)),
      most: field(CAPACITY).map((most) => Math.max(0, Math.min(total, most - margin))),
    };
  }

  of(row: number, site: number): number {
    this.visits++;
    return this.weights[row] * this.costs.cost(this.rows[row], this.sites, this.slots[site]);
  }

  /** Gives each row to its cheapest site. It is quick if most of `guess` is right. */
  *nearest(guess: Int32Array = new Int32Array(this.rows.length)): Work<Allocation> {
    const sites = guess.slice();
    const halfways = this.halfways();
    const slice = rowsPerSlice(this);
    let cost = 0;
    for (let from = 0; from < sites.length; from += slice) {
      if (from > 0) yield;
      cost += this.findNearest(from, Math.min(sites.length, from + slice), sites, halfways);
    }
    return { sites, splits: [], cost, prices: new Float64Array(this.siteCount) };
  }

  /** For each pair of sites. A site with itself has the least of its others. */
  private halfways(): Float64Array {
    const { costs, sites, slots, siteCount } = this;
    const table = new Float64Array(siteCount * siteCount).fill(Infinity);
    for (let a = 0; a < siteCount; a++) {
      for (let b = 0; b < a; b++) {
        const halfway = costs.halfway(sites, slots[a], slots[b]);
        table[a * siteCount + b] = table[b * siteCount + a] = halfway;
        if (halfway < table[a * siteCount + a]) table[a * siteCount + a] = halfway;
        if (halfway < table[b * siteCount + b]) table[b * siteCount + b] = halfway;
      }
    }
    this.visits += table.length;
    return table;
  }

  private findNearest(from: number, to: number, nearest: Int32Array, halfways: Float64Array) {
    const { costs, sites, rows, slots, siteCount, weights } = this;
    let total = 0;
    for (let row = from; row < to; row++) {
      const own = nearest[row];
      const at = own * siteCount;
      const first = costs.cost(rows[row], sites, slots[own]);
      let least = first;
      if (first > halfways[at + own]) {
        for (let site = 0; site < siteCount; site++) {
          if (first <= halfways[at + site]) continue;
          const cost = costs.cost(rows[row], sites, slots[site]);
          if (cost < least) {
            least = cost;
            nearest[row] = site;
          }
        }
      }
      total += weights[row] * least;
    }
    this.visits += (to - from) * (2 + (siteCount >> 2));
    return total;
  }

  /** Moves each site from slot `fixed` on to suit its rows. False if none moved. */
  recentre({ sites: labels, splits }: Allocation, fixed: number): boolean {
    const { siteCount } = this;
    const isSplit = new Uint8Array(splits.length > 0 ? labels.length : 0);
    const starts = new Int32Array(siteCount + 2);
    for (const { row, site } of splits) {
      isSplit[row] = 1;
      starts[site + 2]++;
    }
    const isWhole = (row: number) => splits.length === 0 || isSplit[row] === 0;
    for (let row = 0; row < labels.length; row++) if (isWhole(row)) starts[labels[row] + 2]++;
    for (let site = 0; site < siteCount; site++) starts[site + 2] += starts[site + 1];

    const rows = new Int32Array(starts[siteCount + 1]);
    const weights = new Float64Array(rows.length);
    const loads = new Float64Array(siteCount);
    const add = (row: number, site: number, share: number) => {
      loads[site] += share * this.loads[row];
      const at = starts[site + 1]++;
      rows[at] = this.rows[row];
      weights[at] = share * this.weights[row];
    };
    for (let row = 0; row < labels.length; row++) if (isWhole(row)) add(row, labels[row], 1);
    for (const { row, site, share } of splits) add(row, site, share);

    let moved = false;
    for (let site = 0; site < siteCount; site++) {
      const members = {
        rows,
        weights,
        from: starts[site],
        to: starts[site + 1],
        load: loads[site],
      };
      const slot = this.slots[site];
      const isFree = slot >= fixed && members.to > members.from;
      if (isFree && this.costs.recentre(members, this.sites, slot)) moved = true;
    }
    this.visits += 4 * labels.length;
    return moved;
  }
}

const counting = (count: number) => new Int32Array(count).map((_, i) => i);

export const wholeRegion = (costs: SiteCosts, sites: Sites): Region =>
  new Region(costs, sites, counting(costs.weights.length), counting(siteCountOf(sites)));
