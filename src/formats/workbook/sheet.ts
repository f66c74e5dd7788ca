import { DAY_MS } from "../../columns/types/dates.ts";
import { ValueList } from "../stored/valueList.ts";
import { clockText, dayText, timeText, type Value } from "../stored/values.ts";

/** Cells that are merged down a column, by the numbers of their first and last rows. */
export interface Merge {
  column: number;
  first: number;
  last: number;
}

/** The rows of a sheet that are not blank. */
export class SheetRows {
  /** Each one's number in the sheet, from 1. */
  readonly lines: number[] = [];
  readonly isHidden: boolean[] = [];
  /** The column of each one's first value, and that after its last. */
  readonly lefts: number[] = [];
  readonly widths: number[] = [];
  readonly merges: Merge[] = [];
  /** How many formulas were saved without a value. */
  uncalculated = 0;
  readonly cells = new ValueList();
  private readonly starts: number[] = [];

  add(values: (Value | undefined)[], line: number, isHidden: boolean): void {
    const width = values.findLastIndex((value) => !isBlank(value)) + 1;
    if (width === 0) return;
    this.lines.push(line);
    this.isHidden.push(isHidden);
    this.lefts.push(values.findIndex((value) => !isBlank(value)));
    this.widths.push(width);
    this.starts.push(this.cells.length);
    for (let i = 0; i < width; i++) this.cells.push(isBlank(values[i]) ? null : values[i]);
  }

  at(row: number, column: number): Value {
    return column < this.widths[row] ? this.cells.at(this.starts[row] + column) : null;
  }
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** At least so many rows, if there are as many. */
  read(leastRows: number): Promise<SheetRows>;
}

const isBlank = (value: Value | undefined): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

/** The days from each system's day 0 to 1970. */
const [DAYS_FROM_1900, DAYS_FROM_1904] = [25_569, 24_107];
/** Excel has a 29 February 1900, which never was. */
const AFTER_LEAP_DAY = 61;

/** What a number means under a number format: a date, a time, a code with leading zeros, or itself. */
export function numberReader(format: string, is1904: boolean): (value: number) => Value {
  const [first] = format
    .replace(/"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general|e[-+]/gi, "")
    .split(";");
  if (/^0{2,}$/.test(format))
    return (value) =>
      Number.isInteger(value) && value >= 0 ? String(value).padStart(format.length, "0") : value;
  if (!/[dmyhs]/i.test(first)) return (value) => value;

  const hasClock = /[hs]/i.test(first);
  const hasDay = !hasClock || /[dy]/i.test(first);
  return (days) => {
    const ms = Math.round(days * DAY_MS);
    if (/\[[hms]/i.test(first)) {
      const size = Math.abs(ms);
      return `${ms < 0 ? "-" : ""}${Math.floor(size / 3_600_000)}${clockText(size).slice(2)}`;
    }
    if (!hasDay && days >= 0 && days < 1) return clockText(ms);
    const origin = is1904 ? DAYS_FROM_1904 : DAYS_FROM_1900 - +(days > 0 && days < AFTER_LEAP_DAY);
    return (hasClock || ms % DAY_MS ? timeText : dayText)(ms - origin * DAY_MS) || days;
  };
}
