import { sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { sampleIndexes, seededRandom } from "../../base/random.ts";
import { release } from "../../base/memory/release.ts";
import { type Stream, type Work } from "../../base/work.ts";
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
import { meanTripOf } from "../describe.ts";
import { distanceTotals } from "../run/clusterStats.ts";
import { leastK, runAtK } from "../run/coveringK.ts";
import { membershipOf } from "../run/membership.ts";
import { type Nearness, nearness } from "../run/result.ts";
import { type Clusterable, clusterCount, type Run } from "../run/run.ts";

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

/**
 * Yields the scores of each k, in each of the recipe's spaces. It ends early if the places run out,
 * and passes over a k that cannot keep to the capacity or the candidates, unless none can.
 */
export function* sweep(
  data: Clusterable,
  recipe: Recipe,
  from: number,
  to: number,
): Stream<SweepRow, void> {
  let refusal: InputError | null = null;
  let hasRows = false;
  for (let k = Math.max(from, leastK(recipe)); k <= to; k++) {
    for (const name of spacesOf(recipe)) {
      const run = yield* runAtK(data, recipe, name, k);
      if (run instanceof InputError) {
        refusal = run;
        continue;
      }
      if (clusterCount(run) < k) return;
      const fewer = k > leastK(recipe) ? yield* runAtK(data, recipe, name, k - 1) : run;
      const previous = fewer instanceof InputError ? run : fewer;
      const before = yield* distanceTotals(data, previous, recipe);
      hasRows = true;
      yield {
        ...(yield* score(data, recipe, run)),
        previousCost: previous.cost,
        previousMeanDistance: meanTripOf(nearness(before, recipe)),
      };
    }
  }
  if (refusal && !hasRows) throw refusal;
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
