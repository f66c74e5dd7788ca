import { runSliced } from "../../../base/task.ts";
import { inSlices } from "../../../base/work.ts";
import { WEEKDAYS } from "../../../columns/conditions/dateParts.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { PlannedColumn, TypedColumn } from "../../../table/typed/columnStore.ts";
import type { Dataset } from "../../dataset/dataset.ts";
import { hourOf } from "./periodGroups.ts";

/** The demand by weekday and hour. */
export interface Week {
  /** The columns that give the two. Without one, all lies in the first day or the first hour. */
  weekday: string | null;
  hour: string | null;
  /** From Monday, each day from midnight. */
  weights: number[][];
}

/** The hours to 1970 from a Monday before any date. */
const FROM_A_MONDAY = 24 * (3 + 7 * 60_000);

const isTimeOfDay = ({ typing: { byFile } }: PlannedColumn) =>
  byFile[0].kind === "date" && byFile[0].order === "time-of-day";

/** Many tables keep the date and the time of day apart: the first such column after the date, or else before. */
async function clockBeside({ table, columns }: Dataset, date: PlannedColumn, task: ReadTask) {
  const clocks = table.layout.columns
    .filter(({ kind }) => kind === "date")
    .map(({ name }) => columns.plan({ name, use: "hour" }))
    .filter(isTimeOfDay);
  const clock = clocks.find(({ column }) => column > date.column) ?? clocks[0];
  return clock ? (await columns.read([{ name: clock.name, use: "hour" }], task))[0] : null;
}

/** `hours` are those in which the column has points. */
export async function weekOf(
  dataset: Dataset,
  column: TypedColumn,
  pointOfRow: Int32Array,
  hours: number[],
  task: ReadTask,
) {
  const hasClock = isTimeOfDay(column) || hours.some((hour) => hour % 24 !== 0);
  const days = isTimeOfDay(column) ? null : column;
  const clock = hasClock ? column : await clockBeside(dataset, column, task);
  const { weights: byPoint } = dataset.indexed.points;
  const [dates, times] = [column.cells.values, hasClock ? null : clock?.cells.values];
  const cells = new Float64Array(7 * 24);
  const counting = inSlices(0, dates.length, (from, to) => {
    for (let row = from; row < to; row++) {
      // A date without a time is at midnight, so a clock's hours add to it.
      const hour = hourOf(dates[row]) + (times ? hourOf(times[row]) : 0);
      if (pointOfRow[row] < 0 || Number.isNaN(hour)) continue;
      cells[((hour + FROM_A_MONDAY) | 0) % cells.length] += byPoint ? byPoint[pointOfRow[row]] : 1;
    }
  });
  await runSliced(counting, task);
  // Times of day lie on the first day of 1970, a Thursday.
  const weights = WEEKDAYS.map((_, day) => (days ? day : (day + 3) % 7)).map((day) => [
    ...cells.subarray(24 * day, 24 * day + 24),
  ]);
  return { weekday: days?.name ?? null, hour: clock?.name ?? null, weights } satisfies Week;
}
