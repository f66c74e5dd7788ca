import { sum } from "../../../base/arithmetic.ts";
import type { Work } from "../../../base/work.ts";
import { VOLUME } from "../parameters.ts";
import { Knapsack } from "./knapsack.ts";
import type { NearDemand, NearSites } from "./nearSites.ts";
import type { Count, OpenSites } from "./openSites.ts";

export const [FREE, OPEN, CLOSED] = [0, 1, 2];

/** Where an ascent begins. */
export interface Start {
  /** By demand, for a unit of its weight. Each moves in steps of its scale. */
  multipliers: Float64Array;
  scales: Float64Array;
  /** By site. */
  status: Uint8Array;
}

export interface Ascent extends Start {
  /** No choice of sites with this status costs less. */
  bound: number;
  /** By site: how often it was chosen in the last steps, and its cost less its earnings at the best. */
  shares: Float64Array;
  values: Float64Array;
  /** Under capacities: the sites that each of the last steps chose. */
  choices: number[][];
}

export interface Capacities {
  /** By demand, and by site. */
  loads: Float64Array;
  most: Float64Array;
  /** The load that the open sites must have room for. */
  needed: number;
  /** Whether a demand is one row, which cannot be split. */
  isWhole: boolean;
}

const VISITS_PER_SLICE = 2_000_000;
/** 0.1 + 0.2 fits a capacity of 0.3. */
const ROOMY = 1 + 1e-12;

export function startFrom({ firstCost, secondCost, near, cost }: OpenSites): Start {
  // A row's second site may be out of all proportion, where trips are missing.
  const widest = (8 * cost) / sum(near.weights);
  const scales = secondCost.map((second, i) => Math.min(second, firstCost[i] + widest));
  const multipliers = firstCost.map(
    (first, i) => first + VOLUME.firstMultiplier * (scales[i] - first),
  );
  return { multipliers, scales, status: new Uint8Array(near.siteCount) };
}

/**
 * The Lagrangian relaxation of "each demand is served once", by Barahona and Anbil's volume algorithm.
 * Each demand offers its multiplier, each site takes the offers that pay best within its capacity, and
 * the sites that would earn most are chosen. A multiplier rises if no site takes it, and falls if
 * several do. The best choice is mostly among the sites that are chosen often.
 */
export class Relaxation {
  visits = 0;
  readonly near: NearSites;
  readonly count: Count;
  readonly capacities: Capacities | null;
  /** By site: how much of it the last `choose` took. */
  readonly chosen: Float64Array;
  /** By site, where demand may be split: the price of its room in the last steps. */
  readonly prices: Float64Array;
  private readonly served: NearDemand;
  private readonly knapsack: Knapsack;
  /** Under capacities, laid out as `served` up to `ends`: the offers to each site, and how much it takes. */
  private readonly offers: NearDemand & { ends: Int32Array; taken: Float64Array };

  constructor(
    near: NearSites,
    served: NearDemand,
    count: Count,
    capacities: Capacities | null = null,
  ) {
    this.near = near;
    this.served = served;
    this.count = count;
    this.capacities = capacities;
    [this.chosen, this.prices] = [0, 1].map(() => new Float64Array(near.siteCount));
    this.knapsack = new Knapsack(Math.max(near.siteCount, near.weights.length));
    const size = capacities ? near.sites.length : 0;
    const [demands, costs, taken] = [
      new Int32Array(size),
      new Float32Array(size),
      new Float64Array(size),
    ];
    this.offers = { starts: served.starts, ends: served.starts.slice(), demands, costs, taken };
  }

