import { sum } from "../../base/arithmetic.ts";
import type { Random } from "../../base/random.ts";
import { ignoreProgress, type Stream, type Work } from "../../base/work.ts";
import { inOrderOf } from "../../spatial/greedyMatch.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import { REAL_GAIN } from "../annealing.ts";
import { coarsen, coresetOf } from "../coreset.ts";
import type { Stage, StagedStep, Start, Step } from "../method.ts";
import type { Space } from "../space.ts";
import { lloyd } from "./lloyd.ts";
import { relocations } from "./relocations.ts";
import { seedPlusPlus } from "./seeding.ts";
import { swaps } from "./swaps.ts";

export type { Stage };

/** With half as many, the best layout of the cells was sometimes not the best of the points. */
const LEAST_CELLS = 4096;
const CELLS_PER_CLUSTER = 32;
/** With more, cells hold little of the spread however many they are, and the rows must decide. */
const MANY_AXES = 16;

/** A power of two, so that many values of k share one set of cells. */
const cellsFor = (k: number, dims: number): number =>
  Math.max(
    dims > MANY_AXES ? LEAST_CELLS / 4 : LEAST_CELLS,
    2 ** (32 - Math.clz32(CELLS_PER_CLUSTER * k - 1)),
  );

/** Up to here the best optima are far apart, and fresh starts find them sooner than moves do. */
const SMALL_K = 12;
/** A round that ends within this share of the best so far has found it again. */
const AGREEMENT = 1e-4;
const MOST_CHEAPNESS = 8;
const MOST_TRIALS = 6000;
/** The trials on rows with many axes pass over about so many values in all, each iteration. */
const TRIAL_VALUES = 2 ** 26;
/** Up to so many points, Hartigan's method on all of them costs no more than a round does. */
const POLISHED_POINTS = 1 << 15;

interface Plan {
  /** The trials of each round. Counts, never a clock. */
  rounds: number[];
  /** Whether each round has a start of its own, or goes on from the best. */
  isFresh: boolean;
  /** The search ends early once so many rounds have found the best again. */
  agreements: number;
}

const shortRound = (k: number) => Math.min(300, 10 + 3 * k);

function planFor(k: number, { tree, points }: Space, asked: number): Plan {
  const isMap = tree !== null;
  // A few rows stick in many optima, and their rounds cost next to nothing.
  const fewness = Math.floor(LEAST_CELLS / 4 / points.rows.length);
  const cheapness = Math.max(1, Math.min(MOST_CHEAPNESS, fewness));
  const effort = isMap ? asked : asked * cheapness;
  const short = shortRound(k);
  const isFresh = k <= SMALL_K || !isMap;
  // Annealing pays in one long round, so two shorter ones first show whether that is needed.
  const long = Math.min(cheapness * k * k, 60 * k, MOST_TRIALS);
  const usual = isFresh
    ? Array<number>(k <= SMALL_K ? 5 : k <= 64 ? 3 : 1).fill(short)
    : [long / 16, long / 4, long].map((trials) => Math.max(short, trials));
  const more = Array<number>(isFresh ? usual.length * (effort - 1) : effort - 1);
  const rounds = [...usual, ...more.fill(usual[usual.length - 1])];
  return { rounds, isFresh, agreements: (k <= SMALL_K ? 2 : 1) * effort };
}

interface SearchOptions extends Pick<Start, "k" | "given" | "pinned" | "effort"> {
  random: Random;
}

/** Finds a start that is near the best clustering, on a coreset of the points. */
export function* search(space: Space, options: SearchOptions): Stream<StagedStep, Centroids> {
  const { k, given, pinned, effort, random } = options;
  const { space: cells, fullCost } = yield* coarsen(space, cellsFor(k, space.metric.dims));
  const assign = cells.assigner(k);
  const seeded = () => seedPlusPlus(cells.points, k, given, random);
  const settled = (from: Centroids): Work<Step> =>
    ignoreProgress(lloyd(cells, from, { pinned, assign }));
  let best: Step = { centroids: given, cost: Infinity };
  const shown = (stage: Stage): StagedStep => ({
    stage,
    centroids: best.centroids,
    cost: fullCost(best.cost),
  });
  function offer(centroids: Centroids): StagedStep | undefined {
    const cost = sum(assign(centroids).costs);
    if (!(cost < best.cost * (1 - REAL_GAIN))) return;
    // In the last frame's order, so that a cluster keeps its colour through the replay.
    best = { cost, centroids: inOrderOf(best.centroids, centroids, space.metric.dims) };
    return shown("improve");
  }

  for (best of lloyd(cells, yield* seeded(), { pinned, assign })) yield shown("rough");
  if (k === 1 || k >= cells.points.rows.length) return best.centroids;

  const { rounds, isFresh, agreements } = planFor(k, cells, effort);
  const isFolded = cells.points.rows.length < space.points.rows.length;
  // Where a few clusters share thousands of cells, Lloyd on the tree settles a move as quickly.
  const anneals = space.tree && (k > SMALL_K || cells.points.rows.length < LEAST_CELLS);
  const improve = (anneals ? relocations : swaps)(cells, k, pinned, random);
  const ends: Centroids[] = [];
  for (let round = 0, agreed = 0; round < rounds.length && agreed < agreements; round++) {
    const before = best.cost;
    const steps = improve(isFresh && round > 0 ? yield* seeded() : best.centroids, rounds[round]);
    let step;
    while (!(step = steps.next()).done) yield step.value && offer(step.value);
    const end = yield* settled(step.value);
    ends.push(end.centroids);
    yield offer(end.centroids);
    if (best.cost < before * (1 - AGREEMENT)) agreed = 0;
    else if (round > 0 && end.cost <= before * (1 + AGREEMENT)) agreed++;
  }
  if (space.metric.dims > MANY_AXES && isFolded) return yield* bestOnRows(space, ends, options);
  // Where Hartigan's method ends, Lloyd's ends too, but not the reverse.
  if (!anneals || !isFolded || space.points.rows.length > POLISHED_POINTS) return best.centroids;
  return yield* ignoreProgress(relocations(space, k, pinned, random)(best.centroids, 0));
}

/** Settles each layout on the rows, or on a sample of many, and searches on from the best. */
function* bestOnRows(space: Space, layouts: Centroids[], options: SearchOptions): Work<Centroids> {
  const { k, pinned, effort, random } = options;
  const { reduced } = coresetOf(space);
  const count = reduced.rows.length;
  const rows = count < space.points.rows.length ? yield* space.over(reduced) : space;
  let best: Step = { centroids: layouts[0], cost: Infinity };
  for (const layout of layouts) {
    const end = yield* ignoreProgress(lloyd(rows, layout, { pinned }));
    if (end.cost < best.cost) best = end;
  }
  const trials = effort * Math.min(shortRound(k), TRIAL_VALUES / (count * space.metric.dims));
  return yield* ignoreProgress(swaps(rows, k, pinned, random)(best.centroids, trials));
}
