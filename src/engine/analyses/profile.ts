import { runSliced } from "../../base/task.ts";
import { ignoreProgress, inSlices, type Work } from "../../base/work.ts";
import { isText, type Split, splitOf } from "../../columns/column.ts";
import { type Terms, termsOf } from "../../columns/conditions/terms.ts";
import type { Labels } from "../../methods/labels.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Notice } from "../../table/notice.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { noticesAbout, profileRequest } from "../dataset/columns/usedColumns.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { membershipOf } from "../run/membership.ts";
import { resultOf } from "../run/result.ts";
import { runAll } from "../run/runRecipe.ts";
import { emptyKeys, groupByKey, type Keys } from "./groupByKey.ts";
import { type TermShares, termShares } from "./termShares.ts";

export interface NumberStats {
  /** Rows with a number. */
  rows: number;
  mean: number | null;
  /** With divisor n − 1. */
  deviation: number | null;
  total: number;
}

type Named = { label: string; name: string | null };

/** How the clusters of one space differ in one column. Every row counts once, whatever its weight. */
export type Profile = { space: SpaceName; column: string; notices: Notice[] } & (
  | { kind: "number"; overall: NumberStats; clusters: (Named & NumberStats)[] }
  | {
      kind: "text";
      split: Split | undefined;
      /** How many different values, tags or words the points have. */
      distinct: number;
      clusters: (Named & TermShares)[];
    }
);

export type TextProfile = Profile & { kind: "text" };

export async function profile(
  dataset: Dataset,
  recipe: Recipe,
  task: ReadTask,
): Promise<Profile[]> {
  const { columns, indexed, table } = dataset;
  const { rows } = indexed.points;
  const runs = await runSliced(ignoreProgress(runAll(dataset, recipe)), task);
  const { sides } = await runSliced(resultOf(dataset, recipe, runs), task);
  const rowsBySide: Uint32Array[][] = [];
  for (const [i, run] of runs.entries()) {
    const members = await runSliced(membershipOf(indexed, run), task);
    const grouping = rowsBySlot(rows, members.labels, sides[i].clusters.length, table.rowCount);
    rowsBySide.push(await runSliced(grouping, task));
    members.release();
  }

  const profiles: Profile[] = [];
  for (const read of await columns.read(recipe.profile.map(profileRequest), task)) {
    const categories = isText(read.readAs[0]) && (await columns.categories(read, task));
    const split = splitOf(read.typing.byFile[0]);
    const key = ["terms", read.key, split];
    let terms = columns.kept.get(key) as Terms | undefined;
    if (categories && !terms) {
      terms = await runSliced(termsOf(categories, split), task);
      columns.kept.set(key, terms, terms.bytes);
    }
    for (const [i, { space, clusters }] of sides.entries()) {
      const [groups, k] = [rowsBySide[i], clusters.length];
      const about = {
        space,
        column: read.name,
        notices: i === 0 ? noticesAbout([read], columns) : [],
      };
      if (categories && terms) {
        const { bySlot, distinct } = await runSliced(termShares(categories, terms, groups), task);
        const byNumber = clusters.map(({ label, name, slot }) => ({
          label,
          name,
          ...bySlot[slot],
        }));
        profiles.push({ ...about, kind: "text", split, distinct, clusters: byNumber });
      } else {
        const stats = await runSliced(numberStats(read.cells.values, groups), task);
        const byNumber = clusters.map(({ label, name, slot }) => ({ label, name, ...stats[slot] }));
        profiles.push({ ...about, kind: "number", overall: stats[k], clusters: byNumber });
      }
    }
  }
  return profiles;
}

function keyRows(rows: Uint32Array, labels: Labels, from: number, to: number, keys: Keys): void {
  for (let i = from; i < to; i++) keys[rows[i]] = labels[i] + 1;
}

/**
 * The ascending rows of each slot, and last those in none. In the points' order, every cell that is
 * read would miss the cache.
 */
function* rowsBySlot(rows: Uint32Array, labels: Labels, k: number, rowCount: number) {
  const keys = emptyKeys(rowCount, k + 2);
  yield* inSlices(0, rows.length, (from, to) => keyRows(rows, labels, from, to, keys));
  return (yield* groupByKey(keys, k + 2)).slice(1);
}

/** Calls `visit` with a slice of each slot's rows at a time. */
function* eachSlice(groups: Uint32Array[], visit: (slot: number, rows: Uint32Array) => void) {
  for (const [slot, rows] of groups.entries())
    yield* inSlices(0, rows.length, (from, to) => visit(slot, rows.subarray(from, to)));
}

/** The values of those rows that have one, at the start of `room`, and their sum. */
function numbersAt(values: Float64Array, rows: Uint32Array, room: Float64Array) {
  let count = 0;
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i]];
    if (Number.isNaN(value)) continue;
    room[count++] = value;
    total += value;
  }
  return { numbers: room.subarray(0, count), total };
}

function spreadOf(numbers: Float64Array, mean: number): number {
  let spread = 0;
  for (let i = 0; i < numbers.length; i++) spread += (numbers[i] - mean) * (numbers[i] - mean);
  return spread;
}

/** For each slot, then for all. Ranges are joined by Chan's method, which does not cancel. */
function* numberStats(values: Float64Array, groups: Uint32Array[]): Work<NumberStats[]> {
  const k = groups.length - 1;
  const [counts, means, squares, totals] = [0, 1, 2, 3].map(() => new Float64Array(k + 1));
  const join = (slot: number, count: number, total: number, spread: number) => {
    const step = total / count - means[slot];
    const share = count / (counts[slot] + count);
    squares[slot] += spread + step * step * share * counts[slot];
    means[slot] += step * share;
    counts[slot] += count;
    totals[slot] += total;
  };

  let own = new Float64Array(0);
  yield* eachSlice(groups, (slot, rows) => {
    if (own.length < rows.length) own = new Float64Array(rows.length);
    const { numbers, total } = numbersAt(values, rows, own);
    const count = numbers.length;
    if (count === 0) return;
    const spread = spreadOf(numbers, total / count);
    if (slot < k) join(slot, count, total, spread);
    join(k, count, total, spread);
  });

  return Array.from(counts, (count, slot) => ({
    rows: count,
    mean: count > 0 ? means[slot] : null,
    deviation: count > 1 ? Math.sqrt(squares[slot] / (count - 1)) : null,
    total: totals[slot],
  }));
}
