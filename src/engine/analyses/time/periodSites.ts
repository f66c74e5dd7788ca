// How each method follows its overall result into one period.
import { ignoreProgress, type Work } from "../../../base/work.ts";
import { labelledTotals } from "../../../methods/assign/labelledTotals.ts";
import { meanOf } from "../../../methods/assign/totals.ts";
import { GOALS, hasSites } from "../../../methods/goal.ts";
import { lloyd } from "../../../methods/kmeans/lloyd.ts";
import { expandLabels, type LabelRanges } from "../../../methods/labels.ts";
import { runMethod } from "../../../methods/registry.ts";
import type { Space } from "../../../methods/space.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { type Centroids, countPlaces } from "../../../spatial/pointSet.ts";
import { methodOptions } from "../../run/options/methodOptions.ts";
import { type Clusterable, clusterCount, type Run } from "../../run/run.ts";

/** By slot, for the points of one period. */
export interface PeriodSites {
  centroids: Centroids;
  counts: Float64Array;
  weights: Float64Array;
}

/** Takes the space of a period's points, and their indexes among all. */
export type Follow = (space: Space, indexes: Uint32Array) => Work<PeriodSites>;

/** Sites move on from where they stand overall, as their method moves them. */
export function* followerOf(data: Clusterable, recipe: Recipe, overall: Run): Work<Follow> {
  if (overall.labels) return keepingMembers(overall, overall.labels);
  const { name, method, sites, centroids: given } = overall;
  const k = clusterCount(overall);
  const asked = { ...recipe, k, keepK: true, cover: null };
  const options = { ...(yield* methodOptions(data, asked, name, overall.space, sites)), given };
  return function* (space) {
    const assign = space.assigner(k);
    let centroids = given;
    if (GOALS[method].hasMeans) {
      const steps = lloyd(space, given, { ...options, keepEmpty: true, assign });
      ({ centroids } = yield* ignoreProgress(steps));
    } else if (options.candidates || countPlaces(space.points, k) === k) {
      // With fewer places than sites, some sites would be dropped, so all stay.
      ({ centroids } = yield* ignoreProgress(runMethod(method, space, options)));
    }
    const { counts, weights } = assign(centroids);
    return { centroids, counts, weights };
  };
}

/**
 * A capacity or a least count holds for all the points, not for a period's, so each point stays in
 * its cluster. A site stays too, and a hot spot's centre is that of the period's points.
 */
function keepingMembers(overall: Run, ranges: LabelRanges): Follow {
  const all = expandLabels(ranges, clusterCount(overall));
  return function* ({ points, metric }, indexes) {
    const labels = indexes.map((index) => all[index]);
    const totals = yield* labelledTotals(points, overall.centroids, labels);
    const centroids = overall.centroids.slice();
    for (const slot of !hasSites(overall) ? totals.counts.keys() : []) {
      const mean = meanOf(metric, overall.centroids, totals, slot);
      if (mean) centroids.set(mean, slot * metric.dims);
    }
    return { centroids, counts: totals.counts, weights: totals.weights };
  };
}
