import { inSlices, type Work } from "../../base/work.ts";

/**
 * Arcs, listed by the node that they lead to. Trips go from points to sites, so a search from a site
 * runs against the traffic.
 */
export interface Graph {
  /** The arcs into a node are those from `starts[node]` up to `starts[node + 1]`. */
  starts: Int32Array;
  /** By arc: the node that it leaves. */
  tails: Int32Array;
  costs: Float32Array;
}

export const NO_NODE = -1;

export const nodeCountOf = ({ starts }: Graph): number => starts.length - 1;

export type AddArc = (tail: number, head: number, cost: number) => void;

/** `list` gives the arcs of the items from `from` up to `to`. It is asked for each item twice. */
export function* buildGraph(
  nodeCount: number,
  itemCount: number,
  list: (from: number, to: number, add: AddArc) => void,
): Work<Graph> {
  const starts = new Int32Array(nodeCount + 2);
  const countArc: AddArc = (_, head) => void starts[head + 2]++;
  yield* inSlices(0, itemCount, (from, to) => list(from, to, countArc));
  for (let node = 0; node < nodeCount; node++) starts[node + 2] += starts[node + 1];

  const tails = new Int32Array(starts[nodeCount + 1]);
  const costs = new Float32Array(tails.length);
  const placeArc: AddArc = (tail, head, cost) => {
    const arc = starts[head + 1]++;
    tails[arc] = tail;
    costs[arc] = cost;
  };
  yield* inSlices(0, itemCount, (from, to) => list(from, to, placeArc));
  return { starts: starts.subarray(0, nodeCount + 1), tails, costs };
}

/** Keeps the shortest of the arcs between each two nodes. It uses up the graph that it is given. */
export function* withoutParallels({ starts, tails, costs }: Graph): Work<Graph> {
  const nodeCount = starts.length - 1;
  const lastArc = new Int32Array(nodeCount).fill(-1);
  let kept = 0;
  yield* inSlices(0, nodeCount, (from, to) => {
    for (let node = from; node < to; node++) {
      const first = kept;
      for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
        const twin = lastArc[tails[arc]];
        if (twin >= first) costs[twin] = Math.min(costs[twin], costs[arc]);
        else {
          lastArc[(tails[kept] = tails[arc])] = kept;
          costs[kept++] = costs[arc];
        }
      }
      starts[node] = first;
    }
  });
  starts[nodeCount] = kept;
  return { starts, tails: tails.slice(0, kept), costs: costs.slice(0, kept) };
}
