import { sum } from "../../../base/arithmetic.ts";
import type { Work } from "../../../base/work.ts";
import {
  type Allocation,
  cheapestSite,
  type Costs,
  COSTS_PER_SLICE,
  type LoadLimits,
  rowsPerSlice,
} from "./allocation.ts";
import { Portions } from "./portions.ts";

/** Less than this share of all the load is rounding. */
export const CRUMB = 1e-13;

/**
 * The cheapest way to keep every site within the limits, if rows may be split. Few are, and none
 * when the loads are 1 and the limits whole. It is a min-cost flow between the sites, by successive
 * shortest paths. Prices from a like problem leave little to move. Null if the totals do not fit.
 */
export function* transport(
  costs: Costs,
  limits: LoadLimits,
  firstPrices: Float64Array = new Float64Array(costs.siteCount),
): Work<Allocation | null> {
  const { loads, siteCount } = costs;
  const total = sum(loads);
  if (Math.max(total - sum(limits.most), sum(limits.least) - total) > 10 * CRUMB * total)
    return null;
  const portions = new Portions(costs);
  const held = new Float64Array(siteCount);
  const slice = rowsPerSlice(costs);
  for (let from = 0; from < loads.length; from += slice) {
    if (from > 0) yield;
    placeRows(costs, firstPrices, from, Math.min(loads.length, from + slice), portions, held);
  }
  const flow = new Flow(portions, held, limits, firstPrices);
  for (let pause = costs.visits + COSTS_PER_SLICE; flow.augment();) {
    costs.visits += flow.lastVisits;
    if (costs.visits < pause) continue;
    pause = costs.visits + COSTS_PER_SLICE;
    yield;
  }
  return { ...portions.summary(), prices: flow.sitePrices() };
}

function placeRows(
  costs: Costs,
  prices: Float64Array,
  from: number,
  to: number,
  portions: Portions,
  held: Float64Array,
): void {
  for (let row = from; row < to; row++) {
    const site = cheapestSite(costs, row, prices);
    portions.add(row, site, costs.loads[row]);
    held[site] += costs.loads[row];
  }
}

/**
 * Each site owes a quota, within the limits, to a last node: the sink. Every row stays at the site
 * that is cheapest with its price, and only a site whose quota is at a limit has one.
 */
class Flow {
  private readonly portions: Portions;
  private readonly limits: LoadLimits;
  private readonly sink: number;
  private readonly crumb: number;
  private readonly quotas: Float64Array;
  /** By node. */
  private readonly prices: Float64Array;
  private readonly excess: Float64Array;
  private readonly distances: Float64Array;
  private readonly before: Int32Array;
  /** The distances so far and the prices, both infinite once a node is settled. */
  private readonly tentative: Float64Array;
  private readonly tolls: Float64Array;
  private readonly settled: number[] = [];

  constructor(portions: Portions, held: Float64Array, limits: LoadLimits, prices: Float64Array) {
    const { least, most } = limits;
    const sink = held.length;
    this.portions = portions;
    this.limits = limits;
    this.sink = sink;
    this.crumb = CRUMB * sum(held);
    this.quotas = held.map((load, site) => {
      const wanted = prices[site] === 0 ? load : prices[site] * Infinity;
      return Math.max(least[site], Math.min(most[site], wanted));
    });
    this.prices = new Float64Array(sink + 1);
    this.prices.set(prices);
    this.excess = new Float64Array(sink + 1);
    for (let site = 0; site < sink; site++) {
      this.excess[site] = held[site] - this.quotas[site];
      this.excess[sink] -= this.excess[site];
    }
    this.distances = new Float64Array(sink + 1);
    this.before = new Int32Array(sink + 1);
    this.tentative = new Float64Array(sink + 1);
    this.tolls = new Float64Array(sink + 1);
  }

  /** What the last path took to find. */
  get lastVisits(): number {
    return (this.settled.length + 2) * this.sink;
  }

