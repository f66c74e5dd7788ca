import { gather } from "../../base/memory/gather.ts";
import { inSlices, once, type Work } from "../../base/work.ts";
import type { Streets } from "../../formats/osm/streets.ts";
import { type Passage, STEP_KMH, type Travel } from "../../formats/osm/travel.ts";
import { chordToKm } from "../../geo/arcs.ts";
import { indexVectors } from "../../spatial/mapIndex.ts";
import { countingRows } from "../../spatial/pointSet.ts";
import { sortAlongCurve } from "../../spatial/sorting/curveSort.ts";
import { buildTree, type Tree } from "../../spatial/tree.ts";
import { buildGraph, type Graph } from "./graph.ts";
import { landsOf, partsOf } from "./parts.ts";
import { type Segments, segmentsOf } from "./segments.ts";

/** Where the streets lie. Nodes are numbered along the curve, so that neighbours on the map are mostly neighbours in memory. */
export interface Roads {
  /** The nodes as unit vectors, and in degrees. */
  tree: Tree;
  degrees: Tree;
  /** The segments that start at a node are those from `firsts[node]` up to `firsts[node + 1]`. */
  firsts: Int32Array;
  /** By segment: its ends, its length, and its part, which is `NO_PART` where no place may join it. */
  from: Int32Array;
  to: Int32Array;
  km: Float32Array;
  parts: Int32Array;
  /** By part: whether it is so small that it may be a fault of the map, and no island. */
  isMinor: boolean[];
  /** The nodes in no such part, as behind a locked gate. */
  nodesLeftOut: number;
}

export const NO_PART = -1;

/** What it costs to travel on some roads, in km or in minutes. */
export interface Network {
  roads: Roads;
  graph: Graph;
  /** By segment, in each direction. Infinite where that is closed. */
  along: Float32Array;
  against: Float32Array;
  /** For a km: on the straight step to a street, on the fastest street, and on a usual one. */
  perKm: Record<"step" | "least" | "usual", number>;
}

export type Networks = Record<"km" | "minutes", () => Work<Network>>;

/** Snapping measures to every segment of a leaf. */
const LEAF_NODES = 12;
/** A part is used if it has this share of the longest one's streets, or is the longest on its land. */
const MAJOR_SHARE = 0.2;
/** With less than that share, and less than this, it is minor. */
const MAJOR_KM = 10;
const SAMPLED_SEGMENTS = 1001;

/** Null if no street that can be joined leads there and back. */
export function* buildNetworks(streets: Streets, travel: Travel): Work<Networks | null> {
  const segments = yield* segmentsOf(streets, travel);
  if (segments.count === 0) return null;
  const { order, ...lines } = yield* laidOut(segments);
  const passageOf = passagesBy(
    streets,
    order.map((segment) => segments.ways[segment]),
  );
  const inKm = yield* costsOf(lines, passageOf, travel, () => 1);

  const landOf = yield* landsOf(streets, travel);
  const landAt = (segment: number) => landOf(segments.origins[order[segment]]);
  const roads = { ...lines, ...(yield* usedParts(lines, inKm.graph, passageOf, landAt)) };
  return roads.isMinor.length > 0 ? networksOf(roads, inKm, passageOf, travel) : null;
}

// Functions of their own, whose closures keep nothing that only the building needed.
const passagesBy =
  ({ passages }: Streets, ways: Int32Array): PassageOf =>
  (segment) =>
    passages[ways[segment]] as Passage;

const networksOf = (roads: Roads, inKm: Costs, passageOf: PassageOf, travel: Travel): Networks => ({
  km: once(function* () {
    yield;
    return { ...inKm, roads };
  }),
  minutes: once(function* () {
    return { ...(yield* costsOf(roads, passageOf, travel, (kmh) => 60 / kmh)), roads };
  }),
});

type Lines = Omit<Roads, "parts" | "isMinor" | "nodesLeftOut">;
type Costs = Omit<Network, "roads">;
type PassageOf = (segment: number) => Passage;

