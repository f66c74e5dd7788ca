import { sampleIndexes, seededRandom } from "../../../base/random.ts";
import { once, type Work } from "../../../base/work.ts";
import { foldPoints } from "../../../spatial/foldPoints.ts";
import { countingRows, subset, weightOf } from "../../../spatial/pointSet.ts";
import type { Tree } from "../../../spatial/tree.ts";
import { FINE_PIECES } from "../parameters.ts";
import { type Demand, Pieces, tripCoarseness } from "./pieces.ts";

/** A tree's points at each level of detail. */
export interface Levels {
  pieces: Pieces;
  /** The pieces, each at its mean. */
  fine: Demand;
  /** At most so many cells, or a few more: they come in powers of two. */
  cells(count: number): Work<Demand>;
}

const kept = new WeakMap<Tree, { loads: Float64Array | null; levels: Levels }>();

/** The runs on a tree share these, whatever their k. `loads` are by point, or null for the weights. */
export function levelsOf(tree: Tree, loads: Float64Array | null): Levels {
  const known = kept.get(tree);
  if (known?.loads === loads) return known.levels;
  const isFew = tree.points.rows.length <= FINE_PIECES;
  const levels = levelsOver(isFew ? eachPoint(tree) : Pieces.cut(tree, FINE_PIECES), loads);
  kept.set(tree, { loads, levels });
  return levels;
}

export function eachPoint(tree: Tree): Pieces {
  const pieces = new Pieces(tree);
  for (let i = 0; i < tree.points.rows.length; i++) pieces.addRange(i, i + 1);
  return pieces;
}

export function levelsOver(pieces: Pieces, loads: Float64Array | null, coarsen = fold): Levels {
  const fine = pieces.demand(loads);
  const coarse = new Map<number, () => Work<Demand>>();
  function* cells(least: number): Work<Demand> {
    const size = 2 ** (32 - Math.clz32(least - 1));
    if (size >= pieces.length) return fine;
    const level = coarse.get(size) ?? once(() => coarsen(fine, size));
    coarse.set(size, level);
    return yield* level();
  }
  return { pieces, fine, cells };
}

/** For trips that a mean place says little of. A piece that nothing can serve weighs nothing. */
export function servableLevels(
  pieces: Pieces,
  loads: Float64Array | null,
  isServable: (piece: number) => boolean,
): Levels {
  const levels = levelsOver(pieces, loads, sample);
  const { fine } = levels;
  for (let i = 0; i < fine.weights.length; i++)
    if (!isServable(i)) fine.weights[i] = fine.loads[i] = 0;
  return levels;
}

function* fold(fine: Demand, size: number): Work<Demand> {
  const points = yield* foldPoints(fine.points, size, tripCoarseness);
  const cellOf = new Uint32Array(fine.weights.length);
  for (const cell of points.rows) for (const piece of points.members(cell)) cellOf[piece] = cell;
  return { points, ...summed(fine, cellOf, points.rows.length) };
}

/** Each stretch of the curve is stood for by one of its points, drawn by weight. */
function* sample(fine: Demand, size: number): Work<Demand> {
  const random = seededRandom(0);
  const cellOf = countingRows(fine.weights.length).map((i) => (i * size) / fine.weights.length);
  const indexes = sampleIndexes(cellOf.length, size, random);
  const seen = new Float64Array(size);
  cellOf.forEach((cell, i) => {
    if (random() * (seen[cell] += fine.weights[i]) < fine.weights[i]) indexes[cell] = i;
  });
  yield;
  return { points: subset(fine.points, indexes), indexes, ...summed(fine, cellOf, size) };
}

function summed(fine: Demand, cellOf: Uint32Array, size: number) {
  const sums = (values: Float64Array) => {
    const totals = new Float64Array(size);
    cellOf.forEach((cell, piece) => (totals[cell] += values[piece]));
    return totals;
  };
  const weights = sums(fine.weights);
  return { weights, loads: fine.loads === fine.weights ? weights : sums(fine.loads), cellOf };
}

/** Some of the points themselves. */
export function demandAt({ points }: Tree, indexes: Uint32Array): Demand {
  const weights = Float64Array.from(indexes, (i) => weightOf(points, i));
  return { points: subset(points, indexes), weights, loads: weights, indexes };
}
