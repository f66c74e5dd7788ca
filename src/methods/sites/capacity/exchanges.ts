import { sum } from "../../../base/arithmetic.ts";
import type { Work } from "../../../base/work.ts";
import type { EXCHANGES } from "../parameters.ts";
import { type Allocation, type Costs, type LoadLimits, rowsPerSlice } from "./allocation.ts";
import { CRUMB } from "./transport.ts";

type Breadth = typeof EXCHANGES.quick;

const PENALTY_RISE = 1.7;
const ROWS_PER_SLICE = 2048;

/**
 * Gives each row whole to one site, within the limits, or returns null. Rows shift and swap to
 * lower the cost plus a penalty for each unit of load outside the limits, which rises at a site for
 * as long as it stays outside. From a start within the limits, nothing may leave them.
 */
export function* exchange(
  costs: Costs,
  limits: LoadLimits,
  start: Pick<Allocation, "sites" | "prices">,
  breadth: Breadth,
): Work<Allocation | null> {
  const board = new Board(costs, limits, start, yield* movableRows(costs, start, breadth));
  for (let round = 0; round < breadth.rounds; round++) {
    while (board.beginPass()) {
      for (let from = 0; from < board.movable; from += ROWS_PER_SLICE) {
        if (from > 0) yield;
        board.improve(from, Math.min(board.movable, from + ROWS_PER_SLICE));
      }
    }
    if (!board.raisePenalties())
      return { sites: board.sites, splits: [], cost: board.cost(), prices: start.prices };
    if (round > 3) yield;
  }
  return null;
}

interface Movable {
  rows: Int32Array;
  /** `width` sites for each of the rows. */
  near: Int32Array;
  width: number;
}

function* movableRows(
  costs: Costs,
  { sites, prices }: Pick<Allocation, "sites" | "prices">,
  breadth: Breadth,
): Work<Movable> {
  const { loads, siteCount } = costs;
  const width = Math.min(breadth.sitesPerRow, siteCount);
  const slice = rowsPerSlice(costs);
  const priced = new Float64Array(width);
  const rank = (row: number, into: Int32Array, at: number) => {
    priced.fill(Infinity);
    for (let site = 0; site < siteCount; site++) {
      const cost = costs.of(row, site) + loads[row] * prices[site];
      let place = width - 1;
      if (cost >= priced[place]) continue;
      for (; place > 0 && priced[place - 1] > cost; place--) {
        priced[place] = priced[place - 1];
        into[at + place] = into[at + place - 1];
      }
      priced[place] = cost;
      into[at + place] = site;
    }
  };

  let rows = sites.map((_, row) => row);
  if (rows.length > breadth.rowsPerSite * siteCount && siteCount > 1) {
    const margins = new Float64Array(rows.length);
    const ranked = new Int32Array(width);
    const bySite = Array.from({ length: siteCount }, (): number[] => []);
    for (let row = 0; row < margins.length; row++) {
      rank(row, ranked, 0);
      margins[row] = ranked[0] === sites[row] ? priced[1] - priced[0] : -1;
      bySite[sites[row]].push(row);
      if (row % slice === 0) yield;
    }
    rows = Int32Array.from(
      bySite.flatMap((own) =>
        own.sort((a, b) => margins[a] - margins[b]).slice(0, breadth.rowsPerSite),
      ),
    );
  }
  const near = new Int32Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    rank(rows[i], near, i * width);
    if (i % slice === slice - 1) yield;
  }
  return { rows, near, width };
}

class Board {
  readonly sites: Int32Array;
  readonly movable: number;
  private readonly costs: Costs;
  private readonly rows: Int32Array;
  private readonly near: Int32Array;
  private readonly width: number;
  /** A smaller gain may be rounding, and could go round in circles. */
  private readonly leastGain: number;
  /** By site. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly held: Float64Array;
  private readonly penalties: Float64Array;
  private readonly members: number[][];
  /** The pass in which each site last changed. */
  private readonly changedIn: Int32Array;
  private pass = 0;

