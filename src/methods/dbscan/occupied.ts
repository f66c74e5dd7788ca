// How much ground the data occupies: a coast without its sea, but a few clumps with the land between.
import { median } from "../../base/arithmetic.ts";
import { drawIndex, sampleIndexes, seededRandom } from "../../base/random.ts";
import type { Work } from "../../base/work.ts";
import { EARTH_RADIUS_KM } from "../../geo/sphere.ts";
import { squaredReach } from "../../metrics/mapDistance.ts";
import type { Metric } from "../../metrics/metric.ts";
import { axesOver, weightOf } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import { Reach } from "./reach.ts";

const GROUND_PROBES = 1024;
const CLUMP_PROBES = 32;
/** The circles that measure the ground hold a tenth of the root of the places, and at least this many. */
const LEAST_HELD = 5;
/** On connected ground, however thin, a circle twice as wide holds about twice as much, or more. */
const CLUMP_GROWTH = 1.2;
/** An island that holds more circles than this is ground of its own, and no clump. */
const LARGEST_CLUMP = 32;
/** A circle with this share of the weight grows no more because it has most of the data. */
const MOST = 0.6;

/** The weight within reach of a point. It works out no more of the points than it looks at. */
export function counterWithin(tree: Tree, metric: Metric, km: number) {
  const reach = new Reach(tree, squaredReach(metric, km), axesOver(tree.points, 0, 0));
  return (i: number, enough = Infinity): number => {
    axesOver(tree.points, i, i + 1);
    return reach.weightAround(i, enough);
  };
}

/** The ground in circles of a radius. Each point stands for its share of its own, so a stray adds one. */
function* circlesOf(tree: Tree, metric: Metric, km: number): Work<number> {
  // Most ground may be held by a few lone points, so nodes are probed by the ground that they may hold.
  const reach = new Reach(tree, squaredReach(metric, km), []);
  const sizeOf = (node: number) => reach.end(node) - reach.start(node);
  const [nodes, cumulative]: number[][] = [[], []];
  let total = 0;
  const cut = (node: number): void => {
    const extent = (reach.size(node) * reach.size(node)) / reach.squared || 0;
    if (reach.second(node) > 0 && extent > 1) return [node + 1, reach.second(node)].forEach(cut);
    nodes.push(node);
    cumulative.push((total += Math.min(sizeOf(node), 0.1 + extent)));
  };
  cut(0);

  const [random, totals] = [seededRandom(0), Float64Array.from(cumulative)];
  const around = counterWithin(tree, metric, km);
  let circles = 0;
  for (let probe = 0; probe < GROUND_PROBES; probe++) {
    const at = drawIndex(totals, () => (probe + random()) / GROUND_PROBES);
    const i = reach.start(nodes[at]) + Math.floor(random() * sizeOf(nodes[at]));
    const share = (sizeOf(nodes[at]) * weightOf(tree.points, i)) / around(i);
    circles += (share * total) / (totals[at] - (totals[at - 1] ?? 0)) / GROUND_PROBES;
    if (probe % 32 === 0) yield;
  }
  return circles;
}

/** In km², with a degree as long as on the equator where the metric is in degrees. 0 for a single place. */
export function* occupiedKm2(tree: Tree, metric: Metric): Work<number> {
  const places = yield* circlesOf(tree, metric, 0);
  const wanted = Math.max(1.5, places / Math.max(LEAST_HELD, Math.sqrt(places) / 10));
  if (places < wanted) return 0;
  let [km, tooNarrow] = [EARTH_RADIUS_KM, 1e-6];
  while (km > 1.2 * tooNarrow) {
    const between = Math.sqrt(km * tooNarrow);
    if ((yield* circlesOf(tree, metric, between)) > wanted) tooNarrow = between;
    else km = between;
  }

  // A circle that gains nothing by growing has met the gap around a clump.
  const probes = [...sampleIndexes(tree.points.rows.length, CLUMP_PROBES, seededRandom(0))];
  const heldWithin = (km: number) => {
    const around = counterWithin(tree, metric, km);
    return median(probes.map((i) => around(i)));
  };
  let held = heldWithin(km);
  const most = Math.min(LARGEST_CLUMP * held, MOST * tree.nodes[WEIGHT]);
  for (let wider = 2 * km, before = held; (held = heldWithin(wider)) <= most; wider *= 2) {
    if (held < CLUMP_GROWTH * before) km = wider;
    before = held;
    yield;
  }
  return (yield* circlesOf(tree, metric, km)) * Math.PI * km * km;
}
