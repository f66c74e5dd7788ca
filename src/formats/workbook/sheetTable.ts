import { lastAtOrBefore } from "../../base/arithmetic.ts";
import { uniqueNames } from "../../columns/columnNames.ts";
import { valueText } from "../../columns/types/readCell.ts";
import { describeBody, findHeader, type HeadRow, isUnitsRow } from "../csv/findHeader.ts";
import type { FormatChoice } from "../formatChoice.ts";
import type { HeldTable } from "../stored/heldFile.ts";
import { storedText } from "../stored/values.ts";
import type { Merge, SheetRows } from "./sheet.ts";

/** The header is looked for among so many rows. */
export const HEAD_ROWS = 200;
/** Text such as "2,5", beside which the number 1.234 would pass for a thousand and more. */
const DECIMAL_COMMA = /\d,\d|\d\.\d{3}\.\d/;

export interface SheetTable extends HeldTable {
  /** From 1, or 0 for none. */
  headerLine: number;
  /** How many of its rows the sheet hides, whether or not they are left out. */
  hiddenRows: number;
}

/** In a header of two rows, a name that is merged across both stands in the upper one. */
function namesAt(head: HeadRow[], header: number): string[] {
  const [above, own] = [head[header - 1], head[header]];
  if (!own) return [];
  const isUpperRow = above?.line === own.line - 1 && above.cells.filter(Boolean).length > 1;
  return own.cells.map((name, column) => name || (isUpperRow ? above.cells[column] : ""));
}

/** Gives the row that holds a cell's value: its own, or the first of those that it is merged with. */
function mergedRows({ merges, lines }: SheetRows, firstLine: number) {
  const byColumn: Merge[][] = [];
  for (const merge of merges.toSorted((a, b) => a.first - b.first))
    if (merge.first >= firstLine && merge.last > merge.first)
      (byColumn[merge.column] ??= []).push(merge);
  return (row: number, column: number): number => {
    const own = byColumn[column];
    const merge = own?.[lastAtOrBefore(lines[row], own.length, (i) => own[i].first)];
    if (!merge || merge.last < lines[row]) return row;
    return lastAtOrBefore(merge.first - 1, lines.length, (i) => lines[i]) + 1;
  };
}

/** The table in a sheet: below any titles, and without the empty columns to its left. */
export function sheetTable(sheet: SheetRows, choice: FormatChoice): SheetTable {
  const { lines, lefts, widths, isHidden } = sheet;
  const { headerLine: chosenLine, skipHidden } = choice;
  const skipped = chosenLine ? lines.filter((line) => line < chosenLine).length : 0;
  const widest = (from: number, to?: number) =>
    widths.slice(from, to).reduce((a, b) => Math.max(a, b), 0);
  const headWidth = widest(skipped, skipped + HEAD_ROWS);
  const head = lines.slice(skipped, skipped + HEAD_ROWS).map((line, i): HeadRow => ({
    cells: Array.from({ length: headWidth }, (_, column) =>
      storedText(sheet.at(skipped + i, column)),
    ),
    isComment: false,
    line,
    nextOffset: 0,
    nextLine: 0,
  }));
  const body = describeBody(chosenLine ? head.slice(1) : head, false);
  const found =
    head.length === 0 || chosenLine === 0 ? -1 : chosenLine ? 0 : findHeader(head, body);
  let last = found;
  while (found >= 0 && head[last + 1] && last < found + 2 && isUnitsRow(head[last + 1], body))
    last++;

  const first = skipped + last + 1;
  const top = skipped + Math.max(found, 0);
  const left = lefts.slice(top).reduce((a, b) => Math.min(a, b), Infinity);
  const all = [...lines.keys()].slice(first);
  const shown = all.filter((row) => !isHidden[row]);
  const rows = skipHidden ? shown : all;
  const holderOf = mergedRows(sheet, lines[first]);
  const hasCommas: (boolean | undefined)[] = [];
  return {
    names: uniqueNames(namesAt(head, found).slice(left), Math.max(0, widest(top) - left)),
    headerLine: head[found]?.line ?? 0,
    hiddenRows: all.length - shown.length,
    recordCount: rows.length,
    lineOf: (record) => lines[rows[record]],
    valueAt(record, column) {
      const value = sheet.at(holderOf(rows[record], left + column), left + column);
      if (typeof value !== "number") return value;
      hasCommas[column] ??= all.some((row) => {
        const other = sheet.at(row, left + column);
        return typeof other === "string" && DECIMAL_COMMA.test(other);
      });
      return hasCommas[column] ? valueText(value, { kind: "number", decimalMark: "." }) : value;
    },
  };
}
