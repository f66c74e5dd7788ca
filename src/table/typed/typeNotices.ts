import { listNames, plural } from "../../base/wording.ts";
import { type DateType, isText, type NumberType, type TypeChoice } from "../../columns/column.ts";
import * as Form from "../../columns/types/cellForms.ts";
import { fullYear } from "../../columns/types/dates.ts";
import { countDateForms, countNumberForms } from "../../columns/types/evidence.ts";
import type { Notice } from "../notice.ts";
import type { ColumnStore, PlannedColumn } from "./columnStore.ts";
import { choiceFor, fileName } from "./typeColumn.ts";

const retype = (label: string, choice: TypeChoice) => ({ label, change: { types: [choice] } });

const MARK_NAMES = { ".": "point", ",": "comma" };

function numberNotices(
  { name, typing: { evidence, isSure } }: PlannedColumn,
  type: NumberType,
): Notice[] {
  const notices: Notice[] = [];
  if (!isSure) {
    const mark = countNumberForms(evidence, Form.EITHER_POINT) > 0 ? "." : ",";
    const other = type.decimalMark === "." ? "," : ".";
    const value = mark === type.decimalMark ? "a little over one" : "over a thousand";
    notices.push({
      text: `"${name}" does not show its decimal mark for sure. It is taken to be the ${MARK_NAMES[type.decimalMark]}, so that 1${mark}234 is ${value}.`,
      fix: retype(`Take the ${MARK_NAMES[other]}`, {
        column: name,
        kind: "number",
        decimalMark: other,
      }),
    });
  }

  const bounds = evidence.trailingSigns.filter((text) => type.openEnded || text.endsWith("+"));
  if (bounds.length > 0)
    notices.push({
      text: `In "${name}", a class with an open end counts as its bound: ${listNames(bounds)}.`,
    });
  else if (evidence.trailingSigns.length === 1) {
    notices.push({
      text: `In "${name}", ${listNames(evidence.trailingSigns)} is read as a negative number.`,
      fix: retype('Read it as "or less"', { column: name, ...type, openEnded: true }),
    });
  }
  return notices;
}

/** Two-digit years from 30 to 68 are put in either century by one program or another. */
const isDoubtfulYear = (short: number) => short >= 30 && short <= 68;
/** So many different years, none above 31, are more likely days. */
const MANY_YEARS = 20;

function dateNotices({ name, typing: { evidence } }: PlannedColumn, type: DateType): Notice[] {
  const notices: Notice[] = [];
  const shortYears = [...evidence.shortYears];
  const years = shortYears.map((short) => fullYear(short, type.firstYear));
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const reading = `The two-digit years in "${name}" are read as ${first} to ${last}`;
  if (shortYears.some(isDoubtfulYear)) {
    const firstYear = last >= 2030 ? 1930 : 1969;
    const fix = retype(`Read them as ${firstYear} to ${firstYear + 99}`, {
      column: name,
      ...type,
      firstYear,
    });
    notices.push({ text: `${reading}.`, fix });
  } else if (
    type.order !== "year-first" &&
    years.length >= MANY_YEARS &&
    Math.max(...shortYears) <= 31
  ) {
    const fix = retype("The year comes first", { column: name, kind: "date", order: "year-first" });
    notices.push({ text: `${reading}, but they may be days.`, fix });
  }
  if (type.order === "serial")
    notices.push({
      text: `"${name}" is read as a spreadsheet's day numbers, in which 42491 is 2016-05-01.`,
    });
  return notices;
}

/** What the user should know about the type of a column that is used. */
export function typeNotices(column: PlannedColumn, { table, types }: ColumnStore): Notice[] {
  const { name, typing, readAs } = column;
  const { evidence, byFile } = typing;
  const [type] = byFile;
  if (isText(type) || isText(readAs[0])) return [];
  const notices = type.kind === "number" ? numberNotices(column, type) : dateNotices(column, type);

  const hasOpenCells =
    countNumberForms(evidence, Form.EITHER_POINT, Form.EITHER_COMMA) +
      countDateForms(evidence, Form.EITHER_ORDER) >
    0;
  const overruled = table.files.find((file, i) => {
    const [chosen, own] = [choiceFor(name, file, types), byFile[i]];
    if (own.kind === "number") return chosen.decimalMark && chosen.decimalMark !== own.decimalMark;
    return own.kind === "date" && chosen.order && chosen.order !== own.order;
  });
  if (overruled && hasOpenCells)
    notices.push({
      text: `"${name}" in ${fileName(overruled)} is read as its own cells show, and not as was chosen.`,
    });

  const { unreadableCount, unreadable } = evidence;
  if (unreadableCount > 0) {
    const cells = plural(unreadableCount, "cell");
    notices.push({
      text: `In "${name}", ${cells} cannot be read as a ${type.kind}, and ${unreadableCount === 1 ? "counts" : "count"} as missing: ${listNames(unreadable.slice(0, 3))}${unreadable.length > 3 ? " and others" : ""}.`,
    });
  }
  return notices;
}
