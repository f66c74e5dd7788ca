import { lookUp } from "../../base/memory/gather.ts";
import { allocate } from "../../base/limits.ts";
import { type ColumnType, isText } from "../../columns/column.ts";
import { packTexts, type TypedCells } from "../../columns/typedCells.ts";
import { BARE_EXPONENT, MISSING, WHOLE_AMOUNT } from "../../columns/types/cellForms.ts";
import {
  countNumberForms,
  type Evidence,
  noEvidence,
  noteCells,
} from "../../columns/types/evidence.ts";
import { cellValue, readCell, type WrittenCell } from "../../columns/types/readCell.ts";
import type { CellBatch, CellColumn, WantedCell } from "../../formats/cellBatch.ts";

/** How to read one column of one file. */
export interface ColumnPlan {
  /** Among the file's own cells, or -1. */
  index: number;
  name: string;
  type: ColumnType;
  digitDates: number;
  /** False to gather the evidence alone. */
  keepsCells: boolean;
}

export interface ColumnBatch {
  cells: TypedCells;
  evidence: Evidence;
}

export function wantedCellOf(plan: Pick<ColumnPlan, "index" | "type" | "digitDates">): WantedCell {
  const { index, type, digitDates } = plan;
  if (type.kind === "number")
    return { index, as: "number", decimalMark: type.decimalMark, digitDates };
  return type.kind === "date"
    ? { index, as: "date", order: type.order, digitDates }
    : { index, as: "text" };
}

const isNoInteger = (value: number) => !Number.isNaN(value) && !Number.isSafeInteger(value);

/** A text that has been met, so that it is parsed only once. */
interface Known {
  cell: WrittenCell;
  value: number;
  code: number;
  count: number;
}

/** A code may lie so far below 0, as the complement of a form. */
const FORMS = 256;

/** Counts the cells by code, and writes the forms of values. Returns the codes in the order in which they come. */
function tally(codes: Int32Array, count: number, counts: Uint32Array, forms: Uint8Array): number[] {
  const met: number[] = [];
  for (let row = 0; row < count; row++) {
    const code = codes[row];
    forms[row] = ~code;
    if (counts[FORMS + code]++ === 0) met.push(code);
  }
  return met;
}

/** Gathers one column's typed cells and their evidence, batch after batch, in arrays that are reused. */
export class ColumnBatchBuilder {
  private readonly plan: ColumnPlan;
  private readonly values: Float64Array<ArrayBuffer>;
  private readonly codes: Uint32Array<ArrayBuffer>;
  private readonly forms: Uint8Array<ArrayBuffer>;
  private known = new Map<string, Known>();
  private evidence = noEvidence();
  private rowCount = 0;

  constructor(plan: ColumnPlan, capacity: number) {
    this.plan = plan;
    this.values = allocate(() => new Float64Array(isText(plan.type) ? 0 : capacity));
    this.codes = allocate(() => new Uint32Array(isText(plan.type) ? capacity : 0));
    this.forms = allocate(() => new Uint8Array(capacity));
  }

  /** The cells of `notData`, which are comments and the like, are taken as blank. */
  add({ rowCount, texts }: CellBatch, { codes, values }: CellColumn, notData: number[]): void {
    const { forms, evidence, rowCount: first } = this;
    for (const row of notData) codes[row] = texts.push("") - 1;
    const counts = new Uint32Array(FORMS + texts.length);
    const met = tally(codes, rowCount, counts, forms.subarray(first));
    this.rowCount += rowCount;

    const byCode = new Array<Known>(texts.length);
    const newCodes = new Uint32Array(texts.length);
    for (const code of met) {
      const count = counts[FORMS + code];
      if (code < 0) evidence.forms[~code] += count;
      else {
        const known = (byCode[code] = this.parse(texts[code]));
        known.count += count;
        newCodes[code] = known.code;
      }
    }

    if (isText(this.plan.type))
      return lookUp(newCodes, codes, 0, rowCount, this.codes.subarray(first));
    this.values.set(values.subarray(0, rowCount), first);
    if (met.every((code) => code < 0)) return;
    for (let row = 0; row < rowCount; row++) {
      if (codes[row] < 0) continue;
      const { cell, value } = byCode[codes[row]];
      forms[first + row] = cell.form;
      this.values[first + row] = value;
    }
  }

  take(): ColumnBatch {
    const { plan, forms, evidence, rowCount } = this;
    for (const { cell, count } of this.known.values()) {
      evidence.forms[cell.form] += count;
      noteCells(evidence, cell, count, plan.type);
    }
    if (plan.type.kind === "number" && countNumberForms(evidence, WHOLE_AMOUNT, BARE_EXPONENT) > 0)
      evidence.hasFractions = this.values.subarray(0, rowCount).some(isNoInteger);

    const kept = plan.keepsCells ? rowCount : 0;
    const asText = isText(plan.type);
    const texts =
      asText && kept > 0
        ? [packTexts(Array.from(this.known.values(), ({ cell }) => cell.text))]
        : [];
    const cells = allocate(() => ({
      values: this.values.slice(0, kept),
      forms: forms.slice(0, asText ? 0 : kept),
      codes: this.codes.slice(0, kept),
      texts,
    }));
    this.known = new Map();
    this.evidence = noEvidence();
    this.rowCount = 0;
    return { cells, evidence };
  }

  private parse(text: string): Known {
    let known = this.known.get(text);
    if (known) return known;
    const { name, type, digitDates } = this.plan;
    const cell = readCell(text, digitDates);
    // Files that were joined end to end repeat their header.
    if (cell.text === name && !cell.number && !cell.date) cell.form = MISSING;
    known = { cell, value: cellValue(cell, type), code: this.known.size, count: 0 };
    this.known.set(text, known);
    return known;
  }
}
