import { sum } from "../../base/arithmetic.ts";
import { sampleIndexes, seededRandom } from "../../base/random.ts";
import { release } from "../../base/memory/release.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { Footprint } from "../../geo/areas/footprint.ts";
import { isSphere, squaredReach } from "../../metrics/mapDistance.ts";
import type { Metric } from "../../metrics/metric.ts";
import { type Centroids, copyPoint, subset } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import { addRange } from "../assign/labelledTotals.ts";
import { emptyTotals, meanOf } from "../assign/totals.ts";
import { eachOfRanges, type LabelRanges, LabelWriter } from "../labels.ts";
import type { Method } from "../method.ts";
import { indexFew, type Space } from "../space.ts";
import { chanceOf } from "./chance.ts";
import { markCores } from "./cores.ts";
import { Groups, NOISE } from "./groups.ts";
import { Reach } from "./reach.ts";

export interface DbscanOptions {
  reachKm: number;
  /** A weight counts as so many points. */
  minPoints: number;
}

/** Samples of these sizes give the first frames, where there are many more points. */
const ROUGH_SAMPLES = [4096, 65_536];
/** In a sample the reach is widened until a core point has so many neighbours. */
const ROUGH_NEIGHBOURS = 8;
/** Ten weights of 0.1 are one point. */
const ROUNDING = 1e-10;

/** Hot spots: groups of points with enough neighbours. The cost is the weight that is in none. */
export const dbscan: Method<DbscanOptions> = function* ({ tree, metric }, { reachKm, minPoints }) {
  if (!tree) throw new Error("Hot spots need a map");
  const squared = squaredReach(metric, reachKm);
  const count = tree.points.rows.length;
  for (const size of ROUGH_SAMPLES.filter((size) => 16 * size <= count)) {
    const sample = yield* indexFew(
      subset(tree.points, sampleIndexes(count, size, seededRandom(0))),
    );
    const share = size / count;
    const widening = Math.max(
      1,
      (ROUGH_NEIGHBOURS * sample.nodes[WEIGHT]) / (size * share * minPoints),
    );
    const rough = yield* findHotSpots(
      sample,
      metric,
      squared * widening,
      share * widening * minPoints,
    );
    yield { stage: "rough", centroids: rough.centroids, cost: rough.cost / share };
  }

  const { isCore, ...found } = yield* findHotSpots(tree, metric, squared, minPoints);
  yield { stage: "exact", centroids: found.centroids, cost: found.cost };
  const cores = yield* coreLabels(found.labels, found.centroids.length / metric.dims, isCore);
  release(isCore);
  const footprintOf = footprints({ points: tree.points, metric }, { ...found, cores }, reachKm);
  const areasKm2: number[] = [];
  for (let slot = 0; slot < found.centroids.length / metric.dims; slot++)
    areasKm2.push(reachKm && (yield* footprintOf(slot)).areaKm2());
  const chance = yield* chanceOf(tree, metric, reachKm);
  return { ...found, cores, areasKm2, chance, iterations: 0, stoppedBy: "settled" };
};

interface HotSpots {
  labels: LabelRanges;
  centroids: Centroids;
  cost: number;
}

function* findHotSpots(
  tree: Tree,
  metric: Metric,
  squared: number,
  leastWeight: number,
): Work<HotSpots & { isCore: Uint8Array }> {
  const reach = new Reach(tree, squared);
  const isCore = yield* markCores(reach, leastWeight * (1 - ROUNDING));
  const groups = new Groups(reach, isCore);
  try {
    yield* groups.joinCores();
    yield* groups.attachBorders();
    const { labels, roots } = yield* labelGroups(reach, groups);
    return { labels, isCore, ...(yield* centresOf(tree, metric, labels, roots)) };
  } finally {
    release(groups.parents);
  }
}

