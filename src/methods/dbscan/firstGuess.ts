import { twoDigits } from "../../base/arithmetic.ts";
import { sampleIndexes, seededRandom } from "../../base/random.ts";
import type { Work } from "../../base/work.ts";
import type { Metric } from "../../metrics/metric.ts";
import type { Tree } from "../../spatial/tree.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import { chanceOf } from "./chance.ts";
import type { DbscanOptions } from "./dbscan.ts";
import { counterWithin } from "./occupied.ts";

/** The share of the points that a first guess makes core points. */
const CORE_SHARE = 0.3;
const PROBES = 256;

/** 1, 1.5, 2, 3, 5, 7, 10, 15 and so on, from a thousandth up. */
const ROUND_NUMBERS = Array.from({ length: 18 }, (_, power) =>
  [1, 1.5, 2, 3, 5, 7].map((digits) => Number(`${digits}e${power - 3}`)),
).flat();

/** Where chance would meet the first guess, a reach up to this many times as wide may show more. */
const MOST_WIDENING = 3.5;

/**
 * Fills in what is not given, so that hot spots are the busiest third or so of the points, but never
 * with a least count that chance would meet. The reach holds about the root of the number of rows.
 */
export function* guessHotSpots(
  tree: Tree,
  metric: Metric,
  given: { reachKm: number | null; minPoints: number | null },
): Work<DbscanOptions> {
  const count = tree.points.rows.length;
  const probes = [...sampleIndexes(count, PROBES, seededRandom(0))];
  const meanWeight = tree.nodes[WEIGHT] / count;
  const wanted = given.minPoints ?? meanWeight * Math.max(5, Math.sqrt(count) / 3);
  const first = given.reachKm ?? reachHolding(tree, metric, probes, wanted);
  if (given.minPoints !== null) return { reachKm: first, minPoints: given.minPoints };

  const wider = ROUND_NUMBERS.filter((km) => km > first && km <= MOST_WIDENING * first);
  let best = { reachKm: first, minPoints: 0, merit: -1 };
  for (const reachKm of [first, ...(given.reachKm === null ? wider : [])]) {
    const around = counterWithin(tree, metric, reachKm);
    const busy = probes.map((i) => around(i)).sort((a, b) => b - a);
    // A round reach may take in twice the points that were needed, so the count is fitted to it.
    const third = Math.max(2 * meanWeight, busy[Math.floor(CORE_SHARE * probes.length)]);
    const unlikely = (yield* chanceOf(tree, metric, reachKm))?.leastCount ?? 0;
    const minPoints = Math.max(twoDigits(third, Math.floor), unlikely);
    // A wider reach blurs, so it must gain core points in proportion.
    const merit = busy.filter((weight) => weight >= minPoints).length / (reachKm || 1);
    if (merit > best.merit) best = { reachKm, minPoints, merit };
    if (unlikely <= third) break;
  }
  return { reachKm: best.reachKm, minPoints: best.minPoints };
}

/** The shortest round reach within which enough of the probes have a weight. */
function reachHolding(tree: Tree, metric: Metric, probes: number[], weight: number): number {
  // A stack is not a hot spot by itself: the reach must take in some other place too.
  const here = counterWithin(tree, metric, 0);
  const needed = probes.map((i) => Math.max(weight, here(i) * (1 + 1e-9)));
  const isEnough = (km: number) => {
    const around = counterWithin(tree, metric, km);
    const cores = probes.filter((i, at) => around(i, needed[at]) >= needed[at]);
    return cores.length >= CORE_SHARE * probes.length;
  };
  return ROUND_NUMBERS.find((km) => km <= 20_000 && isEnough(km)) ?? 1;
}