/** `order` has each segment's number before. */
function* laidOut(segments: Segments): Work<Lines & { order: Int32Array }> {
  const numbers = new Int32Array(segments.nodeCount);
  for (let i = 0; i < segments.count; i++) numbers[segments.from[i]] = numbers[segments.to[i]] = 1;
  const rows = countingRows(numbers.length).filter((node) => numbers[node] === 1);
  const axes = [gather(segments.latDeg, rows), gather(segments.lonDeg, rows)];
  const points = { axes, weights: null, rows };
  const degrees = yield* buildTree(points, yield* sortAlongCurve(points, LEAF_NODES));
  const tree = yield* indexVectors(degrees);
  degrees.points.rows.forEach((old, node) => (numbers[old] = node));

  const { starts: firsts, tails: order } = yield* buildGraph(
    rows.length,
    segments.count,
    (start, end, add) => {
      for (let i = start; i < end; i++) add(i, numbers[segments.from[i]], 0);
    },
  );
  const [from, to] = [0, 1].map(() => new Int32Array(order.length));
  const km = new Float32Array(order.length);
  const [xs, ys, zs] = tree.points.axes;
  yield* inSlices(0, order.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const a = (from[i] = numbers[segments.from[order[i]]]);
      const b = (to[i] = numbers[segments.to[order[i]]]);
      km[i] = chordToKm((xs[a] - xs[b]) ** 2 + (ys[a] - ys[b]) ** 2 + (zs[a] - zs[b]) ** 2);
    }
  });
  return { tree, degrees, firsts, from, to, km, order };
}

function* costsOf(
  { firsts, from, to, km }: Lines,
  passageOf: PassageOf,
  travel: Travel,
  perKmAt: (kmh: number) => number,
): Work<Costs> {
  const [along, against] = [0, 1].map(() => new Float32Array(km.length));
  let fastest = STEP_KMH[travel];
  yield* inSlices(0, km.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const kmh = passageOf(i)[travel];
      along[i] = kmh[0] > 0 ? km[i] * perKmAt(kmh[0]) : Infinity;
      against[i] = kmh[1] > 0 ? km[i] * perKmAt(kmh[1]) : Infinity;
      fastest = Math.max(fastest, kmh[0], kmh[1]);
    }
  });
  const graph = yield* buildGraph(firsts.length - 1, km.length, (start, end, add) => {
    for (let i = start; i < end; i++) {
      if (along[i] < Infinity) add(from[i], to[i], along[i]);
      if (against[i] < Infinity) add(to[i], from[i], against[i]);
    }
  });
  const sample = new Float64Array(SAMPLED_SEGMENTS).map((_, i) =>
    Math.max(...passageOf(Math.floor((i * km.length) / SAMPLED_SEGMENTS))[travel]),
  );
  const [step, least, usual] = [
    STEP_KMH[travel],
    fastest,
    sample.sort()[SAMPLED_SEGMENTS >> 1],
  ].map(perKmAt);
  return { graph, along, against, perKm: { step, least, usual } };
}

/** A yard behind a gate is no part of its own: who lives there steps out to the street. An island is. */
function* usedParts(
  { from, to, km }: Lines,
  graph: Graph,
  passageOf: PassageOf,
  landAt: (segment: number) => number,
): Work<Omit<Roads, keyof Lines>> {
  const { parts: byNode, count } = yield* partsOf(graph);
  const parts = new Int32Array(km.length).fill(NO_PART);
  const [lengths, members] = [new Float64Array(count), new Int32Array(count)];
  yield* inSlices(0, km.length, (start, end) => {
    for (let i = start; i < end; i++) {
      if (byNode[from[i]] !== byNode[to[i]] || !passageOf(i).isJoinable) continue;
      lengths[(parts[i] = byNode[from[i]])] += km[i];
      members[parts[i]] = i;
    }
  });
  const longestFirst = countingRows(count)
    .filter((part) => lengths[part] > 0)
    .sort((a, b) => lengths[b] - lengths[a]);
  const majorKm = MAJOR_SHARE * lengths[longestFirst[0]];
  const [numbers, lands] = [new Int32Array(count).fill(NO_PART), new Set<number>()];
  const isMinor: boolean[] = [];
  for (const part of longestFirst) {
    const isFirstOnLand = lands.size < lands.add(landAt(members[part])).size;
    if (isFirstOnLand || lengths[part] >= majorKm)
      numbers[part] = isMinor.push(lengths[part] < Math.min(majorKm, MAJOR_KM)) - 1;
  }
  return {
    parts: parts.map((part) => (part === NO_PART ? part : numbers[part])),
    isMinor,
    nodesLeftOut: byNode.reduce((total, part) => total + +(numbers[part] === NO_PART), 0),
  };
}
