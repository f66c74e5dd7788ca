import { sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { sampleIndexes, seededRandom } from "../../base/random.ts";
import { release } from "../../base/memory/release.ts";
import { runSliced } from "../../base/task.ts";
import type { Work } from "../../base/work.ts";
import { spreadAroundMeans } from "../../methods/assign/totals.ts";
import { coresetOf } from "../../methods/coreset.ts";
import type { LabelRanges } from "../../methods/labels.ts";
import { toPositions } from "../../metrics/metric.ts";
import { SILHOUETTE_SAMPLE, type SpaceName, spacesOf } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { type PointSet, subset } from "../../spatial/pointSet.ts";
import { type FurtherLook, lookFurther } from "../../stats/naturalGroups.ts";
import { calinskiHarabasz, silhouette, weightsCountRows } from "../../stats/scores.ts";
import type { ScoredK } from "../../stats/suggestK.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { meanTripOf } from "../describe.ts";
import { distanceTotals } from "../run/clusterStats.ts";
import { leastK, runAtK } from "../run/coveringK.ts";
import { membershipOf } from "../run/membership.ts";
import { type Nearness, nearness } from "../run/result.ts";
import { type Clusterable, clusterCount, type Run } from "../run/run.ts";
import { runsAhead } from "./runsAhead.ts";

export interface SweepRow extends ScoredK, Nearness {
  space: SpaceName;
  calinskiHarabasz: number | null;
  /** The smallest cluster's size over the largest one's. */
  balance: number;
  positions: number[][];
  /** The part of the cost that is the sites' own, where the goal is priced. */
  siteCosts: number | null;
  /** Null when each point belongs to its nearest centroid. */
  labels: LabelRanges | null;
}

/** The scores of one k in one space, or why it has none. Null if the points have fewer places. */
function* rowAt(
  data: Clusterable,
  recipe: Recipe,
  name: SpaceName,
  k: number,
): Work<SweepRow | InputError | null> {
  const run = yield* runAtK(data, recipe, name, k);
  if (run instanceof InputError) return run;
  if (clusterCount(run) < k) return null;
  const fewer = k > leastK(recipe) ? yield* runAtK(data, recipe, name, k - 1) : run;
  const previous = fewer instanceof InputError ? run : fewer;
  const before = yield* distanceTotals(data, previous, recipe);
  return {
    ...(yield* score(data, recipe, run)),
    previousCost: previous.cost,
    previousMeanDistance: meanTripOf(nearness(before, recipe)),
  };
}

/**
 * The scores of each k, in each of the recipe's spaces. It ends early if the places run out, and
 * passes over a k that cannot keep to the capacity or the candidates, unless none can.
 */
export async function sweep(
  data: Clusterable,
  { recipe, from, to }: { recipe: Recipe; from: number; to: number },
  task: ReadTask,
  onRow?: (row: SweepRow) => void,
): Promise<SweepRow[]> {
  const first = Math.max(from, leastK(recipe));
  const ks = Array.from({ length: to - first + 1 }, (_, i) => first + i);
  const ahead = await runsAhead(data, recipe, ks, task);
  const rows: SweepRow[] = [];
  let refusal: InputError | null = null;
  try {
    for (const k of ks) {
      await ahead.readyFor(k);
      for (const name of spacesOf(recipe)) {
        const row = await runSliced(rowAt(data, recipe, name, k), task);
        if (!row) return rows;
        if (row instanceof InputError) refusal = row;
        else {
          rows.push(row);
          onRow?.(row);
        }
      }
      await task.host.pause();
    }
  } finally {
    ahead.stop();
  }
  if (refusal && rows.length === 0) throw refusal;
  return rows;
}

const sampleOf = ({ rows }: PointSet, { seed }: Recipe) =>
  sampleIndexes(rows.length, SILHOUETTE_SAMPLE, seededRandom(seed));

/** Whether there are natural groups outside a range of k, in each of the recipe's spaces. */
export function* beyondSweep(data: Clusterable, recipe: Recipe, from: number, to: number) {
  const looks: Partial<Record<SpaceName, FurtherLook>> = {};
  for (const name of spacesOf(recipe)) {
    const { points } = yield* data.indexed.space(name);
    const sample = subset(points, sampleOf(points, recipe));
    looks[name] = yield* lookFurther(sample, (k) => k >= from && k <= to);
  }
  return looks;
}

function* score(
  data: Clusterable,
  recipe: Recipe,
  run: Run,
): Work<Omit<SweepRow, `previous${string}`>> {
  const { space, centroids } = run;
  const { points, metric } = space;
  const k = clusterCount(run);
  const totals = yield* distanceTotals(data, run, recipe);
  const { spread, weight } = coresetOf(space);
  const sample = sampleOf(points, recipe);
  const { labels } = yield* membershipOf(data.indexed, run);
  const sampleLabels = sample.map((index) => labels[index]);
  release(labels);
  return {
    space: run.name,
    k,
    points: points.rows.length,
    cost: run.cost,
    ...nearness(totals, recipe),
    silhouette: yield* silhouette(subset(points, sample), sampleLabels, k),
    calinskiHarabasz: calinskiHarabasz(
      spread,
      spreadAroundMeans(totals),
      weightsCountRows(points) ? weight : points.rows.length,
      k,
    ),
    balance: Math.min(...totals.weights) / Math.max(...totals.weights),
    siteCosts: run.money ? sum(run.money.opening) : null,
    positions: toPositions(metric, centroids),
    labels: run.labels ?? null,
  };
}
