import { sum } from "../../base/arithmetic.ts";
import { runSliced } from "../../base/task.ts";
import { ignoreProgress, type Work } from "../../base/work.ts";
import type { GridPosition } from "../../geo/crs/crs.ts";
import { toPositions } from "../../metrics/metric.ts";
import type { Period, SpaceName } from "../../recipe/choices.ts";
import type { Recipe, Time } from "../../recipe/schema.ts";
import { eachGroup } from "../../spatial/pointGroups.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import type { Notice } from "../../table/notice.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { addSourceGrid } from "../dataset/systems/sourceGrid.ts";
import { type DistanceResult, resultOf } from "../run/result.ts";
import type { Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";
import { CALENDARS } from "./calendar.ts";
import { groupByPeriod, hourOf, readTimes } from "./periodGroups.ts";
import { type Follow, followerOf, type PeriodSites } from "./periodSites.ts";

export interface PeriodCluster {
  label: string;
  number: number;
  name: string | null;
  slot: number;
  /** Null when the cluster has no points in the period. */
  position: number[] | null;
  points: number;
  weight: number;
  share: number;
  /** How far it lies from the overall centroid. */
  drift: number | null;
  grid: GridPosition | null;
}

export interface PeriodResult {
  code: number;
  label: string;
  sides: { space: SpaceName; centroids: Centroids; clusters: PeriodCluster[] }[];
}

export interface Periods {
  periods: PeriodResult[];
  /** Points whose date cannot be read. They are in no period. */
  undated: number;
  notices: Notice[];
}

/** Clusters each period's points, starting from the overall centroids. */
export async function clusterPeriods(
  dataset: Dataset,
  recipe: Recipe,
  time: Time,
  task: ReadTask,
): Promise<Periods> {
  const { times, notices } = await readTimes(dataset, time, task);
  return { ...(await runSliced(eachPeriod(dataset, recipe, time.period, times), task)), notices };
}

/** The period code of some data rows, or NaN. */
export async function periodCodes(
  dataset: Dataset,
  time: Time,
  rows: Uint32Array,
  task: ReadTask,
): Promise<Float32Array> {
  const { times } = await readTimes(dataset, time, task);
  return Float32Array.from(rows, (row) => CALENDARS[time.period].code(hourOf(times[row])));
}

function* eachPeriod(
  dataset: Dataset,
  recipe: Recipe,
  period: Period,
  times: Float64Array,
): Work<Omit<Periods, "notices">> {
  const runs = yield* ignoreProgress(runAll(dataset, recipe));
  const { sides } = yield* resultOf(dataset, recipe, runs);
  const { indexed } = dataset;
  const { codes, ...grouping } = yield* groupByPeriod(indexed.points.rows, times, period);

  const followers: Follow[] = [];
  for (const run of runs) followers.push(yield* followerOf(dataset, recipe, run));

  const periods: PeriodResult[] = [];
  yield* eachGroup(indexed.points, grouping, [...codes.keys()], function* (group, key) {
    const code = codes.get(key) as number;
    const result: PeriodResult = { code, label: CALENDARS[period].label(code), sides: [] };
    for (const [i, run] of runs.entries()) {
      const { space, release } = yield* indexed.groupSpace(run.name, group);
      result.sides.push(periodSide(run, sides[i], yield* followers[i](space, group.indexes)));
      release();
    }
    addSourceGrid(dataset, result);
    periods.push(result);
  });
  return { periods, undated: indexed.points.rows.length - sum(grouping.counts) };
}

function periodSide(
  { name, space, centroids: overall }: Run,
  side: DistanceResult,
  { centroids, counts, weights, totalWeight }: PeriodSites,
): PeriodResult["sides"][number] {
  const positions = toPositions(space.metric, centroids);
  const clusters = side.clusters.map(({ label, number, name, slot }) => ({
    label,
    number,
    name,
    slot,
    position: counts[slot] > 0 ? positions[slot] : null,
    grid: null,
    points: counts[slot],
    weight: weights[slot],
    share: weights[slot] / totalWeight,
    drift: counts[slot] > 0 ? space.metric.moved(overall, centroids, slot) : null,
  }));
  return { space: name, centroids, clusters };
}
