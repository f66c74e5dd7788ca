import type { Work } from "../../base/work.ts";
import { isText, splitOf } from "../column.ts";
import { codeCount, eachText, type TypedCells } from "../typedCells.ts";
import type { Typing } from "../types/inferType.ts";
import { isMissing } from "../types/numbers.ts";
import { comparable, foldCase } from "../types/readCell.ts";
import { type Condition, isSearch } from "./condition.ts";
import { DATE_PARTS, type PartName } from "./dateParts.ts";
import { type Interval, isEquality, parseLiteral } from "./literals.ts";
import { termTest } from "./terms.ts";

/** For `count` rows from `first` on: writes `mark` where a row fails, unless an earlier test has marked it. */
export type RowTest = (first: number, count: number, marks: Uint16Array, mark: number) => void;

/** Text is, and so is a column of numbers or dates that is searched for a word among them. */
export const comparesAsText = (condition: Condition, typing: Typing): boolean =>
  !condition.part &&
  (isText(typing.byFile[0]) ||
    isSearch(condition) ||
    (isEquality(condition) && condition.values.some((value) => !parseLiteral(value, typing))));

const DIGITS = /^\d+$/;

/** Codes of digits compare by size, to the last digit. All else goes letter by letter. */
function compareTexts(a: string, b: string): number {
  const length = DIGITS.test(a) && DIGITS.test(b) ? Math.max(a.length, b.length) : 0;
  const [first, second] = [a.padStart(length, "0"), b.padStart(length, "0")];
  return first < second ? -1 : +(first > second);
}

function textTest(
  { op, values }: Condition,
  { byFile: [type] }: Typing,
): (text: string) => boolean {
  if (op === "~" || op === "!~") {
    const has = termTest(values, splitOf(type));
    return (text) => has(text) === (op === "~");
  }
  const digits = (isText(type) && type.digits) || 0;
  const fold = type.kind === "text" ? String : foldCase;
  const literals = values
    .map((value) => fold(comparable(value)))
    .map((text) => (DIGITS.test(text) ? text.padStart(digits, "0") : text));
  if (op === "=" || op === "!=") {
    const wanted = new Set(literals);
    const wantsMissing = wanted.has("") && !isText(type);
    return (text) => (wanted.has(fold(text)) || (wantsMissing && isMissing(text))) === (op === "=");
  }
  const allowed = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] }[op];
  return (text) => !isMissing(text) && allowed.includes(compareTexts(fold(text), literals[0]));
}

/** Keeps the values past a bound: above it if `sign` is 1, and below if -1. NaN is past none. */
function boundTest(values: Float64Array, sign: number, bound: number, orEqual: boolean): RowTest {
  return (first, count, marks, mark) => {
    const limit = sign * bound;
    const equalCounts = +orEqual;
    // With no branch on the value, which would be a coin toss.
    for (let i = 0; i < count; i++) {
      const value = sign * values[first + i];
      marks[i] ||= mark * (1 - (+(value > limit) | (equalCounts & +(value === limit))));
    }
  };
}

/** The values that meet `=` lie in one of the literals, and those that meet `!=` in none. */
function valueTest({ op }: Condition, literals: Interval[], values: Float64Array): RowTest {
  const [least, most] = literals[0] ?? [NaN, NaN];
  if (op === "<" || op === ">=") return boundTest(values, op === "<" ? -1 : 1, least, op === ">=");
  if (op === ">" || op === "<=") return boundTest(values, op === ">" ? 1 : -1, most, op === "<=");
  const holds = (value: number) =>
    literals.some(([from, to]) => value >= from && value <= to) === (op === "=");
  return (first, count, marks, mark) => {
    for (let i = 0; i < count; i++) marks[i] ||= mark * +!holds(values[first + i]);
  };
}

function partTest(condition: Condition, part: PartName, times: Float64Array): RowTest {
  const { of, parse } = DATE_PARTS[part];
  const literals = condition.values.map(parse).map((value): Interval => [value, value]);
  // Each value that a part can have is tested once, and last that of no date.
  const values = Float64Array.of(...Array(24).keys(), NaN);
  const fails = new Uint16Array(values.length);
  valueTest(condition, literals, values)(0, values.length, fails, 1);
  return (first, count, marks, mark) => {
    for (let i = 0; i < count; i++) {
      const value = of(times[first + i]);
      marks[i] ||= mark * fails[value >= 0 ? value : 24];
    }
  };
}

/** `cells` are text if `comparesAsText`. A bound that cannot be parsed keeps no row. */
export function* compileCondition(
  condition: Condition,
  typing: Typing,
  cells: TypedCells,
): Work<RowTest> {
  if (condition.part) return partTest(condition, condition.part, cells.values);
  if (!comparesAsText(condition, typing)) {
    const literals = condition.values.map((value) => parseLiteral(value, typing));
    return valueTest(
      condition,
      literals.filter((literal) => literal !== null),
      cells.values,
    );
  }

  const holds = textTest(condition, typing);
  const fails = new Uint8Array(codeCount(cells));
  yield* eachText(cells, (text, code) => (fails[code] = +!holds(text)));
  const { codes } = cells;
  return (first, count, marks, mark) => {
    for (let i = 0; i < count; i++) marks[i] ||= mark * fails[codes[first + i]];
  };
}
