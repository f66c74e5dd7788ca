import { InputError } from "../../base/inputError.ts";
import { runSliced, type Task } from "../../base/task.ts";
import { listNames } from "../../base/wording.ts";
import { type ColumnType, isText } from "../../columns/column.ts";
import { comparesAsText } from "../../columns/conditions/compileCondition.ts";
import { type Condition, describeCondition, isSearch } from "../../columns/conditions/condition.ts";
import { DATE_PARTS, type PartName } from "../../columns/conditions/dateParts.ts";
import { conditionUse, isEquality, parseLiteral } from "../../columns/conditions/literals.ts";
import { eachText, type TypedCells } from "../../columns/typedCells.ts";
import * as Form from "../../columns/types/cellForms.ts";
import { HOUR_MS } from "../../columns/types/dates.ts";
import { countFilled } from "../../columns/types/evidence.ts";
import { holdsTimes } from "../../columns/types/inferDateType.ts";
import { unitOf } from "../../columns/types/inferKind.ts";
import type { Typing } from "../../columns/types/inferType.ts";
import { isMissing } from "../../columns/types/numbers.ts";
import { comparable, foldCase, readCell } from "../../columns/types/readCell.ts";
import type { Notice } from "../notice.ts";
import type { ColumnRequest, PlannedColumn } from "./columnStore.ts";

export const conditionRequest = (condition: Condition): ColumnRequest => ({
  name: condition.column,
  use: conditionUse(condition),
  asText: (typing) => comparesAsText(condition, typing),
});

export function refuseIfOrderUnknown({ name, typing }: PlannedColumn): void {
  if (typing.kind !== "date" || typing.isSure) return;
  throw new InputError(
    "ambiguous-dates",
    `Dates in "${name}" can be read with the day or the month first, and no row shows which. Say which it is.`,
  );
}

/** For a column that was read as dates, of which the hour or more is wanted. */
export function refuseIfNoDates(column: PlannedColumn, wantsHour: boolean): void {
  const { name, typing } = column;
  const [type] = typing.byFile;
  if (type.kind !== "date" || !holdsTimes(typing.evidence)) {
    throw new InputError(
      "missing-column",
      `"${name}" holds no dates that can be read. Choose a column with dates such as 2016-05-01, 5/1/2016 or 20160501.`,
    );
  }
  if (type.order === "time-of-day" && !wantsHour) {
    throw new InputError(
      "missing-column",
      `"${name}" holds a time of day, and no dates. Go by the hour, or choose another column.`,
    );
  }
}

function checkPart(
  condition: Condition,
  part: PartName,
  column: PlannedColumn,
  cells: TypedCells | null,
) {
  const { parse, example } = DATE_PARTS[part];
  const refuse = (why: string) =>
    new InputError("bad-condition", `In the condition ${describeCondition(condition)}, ${why}.`);
  refuseIfNoDates(column, part === "hour");
  if (part !== "hour") refuseIfOrderUnknown(column);
  const wrong = condition.values.find((value) => Number.isNaN(parse(value)));
  if (wrong !== undefined) throw refuse(`"${wrong}" is no ${part}. Write ${example}`);
  if (isSearch(condition) || (condition.values.length > 1 && !isEquality(condition)))
    throw refuse("the operator does not fit. Use = for several values, and < or > for one");
  if (part === "hour" && cells && !cells.values.some((ms) => ms % (24 * HOUR_MS)))
    throw refuse(`"${column.name}" has no time of day. Choose a column that has`);
}

export function refuseIfUnitsDiffer({ name, typing: { evidence } }: PlannedColumn): void {
  const { unit, strays } = unitOf(evidence);
  if (unit || evidence.units.size < 2 || strays < countFilled(evidence) / 2) return;
  throw new InputError(
    "missing-column",
    `The numbers in "${name}" have several units (${listNames([...evidence.units.keys()].sort())}), so they cannot be compared. Convert them to one unit first.`,
  );
}

