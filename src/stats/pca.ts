import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { sum } from "../base/arithmetic.ts";
import type { Work } from "../base/work.ts";
import type { PointSet } from "../spatial/pointSet.ts";

export interface Component {
  /** With divisor n, as R's `princomp` gives it. */
  deviation: number;
  share: number;
  /** One for each axis. The largest is positive. */
  loadings: number[];
}

/** So many rows of every axis stay in the processor's cache while all pairs are multiplied. */
const BLOCK_ROWS = 250;
const TILE = 4;

/** The principal components of weighted points, largest first. */
export function* principalComponents({ axes, weights, rows }: PointSet): Work<Component[]> {
  const totalWeight = weights ? sum(weights) : rows.length;
  const means: number[] = [];
  for (const values of axes) {
    means.push(meanOf(values, weights, totalWeight));
    yield;
  }
  const size = TILE * Math.ceil(axes.length / TILE);
  const products = new Float64Array(size * size);
  const block = new Float64Array(size * BLOCK_ROWS);
  const roots = weights?.map(Math.sqrt);
  for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, rows.length - from);
    axes.forEach((values, a) => {
      for (let i = 0; i < count; i++)
        block[a * BLOCK_ROWS + i] = (values[from + i] - means[a]) * (roots ? roots[from + i] : 1);
    });
    for (let a = 0; a < size; a += 2) {
      for (let b = 0; b <= a; b += TILE) addTile(block, count, a, b, products, size);
      if (a % 32 === 0) yield;
    }
  }
  const covariance = Matrix.zeros(axes.length, axes.length);
  for (let a = 0; a < axes.length; a++)
    for (let b = 0; b <= a; b++) {
      const value = products[a * size + b] / totalWeight;
      covariance.set(a, b, value).set(b, a, value);
    }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, {
    assumeSymmetric: true,
  });
  const variances = realEigenvalues.map((variance) => Math.max(0, variance));
  return variances
    .map((variance, index) => {
      const loadings = eigenvectorMatrix.getColumn(index);
      const sign = Math.max(...loadings) >= -Math.min(...loadings) ? 1 : -1;
      return {
        deviation: Math.sqrt(variance),
        share: variance / sum(variances) || 0,
        loadings: loadings.map((loading) => sign * loading),
      };
    })
    .sort((a, b) => b.deviation - a.deviation);
}

/** Relative to the first value, so that equal values have exactly that mean. */
function meanOf(values: Float64Array, weights: Float64Array | null, totalWeight: number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++)
    total += (values[i] - values[0]) * (weights ? weights[i] : 1);
  return values[0] + total / totalWeight;
}

/** Adds the products of two axes from `a` with four from `b`, so that each value loaded serves several. */
function addTile(
  block: Float64Array,
  count: number,
  a: number,
  b: number,
  products: Float64Array,
  size: number,
): void {
  let [p0, p1, p2, p3, q0, q1, q2, q3] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = a * BLOCK_ROWS, j = b * BLOCK_ROWS, end = i + count; i < end; i++, j++) {
    const p = block[i];
    const q = block[i + BLOCK_ROWS];
    const v0 = block[j];
    const v1 = block[j + BLOCK_ROWS];
    const v2 = block[j + 2 * BLOCK_ROWS];
    const v3 = block[j + 3 * BLOCK_ROWS];
    p0 += p * v0;
    p1 += p * v1;
    p2 += p * v2;
    p3 += p * v3;
    q0 += q * v0;
    q1 += q * v1;
    q2 += q * v2;
    q3 += q * v3;
  }
  const sums = [p0, p1, p2, p3, q0, q1, q2, q3];
  for (let n = 0; n < 2 * TILE; n++) products[(a + (n >> 2)) * size + b + (n & 3)] += sums[n];
}
