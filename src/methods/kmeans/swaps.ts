import { drawIndex, type Random } from "../../base/random.ts";
import { ignoreProgress, type Stream } from "../../base/work.ts";
import { type Centroids, copyPoint, squaredDistance, squaredGap } from "../../spatial/pointSet.ts";
import { REAL_GAIN } from "../annealing.ts";
import type { Assign } from "../assign/totals.ts";
import type { Step } from "../method.ts";
import type { Space } from "../space.ts";
import { lloyd } from "./lloyd.ts";
import { accumulate } from "./seeding.ts";

/** A trial ends once this many more iterations like its last would still not catch up. */
const PATIENCE = 6;

/** Makes so many trials from a start. Yields some centroids that beat those before, and returns where it ends. */
export type Improve = (start: Centroids, trials: number) => Stream<Centroids, Centroids>;

/** For any number of axes. A trial moves one centroid elsewhere, runs Lloyd, and is kept if it gains. */
export function swaps(space: Space, k: number, pinned: boolean[], random: Random): Improve {
  const swapper = new Swapper(space, k, pinned, random);
  return function* (start, trials) {
    let current: Step = yield* ignoreProgress(lloyd(space, start, { pinned }));
    for (let trial = 0; trial < trials; trial++) {
      const last = current;
      current = swapper.swap(last);
      yield current === last ? undefined : current.centroids;
    }
    return current.centroids;
  };
}

class Swapper {
  private readonly space: Space;
  private readonly pinned: boolean[];
  private readonly random: Random;
  private readonly assign: Assign;
  private readonly labels: Uint16Array;
  /** Running totals of the chance that a point is the target, and that a centroid is moved. */
  private readonly targetOdds: Float64Array;
  private readonly moverOdds: Float64Array;
  private oddsFor: Centroids | null = null;

  constructor(space: Space, k: number, pinned: boolean[], random: Random) {
    this.space = space;
    this.pinned = pinned;
    this.random = random;
    this.assign = space.assigner(k);
    this.labels = new Uint16Array(space.points.rows.length);
    this.targetOdds = new Float64Array(space.points.rows.length);
    this.moverOdds = new Float64Array(k);
  }

  /** The better of `current` and one trial. */
  swap(current: Step): Step {
    const { space, random, pinned, assign } = this;
    if (this.oddsFor !== current.centroids) this.weighOdds(current.centroids);
    const start = current.centroids.slice();
    copyPoint(
      space.points,
      drawIndex(this.targetOdds, random),
      start,
      drawIndex(this.moverOdds, random),
    );

    const toBeat = current.cost * (1 - REAL_GAIN);
    let last: Step = { centroids: start, cost: Infinity };
    for (const step of lloyd(space, start, { pinned, assign })) {
      if (step.cost - PATIENCE * (last.cost - step.cost) > toBeat) return current;
      last = step;
    }
    return last.cost < toBeat ? last : current;
  }

  /** Targets are likely where the error is high, and movers where they would be missed least. */
  private weighOdds(centroids: Centroids): void {
    const { labels, targetOdds, moverOdds, pinned } = this;
    const { points, metric } = this.space;
    const { weights } = this.assign(centroids, labels);
    for (let i = 0; i < labels.length; i++)
      targetOdds[i] = squaredDistance(points, i, centroids, labels[i]);
    accumulate(points, targetOdds, targetOdds);

    const losses = weights.map((weight, c) => {
      let least = Infinity;
      for (let other = 0; other < weights.length; other++) {
        if (other === c) continue;
        // Ward's cost of merging the two clusters.
        const merged = (weight * weights[other]) / (weight + weights[other]) || 0;
        least = Math.min(least, merged * squaredGap(centroids, c, centroids, other, metric.dims));
      }
      return least;
    });
    const movers = [...losses.keys()]
      .filter((c) => !pinned[c])
      .sort((a, b) => losses[a] - losses[b]);
    moverOdds.fill(0);
    movers.forEach((c, rank) => (moverOdds[c] = 1 / (rank + 2)));
    for (let c = 1; c < moverOdds.length; c++) moverOdds[c] += moverOdds[c - 1];
    this.oddsFor = centroids;
  }
}
