import { create } from "zustand";
import type { Problem } from "../../base/problem.ts";
import type { Condition } from "../../columns/conditions/condition.ts";
import { WEEKDAYS } from "../../columns/conditions/dateParts.ts";
import type { Periods } from "../../engine/analyses/periods.ts";
import type { Week } from "../../engine/analyses/time/week.ts";
import type { PointSample } from "../../engine/drawing/pointSample.ts";
import type { Result } from "../../engine/run/result.ts";
import { DATA_KEYS, keyOf } from "../../recipe/keys.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { useData } from "../data/data.ts";
import { engine } from "../engine.ts";
import { currentRecipe } from "../recipe.ts";
import { changeRecipe } from "../study/edit.ts";

interface PeriodsState {
  /** The periods, and the result that they started from. */
  shown: (Periods & { result: Result; wholeWeek: Week }) | null;
  running: boolean;
  problem: Problem | null;
  /** The period on the map, or null for all points. */
  index: number | null;
  /** The period of each drawn point. */
  sampleCodes: { sample: PointSample; codes: Float32Array } | null;
}

const EMPTY: PeriodsState = {
  shown: null,
  running: false,
  problem: null,
  index: null,
  sampleCodes: null,
};

export const usePeriods = create<PeriodsState>(() => EMPTY);

export const isOfWeek = ({ part }: Condition) => part === "hour" || part === "weekday";

/** The last week that no condition had cut, so that its other hours stay in view while one is picked. */
let uncut: { key: string; week: Week } | null = null;

function wholeWeek({ week }: Periods, recipe: Recipe): Week {
  const rest = { ...recipe, where: recipe.where.filter((one) => !isOfWeek(one)) };
  const key = [
    useData.getState().input?.id,
    recipe.time?.column,
    keyOf({ ...rest, types: null }, DATA_KEYS),
  ].join();
  if (!recipe.where.some(isOfWeek)) uncut = { key, week };
  return uncut?.key === key ? uncut.week : week;
}

/** Keeps the rows of a range of weekdays, from 0 on Monday, and one of hours. Null keeps all. */
export function pickHours(week: Week, days: number[] | null, hours: number[] | null): void {
  const { where } = currentRecipe();
  const picked: Condition[] = [];
  if (days && week.weekday) {
    const values = WEEKDAYS.slice(days[0], days[1] + 1).map((day) => day.slice(0, 3));
    picked.push({ column: week.weekday, part: "weekday", op: "=", values });
  }
  for (const [i, op] of (hours?.[0] === hours?.[1]
    ? (["="] as const)
    : ([">=", "<="] as const)
  ).entries())
    if (hours && week.hour)
      picked.push({ column: week.hour, part: "hour", op, values: [String(hours[i])] });
  changeRecipe({
    where: [...where.filter((one) => !isOfWeek(one)), ...picked],
  });
}

export async function startPeriods(result: Result): Promise<void> {
  const { recipe } = result;
  if (!recipe.time) return clearPeriods();
  usePeriods.setState({ running: true, problem: null });
  const answer = await engine.ask("periods", { recipe, time: recipe.time });
  if (engine.isBusyWith("periods")) return;
  if (answer.status !== "done")
    return usePeriods.setState({
      ...EMPTY,
      problem: answer.status === "failed" ? answer.problem : null,
    });
  usePeriods.setState(({ index }) => ({
    running: false,
    shown: { ...answer.value, result, wholeWeek: wholeWeek(answer.value, recipe) },
    sampleCodes: null,
    index: index !== null && index < answer.value.periods.length ? index : null,
  }));
}

export function clearPeriods(): void {
  engine.cancel("periods");
  usePeriods.setState(EMPTY);
}

export async function dateSample(sample: PointSample, { recipe: { time } }: Result): Promise<void> {
  if (!time) return;
  const answer = await engine.ask("periodCodes", { time, rows: sample.rows });
  if (answer.status === "done")
    usePeriods.setState({ sampleCodes: { sample, codes: answer.value } });
}
