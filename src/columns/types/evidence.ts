import { type ColumnType, isText } from "../column.ts";
import * as Form from "./cellForms.ts";
import { cellValue, foldCase, readCell, type WrittenCell } from "./readCell.ts";

/** What the cells of a column show. It is the same in whatever order they are met. */
export interface Evidence {
  /** How many cells have each form. */
  forms: Float64Array;
  units: Map<string, number>;
  shortYears: Set<number>;
  /** A few of the cells that are words, that end in a sign, and that the type could not read. */
  words: string[];
  trailingSigns: string[];
  unreadable: string[];
  unreadableCount: number;
  /** Where forms leave it open, as that of 1e-3 does: whether some number is no exact integer. */
  hasFractions: boolean;
  /** Only of a column that was read as text: its values in one case while they are few, and its codes' lengths. */
  values: Set<string>;
  codeLengths: Set<number>;
}

/** Text with more values than this is no category. */
export const MAX_CATEGORY_VALUES = 1000;
export const KEPT_EXAMPLES = 5;
const MAX_UNITS = 100;

export const noEvidence = (): Evidence => ({
  forms: new Float64Array(256),
  units: new Map(),
  shortYears: new Set(),
  words: [],
  trailingSigns: [],
  unreadable: [],
  unreadableCount: 0,
  hasFractions: false,
  values: new Set(),
  codeLengths: new Set(),
});

/** Keeps the first few in the order of the alphabet, not in that of the rows. */
function addExample(examples: string[], text: string): void {
  if (examples.length === KEPT_EXAMPLES && text >= examples[KEPT_EXAMPLES - 1]) return;
  if (examples.includes(text)) return;
  examples.push(text);
  examples.sort().splice(KEPT_EXAMPLES);
}

function addUnit({ units }: Evidence, unit: string, count: number): void {
  const key = units.has(unit) || units.size < MAX_UNITS ? unit : "…";
  units.set(key, (units.get(key) ?? 0) + count);
}

function addValue({ values }: Evidence, text: string): void {
  if (values.size <= MAX_CATEGORY_VALUES) values.add(text);
}

/** Notes `count` cells that are written alike. Their forms are counted apart, with those of plain cells. */
export function noteCells(
  evidence: Evidence,
  cell: WrittenCell,
  count: number,
  type: ColumnType,
): void {
  const { text, form, number, date } = cell;
  if (form === Form.MISSING) return;
  if (form === Form.WORD) addExample(evidence.words, text);
  if (number?.unit && !date) addUnit(evidence, number.unit, count);
  if (number?.trailing) addExample(evidence.trailingSigns, text);
  if (date && date.shortYear !== null) evidence.shortYears.add(date.shortYear);

  if (isText(type)) {
    if (evidence.values.size <= MAX_CATEGORY_VALUES) addValue(evidence, foldCase(text));
    evidence.codeLengths.add(/^\d+$/.test(text) ? text.length : 0);
  } else if (Number.isNaN(cellValue(cell, type))) {
    evidence.unreadableCount += count;
    addExample(evidence.unreadable, text);
  }
}

export function mergeEvidence(parts: Evidence[]): Evidence {
  const all = noEvidence();
  for (const part of parts) {
    part.forms.forEach((count, form) => (all.forms[form] += count));
    for (const [unit, count] of part.units) addUnit(all, unit, count);
    for (const year of part.shortYears) all.shortYears.add(year);
    for (const length of part.codeLengths) all.codeLengths.add(length);
    for (const text of part.values) addValue(all, text);
    for (const list of ["words", "trailingSigns", "unreadable"] as const)
      for (const text of part[list]) addExample(all[list], text);
    all.unreadableCount += part.unreadableCount;
    all.hasFractions ||= part.hasFractions;
  }
  return all;
}

/** The evidence of a few cells. */
export function evidenceOf(
  cells: string[],
  digitDates: number,
  type: ColumnType = { kind: "text" },
): Evidence {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const evidence = noEvidence();
  for (const [text, count] of counts) {
    const cell = readCell(text, digitDates);
    evidence.forms[cell.form] += count;
    noteCells(evidence, cell, count, type);
  }
  return evidence;
}

const counter =
  (bits: number) =>
  ({ forms }: Evidence, ...wanted: number[]): number =>
    forms.reduce((sum, count, form) => (wanted.includes(form & bits) ? sum + count : sum), 0);

/** How many cells have one of these forms as a number, and as a date. */
export const countNumberForms = counter(Form.NUMBER_BITS);
export const countDateForms = counter(Form.DATE_BITS);

export const countFilled = ({ forms }: Evidence): number =>
  forms.reduce((sum, count) => sum + count, 0) - forms[Form.MISSING];
