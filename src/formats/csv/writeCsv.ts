import type { Cell, OutputTable } from "../outputTable.ts";

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
export const BYTE_ORDER_MARK = "\uFEFF";

const NEEDS_CARE = /^\s*[-+=@]|^\t|[",\r\n]/;
const FORMULA_START = /^\s*[-+=@]|^[\t\r]/;
const DIGITS = String.raw`(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?`;
/** With no bracket and no word, these can call nothing and name no cell. */
const AMOUNT = new RegExp(
  String.raw`^\s*[-+](?:\p{Sc} ?)?${DIGITS}(?:[\s'’]\d[\d.,]*)*\s?[%\p{Sc}]?\s*$`,
  "iu",
);
const ANGLE = String.raw`${DIGITS}(?:[°º] ?(?:[\d.]+['′] ?(?:[\d.]+["″])?)?)?`;
const COORDINATES = new RegExp(
  String.raw`^\s*[-+]${ANGLE}(?:(?:[,;:] ?| )[-+]?${ANGLE}){0,3}\s*$`,
  "i",
);
/** No amount or place is written longer. The cap keeps the patterns quick on any cell. */
const MAX_PLAIN_LENGTH = 100;

const isPlain = (cell: string) =>
  /^\s*[-+]\d[\d.,]*$/.test(cell) ||
  (cell.length <= MAX_PLAIN_LENGTH && (AMOUNT.test(cell) || COORDINATES.test(cell)));

/** Text that a spreadsheet would run gets a leading apostrophe. Amounts and coordinates stay as they are. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === null ? "" : String(cell);
  if (!NEEDS_CARE.test(cell)) return cell;
  const inert = FORMULA_START.test(cell) && !isPlain(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const csvLine = (cells: Cell[]): string => `${cells.map(csvCell).join(",")}\n`;

const LINES_AT_ONCE = 1024;

/** A table's text, some lines at a time. */
export function* csvPieces({ header, rows }: OutputTable): Generator<string, void> {
  yield csvLine(header);
  for (let from = 0; from < rows.length; from += LINES_AT_ONCE)
    yield rows
      .slice(from, from + LINES_AT_ONCE)
      .map(csvLine)
      .join("");
}

export const csvText = (table: OutputTable): string => [...csvPieces(table)].join("");

/** The text of a CSV file, marked as UTF-8 when that makes a difference. */
export function csvFile(table: OutputTable): string {
  const text = csvText(table);
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}
