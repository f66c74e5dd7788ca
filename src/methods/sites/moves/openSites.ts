import { median } from "../../../base/arithmetic.ts";
import { bySite, type NearDemand, type NearSites } from "./nearSites.ts";

const CLOSED = -1;

/** How many sites may be open. */
export interface Count {
  least: number;
  most: number;
}

/**
 * Some open sites, with each demand's cheapest two. From these one pass over a candidate's demand
 * prices its swap with every open site at once: the fast swap of Whitaker, and of Resende and Werneck.
 * A swap with an empty slot adds a site.
 */
export class OpenSites {
  /** The candidate in each slot, or -1. */
  private readonly sites: Int32Array;
  private openCount = 0;
  cost = 0;
  /** List entries read so far: the measure of effort. */
  visits = 0;
  /** The slot that the last `change` would give up. */
  private leaver = 0;

  readonly count: Count;
  readonly near: NearSites;
  readonly served: NearDemand;
  private readonly slotOf: Int32Array;
  /** By demand. The slot after the last stands for `beyond`. */
  private readonly firstSlot: Int32Array;
  private readonly secondSlot: Int32Array;
  readonly firstCost: Float64Array;
  readonly secondCost: Float64Array;
  /** By slot: what closing it would add, and how much of that a candidate would win back. */
  private readonly losses: Float64Array;
  private readonly wonBack: Float64Array;
  private readonly touched: Int32Array;
  private leastMissed = CLOSED;

  constructor(near: NearSites, allowed: Count, start: number[]) {
    const [count, k] = [near.weights.length, allowed.most];
    this.count = allowed;
    this.near = near;
    this.served = bySite(near);
    this.sites = new Int32Array(k).fill(CLOSED);
    this.slotOf = new Int32Array(near.siteCount).fill(CLOSED);
    this.firstSlot = new Int32Array(count).fill(k);
    this.secondSlot = new Int32Array(count).fill(k);
    this.firstCost = near.beyond.slice();
    this.secondCost = near.beyond.slice();
    this.losses = new Float64Array(k + 1);
    this.wonBack = new Float64Array(k + 1);
    this.touched = new Int32Array(count + 1);
    for (let i = 0; i < count; i++) this.cost += near.weights[i] * near.beyond[i];
    this.putAll(start);
  }

  chosen(): number[] {
    return [...this.sites].filter((site) => site !== CLOSED);
  }

  private isOpen(site: number): boolean {
    return this.slotOf[site] !== CLOSED;
  }

  /** What closing a site adds to the trips, for the middle one of them. */
  typicalLoss(): number {
    const losses = this.chosen().map(
      (site) => this.losses[this.slotOf[site]] + this.near.opening[site],
    );
    return median(losses);
  }

  /** The change in cost if a site were dropped, or if it is closed, took the best slot to give up. */
  change(site: number): number {
    if (!this.isOpen(site)) return this.swapCost(site) + this.near.opening[site];
    return this.openCount > this.count.least ? this.losses[this.slotOf[site]] : Infinity;
  }

  /** Makes the last `change`. */
  apply(site: number): void {
    if (this.isOpen(site)) this.close(this.slotOf[site]);
    else this.put(site, this.leaver);
  }

  private swapCost(site: number): number {
    const { firstSlot, firstCost, secondCost, losses, wonBack, touched } = this;
    const { starts, demands, costs } = this.served;
    const { weights } = this.near;
    const end = starts[site + 1];
    let gain = 0;
    let count = 0;
    for (let entry = starts[site]; entry < end; entry++) {
      const i = demands[entry];
      const cost = costs[entry];
      if (cost >= secondCost[i]) continue;
      const first = firstCost[i];
      const slot = firstSlot[i];
      const paid = cost > first ? cost : first;
      gain += weights[i] * (paid - cost);
      if (wonBack[slot] === 0) touched[count++] = slot;
      wonBack[slot] += weights[i] * (secondCost[i] - paid);
    }
    this.visits += end - starts[site] + 8;

    let leaver = this.leastMissed === CLOSED ? this.findLeastMissed() : this.leastMissed;
    let least = losses[leaver];
    while (count > 0) {
      const slot = touched[--count];
      const loss = losses[slot] - wonBack[slot];
      wonBack[slot] = 0;
      if (loss < least && slot < this.sites.length) {
        least = loss;
        leaver = slot;
      }
    }
    this.leaver = leaver;
    return least - gain;
  }