function exampleOf(type: ColumnType): string {
  if (type.kind === "number")
    return `a number such as 12.5${type.unit ? ` or 12.5 ${type.unit}` : ""}`;
  const isTime = type.kind === "date" && type.order === "time-of-day";
  return isTime ? "a time of day such as 16:30" : "a date such as 2016-05-31 or 2016-05-31 16:30";
}

const wrongLiteral = (condition: Condition, literal: string, { kind, byFile }: Typing) =>
  new InputError(
    "bad-condition",
    `In the condition ${describeCondition(condition)}, "${literal}" cannot be read as a value of that column, which holds ${kind}s. Write ${exampleOf(byFile[0])}.`,
  );

async function findCell(cells: TypedCells, test: (cell: string) => boolean, task: Task) {
  let found: string | undefined;
  await runSliced(
    eachText(cells, (cell) => (found ??= test(cell) ? cell : undefined)),
    task,
  );
  return found;
}

/** Whether some cell is this word, which a column of numbers may well be searched for. */
async function occurs(literal: string, typing: Typing, cells: TypedCells | null, task: Task) {
  const text = foldCase(comparable(literal));
  // Cells that were not kept cannot be searched, so any word has the benefit of the doubt.
  if (!cells) return typing.evidence.forms[readCell(text, Form.NO_DIGIT_DATES).form] > 0;
  return (await findCell(cells, (cell) => foldCase(cell) === text, task)) !== undefined;
}

/** In text the case of letters counts, which is easily overlooked. */
async function caseNotices({ values }: Condition, name: string, cells: TypedCells, task: Task) {
  const exact = values.map(comparable);
  const folded = exact.map(foldCase);
  const isTwin = (cell: string) => folded.includes(foldCase(cell)) && !exact.includes(cell);
  const twin = await findCell(cells, isTwin, task);
  if (twin === undefined) return [];
  const text = `"${name}" is read as text, in which capitals count, and it also has ${listNames([twin])}.`;
  const types = [{ column: name, kind: "category" as const }];
  return [{ text, fix: { label: "Read it as a category", change: { types } } }];
}

/** Throws if the column's type cannot parse a condition's values. Else says what may surprise. */
export async function checkCondition(
  condition: Condition,
  column: PlannedColumn,
  cells: TypedCells | null,
  task: Task,
): Promise<Notice[]> {
  if (condition.part) checkPart(condition, condition.part, column, cells);
  if (condition.part || isSearch(condition)) return [];
  const { name, typing } = column;
  const [type] = typing.byFile;
  const { number, date } = readCell(condition.values[0], Form.NO_DIGIT_DATES);

  if (isText(type)) {
    if (isEquality(condition) && type.kind === "text" && cells)
      return caseNotices(condition, name, cells, task);
    if (isEquality(condition) || !(number || date)) return [];
    if (number) refuseIfUnitsDiffer(column);
    if (!typing.evidence.codeLengths.has(0) && /^\d+$/.test(condition.values[0].trim())) return [];
    const kind = number ? "number" : "date";
    const text = `"${name}" is compared as text, letter by letter, since its cells are not ${kind}s.`;
    return [
      {
        text,
        fix: { label: `Read them as ${kind}s`, change: { types: [{ column: name, kind }] } },
      },
    ];
  }

  // Cells and a value that are all spelled alike are equal in either order.
  if (!isEquality(condition) || date?.form !== Form.EITHER_ORDER) refuseIfOrderUnknown(column);
  for (const literal of condition.values) {
    if (parseLiteral(literal, typing)) continue;
    const isWord =
      isEquality(condition) && (isMissing(literal) || (await occurs(literal, typing, cells, task)));
    if (!isWord) throw wrongLiteral(condition, literal, typing);
  }

  const isShare = type.kind === "number" && type.unit === "%" && number?.unit === "";
  return isShare && number.value > 0 && number.value < 1
    ? [{ text: `"${name}" is in percent, so ${number.value} means ${number.value}%.` }]
    : [];
}
