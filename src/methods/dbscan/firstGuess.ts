import { sampleIndexes, seededRandom } from "../../base/random.ts";
import { squaredReach } from "../../metrics/mapDistance.ts";
import type { Metric } from "../../metrics/metric.ts";
import { axesOver } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import type { DbscanOptions } from "./dbscan.ts";
import { Reach } from "./reach.ts";

/** The share of the points that a first guess makes core points. */
const CORE_SHARE = 0.3;
const PROBES = 256;

/** 1, 1.5, 2, 3, 5, 7, 10, 15 and so on, from a thousandth up. */
const ROUND_NUMBERS = Array.from({ length: 18 }, (_, power) =>
  [1, 1.5, 2, 3, 5, 7].map((digits) => Number(`${digits}e${power - 3}`)),
).flat();

/** Down to two digits. */
function roundedDown(value: number): number {
  const [digits, power] = value.toExponential(9).split("e");
  return Number(`${digits.slice(0, 3)}e${power}`);
}

/**
 * Fills in what is not given, so that hot spots are the busiest third or so of the points. The least
 * count grows as the root of the number of rows: enough not to be chance, and few enough to be local.
 */
export function guessHotSpots(
  tree: Tree,
  metric: Metric,
  given: { reachKm: number | null; minPoints: number | null },
): DbscanOptions {
  const count = tree.points.rows.length;
  const probes = [...sampleIndexes(count, PROBES, seededRandom(0))];
  // Only the probes, and the leaves near them, are worked out.
  for (const i of probes) axesOver(tree.points, i, i + 1);
  const axes = axesOver(tree.points, 0, 0);
  const reachOf = (km: number) => new Reach(tree, squaredReach(metric, km), axes);
  const meanWeight = tree.nodes[WEIGHT] / count;
  const leastCountAt = (km: number) => {
    const reach = reachOf(km);
    const busy = probes.map((i) => reach.weightAround(i, Infinity)).sort((a, b) => b - a);
    return roundedDown(Math.max(2 * meanWeight, busy[Math.floor(CORE_SHARE * probes.length)]));
  };
  if (given.reachKm !== null)
    return { reachKm: given.reachKm, minPoints: given.minPoints ?? leastCountAt(given.reachKm) };

  const minPoints = given.minPoints ?? meanWeight * Math.max(3, Math.sqrt(count) / 3);
  // A stack is not a hot spot by itself: the reach must take in some other place too.
  const here = reachOf(0);
  const needed = probes.map((i) =>
    Math.max(minPoints, here.weightAround(i, Infinity) * (1 + 1e-9)),
  );
  const isEnough = (km: number) => {
    const reach = reachOf(km);
    const cores = probes.filter((i, at) => reach.weightAround(i, needed[at]) >= needed[at]);
    return cores.length >= CORE_SHARE * probes.length;
  };
  const reachKm = ROUND_NUMBERS.find((km) => km <= 20_000 && isEnough(km)) ?? 1;
  // A round reach may take in twice the points that were needed, so the count is fitted to it.
  return { reachKm, minPoints: given.minPoints ?? leastCountAt(reachKm) };
}
