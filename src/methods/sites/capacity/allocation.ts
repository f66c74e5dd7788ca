/**
 * Rows to share among sites. The work under capacities knows nothing else, so the costs may be
 * straight lines, roads or times.
 */
export interface Costs {
  readonly siteCount: number;
  /** By row. */
  readonly loads: Float64Array;
  /** The measure of effort: costs worked out so far, and steps that take about as long. */
  visits: number;
  /** What it costs to give a whole row to a site, its weight included. */
  of(row: number, site: number): number;
}

/** By site: the load that it must stay within. */
export interface LoadLimits {
  least: Float64Array;
  most: Float64Array;
}

export interface Portion {
  row: number;
  site: number;
  /** Of the row, from 0 to 1. */
  share: number;
}

export interface Allocation {
  /** Each row's site, or one of those that share it. */
  sites: Int32Array;
  /** Every portion of the rows that are shared, row after row. */
  splits: Portion[];
  cost: number;
  /** For a unit of load at each site: above 0 where the site is full, below where it is short. */
  prices: Float64Array;
}

/** A few milliseconds' worth of costs. */
export const COSTS_PER_SLICE = 1 << 18;

export const rowsPerSlice = ({ siteCount }: Costs): number =>
  Math.ceil(COSTS_PER_SLICE / siteCount);

/** The site that is cheapest for a row once its load is paid for. A tie goes to the first. */
export function cheapestSite(costs: Costs, row: number, prices: Float64Array): number {
  const load = costs.loads[row];
  let cheapest = 0;
  let least = Infinity;
  for (let site = 0; site < costs.siteCount; site++) {
    const cost = costs.of(row, site) + load * prices[site];
    if (cost < least) {
      least = cost;
      cheapest = site;
    }
  }
  return cheapest;
}
