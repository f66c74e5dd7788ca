import { HOUR_MS } from "../types/dates.ts";
import { monthNumber } from "../types/months.ts";

export const PART_NAMES = ["hour", "weekday", "month"] as const;
export type PartName = (typeof PART_NAMES)[number];

export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

interface DatePart {
  /** Of a time in milliseconds since 1970. NaN for none. */
  of(ms: number): number;
  /** NaN for what is no value of this part. */
  parse(text: string): number;
  example: string;
}

const remainder = (value: number, divisor: number) => value - divisor * Math.floor(value / divisor);

const wholeFrom = (least: number, most: number, text: string) =>
  /^\d+$/.test(text) && +text >= least && +text <= most ? +text : NaN;

const weekdayNumber = (text: string) =>
  WEEKDAYS.findIndex((day) => text.length > 1 && day.toLowerCase().startsWith(text.toLowerCase())) +
  1;

/** From 1, for a day since 1970. A `Date` for each row would take a quarter of a run. */
function monthOfDay(day: number): number {
  // The calendar repeats every 400 years. Years that start in March have their leap day last.
  const ofCycle = remainder(day + 719_468, 146_097);
  const leaps = Math.floor(ofCycle / 1460) - Math.floor(ofCycle / 36_524) + +(ofCycle === 146_096);
  const year = Math.floor((ofCycle - leaps) / 365);
  const ofYear = ofCycle - 365 * year - Math.floor(year / 4) + Math.floor(year / 100);
  return remainder(Math.floor((5 * ofYear + 2) / 153) + 2, 12) + 1;
}

export const DATE_PARTS: Record<PartName, DatePart> = {
  hour: {
    of: (ms) => remainder(Math.floor(ms / HOUR_MS), 24),
    parse: (text) => wholeFrom(0, 24, text.replace(/:00$/, "")),
    example: "0 to 23",
  },
  weekday: {
    // 1970 began on a Thursday, three days after a Monday.
    of: (ms) => remainder(Math.floor(ms / (24 * HOUR_MS)) + 3, 7) + 1,
    parse: (text) => weekdayNumber(text) || wholeFrom(1, 7, text),
    example: "Mon to Sun, or 1 to 7",
  },
  month: {
    of: (ms) => monthOfDay(Math.floor(ms / (24 * HOUR_MS))),
    parse: (text) => monthNumber(text) || wholeFrom(1, 12, text),
    example: "Jan to Dec, or 1 to 12",
  },
};
