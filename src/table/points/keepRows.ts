// Applies conditions and weights to the points of one batch. The cells may be that batch's own, or
// those of the whole table, so the result is the same whether or not they were kept in memory.
import { gatherInto } from "../../base/memory/gather.ts";
import { allocate } from "../../base/limits.ts";
import type { RowTest } from "../../columns/conditions/compileCondition.ts";
import type { PointPart } from "./keptPoints.ts";
import { inOneBuffer, type PointBatch } from "./pointBatch.ts";
import {
  codeOfFault,
  EXAMPLES_PER_REASON,
  FIRST_CONDITION_CODE,
  type SkipCount,
} from "./skipReasons.ts";

/** How to judge rows, by cells in which the batch's first row is at `first`. */
export interface RowRules {
  tests: RowTest[];
  /** The columns whose product is the weight. */
  factors: Float64Array[];
  weightless?: boolean;
  first: number;
}

export interface KeptBatch extends Pick<PointBatch, "axes" | "rows" | "cellStarts" | "examples"> {
  weights: Float64Array<ArrayBuffer> | null;
  picks?: PointPart["picks"];
  firstPlace?: PointPart["firstPlace"];
  /** By the code of a fault, or that of a condition. */
  skipped: Map<number, SkipCount>;
}

const [COMMENT, MALFORMED, NO_WEIGHT, NEGATIVE, ZERO, HUGE] = (
  ["comment", "malformed", "noWeight", "negativeWeight", "zeroWeight", "hugeWeight"] as const
).map(codeOfFault);

function weightFault(a: number, b: number): number {
  if (Number.isNaN(a)) return NO_WEIGHT;
  if (a < 0) return NEGATIVE;
  if (Number.isNaN(b)) return NO_WEIGHT;
  if (b < 0) return NEGATIVE;
  return a * b === 0 ? ZERO : a * b === Infinity ? HUGE : 0;
}

/** Used again for each batch: fresh memory is slow to touch. */
let spareReasons = new Uint16Array();

/** A row that fails a condition is reported for that, unless it is no data. */
function addFaults(faults: Uint8Array, reasons: Uint16Array): void {
  for (let row = 0; row < faults.length; row++) {
    const fault = faults[row];
    if (fault !== 0 && (reasons[row] === 0 || fault === COMMENT || fault === MALFORMED))
      reasons[row] = fault;
  }
}

function addWeightFaults([a, b]: Float64Array[], first: number, reasons: Uint16Array): void {
  for (let row = 0; row < reasons.length; row++)
    reasons[row] ||= weightFault(a[first + row], b ? b[first + row] : 1);
}

/** For each row, 0 or the code of why it is skipped: it is no data, fails a condition, has no point, or no weight. */
function reasonsOf(
  { faults }: PointBatch,
  { tests, factors, weightless, first }: RowRules,
): Uint16Array {
  if (spareReasons.length < faults.length) spareReasons = new Uint16Array(faults.length);
  const reasons = spareReasons.subarray(0, faults.length).fill(0);
  tests.forEach((test, i) => test(first, faults.length, reasons, FIRST_CONDITION_CODE + i));
  addFaults(faults, reasons);
  if (factors.length > 0) addWeightFaults(factors, first, reasons);
  if (weightless) reasons.forEach((reason, row) => (reasons[row] = reason === ZERO ? 0 : ZERO));
  return reasons;
}

function countReasons(reasons: Uint16Array, codes: number): Map<number, SkipCount> {
  const counts = new Uint32Array(codes);
  const skipped = new Map<number, SkipCount>();
  // Kept rows are counted too, as a branch to pass over them would often be mispredicted.
  counts[0] = EXAMPLES_PER_REASON;
  for (let row = 0; row < reasons.length; row++) {
    const reason = reasons[row];
    if (counts[reason]++ >= EXAMPLES_PER_REASON) continue;
    if (!skipped.has(reason)) skipped.set(reason, { count: 0, rows: [] });
    skipped.get(reason)?.rows.push(row);
  }
  skipped.forEach((one, reason) => (one.count = counts[reason]));
  return skipped;
}

/** Returns the indexes of the points that stay, and writes where each cell then starts. */
function keptIndexes(batch: PointBatch, reasons: Uint16Array, starts: Int32Array) {
  const { rows, cellStarts } = batch;
  const indexes = new Uint32Array(rows.length + 1);
  let kept = 0;
  for (let cell = 1; cell < cellStarts.length; cell++) {
    for (let i = cellStarts[cell - 1], end = cellStarts[cell]; i < end; i++) {
      indexes[kept] = i;
      kept += (reasons[rows[i]] - 1) >>> 31;
    }
    starts[cell] = kept;
  }
  return indexes.subarray(0, kept);
}

function weightsOf(
  rows: Uint32Array,
  picks: Uint32Array | undefined,
  { factors: [a, b], first }: RowRules,
) {
  const weights = new Float64Array((picks ?? rows).length);
  for (let i = 0; i < weights.length; i++) {
    const row = first + rows[picks ? picks[i] : i];
    weights[i] = a[row] * (b ? b[row] : 1);
  }
  return weights;
}

/** The result shares the batch's arrays: the index copies the points in any case. */
export function keepRows(batch: PointBatch, rules: RowRules): KeptBatch {
  if (rules.tests.length + rules.factors.length === 0) return { ...batch, weights: null };
  return allocate(() => {
    const { axes, rows, examples } = batch;
    const reasons = reasonsOf(batch, rules);
    const skipped = countReasons(reasons, FIRST_CONDITION_CODE + rules.tests.length);
    const kept = [...skipped.values()].reduce((rest, { count }) => rest - count, reasons.length);
    const cellStarts = batch.cellStarts.slice();
    const picks = kept === rows.length ? undefined : keptIndexes(batch, reasons, cellStarts);
    const weights =
      rules.factors.length > 0 && !rules.weightless ? weightsOf(rows, picks, rules) : null;
    return { axes, rows, picks, cellStarts, weights, skipped, examples };
  });
}

/** With arrays that hold the kept points alone. */
export function compacted<Part extends Pick<PointPart, "axes" | "rows" | "picks">>(
  part: Part,
): Part {
  const { axes, rows, picks } = part;
  if (!picks) return part;
  return allocate(() => {
    const picked = inOneBuffer(picks.length, axes.length);
    for (let i = 0; i < picks.length; i++) picked.rows[i] = rows[picks[i]];
    axes.forEach((axis, a) => gatherInto(axis, picks, 0, picks.length, picked.axes[a], 0));
    return { ...part, ...picked, picks: undefined };
  });
}