  sitePrices(): Float64Array {
    const { prices, quotas, limits, sink, crumb } = this;
    // Rounding must not leave a price on a site that is free to take or give.
    return quotas.map((quota, site) => {
      const price = prices[site] - prices[sink];
      const isBound =
        price > 0 ? quota >= limits.most[site] - crumb : quota <= limits.least[site] + crumb;
      return isBound ? price : 0;
    });
  }

  /** Sends load along the cheapest path from a node with too much. False once there is none. */
  augment(): boolean {
    const { excess, before, distances, prices, portions, quotas, limits, sink, crumb } = this;
    let source = 0;
    while (source <= sink && excess[source] <= crumb) source++;
    if (source > sink) return false;
    const target = this.nearestShort(source);
    if (target < 0) {
      // Only rounding can leave it nowhere to go.
      excess[source] = 0;
      return true;
    }
    for (const node of this.settled) prices[node] += distances[target] - distances[node];

    let amount = Math.min(excess[source], -excess[target]);
    for (let to = target; to !== source; to = before[to]) {
      const from = before[to];
      const room =
        to === sink
          ? limits.most[from] - quotas[from]
          : from === sink
            ? quotas[to] - limits.least[to]
            : portions.amounts[portions.exitsOf(from).portions[to]];
      amount = Math.min(amount, room);
    }
    // From the end, so that no site gives away what it has only just been given.
    for (let to = target; to !== source; to = before[to]) {
      const from = before[to];
      if (to === sink) quotas[from] += amount;
      else if (from === sink) quotas[to] -= amount;
      else portions.move(portions.exitsOf(from).portions[to], to, amount, crumb);
    }
    excess[source] -= amount;
    excess[target] += amount;
    return true;
  }

  /** Dijkstra's search, up to the first node with too little. -1 if it finds none. */
  private nearestShort(source: number): number {
    const { distances, tentative, before, tolls, settled, sink } = this;
    tentative.fill(Infinity);
    tolls.set(this.prices);
    settled.length = 0;
    tentative[source] = 0;
    for (let node = source; node >= 0;) {
      const isHandOver = node !== source && node !== sink && before[node] !== sink;
      if (isHandOver && this.portions.renew(before[node], node)) {
        tentative[node] = Infinity;
        for (let i = 0; i < settled.length; i++) this.step(settled[i], node);
        node = this.nearestLeft();
        continue;
      }
      distances[node] = tentative[node];
      if (this.excess[node] < -this.crumb) return node;
      tentative[node] = tolls[node] = Infinity;
      settled.push(node);
      node = this.stepsFrom(node);
    }
    return -1;
  }

  private nearestLeft(): number {
    const { tentative } = this;
    let nearest = -1;
    let least = Infinity;
    for (let node = 0; node < tentative.length; node++)
      if (tentative[node] < least) least = tentative[(nearest = node)];
    return nearest;
  }

  /** Tries every step from a node, and returns the nearest that is left. Most of a flow's time is here. */
  private stepsFrom(from: number): number {
    const { tentative, before, tolls, sink } = this;
    if (from === sink) {
      for (let to = 0; to < sink; to++) this.step(from, to);
      return this.nearestLeft();
    }
    this.step(from, sink);
    const exits = this.portions.exitsOf(from).costs;
    const base = this.distances[from] - this.prices[from];
    let least = tentative[sink];
    let nearest = least < Infinity ? sink : -1;
    for (let to = 0; to < sink; to++) {
      const distance = base + exits[to] + tolls[to];
      if (distance < tentative[to]) {
        tentative[to] = distance;
        before[to] = from;
      }
      if (tentative[to] < least) least = tentative[(nearest = to)];
    }
    return nearest;
  }

  private step(from: number, to: number): void {
    const { quotas, limits, sink, crumb } = this;
    let cost: number;
    if (from === sink) cost = quotas[to] > limits.least[to] + crumb ? 0 : Infinity;
    else if (to === sink) cost = quotas[from] < limits.most[from] - crumb ? 0 : Infinity;
    else cost = this.portions.exitsOf(from).costs[to];
    const distance = this.distances[from] - this.prices[from] + cost + this.tolls[to];
    if (distance >= this.tentative[to]) return;
    this.tentative[to] = distance;
    this.before[to] = from;
  }
}
