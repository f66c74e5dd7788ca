import { InputError } from "../../base/inputError.ts";
import { count } from "../../base/wording.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { EARLIEST_YEAR, HOUR_MS, LATEST_YEAR } from "../../columns/types/dates.ts";
import { holdsTimes } from "../../columns/types/inferDateType.ts";
import type { Period } from "../../recipe/choices.ts";
import type { Time } from "../../recipe/schema.ts";
import type { Grouping } from "../../spatial/pointGroups.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { refuseIfOrderUnknown } from "../../table/typed/checkConditions.ts";
import { columnsFor, type Dataset } from "../dataset/dataset.ts";
import { noticesAbout, timeRequest } from "../dataset/columns/usedColumns.ts";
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
  const store = columnsFor(dataset, time);
  const [column] = await store.read([timeRequest(time)], task);
  const { name, typing, cells } = column;
  const [type] = typing.byFile;
  if (type.kind !== "date" || !holdsTimes(typing.evidence)) {
    throw new InputError(
      "missing-column",
      `"${name}" holds no dates that can be read. Choose a column with dates such as 2016-05-01, 5/1/2016 or 20160501.`,
    );
  }
  if (type.order === "time-of-day" && time.period !== "hour") {
    throw new InputError(
      "missing-column",
      `"${name}" holds a time of day, and no dates. Choose the period "hour", or another column.`,
    );
  }
  refuseIfOrderUnknown(column);
  return { times: cells.values, notices: noticesAbout([column], dataset.columns) };
}

/** The key of the points that are in no period. */
export const UNDATED = 0;

/** Writes the keys of rows, until one's hour has none yet. Returns that row, or `to`. */
function keyRows(
  times: Float64Array,
  from: number,
  to: number,
  keyOfHour: Uint16Array,
  keys: Uint16Array,
): number {
  for (let row = from; row < to; row++) {
    const ms = times[row] - FIRST_HOUR * HOUR_MS;
    if (!(ms >= 0 && ms < (END_HOUR - FIRST_HOUR) * HOUR_MS)) continue;
    if ((keys[row] = keyOfHour[(ms / HOUR_MS) | 0]) === UNDATED) return row;
  }
  return to;
}

function keyPoints(
  rows: Uint32Array,
  from: number,
  to: number,
  byRow: Uint16Array,
  { keys, counts }: Grouping,
): void {
  for (let i = from; i < to; i++) keys[i] = byRow[rows[i]];
  // Apart, so that the reads above need not wait for each other.
  for (let i = from; i < to; i++) counts[keys[i]]++;
}

/** Gives each point the key of its period. `codes` has the periods with points, by key, earliest first. */
export function* groupByPeriod(
  rows: Uint32Array,
  times: Float64Array,
  period: Period,
): Work<Grouping & { codes: Map<number, number> }> {
  // Periods get their keys as they are met, and each hour is looked up in the calendar once.
  const keyOfCode = new Map<number, number>();
  const keyOfHour = new Uint16Array(END_HOUR - FIRST_HOUR);
  const byRow = new Uint16Array(times.length);
  yield* inSlices(0, times.length, (from, to) => {
    for (let row = from; (row = keyRows(times, row, to, keyOfHour, byRow)) < to;) {
      const hour = hourOf(times[row]);
      const code = CALENDARS[period].code(hour);
      if (!keyOfCode.has(code)) keyOfCode.set(code, keyOfCode.size + 1);
      byRow[row++] = keyOfHour[hour - FIRST_HOUR] = keyOfCode.get(code) as number;
    }
  });

  const grouping = {
    keys: new Uint16Array(rows.length),
    counts: new Uint32Array(keyOfCode.size + 1),
  };
  yield* inSlices(0, rows.length, (from, to) => keyPoints(rows, from, to, byRow, grouping));
  const filled = [...keyOfCode].filter(([, key]) => grouping.counts[key] > 0);
  if (filled.length > MAX_PERIODS) {
    throw new InputError(
      "limit",
      `The dates fall in ${count(filled.length)} periods, and the limit is ${count(MAX_PERIODS)}. Choose a longer period, or filter the rows.`,
    );
  }
  const codes = new Map(filled.sort(([a], [b]) => a - b).map(([code, key]) => [key, code]));
  return { ...grouping, codes };
}
