import type { Random } from "../../base/random.ts";
import { weightOf } from "../../spatial/pointSet.ts";
import { cooled, tolerance } from "../annealing.ts";
import type { Space } from "../space.ts";
import { Partition } from "./partition.ts";
import type { Improve } from "./swaps.ts";

/** The first temperature, as a share of what one cluster costs. */
const TEMPERATURE = 0.3;
/** Cooling goes on past the usual end, to a hundred and fiftieth. */
const COOLING = 1.3;
/** The shares of the trials that move a far centroid, and the target's own. The rest move a neighbour. */
const [FAR_MOVES, OWN_MOVES] = [0.35, 0.15];
const MOVED_NEIGHBOURS = 5;
/** A far move takes the best of so many random targets, and of so many centroids. */
const TOURNAMENT = 4;
/** A trial ends once this many more sweeps like its last would still not catch up. */
const PATIENCE = 3;
/** It also ends with a sweep that gains less than this share of what one cluster costs. */
const LEAST_GAIN = 3e-4;
const MOST_SWEEPS = 100;
/** A round shows where it stands at most so many times. */
const FRAMES = 16;

/** Simulated annealing for maps. A trial moves one centroid, and lets the clusters around it settle. */
export function relocations(space: Space, k: number, pinned: boolean[], random: Random): Improve {
  const { metric, points } = space;
  const partition = new Partition(metric, points, k, pinned);
  const assign = space.assigner(k);
  const labels = new Uint16Array(points.rows.length);
  const free = [...Array(k).keys()].filter((cluster) => !pinned[cluster]);

  const drawPoint = () => Math.floor(random() * labels.length);
  const drawFree = () => free[Math.floor(random() * free.length)];
  const errorAt = (i: number) => weightOf(points, i) * partition.gap(i, partition.labels[i]);
  const saving = (cluster: number) => -partition.mergingCost(cluster);
  function bestOf(count: number, draw: () => number, merit: (drawn: number) => number): number {
    let best = draw();
    for (let i = 1, most = merit(best); i < count; i++) {
      const other = draw();
      const own = merit(other);
      if (own > most) [best, most] = [other, own];
    }
    return best;
  }

  function relocate(): boolean {
    const kind = random();
    if (kind < FAR_MOVES) {
      const size = 1 + Math.floor(random() * TOURNAMENT);
      const target = bestOf(2 * size, drawPoint, errorAt);
      return partition.relocate(bestOf(size, drawFree, saving), target);
    }
    const target = bestOf(2, drawPoint, errorAt);
    const own = partition.labels[target];
    const rank = Math.floor(random() * MOVED_NEIGHBOURS);
    const mover = kind < FAR_MOVES + OWN_MOVES ? own : partition.neighbour(own, rank);
    return partition.relocate(mover, target);
  }

  function settle(toBeat: number): void {
    for (let sweeps = 0, last = Infinity; sweeps < MOST_SWEEPS && partition.sweep(); sweeps++) {
      const { cost } = partition;
      if (cost - PATIENCE * (last - cost) > toBeat || last - cost < (LEAST_GAIN * cost) / k) return;
      last = cost;
    }
  }

  return function* (start, trials) {
    assign(start, labels);
    partition.reset(start, labels);
    for (let sweeps = 0; sweeps < MOST_SWEEPS && partition.sweep(); sweeps++) yield;
    partition.keep();
    let best = { cost: partition.cost, centroids: partition.centroids() };
    let [shown, nextFrame] = [start, 0];
    for (let trial = 0; trial < trials; trial++) {
      const temperature = (TEMPERATURE * cooled((COOLING * trial) / trials) * best.cost) / k;
      const toBeat = partition.cost + tolerance(temperature, random);
      const hasMoved = relocate();
      if (hasMoved) settle(toBeat);
      if (hasMoved && partition.cost < toBeat) partition.keep();
      else partition.undo();
      if (partition.cost < best.cost)
        best = { cost: partition.cost, centroids: partition.centroids() };

      if (trial >= nextFrame && best.centroids !== shown) {
        nextFrame = trial + Math.max(k, trials / FRAMES);
        yield (shown = best.centroids);
      } else if (trial % 8 === 0) yield;
    }
    if (best.centroids !== shown) yield best.centroids;
    return partition.centroids();
  };
}
