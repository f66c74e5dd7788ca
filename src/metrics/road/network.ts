import { gather } from "../../base/memory/gather.ts";
import { inSlices, type Work } from "../../base/work.ts";
import type { Streets } from "../../formats/osm/streets.ts";
import { PASSAGE, type Travel } from "../../formats/osm/travel.ts";
import { chordToKm } from "../../geo/sphere.ts";
import { indexDegrees, indexVectors } from "../../spatial/mapIndex.ts";
import type { Tree } from "../../spatial/tree.ts";
import { type AddArc, buildGraph, type Graph, nodeCountOf, withoutParallels } from "./graph.ts";
import { largestPart } from "./largestPart.ts";

/**
 * The part of the roads in which every trip can be made. Its nodes are numbered along the curve,
 * so that neighbours on the map are mostly neighbours in memory.
 */
export interface Network {
  graph: Graph;
  /** The nodes as unit vectors, and in degrees. */
  tree: Tree;
  degrees: Tree;
  /** The nodes of the other parts, such as islands. */
  nodesLeftOut: number;
}

/** Null if no two nodes are joined both ways. */
export function* buildNetwork(streets: Streets, travel: Travel): Work<Network | null> {
  const { latDeg, lonDeg, nodes, passages } = streets;
  const { along, against } = PASSAGE[travel];
  const isUsed = new Uint8Array(latDeg.length);
  const whole = yield* buildGraph(latDeg.length, nodes.length, (from, to, add) => {
    for (let entry = from; entry < to; entry++) {
      if ((passages[entry] & (along | against)) === 0) continue;
      const a = nodes[entry - 1];
      const b = nodes[entry];
      if (a === b || Number.isNaN(latDeg[a] + latDeg[b])) continue;
      isUsed[a] = isUsed[b] = 1;
      if (passages[entry] & along) add(a, b, 0);
      if (passages[entry] & against) add(b, a, 0);
    }
  });
  const rows = yield* largestPart(whole);
  if (rows.length < 2) return null;

  const axes = [gather(latDeg, rows), gather(lonDeg, rows)];
  const degrees = yield* indexDegrees({ axes, weights: null, rows });
  const tree = yield* indexVectors(degrees);
  const graph = yield* withoutParallels(yield* measured(whole, tree));
  let used = 0;
  yield* inSlices(0, isUsed.length, (from, to) => {
    for (let node = from; node < to; node++) used += isUsed[node];
  });
  return { graph, tree, degrees, nodesLeftOut: used - rows.length };
}

/** The arcs between a tree's nodes, in its numbering and with their lengths. */
function measured(whole: Graph, { points }: Tree): Work<Graph> {
  const { rows } = points;
  const [xs, ys, zs] = points.axes;
  const numbers = new Int32Array(nodeCountOf(whole)).fill(-1);
  for (let node = 0; node < rows.length; node++) numbers[rows[node]] = node;
  return buildGraph(rows.length, rows.length, (from: number, to: number, add: AddArc) => {
    for (let head = from; head < to; head++) {
      for (let arc = whole.starts[rows[head]]; arc < whole.starts[rows[head] + 1]; arc++) {
        const tail = numbers[whole.tails[arc]];
        if (tail < 0) continue;
        const dx = xs[head] - xs[tail];
        const dy = ys[head] - ys[tail];
        const dz = zs[head] - zs[tail];
        add(tail, head, chordToKm(dx * dx + dy * dy + dz * dz));
      }
    }
  });
}
