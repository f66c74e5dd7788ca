import { InputError } from "../../../base/inputError.ts";
import { count } from "../../../base/wording.ts";
import { inSlices, type Work } from "../../../base/work.ts";
import { EARLIEST_YEAR, HOUR_MS, LATEST_YEAR } from "../../../columns/types/dates.ts";
import type { Period } from "../../../recipe/choices.ts";
import type { Time } from "../../../recipe/schema.ts";
import type { Grouping } from "../../../spatial/pointGroups.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import { refuseIfNoDates, refuseIfOrderUnknown } from "../../../table/typed/checkConditions.ts";
import { noticesAbout, timeRequest } from "../../dataset/columns/usedColumns.ts";
import type { Dataset } from "../../dataset/dataset.ts";
import { CALENDARS } from "./calendar.ts";

const MAX_PERIODS = 1000;
const FIRST_HOUR = Date.UTC(EARLIEST_YEAR, 0) / HOUR_MS;
const END_HOUR = Date.UTC(LATEST_YEAR + 1, 0) / HOUR_MS;

/** Whole hours since 1970. NaN for no date, and for one such as 9999-12-31, which stands for none. */
export function hourOf(ms: number): number {
  const hour = Math.floor(ms / HOUR_MS);
  return hour >= FIRST_HOUR && hour < END_HOUR ? hour : NaN;
}

/** Each data row's time in milliseconds, or NaN. */
export async function readTimes(dataset: Dataset, time: Time, task: ReadTask) {
  const store = dataset.columns;
  const [column] = await store.read([timeRequest(time)], task);
  refuseIfNoDates(column, time.period === "hour");
  refuseIfOrderUnknown(column);
  return { column, times: column.cells.values, notices: noticesAbout([column], dataset.columns) };
}

/** Gives the points of rows their keys, until one's hour has none yet. Returns that row, or `to`. */
function keyPoints(
  times: Float64Array,
  pointOfRow: Int32Array,
  from: number,
  to: number,
  keyOfHour: Uint16Array,
  { keys, counts }: Grouping,
): number {
  for (let row = from; row < to; row++) {
    const point = pointOfRow[row];
    const hour = hourOf(times[row]);
    if (point < 0 || Number.isNaN(hour)) continue;
    const key = keyOfHour[(hour - FIRST_HOUR) | 0];
    if (key === 0) return row;
    keys[point] = key;
    counts[key]++;
  }
  return to;
}

/** The codes of some periods, in order, with those of the empty ones between them. */
export function withEmpty(filled: number[], period: Period): number[] {
  if (filled.length === 0) return [];
  const { cycle } = CALENDARS[period];
  const [first, last] = cycle ? [0, cycle - 1] : [filled[0], filled[filled.length - 1]];
  const all = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  // Where a stray date makes them too many, the ends of each gap stand for it.
  const near = new Set(filled.flatMap((code) => [code - 1, code, code + 1]));
  return all.length <= MAX_PERIODS ? all : all.filter((code) => near.has(code));
}

/**
 * Gives each dated point the key of its period, from 1. `codes` has the periods by key, earliest
 * first, and `hours` the hours in which there are points.
 */
export function* groupByPeriod(
  pointCount: number,
  pointOfRow: Int32Array,
  times: Float64Array,
  period: Period,
): Work<Grouping & { codes: Map<number, number>; hours: number[] }> {
  const grouping = { keys: new Uint16Array(pointCount), counts: new Uint32Array(2 ** 16) };
  // Periods get their keys as they are met, and each hour is looked up in the calendar once.
  const keyOfCode = new Map<number, number>();
  const keyOfHour = new Uint16Array(END_HOUR - FIRST_HOUR);
  const hours: number[] = [];
  yield* inSlices(0, times.length, (from, to) => {
    for (let row = from; (row = keyPoints(times, pointOfRow, row, to, keyOfHour, grouping)) < to;) {
      const hour = hourOf(times[row]);
      hours.push(hour);
      const code = CALENDARS[period].code(hour);
      if (!keyOfCode.has(code)) keyOfCode.set(code, keyOfCode.size + 1);
      keyOfHour[hour - FIRST_HOUR] = keyOfCode.get(code) as number;
    }
  });

  if (keyOfCode.size > MAX_PERIODS) {
    throw new InputError(
      "limit",
      `The dates fall in ${count(keyOfCode.size)} periods, and the limit is ${count(MAX_PERIODS)}. Choose a longer period, or filter the rows.`,
    );
  }
  const codes = new Map([...keyOfCode].sort(([a], [b]) => a - b).map(([code, key]) => [key, code]));
  return { keys: grouping.keys, counts: grouping.counts.subarray(0, codes.size + 1), codes, hours };
}
