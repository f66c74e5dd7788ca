import { sum } from "../../base/arithmetic.ts";
import type { Work } from "../../base/work.ts";
import { labelledTotals } from "../../methods/assign/labelledTotals.ts";
import { GOALS } from "../../methods/goal.ts";
import { MAX_K } from "../../recipe/choices.ts";
import { reachOf, tripUnitOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { addUpDistances, sharedWorkspace } from "../../spatial/measure/workspace.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import { compareLabels } from "../../stats/comparison.ts";
import type { IndexedPoints } from "./indexedPoints.ts";
import {
  inKm,
  type Membership,
  membershipOf,
  type Placement,
  reportMetricFor,
} from "./membership.ts";
import type { Clusterable, ClusterStats, ClusterTotals, Run, SideBySide } from "./run.ts";
import { numberByMatch, numberBySize } from "./siteIdentity.ts";

function* totalsOf(
  { totals, eachRange }: Membership,
  { weights, rows }: PointSet,
  reach: number,
): Work<ClusterTotals> {
  const [sums, largest, beyond] = [0, 1, 2].map(() => new Float64Array(totals.counts.length));
  const workspace = sharedWorkspace();
  yield* eachRange((slot, from, to, distances) => {
    const own = weights && weights.subarray(from, to);
    const added = addUpDistances(workspace, distances, to - from, own, reach);
    sums[slot] += added[0];
    largest[slot] = Math.max(largest[slot], added[1]);
    beyond[slot] += added[2];
  });
  const isAll = sum(totals.counts) === rows.length;
  const unserved = isAll ? 0 : (weights ? sum(weights) : rows.length) - sum(totals.weights);
  return { ...totals, sums, largest, beyond, unserved };
}

/** The totals of some placements. `use` sees their labels, which are freed afterwards. */
function* withTotals<Result>(
  indexed: IndexedPoints,
  placements: Placement[],
  reach: number | null,
  use: (totals: ClusterTotals[], members: Membership[]) => Work<Result>,
): Work<Result> {
  const all: ClusterTotals[] = [];
  const members: Membership[] = [];
  try {
    for (const placement of placements) {
      const membership = yield* membershipOf(indexed, placement);
      members.push(membership);
      all.push(yield* totalsOf(membership, indexed.points, reach ?? Infinity));
    }
    return yield* use(all, members);
  } finally {
    for (const membership of members) membership.release();
  }
}

export function clusterTotals(
  indexed: IndexedPoints,
  placement: Placement,
  reach: number | null,
): Work<ClusterTotals> {
  return withTotals(indexed, [placement], reach, function* ([only]) {
    yield;
    return only;
  });
}

export function* clusterStats(
  { indexed, keptStats }: Clusterable,
  runs: Run[],
  reach: number | null,
): Work<ClusterStats> {
  const key = [runs.map((run) => run.key), reach];
  const stats =
    keptStats.get(key) ??
    (yield* withTotals(indexed, runs, reach, function* (totals, members): Work<ClusterStats> {
      const sides = totals.map((side, i) => ({
        ...side,
        numbers: numberBySize(side.weights, runs[i].sites),
      }));
      if (sides.length === 1) return { sides, sideBySide: null };

      // Each Euclidean cluster takes the number of its great-circle match. It has more clusters
      // only as hot spots, or when places that differ in degrees are one on the sphere, as at a pole.
      const [flat, round] = sides;
      const labels = members.map((one) => one.labels);
      const { matches, differShare, sharedPoints } = yield* compareLabels(
        labels[0],
        labels[1],
        indexed.points.weights,
        [flat.numbers.length, round.numbers.length],
      );
      flat.numbers = numberByMatch(matches, round.numbers, runs[0].sites, flat.numbers.length);
      const differingPoints: SideBySide["differingPoints"] = {};
      for (const { numbers, counts } of sides)
        numbers.forEach(
          (number, slot) =>
            (differingPoints[number] = (differingPoints[number] ?? 0) + counts[slot]),
        );
      flat.numbers.forEach((number, slot) => {
        if (number === round.numbers[matches[slot]])
          differingPoints[number] -= 2 * sharedPoints[slot];
      });
      const { points } = yield* indexed.space("great-circle");
      const { centroids } = reportMetricFor(indexed, runs[0]);
      const { costs } = yield* labelledTotals(points, centroids, labels[0]);
      const sphereCosts: SideBySide["sphereCosts"] = [
        costOnSphere(runs[0], { ...flat, costs }),
        costOnSphere(runs[1], round),
      ];
      const reroutedCost = yield* costIfRerouted(indexed, runs[0], reach);
      return { sides, sideBySide: { differShare, differingPoints, sphereCosts, reroutedCost } };
    }));
  return keptStats.set(key, stats, 1 + stats.sides[0].numbers.length / MAX_K);
}

/** The totals of a run's trips, but with sums in km where the trips are not. */
export function* distanceTotals(
  data: Clusterable,
  placement: Run | Placement,
  recipe: Recipe,
): Work<ClusterTotals> {
  const totals =
    "key" in placement
      ? (yield* clusterStats(data, [placement], reachOf(recipe))).sides[0]
      : yield* clusterTotals(data.indexed, placement, reachOf(recipe));
  if (!tripUnitOf(recipe)) return totals;
  const { sums, largest } = yield* clusterTotals(
    data.indexed,
    yield* inKm(placement, recipe),
    null,
  );
  return { ...totals, sums, largest, trips: totals };
}

/** Under a capacity, no point is free to choose. */
function* costIfRerouted(indexed: IndexedPoints, run: Run, reach: number | null) {
  if (!run.survey || run.loads) return undefined;
  return costOnSphere(run, yield* clusterTotals(indexed, { ...run, isNearestByRoad: true }, reach));
}

const costOnSphere = (
  { method, money }: Run,
  { costs, sums, beyond, unserved }: ClusterTotals,
): number =>
  GOALS[method].valueOf({
    ...{ squares: sum(costs), trips: sum(sums), beyondReach: sum(beyond), noise: unserved },
    ...{ opening: sum(money?.opening ?? []), rate: money?.rate ?? 0 },
  });
