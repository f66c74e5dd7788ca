import { InputError } from "../../base/inputError.ts";
import { count } from "../../base/wording.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { EARLIEST_YEAR, HOUR_MS, LATEST_YEAR } from "../../columns/types/dates.ts";
import { holdsTimes } from "../../columns/types/inferDateType.ts";
import type { Period } from "../../recipe/choices.ts";
import type { Time } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { refuseIfOrderUnknown } from "../../table/typed/checkConditions.ts";
import { columnsFor, type Dataset } from "../dataset/dataset.ts";
import { noticesAbout, timeRequest } from "../dataset/columns/usedColumns.ts";
import { CALENDARS } from "./calendar.ts";
import { groupByKey } from "./groupByKey.ts";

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

/** The indexes of each period's points, earliest period first. */
export function* groupByPeriod(
  rows: Uint32Array,
  times: Float64Array,
  period: Period,
): Work<[code: number, indexes: Uint32Array][]> {
  // Periods are numbered from 1 as they are met, and each hour is looked up in the calendar once.
  const numbers = new Map<number, number>();
  const numberOfHour = new Uint16Array(END_HOUR - FIRST_HOUR);
  const numberFor = (hour: number) => {
    const code = CALENDARS[period].code(hour);
    if (!numbers.has(code)) numbers.set(code, numbers.size + 1);
    return numbers.get(code) ?? 0;
  };
  const byRow = new Uint16Array(times.length);
  yield* inSlices(0, times.length, (from, to) => {
    for (let row = from; row < to; row++) {
      const hour = hourOf(times[row]);
      if (!Number.isNaN(hour)) byRow[row] = numberOfHour[hour - FIRST_HOUR] ||= numberFor(hour);
    }
  });

  const byPoint = new Uint16Array(rows.length);
  yield* inSlices(0, rows.length, (from, to) => {
    for (let i = from; i < to; i++) byPoint[i] = byRow[rows[i]];
  });
  const groups = yield* groupByKey(byPoint, numbers.size + 1);
  const filled = [...numbers].filter(([, number]) => groups[number].length > 0);
  if (filled.length > MAX_PERIODS) {
    throw new InputError(
      "limit",
      `The dates fall in ${count(filled.length)} periods, and the limit is ${count(MAX_PERIODS)}. Choose a longer period, or filter the rows.`,
    );
  }
  return filled.sort(([a], [b]) => a - b).map(([code, number]) => [code, groups[number]]);
}
