import { type Graph, nodeCountOf } from "./graph.ts";
import type { Network } from "./network.ts";
import type { Snapped } from "./snap.ts";

/** Places that stand on nodes, each with the cost of its straight step there. */
export interface OnNodes {
  nodes: Int32Array;
  offsets: Float32Array;
}

/** A copy of the network's graph, with a new node wherever one of some places joins a segment. */
export function splitAt(network: Network, lists: Snapped[]): { graph: Graph; ends: OnNodes[] } {
  const { roads, graph: whole, along, against, perKm } = network;
  // The sum of a segment and a share is exact, and sorts the spots along their segments.
  const spots = new Set<number>();
  for (const { segments, shares } of lists)
    shares.forEach((share, i) => share > 0 && share < 1 && spots.add(segments[i] + share));
  const sorted = Float64Array.from(spots).sort();

  const first = nodeCountOf(whole);
  let arcCount = whole.tails.length;
  const starts = new Int32Array(first + sorted.length + 1);
  const tails = new Int32Array(arcCount + 2 * sorted.length);
  const costs = new Float32Array(tails.length);
  starts.set(whole.starts);
  tails.set(whole.tails);
  costs.set(whole.costs);
  const addArc = (tail: number, share: number, cost: number) => {
    if (cost === Infinity) return;
    tails[arcCount] = tail;
    costs[arcCount++] = share * cost;
  };
  /** Makes a segment's arc leave from the spot that is next to its head. */
  const shorten = (tail: number, head: number, cost: number, spot: number, share: number) => {
    for (let arc = starts[head]; arc < starts[head + 1]; arc++) {
      if (tails[arc] !== tail || costs[arc] !== cost) continue;
      tails[arc] = spot;
      costs[arc] = share * cost;
      return;
    }
  };
  const nodeAt = new Map<number, number>();
  sorted.forEach((spot, i) => {
    const [segment, node] = [Math.floor(spot), first + i];
    const [from, to] = [roads.from[segment], roads.to[segment]];
    const before = Math.max(segment, sorted[i - 1] ?? 0);
    const after = Math.min(segment + 1, sorted[i + 1] ?? Infinity);
    addArc(before === segment ? from : node - 1, spot - before, along[segment]);
    addArc(after === segment + 1 ? to : node + 1, after - spot, against[segment]);
    if (before === segment) shorten(to, from, against[segment], node, spot - before);
    if (after === segment + 1) shorten(from, to, along[segment], node, after - spot);
    starts[node + 1] = arcCount;
    nodeAt.set(spot, node);
  });

  return {
    graph: { starts, tails: tails.subarray(0, arcCount), costs: costs.subarray(0, arcCount) },
    ends: lists.map(({ segments, shares, offsetsKm }) => ({
      nodes: segments.map(
        (segment, i) =>
          nodeAt.get(segment + shares[i]) ?? (shares[i] === 0 ? roads.from : roads.to)[segment],
      ),
      offsets: offsetsKm.map((km) => km * perKm.step),
    })),
  };
}
