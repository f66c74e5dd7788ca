// What a reach would hold if the same rows lay at random, evenly over the ground that they occupy.
import { lastAtOrBefore, twoDigits } from "../../base/arithmetic.ts";
import { LEVEL, poissonTail } from "../../base/tails.ts";
import { once, type Work } from "../../base/work.ts";
import { toVector } from "../../geo/sphere.ts";
import { isSphere } from "../../metrics/mapDistance.ts";
import type { Metric } from "../../metrics/metric.ts";
import type { Tree } from "../../spatial/tree.ts";
import { MEAN, WEIGHT } from "../../spatial/treeLayout.ts";
import { occupiedKm2 } from "./occupied.ts";

export interface Chance {
  /** The usual density: the weight on each square km of the ground that the data occupies. */
  usualPerKm2: number;
  /** The least count that chance meets anywhere in no more than `LEVEL` of all cases. */
  leastCount: number;
}

/** Circles at an edge reach past it, which makes the ground seem larger, and so emptier, than it is. */
const EDGE_ALLOWANCE = 4 / 3;

/** The means of the weights, of their squares and of their cubes. */
function momentsOf(weights: Float64Array | null): number[] {
  const moments = weights ? [0, 0, 0] : [1, 1, 1];
  for (let i = 0; weights && i < weights.length; i++) {
    const part = weights[i] / weights.length;
    moments[0] += part;
    moments[1] += part * weights[i];
    moments[2] += part * weights[i] * weights[i];
  }
  return moments;
}

const measured = new WeakMap<Tree, () => Work<number[]>>();

/** Null for points at one place, which occupy no ground. */
export function* chanceOf(tree: Tree, metric: Metric, reachKm: number): Work<Chance | null> {
  const measure =
    measured.get(tree) ??
    once(function* () {
      return [yield* occupiedKm2(tree, metric), ...momentsOf(tree.points.weights)];
    });
  measured.set(tree, measure);
  const [groundKm2, mean, square, cube] = yield* measure();
  if (groundKm2 === 0) return null;

  const rows = tree.points.rows.length;
  const share = Math.min(1, (EDGE_ALLOWANCE * Math.PI * reachKm * reachKm) / groundKm2);
  // A sum of weights is taken for a Poisson count of equal steps with the same variance and skew.
  const step = cube / square;
  const steps = (rows * square) / (step * step);
  const isUnlikely = (count: number) => +(steps * poissonTail(count, share * steps) <= LEVEL);
  const likely = lastAtOrBefore(0, Math.ceil(2 * share * steps) + 64, isUnlikely);
  // One step more is unlikely, and another is the point itself.
  const leastCount = share * rows * mean + (likely + 2 - share * steps) * step;
  // A degree of longitude is shorter away from the equator.
  const width = isSphere(metric) ? 1 : toVector(tree.nodes[MEAN], 0)[0];
  return {
    usualPerKm2: tree.nodes[WEIGHT] / (width * groundKm2),
    leastCount: twoDigits(leastCount, Math.ceil),
  };
}
