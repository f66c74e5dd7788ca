import type { Work } from "../../base/work.ts";
import { chordToKm } from "../../geo/arcs.ts";
import { Dijkstra } from "./dijkstra.ts";
import { NO_NODE } from "./graph.ts";
import type { Network } from "./network.ts";
import { emptySnapped, type Snapped } from "./snap.ts";

/** What a share of a segment costs. None of it is free, even against a one-way street. */
export const costOfShare = (cost: number, share: number): number =>
  share === 0 ? 0 : share * cost;

/** Trips to the nearest of some sites, from and to any spot along a street. One serves many searches. */
export class Router {
  readonly search: Dijkstra;
  /** Of the last trip: its site, which is the slot after the last if there is no way. */
  slot = 0;
  /** And its first node, or `NO_NODE` if it stays on one segment. */
  private via = NO_NODE;
  private readonly network: Network;
  private sites = emptySnapped(0);
  private readonly slotsOn = new Map<number, number[]>();
  /** By node: the length of its way, where that has been asked for. */
  private lengths: Float64Array | undefined;

  constructor(network: Network) {
    this.network = network;
    this.search = new Dijkstra(network.graph);
  }

  /** Begins a search from some of the sites. */
  aim(sites: Snapped, slots: Iterable<number> = sites.segments.keys()): this {
    const { search, slotsOn, lengths } = this;
    const { roads, along, against, perKm } = this.network;
    for (let i = 0; lengths && i < search.reachedCount; i++) lengths[search.reached[i]] = 0;
    search.clear();
    slotsOn.clear();
    this.sites = sites;
    for (const slot of slots) {
      const [segment, share] = [sites.segments[slot], sites.shares[slot]];
      const step = sites.offsetsKm[slot] * perKm.step;
      search.addSite(slot, roads.from[segment], step + costOfShare(along[segment], share));
      search.addSite(slot, roads.to[segment], step + costOfShare(against[segment], 1 - share));
      slotsOn.set(segment, [...(slotsOn.get(segment) ?? []), slot]);
    }
    return this;
  }

  run(limit = Infinity): Work<Dijkstra> {
    return this.search.run(limit);
  }

  /** Searches until the trips of some points are known. */
  runFor({ segments }: Snapped, indexes: number[]): Work<Dijkstra> {
    const { search, network } = this;
    const isKnown = (segment: number) =>
      search.isFinal(network.roads.from[segment]) && search.isFinal(network.roads.to[segment]);
    let done = 0;
    return search.run(Infinity, () => {
      while (done < indexes.length && isKnown(segments[indexes[done]])) done++;
      return done === indexes.length;
    });
  }

  /** With both straight steps. Infinite if the search has found no way. */
  trip({ segments, shares, offsetsKm }: Snapped, index: number): number {
    const { roads, along, against, perKm } = this.network;
    const { ways, site } = this.search;
    const { sites } = this;
    const segment = segments[index];
    const share = shares[index];
    const ahead = costOfShare(along[segment], 1 - share) + ways[roads.to[segment]];
    const back = costOfShare(against[segment], share) + ways[roads.from[segment]];
    let trip = Math.min(ahead, back);
    this.via = ahead <= back ? roads.to[segment] : roads.from[segment];
    this.slot = trip < Infinity ? site[this.via] : sites.segments.length;
    for (const slot of this.slotsOn.get(segment) ?? NONE) {
      const gap = sites.shares[slot] - share;
      const direct =
        costOfShare(gap > 0 ? along[segment] : against[segment], Math.abs(gap)) +
        sites.offsetsKm[slot] * perKm.step;
      if (direct >= trip) continue;
      [trip, this.slot, this.via] = [direct, slot, NO_NODE];
    }
    return trip + offsetsKm[index] * perKm.step;
  }

  /** The nodes of the last trip. */
  nodes(): number[] {
    const nodes: number[] = [];
    for (let node = this.via; node !== NO_NODE; node = this.search.next[node]) nodes.push(node);
    return nodes;
  }

  /** The length of the last trip, which was that of this point. */
  km(points: Snapped, index: number): number {
    const { sites, slot, via } = this;
    if (via !== NO_NODE) return this.kmBetween(points, index, via) + this.kmFrom(via);
    const gap = Math.abs(sites.shares[slot] - points.shares[index]);
    const onStreet = gap * this.network.roads.km[points.segments[index]];
    return points.offsetsKm[index] + onStreet + sites.offsetsKm[slot];
  }

  /** Between a place and one end of its segment. */
  private kmBetween({ segments, shares, offsetsKm }: Snapped, index: number, end: number): number {
    const { from, km } = this.network.roads;
    const share = end === from[segments[index]] ? shares[index] : 1 - shares[index];
    return offsetsKm[index] + share * km[segments[index]];
  }

  private kmFrom(start: number): number {
    const { next, site } = this.search;
    const lengths = (this.lengths ??= new Float64Array(next.length));
    if (lengths[start] > 0) return lengths[start];
    const [xs, ys, zs] = this.network.roads.tree.points.axes;
    const unknown: number[] = [];
    for (let node = start; node !== NO_NODE && lengths[node] === 0; node = next[node])
      unknown.push(node);
    for (const a of unknown.reverse()) {
      const b = next[a];
      lengths[a] =
        b === NO_NODE
          ? this.kmBetween(this.sites, site[a], a)
          : lengths[b] +
            chordToKm((xs[a] - xs[b]) ** 2 + (ys[a] - ys[b]) ** 2 + (zs[a] - zs[b]) ** 2);
    }
    return lengths[start];
  }
}

const NONE: number[] = [];
