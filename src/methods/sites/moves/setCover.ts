import type { Random } from "../../../base/random.ts";
import type { Work } from "../../../base/work.ts";
import { bySite, type NearDemand, type NearSites } from "./nearSites.ts";

const VISITS_PER_SLICE = 500_000;

/**
 * As few sites as can be found that leave no demand with a list unserved, from a start that does so.
 * With one site too few, it swaps towards the demand that is left out, whose urgency grows for as
 * long as it is (the row weighting of Gao and others). It ends after so many list entries.
 */
export function* fewestCovering(
  near: NearSites,
  start: number[],
  visits: number,
  random: Random,
): Work<number[]> {
  const cover = new Cover(near);
  for (const site of start) cover.open(site);
  let best = start;
  for (let pause = 0, newest = -1; cover.visits < visits;) {
    while (cover.unserved.length === 0) {
      best = [...cover.sites];
      if (best.length <= 1) return best;
      cover.close(cover.leastMissed(-1));
    }
    const closed = cover.leastMissed(newest);
    cover.close(closed);
    newest = cover.mostUseful(cover.unserved[Math.floor(random() * cover.unserved.length)], closed);
    cover.open(newest);
    cover.raiseUrgency();
    if (cover.visits < pause) continue;
    pause = cover.visits + VISITS_PER_SLICE;
    yield;
  }
  return cover.unserved.length === 0 ? cover.sites : best;
}

class Cover {
  readonly sites: number[] = [];
  readonly unserved: number[] = [];
  visits = 0;
  private readonly near: NearSites;
  private readonly served: NearDemand;
  /** By demand: how many open sites serve it, and the XOR of those, which names the last one. */
  private readonly counts: Int32Array;
  private readonly servers: Int32Array;
  private readonly urgency: Float64Array;
  private readonly placeInUnserved: Int32Array;
  /** By site: the urgency that it alone serves if it is open, or would newly serve if not. */
  private readonly worth: Float64Array;
  private readonly changedAt: Float64Array;

  constructor(near: NearSites) {
    const count = near.weights.length;
    this.near = near;
    this.served = bySite(near);
    this.counts = new Int32Array(count);
    this.servers = new Int32Array(count);
    this.urgency = new Float64Array(count).fill(1);
    this.placeInUnserved = new Int32Array(count);
    this.worth = new Float64Array(near.siteCount);
    this.changedAt = new Float64Array(near.siteCount);
    for (let i = 0; i < count; i++) {
      if (near.starts[i] === near.starts[i + 1]) continue;
      this.placeInUnserved[i] = this.unserved.push(i) - 1;
      this.credit(i, 1);
    }
  }

  open(site: number): void {
    const { counts, servers, urgency, worth, unserved, placeInUnserved } = this;
    const { starts, demands } = this.served;
    const own = worth[site];
    for (let entry = starts[site]; entry < starts[site + 1]; entry++) {
      const i = demands[entry];
      if (counts[i] === 1) worth[servers[i]] -= urgency[i];
      else if (counts[i] === 0) {
        this.credit(i, -urgency[i]);
        const last = unserved[unserved.length - 1];
        unserved[(placeInUnserved[last] = placeInUnserved[i])] = last;
        unserved.pop();
      }
      counts[i]++;
      servers[i] ^= site;
    }
    worth[site] = own;
    this.sites.push(site);
    this.changedAt[site] = this.visits += starts[site + 1] - starts[site] + 16;
  }

  close(site: number): void {
    const { counts, servers, urgency, worth } = this;
    const { starts, demands } = this.served;
    const own = worth[site];
    for (let entry = starts[site]; entry < starts[site + 1]; entry++) {
      const i = demands[entry];
      servers[i] ^= site;
      if (--counts[i] === 1) worth[servers[i]] += urgency[i];
      else if (counts[i] === 0) {
        this.credit(i, urgency[i]);
        this.placeInUnserved[i] = this.unserved.push(i) - 1;
      }
    }
    worth[site] = own;
    this.sites.splice(this.sites.indexOf(site), 1);
    this.changedAt[site] = this.visits += starts[site + 1] - starts[site] + 16;
  }

  raiseUrgency(): void {
    for (const i of this.unserved) {
      this.urgency[i]++;
      this.credit(i, 1);
    }
  }

  /** Of the open sites. It is `spared` only if there is no other. */
  leastMissed(spared: number): number {
    this.visits += 2 * this.sites.length;
    return this.bestOf(this.sites, 0, this.sites.length, -1, spared);
  }

  /** Of the sites that serve a demand. It is `spared` only if there is no other. */
  mostUseful(i: number, spared: number): number {
    const { starts, sites } = this.near;
    return this.bestOf(sites, starts[i], starts[i + 1], 1, spared);
  }

  /** A tie goes to the site that has been left alone longest. */
  private bestOf(sites: ArrayLike<number>, from: number, to: number, sign: number, spared: number) {
    const { worth, changedAt } = this;
    let best = spared;
    let most = -Infinity;
    for (let at = from; at < to; at++) {
      const site = sites[at];
      const value = sign * worth[site];
      if (value < most || site === spared) continue;
      if (value === most && changedAt[site] >= changedAt[best]) continue;
      best = site;
      most = value;
    }
    return best;
  }

  /** Adds to the worth of every site that serves a demand. */
  private credit(i: number, amount: number): void {
    const { worth } = this;
    const { starts, sites } = this.near;
    const end = starts[i + 1];
    for (let entry = starts[i]; entry < end; entry++) worth[sites[entry]] += amount;
    this.visits += end - starts[i];
  }
}
