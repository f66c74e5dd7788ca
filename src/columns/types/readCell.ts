import type { ColumnType } from "../column.ts";
import * as Form from "./cellForms.ts";
import { dateText, readDate, type WrittenDate } from "./dates.ts";
import {
  hasDigit,
  isAscii,
  isMissing,
  numberValue,
  readNumber,
  type WrittenNumber,
} from "./numbers.ts";

/** All that a cell's spelling shows, whatever its column's type. */
export interface WrittenCell {
  text: string;
  form: number;
  number: WrittenNumber | null;
  date: WrittenDate | null;
}

/**
 * A cell's text as it compares: without padding, and without what makes a spreadsheet keep it as
 * text, which is an apostrophe before a formula or a number, or the form ="007".
 */
export function comparable(cell: string): string {
  const text = (isAscii(cell) ? cell : cell.normalize("NFC")).trim();
  if (text[0] !== "'" && text[0] !== "=") return text;
  return text.replace(/^'\s*(?=[-+=@]|\d[\d.,]*$)/, "").replace(/^="([^"]*)"$/, "$1");
}

/** One word with a digit in it, such as an id or a geohash. */
const CODE = /^(?=\S*$)\D*\d/;

/** What a category's spellings share. By way of capitals, so that ß meets SS, and İ and ı meet i. */
export const foldCase = (text: string): string =>
  CODE.test(text) ? text : text.toUpperCase().toLowerCase().replaceAll("\u0307", "");

export function readCell(cell: string, digitDates: number): WrittenCell {
  const text = comparable(cell);
  if (!hasDigit(text) || text[0] === "#")
    return { text, form: isMissing(text) ? Form.MISSING : Form.WORD, number: null, date: null };

  const number = readNumber(text);
  const date = readDate(text, digitDates);
  const form = number?.form ?? (/^(0x)?[\da-f]+$/i.test(text) ? Form.HEXADECIMAL : Form.MIXED);
  return { text, form: form | (date?.form ?? 0), number, date };
}

/** The one parser of numbers and dates. NaN for a cell that the type cannot read, and for text. */
export function cellValue({ number, date }: WrittenCell, type: ColumnType): number {
  if (type.kind === "number") return number ? numberValue(number, type) : NaN;
  return (type.kind === "date" ? date?.span(type)?.from : NaN) ?? NaN;
}

/** A value in a spelling that every type of its kind reads alike. */
export function valueText(value: number, type: ColumnType): string {
  if (type.kind === "date") return dateText(value, type.order);
  // A fourth decimal shows that the point groups no thousands.
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, (either) => `${either}0`);
}
