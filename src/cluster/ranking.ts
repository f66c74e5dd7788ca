import type { Centroids } from "./pointSet.ts";

/** Finds the three centroids nearest to a point, in any number of dimensions. */
export class Ranking {
  best = 0;
  second = 0;
  /** Squared distances. Infinity where there is no such centroid. */
  bestGap = Infinity;
  secondGap = Infinity;
  thirdGap = Infinity;
  /** Padded to a multiple of four centroids. */
  readonly centroids: Centroids;
  private readonly gaps: Float64Array;
  private readonly k: number;
  private readonly dims: number;

  constructor(k: number, dims: number) {
    this.k = k;
    this.dims = dims;
    this.gaps = new Float64Array(4 * Math.ceil(k / 4));
    this.centroids = new Float64Array(this.gaps.length * dims);
  }

  /** For the point that starts at `from` in `values`. */
  rankAll(values: Float64Array, from: number): void {
    const { k, gaps } = this;
    this.measureAll(values, from);
    let best = 0;
    let second = 0;
    let bestGap = Infinity;
    let secondGap = Infinity;
    let thirdGap = Infinity;
    for (let c = 0; c < k; c++) {
      const gap = gaps[c];
      if (gap >= thirdGap) continue;
      if (gap >= secondGap) {
        thirdGap = gap;
        continue;
      }
      thirdGap = secondGap;
      if (gap >= bestGap) {
        secondGap = gap;
        second = c;
        continue;
      }
      secondGap = bestGap;
      second = best;
      bestGap = gap;
      best = c;
    }
    this.best = best;
    this.second = second;
    this.bestGap = bestGap;
    this.secondGap = secondGap;
    this.thirdGap = thirdGap;
  }

  /** When only two can be nearest. It leaves `thirdGap` as it was. */
  rankPair(values: Float64Array, from: number, a: number, b: number): void {
    const { dims, centroids } = this;
    let gapA = 0;
    let gapB = 0;
    for (let axis = 0; axis < dims; axis++) {
      const fromA = values[from + axis] - centroids[a * dims + axis];
      const fromB = values[from + axis] - centroids[b * dims + axis];
      gapA += fromA * fromA;
      gapB += fromB * fromB;
    }
    const aWins = gapA < gapB || (gapA === gapB && a < b);
    this.best = aWins ? a : b;
    this.second = aWins ? b : a;
    this.bestGap = aWins ? gapA : gapB;
    this.secondGap = aWins ? gapB : gapA;
  }

  /** Four centroids at a time, so that the processor can overlap the sums. */
  private measureAll(values: Float64Array, from: number): void {
    const { dims, gaps, centroids } = this;
    for (let c = 0; c < gaps.length; c += 4) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let a = 0, at = c * dims; a < dims; a++, at++) {
        const value = values[from + a];
        const d1 = value - centroids[at];
        const d2 = value - centroids[at + dims];
        const d3 = value - centroids[at + 2 * dims];
        const d4 = value - centroids[at + 3 * dims];
        first += d1 * d1;
        second += d2 * d2;
        third += d3 * d3;
        fourth += d4 * d4;
      }
      gaps[c] = first;
      gaps[c + 1] = second;
      gaps[c + 2] = third;
      gaps[c + 3] = fourth;
    }
  }
}