  /** Raises the bound towards a cost that is known, until it is within a share of that. */
  *ascend(
    start: Start,
    known: number,
    steps: number,
    closeEnough: number,
    visits = Infinity,
  ): Work<Ascent> {
    const { scales, status } = start;
    const { weights, beyond, siteCount } = this.near;
    const { freshness, size: sizes } = VOLUME;
    const multipliers = start.multipliers.slice();
    const [unserved, direction] = [0, 1].map(() => new Float64Array(weights.length));
    const [values, shares] = [0, 1].map(() => new Float64Array(siteCount));
    const best = {
      ...start,
      multipliers: multipliers.slice(),
      bound: -Infinity,
      choices: [] as number[][],
      shares,
      values: values.slice(),
    };
    const began = this.visits;
    let [size, idle, pause] = [sizes.first, 0, began];
    for (
      let step = 0, progress = 0;
      progress < 1 && best.bound < known * (1 - closeEnough);
      step++
    ) {
      const value = this.offer(multipliers, status, values) + this.choose(values, status);
      if (value === Infinity) return { ...best, bound: value };
      const fresh = step === 0 ? 1 : Math.max(freshness.last, freshness.first * (1 - progress));
      for (let site = 0; site < siteCount; site++)
        shares[site] += fresh * (this.chosen[site] - shares[site]);
      if (this.capacities && progress > 0.5)
        best.choices.push([...shares.keys()].filter((site) => this.chosen[site] > 0));
      this.subgradient(multipliers, unserved);
      const { agreement, steepness } = steer(direction, unserved, fresh, weights, scales);
      if (value > best.bound) {
        [best.bound, idle] = [value, 0];
        best.multipliers.set(multipliers);
        best.values.set(values);
        if (agreement >= 0) size = Math.min(sizes.most, size * sizes.growth);
      } else if (++idle % sizes.patience === 0) size *= sizes.shrinkage;
      if (steepness === 0 || size < sizes.stalled * closeEnough) break;

      const target = known < Infinity ? known : best.bound + 0.05 * Math.abs(best.bound) + 1;
      const length = (size * (target - best.bound)) / steepness;
      for (let i = 0; i < multipliers.length; i++) {
        const next = best.multipliers[i] + length * scales[i] * direction[i];
        multipliers[i] = next < 0 ? 0 : next > beyond[i] ? beyond[i] : next;
      }
      progress = Math.max((step + 1) / steps, (this.visits - began) / visits);
      if (this.visits < pause) continue;
      pause = this.visits + VISITS_PER_SLICE;
      yield;
    }
    return best;
  }

  /** The least sum of some sites' values that their status, their count or their room allows. */
  choose(values: Float64Array, status: Uint8Array): number {
    const { chosen, knapsack, count, capacities } = this;
    let [total, open, free, gaining] = [0, 0, 0, 0];
    let [short, spare] = [capacities?.needed ?? 0, 0];
    for (let site = 0; site < values.length; site++) {
      const isOpen = status[site] === OPEN;
      const isFree = status[site] === FREE;
      chosen[site] = +(isOpen || (isFree && values[site] < 0));
      total += isOpen ? values[site] : 0;
      open += +isOpen;
      free += +isFree;
      if (isFree && chosen[site] === 1) gaining++;
      if (chosen[site] === 1) short -= capacities?.most[site] ?? 0;
      else if (isFree) spare += capacities?.most[site] ?? 0;
    }
    this.visits += 4 * values.length;
    if (open > count.most || open + free < count.least || short > spare * ROOMY) return Infinity;

    // Either the sites that stay closed are packed into the spare room, or the open ones into the count.
    const isByRoom = short > 0 && count.least < count.most;
    const items: number[] = [];
    knapsack.length = knapsack.visits = 0;
    for (let site = 0; site < values.length; site++) {
      if (status[site] !== FREE) continue;
      if (isByRoom) total += values[site];
      if (isByRoom && chosen[site] === 1) continue;
      items.push(site);
      knapsack.add(
        isByRoom ? values[site] : -values[site],
        isByRoom ? (capacities?.most[site] ?? 0) : 1,
      );
    }
    total -= isByRoom
      ? knapsack.packWhole(spare * ROOMY - short)
      : knapsack.pack(Math.max(count.least - open, Math.min(count.most - open, gaining)));
    this.visits += knapsack.visits;
    items.forEach(
      (site, item) => (chosen[site] = isByRoom ? 1 - knapsack.taken[item] : knapsack.taken[item]),
    );
    return total;
  }

