import { sum } from "../../base/arithmetic.ts";
import { release } from "../../base/memory/release.ts";
import { runSliced } from "../../base/task.ts";
import { ignoreProgress, inSlices, type Work } from "../../base/work.ts";
import type { GridPosition } from "../../geo/crs/crs.ts";
import type { Labels } from "../../methods/labels.ts";
import { toPositions } from "../../metrics/metric.ts";
import type { Period, SpaceName } from "../../recipe/choices.ts";
import type { Recipe, Time } from "../../recipe/schema.ts";
import { eachGroup, type Grouping, type PointGroup } from "../../spatial/pointGroups.ts";
import { type Amount, NO_AMOUNT, totalOf } from "../../stats/change.ts";
import type { Notice } from "../../table/notice.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { pointsByRow } from "../dataset/readAndIndex.ts";
import { addSourceGrid } from "../dataset/systems/sourceGrid.ts";
import { type Membership, membershipOf } from "../run/membership.ts";
import { type DistanceResult, resultOf } from "../run/result.ts";
import { clusterCount, type Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";
import { CALENDARS } from "./time/calendar.ts";
import { type Change, changeOver } from "./time/change.ts";
import { groupByPeriod, hourOf, readTimes, withEmpty } from "./time/periodGroups.ts";
import { type Follow, followerOf, type PeriodSites } from "./time/periodSites.ts";
import { type Week, weekOf } from "./time/week.ts";

export interface PeriodCluster {
  label: string;
  number: number;
  name: string | null;
  slot: number;
  /** The overall cluster's own rows that fall in the period. */
  members: Amount;
  /** Of the period's weight. Null in an empty period. */
  memberShare: number | null;
  /** This and the rest are of the period's own clusters. Null when one has no points. */
  position: number[] | null;
  points: number;
  weight: number;
  share: number | null;
  /** How far it lies from the overall centroid. */
  drift: number | null;
  grid: GridPosition | null;
}

export interface PeriodResult {
  code: number;
  label: string;
  /** With the points in no cluster. */
  all: Amount;
  sides: { space: SpaceName; clusters: PeriodCluster[] }[];
}

export interface Periods {
  /** Those without points too. */
  periods: PeriodResult[];
  /** Null with fewer than two periods that have points. */
  change: Change | null;
  week: Week;
  /** Points whose date cannot be read. They are in no period. */
  undated: number;
  notices: Notice[];
}

/** Follows the clusters through the periods. */
export async function clusterPeriods(
  dataset: Dataset,
  recipe: Recipe,
  time: Time,
  task: ReadTask,
): Promise<Periods> {
  const { column, times, notices } = await readTimes(dataset, time, task);
  const { rows } = dataset.indexed.points;
  // Row by row: to write at random places takes a fifth of the time that reading there would.
  const pointOfRow = await runSliced(pointsByRow(rows, times.length), task);
  const groups = await runSliced(groupByPeriod(rows.length, pointOfRow, times, time.period), task);
  const week = await weekOf(dataset, column, pointOfRow, groups.hours, task);
  release(pointOfRow);
  const periods = await runSliced(eachPeriod(dataset, recipe, time.period, groups), task);
  const change = await runSliced(changeOver(periods, groups.hours, time), task);
  return { periods, change, week, undated: rows.length - sum(groups.counts), notices };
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
  { codes, ...grouping }: Grouping & { codes: Map<number, number> },
): Work<PeriodResult[]> {
  const runs = yield* ignoreProgress(runAll(dataset, recipe));
  const { sides } = yield* resultOf(dataset, recipe, runs);
  const { indexed } = dataset;

  const [followers, memberships]: [Follow[], Membership[]] = [[], []];
  for (const run of runs) {
    followers.push(yield* followerOf(dataset, recipe, run));
    memberships.push(yield* membershipOf(indexed, run));
  }

  const filled = new Map<number, Pick<PeriodResult, "all" | "sides">>();
  yield* eachGroup(indexed.points, grouping, [...codes.keys()], function* (group, key) {
    const result = { all: NO_AMOUNT, sides: [] as PeriodResult["sides"] };
    for (const [i, run] of runs.entries()) {
      const own = yield* indexed.groupSpace(run.name, group);
      const members = yield* amountsBySlot(group, memberships[i].labels, clusterCount(run));
      result.all = totalOf(members);
      result.sides.push(
        periodSide(run, sides[i], members, yield* followers[i](own.space, group.indexes)),
      );
      own.release();
    }
    addSourceGrid(dataset, result);
    filled.set(codes.get(key) as number, result);
  });
  for (const membership of memberships) membership.release();

  const empty = {
    all: NO_AMOUNT,
    sides: runs.map((run, i) => periodSide(run, sides[i], [], null)),
  };
  return withEmpty([...codes.values()], period).map((code) => ({
    code,
    label: CALENDARS[period].label(code),
    ...(filled.get(code) ?? empty),
  }));
}

/** The last is of the points in no cluster. */
function* amountsBySlot(
  { points, indexes }: PointGroup,
  labels: Labels,
  k: number,
): Work<Amount[]> {
  const [rows, weights, squares] = [0, 1, 2].map(() => new Float64Array(k + 1));
  yield* inSlices(0, indexes.length, (from, to) => {
    for (let i = from; i < to; i++) rows[labels[indexes[i]]]++;
    for (let i = from; points.weights && i < to; i++) {
      weights[labels[indexes[i]]] += points.weights[i];
      squares[labels[indexes[i]]] += points.weights[i] ** 2;
    }
  });
  return Array.from(rows, (count, slot) => ({
    rows: count,
    weight: points.weights ? weights[slot] : count,
    squares: points.weights ? squares[slot] : count,
  }));
}

function periodSide(
  { name, space, centroids: overall }: Run,
  side: DistanceResult,
  members: Amount[],
  own: PeriodSites | null,
): PeriodResult["sides"][number] {
  const positions = own ? toPositions(space.metric, own.centroids) : [];
  const whole = totalOf(members).weight;
  const clusters = side.clusters.map(({ label, number, name, slot }) => ({
    label,
    number,
    name,
    slot,
    members: members[slot] ?? NO_AMOUNT,
    memberShare: own && members[slot].weight / whole,
    position: own?.counts[slot] ? positions[slot] : null,
    grid: null,
    points: own?.counts[slot] ?? 0,
    weight: own?.weights[slot] ?? 0,
    share: own && own.weights[slot] / whole,
    drift: own?.counts[slot] ? space.metric.moved(overall, own.centroids, slot) : null,
  }));
  return { space: name, clusters };
}
