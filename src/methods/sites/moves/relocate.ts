import { MAX_K } from "../../../base/limits.ts";
import { drawIndex, type Random } from "../../../base/random.ts";
import { ignoreProgress, type Stream, type Work } from "../../../base/work.ts";
import { cooled, REAL_GAIN, tolerance } from "../../annealing.ts";
import type { Allocation } from "../capacity/allocation.ts";
import { RELOCATION } from "../parameters.ts";
import { NONE, OPENING, PLACE, SITE_STRIDE, siteCountOf, type Sites } from "../sites.ts";
import { alternate, type AssignRows } from "./alternate.ts";
import { smallest } from "./placeCosts.ts";
import { Region } from "./region.ts";
import type { SiteCosts } from "./siteCosts.ts";

/** Sites, and the slots that each row goes to. The cost includes the sites' own. */
export interface Layout {
  sites: Sites;
  allocation: Allocation;
  cost: number;
}

export interface Relocation {
  /** The sites in the first so many slots stay. */
  fixed: number;
  /** Whether sites may be added and dropped. */
  findsK: boolean;
  /** A trial alternates under each of these in turn. None may give a lower cost than the one before. */
  assigns: AssignRows[];
  /** Whether a trial may leave the far sites and their rows alone. */
  isLocal: boolean;
  /** It ends after so many trials, or so many costs worked out. */
  trials: number;
  visits: number;
  random: Random;
  /** Told of each site that a kept trial has moved. */
  onMove?: (site: Sites) => void;
}

/**
 * Simulated annealing over whole layouts. A trial moves, adds or drops a site or two, and lets the
 * sites around them settle. Yields some of the layouts that beat all before, and returns the best.
 */
export function* relocate(
  costs: SiteCosts,
  start: Layout,
  plan: Relocation,
): Stream<Layout, Layout> {
  const k = siteCountOf(start.sites);
  if ((plan.fixed >= k && !plan.findsK) || start.cost === 0) return start;
  const search = new Search(costs, start, plan);
  let [best, shown, nextFrame] = [start, start, 0];
  for (let trial = 0; ; trial++) {
    const progress = Math.max(trial / plan.trials, search.visits / plan.visits);
    if (progress >= 1) break;
    yield* search.trial(tolerance(RELOCATION.temperature * cooled(progress), plan.random));
    if (search.cost < best.cost * (1 - REAL_GAIN)) best = search.layout();
    if (best === shown || progress < nextFrame) continue;
    nextFrame = progress + 1 / RELOCATION.frames;
    yield (shown = best);
  }
  if (best !== shown) yield best;
  return best;
}

/** The rows of one slot, with the share of each that it has, and its price. */
interface Holding {
  rows: number[];
  shares: number[];
  price: number;
}

class Search {
  cost: number;
  visits = 0;
  private readonly costs: SiteCosts;
  private readonly plan: Relocation;
  private sites: Sites;
  private readonly holdings: Holding[] = [];
  /** By row: one of its slots, and during a trial its share in the region. */
  private readonly labels: Int32Array;
  private readonly shares: Float64Array;
  /** The running total of the weights. */
  private readonly odds: Float64Array;
  /** The slot of the unserved rows, if there is one. */
  private readonly nowhere: number[];

  constructor(costs: SiteCosts, { sites, allocation, cost }: Layout, plan: Relocation) {
    this.costs = costs;
    this.plan = plan;
    this.sites = sites;
    this.cost = cost;
    this.labels = allocation.sites.slice();
    this.shares = new Float64Array(this.labels.length).fill(1);
    this.hold([...this.labels.keys()], [...allocation.prices.keys()], allocation);
    this.shares.fill(0);
    let total = 0;
    this.odds = costs.weights.map((weight) => (total += weight));
    this.nowhere = Number.isNaN(sites[0]) ? [0] : [];
  }

  /** Of a row that is split, it names only one site. */
  layout(): Layout {
    const { sites, cost } = this;
    const prices = Float64Array.from(this.holdings, ({ price }) => price);
    return { sites, cost, allocation: { sites: this.labels.slice(), splits: [], cost, prices } };
  }

