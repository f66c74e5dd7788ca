// Which streets hang together.
import type { Work } from "../../base/work.ts";
import type { Streets } from "../../formats/osm/streets.ts";
import type { Travel } from "../../formats/osm/travel.ts";
import { type Graph, nodeCountOf } from "./graph.ts";
import { eachStep } from "./segments.ts";

const STEPS_PER_SLICE = 1 << 16;
const DONE = 2 ** 31 - 1;

/** For a node of the extract, one that stands for all that any way links it to, be that open or not. */
export function* landsOf(streets: Streets, travel: Travel): Work<(node: number) => number> {
  const parents = new Int32Array(streets.latDeg.length).map((_, node) => node);
  const landOf = (start: number) => {
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  const links = (way: number) => {
    const passage = streets.passages[way];
    return !!passage && (!passage.isFerry || passage[travel].some((kmh) => kmh > 0));
  };
  yield* eachStep(streets, links, (a, b) => void (parents[landOf(b)] = landOf(a)));
  return landOf;
}

/** By node, its part: the nodes that can all be reached from each other. Tarjan's search, with no recursion. */
export function* partsOf(graph: Graph): Work<{ parts: Int32Array; count: number }> {
  const search = new Search(graph);
  while (search.advance()) yield;
  return search;
}

class Search {
  readonly parts: Int32Array;
  count = 0;
  private readonly graph: Graph;
  /** By node: when it was met, from 1, or `DONE`; the earliest that it leads back to; its next arc. */
  private readonly order: Int32Array;
  private readonly earliest: Int32Array;
  private readonly nextArc: Int32Array;
  /** Two stacks: the search's path, and the nodes that are in no part yet. */
  private readonly path: Int32Array;
  private readonly waiting: Uint32Array;
  private depth = 0;
  private waitingCount = 0;
  private met = 0;
  private root = 0;

  constructor(graph: Graph) {
    const count = nodeCountOf(graph);
    this.graph = graph;
    this.parts = new Int32Array(count);
    this.order = new Int32Array(count);
    this.earliest = new Int32Array(count);
    this.nextArc = graph.starts.slice();
    this.path = new Int32Array(count);
    this.waiting = new Uint32Array(count);
  }

  /** False once it is done. */
  advance(): boolean {
    const { order, earliest, nextArc, path } = this;
    const { starts, tails } = this.graph;
    for (let step = 0; step < STEPS_PER_SLICE; step++) {
      if (this.depth === 0) {
        while (this.root < order.length && order[this.root] !== 0) this.root++;
        if (this.root === order.length) return false;
        this.enter(this.root);
      }
      const node = path[this.depth - 1];
      if (nextArc[node] === starts[node + 1]) this.leave(node);
      else {
        const next = tails[nextArc[node]++];
        if (order[next] === 0) this.enter(next);
        else if (order[next] < earliest[node]) earliest[node] = order[next];
      }
    }
    return true;
  }

  private enter(node: number): void {
    this.order[node] = this.earliest[node] = ++this.met;
    this.path[this.depth++] = node;
    this.waiting[this.waitingCount++] = node;
  }

  private leave(node: number): void {
    const { order, earliest, waiting } = this;
    this.depth--;
    if (earliest[node] < order[node]) {
      const parent = this.path[this.depth - 1];
      earliest[parent] = Math.min(earliest[parent], earliest[node]);
      return;
    }
    for (let member = -1; member !== node;) {
      member = waiting[--this.waitingCount];
      order[member] = DONE;
      this.parts[member] = this.count;
    }
    this.count++;
  }
}
