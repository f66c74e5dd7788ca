import { DATE_PARTS, WEEKDAYS } from "../../../columns/conditions/dateParts.ts";
import { HOUR_MS } from "../../../columns/types/dates.ts";
import type { Period } from "../../../recipe/choices.ts";

const twoDigits = (value: number) => String(value).padStart(2, "0");
/** Since the last Monday of 1969. */
const daysFromMonday = (hour: number) => Math.floor(hour / 24) + 3;
const dateOf = (hour: number) => new Date(hour * HOUR_MS);

interface Calendar {
  /** A whole number for the period of an hour since 1970. Later periods have larger ones. */
  code(hour: number): number;
  label(code: number): string;
  /** How many there are, if they come round again. Their codes then start at 0. */
  cycle?: number;
}

export const CALENDARS: Record<Period, Calendar> = {
  year: { code: (hour) => dateOf(hour).getUTCFullYear(), label: String },
  month: {
    code: (hour) => 12 * dateOf(hour).getUTCFullYear() + dateOf(hour).getUTCMonth(),
    label: (code) => `${Math.floor(code / 12)}-${twoDigits((code % 12) + 1)}`,
  },
  week: {
    code: (hour) => Math.floor(daysFromMonday(hour) / 7),
    label(code) {
      // An ISO week belongs to the year of its Thursday.
      const thursday = dateOf(code * 7 * 24);
      const year = thursday.getUTCFullYear();
      const week = Math.floor((thursday.getTime() - Date.UTC(year, 0, 1)) / (7 * 24 * HOUR_MS)) + 1;
      return `${year}-W${twoDigits(week)}`;
    },
  },
  weekday: {
    code: (hour) => DATE_PARTS.weekday.of(hour * HOUR_MS) - 1,
    label: (code) => WEEKDAYS[code],
    cycle: 7,
  },
  hour: {
    code: (hour) => DATE_PARTS.hour.of(hour * HOUR_MS),
    label: (code) => `${twoDigits(code)}:00`,
    cycle: 24,
  },
};
