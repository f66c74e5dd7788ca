import { inSlices, type Work } from "../../../base/work.ts";

export interface Extreme {
  value: number;
  count: number;
  /** The first data row that has it. */
  row: number;
}

/** What one pass shows of a column. */
export interface Extremes {
  /** Distinct values, from the least upwards and from the greatest downwards. */
  lowest: Extreme[];
  highest: Extreme[];
  sum: number;
  count: number;
}

/** Room for a survey's several codes, and for the true values next to them. */
const KEPT = 8;

/** The value that another must reach to enter the list. `sign` is 1 for the highest. */
const barOf = (list: Extreme[], sign: number): number =>
  list.length < KEPT ? -sign * Infinity : list[KEPT - 1].value;

function enter(list: Extreme[], sign: number, value: number, row: number): void {
  for (const one of list) if (one.value === value) return void one.count++;
  list.push({ value, count: 1, row });
  list.sort((a, b) => sign * (b.value - a.value)).splice(KEPT);
}

function addRows(
  found: Extremes,
  values: Float64Array,
  isKept: Uint8Array,
  from: number,
  to: number,
) {
  const { lowest, highest } = found;
  // They may lag behind the lists, which only lets a few more values try.
  const lowBar = barOf(lowest, -1);
  const highBar = barOf(highest, 1);
  let sum = 0;
  let count = 0;
  for (let row = from; row < to; row++) {
    const value = values[row];
    if (isKept[row] === 0 || Number.isNaN(value)) continue;
    sum += value;
    count++;
    if (value <= lowBar && value <= barOf(lowest, -1)) enter(lowest, -1, value, row);
    if (value >= highBar && value >= barOf(highest, 1)) enter(highest, 1, value, row);
  }
  found.sum += sum;
  found.count += count;
}

/** For each data row, whether it is one of `rows`. Those lie at random, and a column is quicker read in turn. */
export function* marked(rows: Uint32Array, rowCount: number): Work<Uint8Array> {
  const marks = new Uint8Array(rowCount);
  yield* inSlices(0, rows.length, (from, to) => {
    for (let i = from; i < to; i++) marks[rows[i]] = 1;
  });
  return marks;
}

/** Both arrays are by data row. */
export function* extremesOf(values: Float64Array, isKept: Uint8Array): Work<Extremes> {
  const found: Extremes = { lowest: [], highest: [], sum: 0, count: 0 };
  yield* inSlices(0, values.length, (from, to) => addRows(found, values, isKept, from, to));
  return found;
}