  /** Works out each site's value, and returns the sum of the offers. */
  private offer(multipliers: Float64Array, status: Uint8Array, values: Float64Array): number {
    const { weights, starts, sites, costs, opening } = this.near;
    const { ends, demands, costs: offered } = this.offers;
    const isLimited = this.capacities !== null;
    values.set(opening);
    ends.set(this.offers.starts);
    let [total, visits] = [0, 0];
    for (let i = 0; i < multipliers.length; i++) {
      const multiplier = multipliers[i];
      const weight = weights[i];
      const end = starts[i + 1];
      let entry = starts[i];
      total += weight * multiplier;
      if (isLimited) {
        for (; entry < end && costs[entry] < multiplier; entry++) {
          demands[ends[sites[entry]]] = i;
          offered[ends[sites[entry]]++] = costs[entry];
        }
      } else {
        for (; entry < end && costs[entry] < multiplier; entry++)
          values[sites[entry]] -= weight * (multiplier - costs[entry]);
      }
      visits += 4 + entry - starts[i];
    }
    this.visits += visits;
    for (let site = 0; isLimited && site < values.length; site++)
      if (status[site] !== CLOSED) values[site] -= this.earnings(site, multipliers);
    return total;
  }

  private earnings(site: number, multipliers: Float64Array): number {
    const { knapsack } = this;
    const { loads, most, isWhole } = this.capacities as Capacities;
    const { starts, ends, demands, costs, taken } = this.offers;
    const room = most[site] * ROOMY;
    knapsack.length = knapsack.visits = 0;
    for (let at = starts[site]; at < ends[site]; at++) {
      const i = demands[at];
      knapsack.add(this.near.weights[i] * (multipliers[i] - costs[at]), loads[i]);
    }
    const earned = isWhole ? knapsack.packWhole(room) : knapsack.pack(room);
    if (!isWhole) this.prices[site] += 0.1 * (knapsack.price - this.prices[site]);
    for (let item = 0; item < knapsack.length; item++)
      taken[starts[site] + item] = knapsack.taken[item];
    this.visits += knapsack.visits;
    return earned;
  }

  /** How much of each demand the chosen sites leave. One at its highest multiplier can ask no more. */
  private subgradient(multipliers: Float64Array, unserved: Float64Array): void {
    const { chosen, offers } = this;
    const { starts, demands, costs } = this.served;
    unserved.fill(1);
    for (let site = 0; site < chosen.length; site++) {
      if (chosen[site] === 0) continue;
      if (this.capacities) {
        for (let at = starts[site]; at < offers.ends[site]; at++)
          unserved[offers.demands[at]] -= chosen[site] * offers.taken[at];
      } else {
        for (let at = starts[site]; at < starts[site + 1]; at++)
          unserved[demands[at]] -= +(costs[at] < multipliers[demands[at]]);
        this.visits += starts[site + 1] - starts[site];
      }
    }
    const { beyond } = this.near;
    for (let i = 0; i < unserved.length; i++)
      if (unserved[i] > 0 && multipliers[i] >= beyond[i]) unserved[i] = 0;
  }
}

/** Turns the average direction towards a subgradient. Returns its product with that, and with itself. */
function steer(
  direction: Float64Array,
  unserved: Float64Array,
  fresh: number,
  weights: Float64Array,
  scales: Float64Array,
) {
  let agreement = 0;
  let steepness = 0;
  for (let i = 0; i < direction.length; i++) {
    direction[i] += fresh * (unserved[i] - direction[i]);
    const pull = weights[i] * scales[i] * direction[i];
    agreement += pull * unserved[i];
    steepness += pull * direction[i];
  }
  return { agreement, steepness };
}