  private close(slot: number): void {
    const { firstSlot, secondSlot } = this;
    const { starts, demands } = this.served;
    const old = this.sites[slot];
    if (old === CLOSED) return;
    this.slotOf[old] = this.sites[slot] = this.leastMissed = CLOSED;
    for (let entry = starts[old]; entry < starts[old + 1]; entry++) {
      const i = demands[entry];
      if (firstSlot[i] === slot || secondSlot[i] === slot) this.rankAgain(i);
    }
    this.cost -= this.near.opening[old];
    this.losses[slot] = 0;
    this.openCount--;
  }

  /** Opens a closed site in a slot, and closes the one that was there. */
  private put(site: number, slot: number): void {
    const { firstSlot, firstCost, secondCost } = this;
    const { starts, demands, costs } = this.served;
    this.close(slot);
    this.sites[slot] = site;
    this.slotOf[site] = slot;
    this.cost += this.near.opening[site];
    this.losses[slot] -= this.near.opening[site];
    this.openCount++;
    for (let entry = starts[site]; entry < starts[site + 1]; entry++) {
      const i = demands[entry];
      const cost = costs[entry];
      if (cost < firstCost[i]) this.rank(i, slot, cost, firstSlot[i], firstCost[i]);
      else if (cost < secondCost[i]) this.rank(i, firstSlot[i], firstCost[i], slot, cost);
    }
    this.visits += 2 * (starts[site + 1] - starts[site]);
    this.leastMissed = CLOSED;
  }

  /** Opens these sites in place of those that are open. */
  putAll(sites: number[]): void {
    const wanted = new Set(sites);
    const free = [...this.sites.keys()].filter((slot) => !wanted.has(this.sites[slot])).reverse();
    for (const site of wanted) if (!this.isOpen(site)) this.put(site, free.pop() as number);
    for (const slot of free) this.close(slot);
  }

  private rankAgain(i: number): void {
    const { starts, sites, costs, beyond } = this.near;
    const { slotOf } = this;
    const end = starts[i + 1];
    let first = this.sites.length;
    let second = first;
    let firstCost = beyond[i];
    let secondCost = firstCost;
    let entry = starts[i];
    while (entry < end && slotOf[sites[entry]] === CLOSED) entry++;
    if (entry < end) {
      first = slotOf[sites[entry]];
      firstCost = costs[entry++];
    }
    while (entry < end && slotOf[sites[entry]] === CLOSED) entry++;
    if (entry < end) {
      second = slotOf[sites[entry]];
      secondCost = costs[entry];
    }
    this.visits += 4 + ((entry - starts[i]) >> 1);
    this.rank(i, first, firstCost, second, secondCost);
  }

  private rank(i: number, first: number, firstCost: number, second: number, secondCost: number) {
    const weight = this.near.weights[i];
    this.cost += weight * (firstCost - this.firstCost[i]);
    this.losses[this.firstSlot[i]] -= weight * (this.secondCost[i] - this.firstCost[i]);
    this.losses[first] += weight * (secondCost - firstCost);
    this.firstSlot[i] = first;
    this.firstCost[i] = firstCost;
    this.secondSlot[i] = second;
    this.secondCost[i] = secondCost;
  }

  private findLeastMissed(): number {
    let least = 0;
    for (let slot = least + 1; slot < this.sites.length; slot++)
      if (this.losses[slot] < this.losses[least]) least = slot;
    this.visits += this.sites.length >> 2;
    return (this.leastMissed = least);
  }
}