/** Gives the groups their slots, and noise the one after the last. */
function* labelGroups(
  reach: Reach,
  groups: Groups,
): Work<{ labels: LabelRanges; roots: number[] }> {
  const slots = new Map<number, number>();
  const writer = new LabelWriter();
  let [lastRoot, lastSlot] = [NOISE, NOISE];
  const labelLeaf = (leaf: number) => {
    const end = reach.distinctEnd(leaf);
    for (let i = reach.start(leaf); i < end; i++) {
      const root = groups.root(i);
      if (root === lastRoot) continue;
      if (i > 0) writer.add(i, lastSlot);
      if (root !== NOISE && !slots.has(root)) slots.set(root, slots.size);
      [lastRoot, lastSlot] = [root, slots.get(root) ?? NOISE];
    }
  };
  for (let node = 0; node < reach.nodeCount; node++) {
    if (reach.second(node) <= 0) labelLeaf(node);
    if (node % 4096 === 0) yield;
  }
  writer.add(reach.pointCount, lastSlot);
  const { ends, slots: written } = writer.done();
  // Unsigned, `NOISE` has become the largest number.
  const labels = { ends, slots: written.map((slot) => Math.min(slot, slots.size)) };
  return { labels, roots: [...slots.keys()] };
}

function* centresOf({ points, nodes }: Tree, metric: Metric, labels: LabelRanges, roots: number[]) {
  const centroids = new Float64Array(roots.length * metric.dims);
  roots.forEach((root, slot) => copyPoint(points, root, centroids, slot));
  const totals = emptyTotals(roots.length, metric.dims);
  yield* visitRanges(labels, roots.length, labels.slots.keys(), (slot, from, to) =>
    addRange(points, centroids, slot, from, to, totals),
  );
  for (const slot of roots.keys()) {
    const mean = meanOf(metric, centroids, totals, slot);
    if (mean) centroids.set(mean, slot * metric.dims);
  }
  const hasNoise = labels.slots.includes(roots.length);
  return { centroids, cost: hasNoise ? nodes[WEIGHT] - sum(totals.weights) : 0 };
}

/** Visits some of the ranges that are in a hot spot, in slices. */
function* visitRanges(
  { ends, slots }: LabelRanges,
  count: number,
  ranges: Iterable<number>,
  visit: (slot: number, from: number, to: number) => void,
): Work<void> {
  for (const range of ranges) {
    if (slots[range] === count) continue;
    yield* inSlices(ends[range - 1] ?? 0, ends[range], (from, to) => visit(slots[range], from, to));
  }
}

/** The labels of the core points alone. The others are in none. */
function* coreLabels(labels: LabelRanges, count: number, isCore: Uint8Array): Work<LabelRanges> {
  const writer = new LabelWriter();
  yield* eachOfRanges(labels, Infinity, (slot, from, to) => {
    for (let i = from + 1; slot < count && i < to; i++)
      if (isCore[i] !== isCore[i - 1]) writer.add(i, isCore[i - 1] ? slot : count);
    writer.add(to, isCore[to - 1] ? slot : count);
  });
  return writer.done();
}

/** Returns a way from a hot spot's slot to the ground within reach of its core points. */
export function footprints(
  { points, metric }: Pick<Space, "points" | "metric">,
  { cores, centroids }: { cores: LabelRanges; centroids: Centroids },
  reachKm: number,
): (slot: number) => Work<Footprint> {
  const [latDeg, lonDeg] = points.degrees ?? points.axes;
  const count = centroids.length / metric.dims;
  // Each slot's ranges, as a linked list.
  const first = new Int32Array(count + 1).fill(-1);
  const next = new Int32Array(cores.slots.length);
  for (let range = next.length - 1; range >= 0; range--) {
    next[range] = first[cores.slots[range]];
    first[cores.slots[range]] = range;
  }
  return function* (slot) {
    const footprint = new Footprint(reachKm, isSphere(metric));
    const ranges: number[] = [];
    for (let range = first[slot]; range >= 0; range = next[range]) ranges.push(range);
    yield* visitRanges(cores, count, ranges, (_, from, to) => {
      for (let i = from; i < to; i++) footprint.add(latDeg[i], lonDeg[i]);
    });
    return footprint;
  };
}
