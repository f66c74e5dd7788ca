// A condition's values are parsed by its column's type, as the cells are.
import { sameJson } from "../../base/sameJson.ts";
import type { ColumnType } from "../column.ts";
import * as Form from "../types/cellForms.ts";
import { readDate, type TimeSpan } from "../types/dates.ts";
import type { ColumnUse } from "../types/inferKind.ts";
import type { Typing } from "../types/inferType.ts";
import { isCurrency, numberValue } from "../types/numbers.ts";
import { readCell } from "../types/readCell.ts";
import { type Condition, isSearch } from "./condition.ts";

/** The least and the greatest value that equal a literal. They differ for a day or a month. */
export type Interval = [least: number, most: number];

export const isEquality = ({ op }: Condition): boolean => op === "=" || op === "!=";

/** What a condition's first value says of its column. */
export function conditionUse(condition: Condition): ColumnUse {
  if (condition.part) return condition.part === "hour" ? "hour" : "time";
  if (isSearch(condition)) return "any";
  const { number, date, text } = readCell(condition.values[0], Form.LONG_DIGIT_DATES);
  if (!number) return date && !isEquality(condition) ? "date-bound" : "any";
  const mayBeDay = /^\d{7,8}$/.test(text) ? date !== null : /^(1[5-9]|20)\d\d$/.test(text);
  if (isEquality(condition)) return mayBeDay ? "any" : "number";
  return mayBeDay ? "digits-bound" : "number-bound";
}

function spanIn(text: string, type: ColumnType): TimeSpan | null {
  if (type.kind !== "date") return null;
  const date = readDate(text, Form.ALL_DIGIT_DATES);
  const form = date?.form ?? 0;
  const isTime = form === Form.TIME_OF_DAY || form === Form.YEAR_OR_TIME;
  if (!date || (type.order === "time-of-day" && !isTime)) return null;
  // A day above 12 shows its own order, whatever the column's is.
  const own = { [Form.MONTH_FIRST]: "month-first", [Form.DAY_FIRST]: "day-first" } as const;
  return date.span({ ...type, order: own[form as keyof typeof own] ?? type.order });
}

function intervalIn(literal: string, type: ColumnType): Interval | null {
  const { text, number } = readCell(literal, Form.NO_DIGIT_DATES);
  if (type.kind !== "number") {
    const span = spanIn(text, type);
    return span && [span.from, span.until - 1];
  }
  // Prices are often kept without their sign.
  const unit = type.unit ?? (number && isCurrency(number.unit) ? number.unit : undefined);
  const value = number ? numberValue(number, { ...type, unit }) : NaN;
  return Number.isNaN(value) ? null : [value, value];
}

/** Null if the column's type cannot parse the literal, or its files would each parse it otherwise. */
export function parseLiteral(literal: string, { byFile }: Typing): Interval | null {
  const [first, ...others] = byFile.map((type) => intervalIn(literal, type));
  return others.every((other) => sameJson(other, first)) ? first : null;
}
