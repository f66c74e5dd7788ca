import { inSlices, type Work } from "../../base/work.ts";
import { Dijkstra } from "./dijkstra.ts";
import { buildGraph, type Graph, nodeCountOf, withoutParallels } from "./graph.ts";

/** A smaller graph that stands for a network between some of its nodes. */
export interface Condensed {
  graph: Graph;
  /** What some of the nodes that were asked for are numbered in it. */
  renumber(nodes: Int32Array): Int32Array;
  /** Whether its shortest ways are the network's. Otherwise they are some percent longer. */
  isExact: boolean;
}

const junctionsOf = new WeakMap<Graph, Int32Array>();

/**
 * The nodes with three neighbours or more, and those where a street turns one-way, which have an odd
 * number of arcs, that nothing leads to, or whose street is slower one way. Most others only give a street its shape.
 */
function* junctions(graph: Graph): Work<Int32Array> {
  const known = junctionsOf.get(graph);
  if (known) return known;
  const { starts, tails, costs } = graph;
  const count = nodeCountOf(graph);
  const neighbours = new Int32Array(2 * count).fill(-1);
  const isJunction = new Uint8Array(count);
  const isOdd = new Uint8Array(count);
  const meet = (node: number, other: number) => {
    isOdd[node] ^= 1;
    const at = 2 * node + +(neighbours[2 * node] >= 0 && neighbours[2 * node] !== other);
    if (neighbours[at] < 0) neighbours[at] = other;
    else if (neighbours[at] !== other) isJunction[node] = 1;
  };
  yield* inSlices(0, count, (from, to) => {
    for (let node = from; node < to; node++) {
      if (starts[node] === starts[node + 1]) isJunction[node] = 1;
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        const tail = tails[arc];
        meet(node, tail);
        meet(tail, node);
        for (let back = starts[tail]; back < starts[tail + 1]; back++)
          if (tails[back] === node && costs[back] !== costs[arc]) isJunction[node] = 1;
      }
    }
  });
  const found = new Int32Array(count);
  let length = 0;
  for (let node = 0; node < count; node++)
    if (isJunction[node] | isOdd[node]) found[length++] = node;
  junctionsOf.set(graph, found.slice(0, length));
  return found.subarray(0, length);
}

/**
 * Keeps the wanted nodes and up to `most` junctions, evenly spread. Each other node joins the kept
 * one nearest to it, and kept nodes are linked where their streets meet (Mehlhorn). `whole` is the
 * graph before wanted nodes were added to it.
 */
export function* condense(
  graph: Graph,
  wanted: Int32Array[],
  most: number,
  whole = graph,
): Work<Condensed> {
  const count = nodeCountOf(graph);
  const all = yield* junctions(whole);
  const numbers = new Int32Array(count).fill(-1);
  for (const nodes of wanted) for (let i = 0; i < nodes.length; i++) numbers[nodes[i]] = 0;
  const stride = Math.max(1, all.length / most);
  for (let i = 0; i < all.length; i += stride) numbers[all[Math.floor(i)]] = 0;

  let kept = 0;
  const search = new Dijkstra(graph);
  for (let node = 0; node < count; node++)
    if (numbers[node] === 0) search.addSite((numbers[node] = kept++), node, 0);
  const { ways, site } = yield* search.run();

  const { starts, tails, costs } = graph;
  const linked = yield* buildGraph(kept, count, (from, to, add) => {
    for (let head = from; head < to; head++) {
      for (let arc = starts[head]; arc < starts[head + 1]; arc++) {
        const tail = tails[arc];
        if (site[tail] !== site[head] && ways[head] < Infinity)
          add(site[tail], site[head], ways[tail] + costs[arc] + ways[head]);
      }
    }
  });
  return {
    graph: yield* withoutParallels(linked),
    renumber: (nodes) => nodes.map((node) => numbers[node]),
    isExact: stride === 1,
  };
}
