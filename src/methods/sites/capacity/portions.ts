import FlatQueue from "flatqueue";
import type { Costs, Portion } from "./allocation.ts";

/** A site with fewer portions is searched whole, which is quicker than keeping heaps. */
const WORTH_A_HEAP = 64;

/** From one site to each other: the cheapest portion to hand over, and its cost for a unit of load. */
export interface Exits {
  costs: Float64Array;
  /** -1 for none. One that has left the site since still gives a lower bound. */
  portions: Int32Array;
  heaps: (FlatQueue<number> | undefined)[];
}

/** Which site holds how much of each row's load. Portion `i` is at first the whole of row `i`. */
export class Portions {
  readonly amounts: number[] = [];
  private readonly costs: Costs;
  private readonly rows: number[] = [];
  /** -1 for a portion that has joined another. */
  private readonly sites: number[] = [];
  /** The portions of one row form a ring. */
  private readonly nextOfRow: number[] = [];
  /** Those that have left are passed over. */
  private readonly members: number[][];
  private readonly exits: (Exits | undefined)[] = [];

  constructor(costs: Costs) {
    this.costs = costs;
    this.members = Array.from({ length: costs.siteCount }, () => []);
  }

  /** Rows are added first, in order. */
  add(row: number, site: number, amount: number): number {
    const portion = this.rows.push(row) - 1;
    this.amounts.push(amount);
    this.nextOfRow.push(portion);
    this.sites.push(site);
    if (amount > 0) this.enter(portion, site);
    return portion;
  }

  exitsOf(site: number): Exits {
    const known = this.exits[site];
    if (known) return known;
    const { siteCount } = this.costs;
    const exits = {
      costs: new Float64Array(siteCount).fill(Infinity),
      portions: new Int32Array(siteCount).fill(-1),
      heaps: [],
    };
    for (const portion of this.members[site])
      if (this.sites[portion] === site) this.offer(portion, site, exits);
    return (this.exits[site] = exits);
  }

  /** Brings one exit up to date. False if it was so already. */
  renew(from: number, to: number): boolean {
    const { costs, portions, heaps } = this.exitsOf(from);
    if (this.sites[portions[to]] === from) return false;
    costs[to] = Infinity;
    portions[to] = -1;
    let heap = heaps[to];
    if (!heap) {
      if (this.members[from].length > WORTH_A_HEAP) heap = heaps[to] = new FlatQueue<number>();
      for (const portion of this.members[from]) {
        if (this.sites[portion] !== from) continue;
        const row = this.rows[portion];
        const cost = (this.costs.of(row, to) - this.costs.of(row, from)) / this.costs.loads[row];
        if (heap) heap.push(portion, cost);
        else if (cost < costs[to]) [costs[to], portions[to]] = [cost, portion];
      }
    }
    if (heap) {
      while (heap.length > 0 && this.sites[heap.peek() ?? 0] !== from) heap.pop();
      costs[to] = heap.peekValue() ?? Infinity;
      portions[to] = heap.peek() ?? -1;
    }
    return true;
  }

  /** Hands some of a portion to another site, or all of it if less than `crumb` would stay. */
  move(portion: number, to: number, amount: number, crumb: number): void {
    const { amounts, sites, nextOfRow } = this;
    const isAll = amounts[portion] - amount <= crumb;
    let fellow = nextOfRow[portion];
    while (fellow !== portion && sites[fellow] !== to) fellow = nextOfRow[fellow];
    if (fellow !== portion) {
      amounts[fellow] += isAll ? amounts[portion] : amount;
      if (isAll) sites[portion] = -1;
    } else if (isAll) this.enter(portion, to);
    else {
      const part = this.add(this.rows[portion], to, amount);
      nextOfRow[part] = nextOfRow[portion];
      nextOfRow[portion] = part;
    }
    if (!isAll) amounts[portion] -= amount;
  }

  /** Each row's site, the portions of those that are shared, and the cost of it all. */
  summary(): { sites: Int32Array; splits: Portion[]; cost: number } {
    const { costs, nextOfRow } = this;
    const sites = new Int32Array(costs.loads.length);
    const splits: Portion[] = [];
    let cost = 0;
    for (let row = 0; row < sites.length; row++) {
      if (nextOfRow[row] === row) {
        cost += costs.of(row, (sites[row] = this.sites[row]));
        continue;
      }
      const parts = this.partsOf(row);
      for (const { site, share } of parts) cost += share * costs.of(row, site);
      sites[row] = parts[0].site;
      if (parts.length > 1) splits.push(...parts);
    }
    return { sites, splits, cost };
  }

  /** The largest first. */
  private partsOf(row: number): Portion[] {
    const parts: Portion[] = [];
    let portion = row;
    do {
      const share = this.amounts[portion] / this.costs.loads[row];
      if (this.sites[portion] >= 0) parts.push({ row, site: this.sites[portion], share });
      portion = this.nextOfRow[portion];
    } while (portion !== row);
    return parts.sort((a, b) => b.share - a.share);
  }

  private enter(portion: number, site: number): void {
    this.sites[portion] = site;
    this.members[site].push(portion);
    const exits = this.exits[site];
    if (exits) this.offer(portion, site, exits);
  }

  private offer(portion: number, site: number, exits: Exits): void {
    const { costs } = this;
    const row = this.rows[portion];
    const here = costs.of(row, site);
    const perLoad = 1 / costs.loads[row];
    const hasHeaps = exits.heaps.length > 0;
    for (let to = 0; to < costs.siteCount; to++) {
      const cost = (costs.of(row, to) - here) * perLoad;
      if (hasHeaps) exits.heaps[to]?.push(portion, cost);
      if (cost < exits.costs[to]) {
        exits.costs[to] = cost;
        exits.portions[to] = portion;
      }
    }
  }
}
