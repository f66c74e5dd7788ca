import type { Work } from "../../base/work.ts";
import { BucketQueue } from "./bucketQueue.ts";
import { type Graph, NO_NODE, nodeCountOf } from "./graph.ts";
import type { OnNodes } from "./split.ts";

const NODES_PER_SLICE = 1 << 14;

/** Shortest ways to some sites. One serves many searches, each at the cost of the nodes it reaches. */
export class Dijkstra {
  /** By node: the way to its nearest site, that site, and the next node on the way there. */
  readonly ways: Float64Array;
  readonly site: Int32Array;
  readonly next: Int32Array;
  /** The first `reachedCount` are the nodes of this search. */
  readonly reached: Int32Array;
  reachedCount = 0;
  private readonly graph: Graph;
  private readonly queue: BucketQueue;

  constructor(graph: Graph) {
    const count = nodeCountOf(graph);
    this.graph = graph;
    this.queue = new BucketQueue(graph);
    this.ways = new Float64Array(count).fill(Infinity);
    this.site = new Int32Array(count);
    this.next = new Int32Array(count);
    this.reached = new Int32Array(count);
  }

  /** Forgets the last search. */
  clear(): this {
    const { ways, reached, queue } = this;
    for (let i = 0; i < this.reachedCount; i++) ways[reached[i]] = Infinity;
    queue.clear();
    this.reachedCount = 0;
    return this;
  }

  /** Adds a site that lies so far beyond a node. Of two that are as near, the first is taken. */
  addSite(site: number, node: number, offset: number): this {
    if (offset >= this.ways[node]) return this;
    if (this.ways[node] === Infinity) this.reached[this.reachedCount++] = node;
    this.ways[node] = offset;
    this.site[node] = site;
    this.next[node] = NO_NODE;
    this.queue.push(node, offset);
    return this;
  }

  /**
   * Reaches every node whose way is within its limit. That is exact if no limit exceeds the next
   * node's by more than the arc to it, as holds for a constant and for any shortest ways.
   * `isEnough` may end it early.
   */
  *run(byNode: Float64Array | number = Infinity, isEnough?: () => boolean): Work<this> {
    while (this.advance(byNode) && !isEnough?.()) yield;
    return this;
  }

  /** Whether the search can find no shorter way from a node. */
  isFinal(node: number): boolean {
    return this.queue.hasPassed(this.ways[node]);
  }

  private advance(limits: Float64Array | number): boolean {
    const [byNode, longest] = typeof limits === "number" ? [null, limits] : [limits, Infinity];
    const { ways, site, next, reached, queue } = this;
    const { starts, tails, costs } = this.graph;
    let count = this.reachedCount;
    let node = 0;
    for (let step = 0; step < NODES_PER_SLICE && (node = queue.pop()) !== NO_NODE; step++) {
      const here = queue.poppedCost;
      if (here > ways[node]) continue;
      for (let arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
        const tail = tails[arc];
        const there = here + costs[arc];
        if (there >= ways[tail] || there > (byNode === null ? longest : byNode[tail])) continue;
        if (ways[tail] === Infinity) reached[count++] = tail;
        ways[tail] = there;
        site[tail] = site[node];
        next[tail] = node;
        queue.push(tail, there);
      }
    }
    this.reachedCount = count;
    return node !== NO_NODE;
  }
}

/** Each node's nearest site, by slot, and the way there. */
export function toNearest(search: Dijkstra, { nodes, offsets }: OnNodes): Work<Dijkstra> {
  search.clear();
  nodes.forEach((node, slot) => search.addSite(slot, node, offsets[slot]));
  return search.run();
}

/** By node: the way to its second nearest site, or `Infinity` if there is only one. */
export function* toSecondNearest(
  graph: Graph,
  first: Dijkstra,
  sites: OnNodes,
): Work<Float64Array> {
  const { starts, tails, costs } = graph;
  const { site } = first;
  const ways = new Float64Array(site.length).fill(Infinity);
  const queue = new BucketQueue(graph);
  const offer = (node: number, way: number) => {
    if (way < ways[node]) queue.push(node, (ways[node] = way));
  };
  // Such a way ends at a site beside the nearest one's streets, or steps over to another's.
  sites.nodes.forEach((node, slot) => site[node] !== slot && offer(node, sites.offsets[slot]));
  for (let node = 0; node < site.length; node++) {
    for (let arc = starts[node]; arc < starts[node + 1]; arc++)
      if (site[tails[arc]] !== site[node]) offer(tails[arc], first.ways[node] + costs[arc]);
  }
  for (let step = 1, node; (node = queue.pop()) !== NO_NODE; step++) {
    const here = queue.poppedCost;
    if (step % NODES_PER_SLICE === 0) yield;
    if (here > ways[node]) continue;
    for (let arc = starts[node]; arc < starts[node + 1]; arc++)
      if (site[tails[arc]] === site[node]) offer(tails[arc], here + costs[arc]);
  }
  return ways;
}