  constructor(
    costs: Costs,
    limits: LoadLimits,
    { sites, prices }: Pick<Allocation, "sites" | "prices">,
    { rows, near, width }: Movable,
  ) {
    const { loads, siteCount } = costs;
    this.costs = costs;
    this.sites = sites.slice();
    this.movable = rows.length;
    this.rows = rows;
    this.near = near;
    this.width = width;
    this.held = new Float64Array(siteCount);
    for (let row = 0; row < sites.length; row++) this.held[sites[row]] += loads[row];
    const [cost, total] = [this.cost(), sum(this.held)];
    this.least = limits.least.map((least) => least - CRUMB * total);
    this.most = limits.most.map((most) => most + CRUMB * total);
    this.leastGain = 1e-12 * cost;
    this.members = Array.from({ length: siteCount }, () => []);
    for (const row of rows) this.members[sites[row]].push(row);
    this.changedIn = new Int32Array(siteCount);

    const isWithin = this.held.every((load, site) => this.breach(site, load) === 0);
    const typical = (cost || 1) / (total || 1);
    this.penalties = prices.map((price) =>
      isWithin ? Number.MAX_VALUE : 1.2 * Math.abs(price) + 0.1 * typical,
    );
  }

  cost(): number {
    return this.sites.reduce((total, site, row) => total + this.costs.of(row, site), 0);
  }

  /** False if the last pass changed nothing. */
  beginPass(): boolean {
    return this.changedIn.includes(this.pass++);
  }

  /** False if every site is within the limits. */
  raisePenalties(): boolean {
    let isOutside = false;
    this.held.forEach((load, site) => {
      if (this.breach(site, load) === 0) return;
      this.penalties[site] *= PENALTY_RISE;
      this.changedIn[site] = this.pass;
      isOutside = true;
    });
    return isOutside;
  }

  /** Makes the best shift or swap of each of some movable rows, if it gains. */
  improve(first: number, end: number): void {
    const { costs, sites, near, width, changedIn, held } = this;
    const { loads } = costs;
    for (let i = first; i < end; i++) {
      const row = this.rows[i];
      const from = sites[row];
      let here = -1;
      let best = -this.leastGain;
      let bestSite = -1;
      let bestPartner = -1;
      for (let entry = i * width; entry < (i + 1) * width; entry++) {
        const to = near[entry];
        if (to === from || Math.max(changedIn[from], changedIn[to]) < this.pass - 1) continue;
        if (here < 0) here = costs.of(row, from);
        const paid = this.penalty(from, held[from]) + this.penalty(to, held[to]);
        // Less than all of the penalty is won back, or its rounding could pass for a gain.
        const change = costs.of(row, to) - here - paid * (1 - 1e-9);
        // Whatever swap gains, one of its two rows passes this.
        if (change >= 0) continue;
        const shift = change + this.penaltiesAfter(from, to, loads[row]);
        if (shift < best) [best, bestSite, bestPartner] = [shift, to, -1];
        for (const partner of this.members[to]) {
          const after = this.penaltiesAfter(from, to, loads[row] - loads[partner]);
          if (after > 0 && after >= paid + here + costs.of(partner, to)) continue;
          const swap = change + after + costs.of(partner, from) - costs.of(partner, to);
          if (swap < best) [best, bestSite, bestPartner] = [swap, to, partner];
        }
      }
      if (bestSite >= 0) this.move(row, bestSite);
      if (bestPartner >= 0) this.move(bestPartner, from);
    }
  }

  private breach(site: number, load: number): number {
    const most = this.most[site];
    return load > most ? load - most : load < this.least[site] ? this.least[site] - load : 0;
  }

  private penalty(site: number, load: number): number {
    return this.penalties[site] * this.breach(site, load);
  }

  private penaltiesAfter(from: number, to: number, amount: number): number {
    return this.penalty(from, this.held[from] - amount) + this.penalty(to, this.held[to] + amount);
  }

  private move(row: number, to: number): void {
    const from = this.sites[row];
    const members = this.members[from];
    members[members.indexOf(row)] = members[members.length - 1];
    members.pop();
    this.members[to].push(row);
    this.sites[row] = to;
    this.held[from] -= this.costs.loads[row];
    this.held[to] += this.costs.loads[row];
    this.changedIn[from] = this.changedIn[to] = this.pass;
  }
}