  /** Tries one move, and keeps it unless it adds so many times what one of its sites costs. */
  *trial(allowed: number): Work<void> {
    const { costs, holdings, plan, shares } = this;
    const { moves, dropped, slots } = this.drawMove();
    const isAdded = (slot: number) => slot === holdings.length;
    const sites = new Float64Array(this.sites.length + (slots.some(isAdded) ? SITE_STRIDE : 0));
    sites.set(this.sites);
    sites.fill(NONE, this.sites.length + PLACE);
    this.visits += 3 * holdings.length + RELOCATION.trialVisits;
    if (!moves.every(([slot, row]) => costs.placeNear(row, sites, slot, plan.random))) return;

    const kept = slots.filter((slot) => slot !== dropped);
    const [rows, guess]: number[][] = [[], []];
    let [before, unserved] = [0, 0];
    for (const slot of slots.filter((one) => !isAdded(one))) {
      const [own, site] = [holdings[slot], Math.max(0, kept.indexOf(slot))];
      before += this.sites[slot * SITE_STRIDE + OPENING];
      for (let i = 0; i < own.rows.length; i++) {
        const row = own.rows[i];
        before += own.shares[i] * costs.weights[row] * costs.cost(row, this.sites, slot);
        if (shares[row] === 0) guess[rows.push(row) - 1] = site;
        shares[row] += own.shares[i];
      }
      if (this.nowhere.includes(slot)) unserved = before;
    }
    const region = new Region(costs, sites, new Int32Array(rows), new Int32Array(kept), shares);
    const toBeat = before + (allowed * (this.cost - unserved)) / holdings.length;
    const prices = Float64Array.from(kept, (slot) => holdings[slot]?.price ?? 0);
    let found: Allocation | null = { sites: new Int32Array(guess), splits: [], cost: 0, prices };
    for (const assign of plan.assigns) {
      const from: Allocation | null = found;
      found = yield* ignoreProgress(
        alternate(region, assign, { ...RELOCATION.trial, fixed: plan.fixed, toBeat, from }),
      );
      if (!found || found.cost >= toBeat) break;
    }
    this.visits += region.visits;

    if (found && found.cost < toBeat) {
      // Many trials only fall back to where they began.
      if (plan.onMove && Math.abs(found.cost - before) > RELOCATION.trial.leastGain * before)
        for (const at of kept.map((slot) => slot * SITE_STRIDE))
          if (sites[at] !== this.sites[at]) plan.onMove(sites.slice(at, at + SITE_STRIDE));
      this.cost += found.cost - before;
      this.sites = sites;
      this.hold(rows, kept, found);
      if (dropped >= 0) this.drop(dropped);
    }
    for (const row of rows) shares[row] = 0;
  }

  private hold(rows: number[], slots: number[], { sites, splits, prices }: Allocation): void {
    slots.forEach((slot, site) => {
      // A region's own prices know nothing of the sites around it.
      const price = (this.plan.isLocal ? this.holdings[slot]?.price : undefined) ?? prices[site];
      this.holdings[slot] = { rows: [], shares: [], price };
    });
    const add = (row: number, slot: number, share: number) => {
      this.holdings[(this.labels[row] = slot)].rows.push(row);
      this.holdings[slot].shares.push(share * this.shares[row]);
    };
    const isSplit = new Set(splits.map(({ row }) => row));
    rows.forEach((row, i) => isSplit.has(i) || add(row, slots[sites[i]], 1));
    for (const { row, site, share } of splits) add(rows[row], slots[site], share);
  }

  /** The last site takes its slot. */
  private drop(slot: number): void {
    const last = this.holdings.pop() as Holding;
    const end = this.sites.length - SITE_STRIDE;
    this.sites = this.sites.copyWithin(slot * SITE_STRIDE, end).subarray(0, end);
    if (slot === this.holdings.length) return;
    this.holdings[slot] = last;
    for (const row of last.rows) this.labels[row] = slot;
  }

  /** Each move is a slot and the row that it goes near. `slots` are those that may answer. */
  private drawMove(): { moves: number[][]; dropped: number; slots: number[] } {
    const { holdings, plan } = this;
    const { random, fixed, findsK } = plan;
    const k = holdings.length;
    const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
    const { least, most } = RELOCATION.regionSites;
    const size = least + Math.floor(random() * (most - least + 1));
    const target = this.drawTarget();

    let around = this.slotsNear(target, size);
    let mover = pick(around.slice(0, least));
    const other = findsK && random() < 0.5 ? pick(around.slice(0, least)) : NONE;
    if (mover < fixed || random() < RELOCATION.farMoves) {
      mover = fixed + Math.floor(random() * (k - fixed));
      const [half, own] = [Math.ceil(0.7 * size), holdings[mover]?.rows ?? []];
      around = [
        mover,
        ...around.slice(0, half),
        ...(own.length > 0 ? this.slotsNear(pick(own), half) : []),
      ];
    }
    const change = findsK ? pick([0, 0, 1, -1]) : 0;
    const isAdd = (change > 0 && k < MAX_K) || k === fixed;
    const dropped = change < 0 && !isAdd && k > 1 + this.nowhere.length ? mover : NONE;
    const moves = dropped === NONE ? [[isAdd ? k : mover, target]] : [];
    if (other >= fixed && other !== mover)
      moves.push([other, pick(holdings[other].rows) ?? target]);
    const slots = [
      ...this.nowhere,
      ...(plan.isLocal ? around : holdings.keys()),
      ...moves.map(([slot]) => slot),
    ];
    return { moves, dropped, slots: [...new Set(slots)] };
  }

  /** The dearer of two rows drawn by weight. Half the time it is any row, so that strays get a turn. */
  private drawTarget(): number {
    const { costs, sites, labels, odds } = this;
    const { random } = this.plan;
    const costOf = (row: number) => costs.cost(row, sites, labels[row]);
    const unserved =
      this.holdings[this.nowhere[0]]?.rows.filter((row) => costs.weights[row] > 0) ?? [];
    if (unserved.length > 0 && random() < 0.5)
      return unserved[Math.floor(random() * unserved.length)];
    if (random() < 0.5) return Math.floor(random() * labels.length);
    const [a, b] = [drawIndex(odds, random), drawIndex(odds, random)];
    return costOf(a) > costOf(b) ? a : b;
  }

  private slotsNear(row: number, count: number): number[] {
    return smallest(0, this.holdings.length, count, (slot) =>
      this.costs.trip(row, this.sites, slot),
    );
  }
}
