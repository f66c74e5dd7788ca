/**
 * For each demand, the candidate sites that could serve it, and what that costs. The searches on
 * candidates know nothing else, so the costs may be straight lines, roads or times.
 */
export interface NearSites {
  siteCount: number;
  /** By site: what it costs to open. */
  opening: Float64Array;
  weights: Float64Array;
  /** Demand `i` has the entries from `starts[i]` up to `starts[i + 1]`, cheapest first. */
  starts: Int32Array;
  sites: Int32Array;
  /** For a unit of weight. None is above the demand's `beyond`. */
  costs: Float32Array;
  /** What a unit of each demand costs with none of its sites open: the trip to a pinned one, say. */
  beyond: Float64Array;
}

/** The same entries, listed by site. */
export interface NearDemand {
  starts: Int32Array;
  demands: Int32Array;
  costs: Float32Array;
}

export function bySite({ siteCount, starts, sites, costs }: NearSites): NearDemand {
  const turned = {
    starts: new Int32Array(siteCount + 1),
    demands: new Int32Array(sites.length),
    costs: new Float32Array(sites.length),
  };
  for (let entry = 0; entry < sites.length; entry++) turned.starts[sites[entry] + 1]++;
  for (let site = 0; site < siteCount; site++) turned.starts[site + 1] += turned.starts[site];
  const cursors = turned.starts.slice();
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let entry = starts[i]; entry < starts[i + 1]; entry++) {
      const at = cursors[sites[entry]]++;
      turned.demands[at] = i;
      turned.costs[at] = costs[entry];
    }
  }
  return turned;
}

/** Collects the lists, one demand after another. */
export class NearSitesWriter {
  private readonly starts = [0];
  private readonly beyond: number[] = [];
  /** A site and its cost, side by side: read as one number, such pairs sort by cost. */
  private sites = new Int32Array(2048);
  private costs = new Float32Array(this.sites.buffer);
  private length = 0;

  add(site: number, cost: number): void {
    if (2 * this.length === this.sites.length) {
      const { sites } = this;
      this.sites = new Int32Array(2 * sites.length);
      this.sites.set(sites);
      this.costs = new Float32Array(this.sites.buffer);
    }
    this.sites[2 * this.length] = site;
    this.costs[2 * this.length++ + 1] = cost;
  }

  /** Keeps those below `beyond`, or the cheapest `most`. With no such cost, it is twice the dearest. */
  endDemand(beyond: number, most = Infinity): void {
    const start = this.starts[this.starts.length - 1];
    const costAt = (entry: number) => this.costs[2 * entry + 1];
    if (this.length - start > 1)
      new BigUint64Array(this.sites.buffer, 8 * start, this.length - start).sort();
    if (this.length - start > most) beyond = costAt((this.length = start + most));
    while (this.length > start && costAt(this.length - 1) >= Math.fround(beyond)) this.length--;
    if (beyond === Infinity && most === Infinity) beyond = 2 * costAt(this.length - 1);
    this.starts.push(this.length);
    // Rounded as the costs are, so that none comes out above it.
    this.beyond.push(Math.fround(beyond));
  }

  done(opening: Float64Array, weights: Float64Array): NearSites {
    const sites = new Int32Array(this.length);
    const costs = new Float32Array(this.length);
    for (let entry = 0; entry < this.length; entry++) {
      sites[entry] = this.sites[2 * entry];
      costs[entry] = this.costs[2 * entry + 1];
    }
    const [starts, beyond] = [Int32Array.from(this.starts), Float64Array.from(this.beyond)];
    return { siteCount: opening.length, opening, weights, starts, sites, costs, beyond };
  }
}

/** The lists with only some of the sites, which are numbered anew in the order given. */
export function narrowed(near: NearSites, kept: number[]): NearSites {
  const numbers = new Int32Array(near.siteCount).fill(-1);
  kept.forEach((site, number) => (numbers[site] = number));
  const writer = new NearSitesWriter();
  for (let i = 0; i < near.beyond.length; i++) {
    for (let entry = near.starts[i]; entry < near.starts[i + 1]; entry++)
      if (numbers[near.sites[entry]] >= 0)
        writer.add(numbers[near.sites[entry]], near.costs[entry]);
    writer.endDemand(near.beyond[i]);
  }
  return writer.done(
    Float64Array.from(kept, (site) => near.opening[site]),
    near.weights,
  );
}
