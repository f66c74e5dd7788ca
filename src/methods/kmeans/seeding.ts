import {
  type Centroids,
  copyPoint,
  dimsOf,
  fillGaps,
  placeKey,
  type PointSet,
  weightOf,
} from "../../spatial/pointSet.ts";
import { drawIndex, type Random } from "../../base/random.ts";
import { inSlices, type Work } from "../../base/work.ts";

/**
 * Greedy k-means++, continuing from the `given` centroids. Each new centroid is the best of a few
 * points, drawn in proportion to weight times squared distance from the centroids so far.
 */
export function* seedPlusPlus(
  points: PointSet,
  k: number,
  given: Centroids,
  random: Random,
): Work<Centroids> {
  const dims = points.axes.length;
  const count = points.rows.length;
  const centroids = new Float64Array(k * dims);
  centroids.set(given);
  const cumulative = new Float64Array(count);
  let gaps = new Float64Array(count).fill(Infinity);
  let trialGaps = new Float64Array(count);
  let bestGaps = new Float64Array(count);
  // The number of trials that Arthur and Vassilvitskii used.
  const trials = 2 + Math.floor(Math.log(k));

  for (let slot = 0; slot < k; slot++) {
    if (slot < given.length / dims) costWith(points, centroids, slot, gaps, bestGaps);
    else {
      accumulate(points, slot === 0 ? null : gaps, cumulative);
      let [best, leastCost] = [0, Infinity];
      for (let trial = 0; trial < (slot === 0 ? 1 : trials); trial++) {
        const index = drawIndex(cumulative, random);
        copyPoint(points, index, centroids, slot);
        const cost = costWith(points, centroids, slot, gaps, trialGaps);
        if (cost >= leastCost) continue;
        [best, leastCost, bestGaps, trialGaps] = [index, cost, trialGaps, bestGaps];
      }
      copyPoint(points, best, centroids, slot);
    }
    [gaps, bestGaps] = [bestGaps, gaps];
    yield;
  }
  return centroids;
}

/** The running total of each point's weight, times its gap if there are any. */
export function accumulate(
  points: PointSet,
  gaps: Float64Array | null,
  cumulative: Float64Array,
): void {
  let total = 0;
  for (let i = 0; i < cumulative.length; i++) {
    total += weightOf(points, i) * (gaps ? gaps[i] : 1);
    cumulative[i] = total;
  }
}

/** The cost once the centroid in `slot` joins. Writes each point's new squared gap to `out`. */
function costWith(
  points: PointSet,
  centroids: Centroids,
  slot: number,
  gaps: Float64Array,
  out: Float64Array,
): number {
  fillGaps(points, centroids, slot, out);
  let cost = 0;
  for (let i = 0; i < out.length; i++) {
    if (gaps[i] < out[i]) out[i] = gaps[i];
    cost += weightOf(points, i) * out[i];
  }
  return cost;
}

/** Draws for each centroid wanted. Heavy duplicates may outlast them, and leave Lloyd an empty cluster. */
const RANDOM_DRAWS = 8;

/** Random rows at distinct places, in proportion to weight, after the `given` centroids. */
export function* seedRandom(
  points: PointSet,
  k: number,
  given: Centroids,
  random: Random,
): Work<Centroids> {
  const dims = dimsOf(points);
  const centroids = new Float64Array(k * dims);
  centroids.set(given);
  const drawn = yield* drawRows(points, Array.from({ length: k * RANDOM_DRAWS }, random));
  const byPlace = new Map(drawn.map((index) => [placeKey(points, index), index]));
  const rows = [...byPlace.values(), ...drawn];
  const first = given.length / dims;
  for (let slot = first; slot < k; slot++) copyPoint(points, rows[slot - first], centroids, slot);
  return centroids;
}

/** The rows that lie at the given shares of the total weight. */
function* drawRows({ weights, rows }: PointSet, shares: number[]): Work<number[]> {
  if (!weights) return shares.map((share) => Math.floor(share * rows.length));
  let total = 0;
  yield* inSlices(0, rows.length, (from, to) => {
    for (let i = from; i < to; i++) total += weights[i];
  });
  const drawn = shares.map(() => 0);
  let [index, passed] = [0, weights[0]];
  for (const draw of [...shares.keys()].sort((a, b) => shares[a] - shares[b])) {
    while (passed <= shares[draw] * total && index < rows.length - 1) passed += weights[++index];
    drawn[draw] = index;
    yield;
  }
  return drawn;
}
