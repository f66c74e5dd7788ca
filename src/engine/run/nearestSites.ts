// Rows with a weight of zero take no part in a run, and are labelled after it.
import { inSlices, type Work } from "../../base/work.ts";
import { expandLabels, type LabelRanges, LabelWriter } from "../../methods/labels.ts";
import type { Space } from "../../methods/space.ts";
import { squaredReach } from "../../metrics/mapDistance.ts";
import { surveyOf } from "../../metrics/road/survey.ts";
import { applies } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { eachWithin } from "../../spatial/neighbours.ts";
import { axesOver } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import type { IndexedPoints } from "./indexedPoints.ts";
import type { Placement } from "./membership.ts";
import { withGuesses } from "./options/firstGuesses.ts";
import { type Clusterable, clusterCount, type Run } from "./run.ts";

/** As any point at the border: in the hot spot of the nearest core point within reach, or in none. */
function* hotSpotsAround(
  data: Clusterable,
  asked: Recipe,
  run: Run,
  { points }: Space,
): Work<LabelRanges> {
  const { reachKm } = yield* withGuesses(data, asked);
  const tree = run.space.tree as Tree;
  const squared = squaredReach(run.space.metric, reachKm ?? 0);
  const none = clusterCount(run);
  const cores = expandLabels(run.cores as LabelRanges, none);
  const writer = new LabelWriter();
  yield* inSlices(0, points.rows.length, (from, to) => {
    const [xs, ys, zs] = axesOver(points, from, to);
    for (let i = from; i < to; i++) {
      let [slot, limit] = [none, squared];
      eachWithin(tree, xs[i], ys[i], zs?.[i] ?? 0, squared, (index, gap) => {
        if (cores[index] < none) [slot, limit] = [cores[index], gap];
        return limit;
      });
      writer.add(i + 1, slot);
    }
  });
  return writer.done();
}

/** Gives `others` their nearest sites by the distance of a run on `data`, whatever the sites' sizes. */
export function* nearestSites(
  data: Clusterable,
  recipe: Recipe,
  run: Run,
  others: IndexedPoints,
): Work<Placement> {
  const { name, centroids } = run;
  const space = yield* others.space(name);
  const survey =
    run.survey && (yield* surveyOf(run.survey.network, (yield* others.space("road")).tree as Tree));
  const labels = applies(recipe, "minPoints")
    ? yield* hotSpotsAround(data, recipe, run, space)
    : undefined;
  const listed = run.listed && {
    ...run.listed,
    table: yield* run.listed.tableOf(others.points.rows),
  };
  return { space, centroids, labels, survey, listed, isNearestByRoad: name === "road" };
}
