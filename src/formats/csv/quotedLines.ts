import { byteString, CR, LF, QUOTE, SPACE } from "../bytes/ascii.ts";
import { afterBreak, findLineEnd, findOrLineEnd, fourTimes } from "../bytes/lines.ts";
import type { ByteWindow } from "../bytes/window.ts";
import { MAX_RECORD_BYTES } from "../../base/limits.ts";
import { type Delimited, delimiterByte } from "../dialect.ts";

export const UNKNOWN = -1;

/** The quote that closes a cell whose text starts at `from`, or `limit` if none comes before it. */
function closingQuote(bytes: Uint8Array, from: number, limit: number): number {
  for (let at = from; at < limit; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (bytes[at + 1] !== QUOTE) return at;
    at++;
  }
  return limit;
}

/** Whether a line, with quotes taken for text, has a row's width and a pair of numbers. */
function looksLikeRow(line: Uint8Array, delimiter: number, width: number): boolean {
  const cells = byteString(line).split(String.fromCharCode(delimiter), width + 1);
  const numbers = cells.filter((cell) => /^ *[-+]?\d+(?:[.,]\d+)? *$/.test(cell));
  return cells.length === width && numbers.length >= 2;
}

/** Two stray quotes can pass for one cell, and swallow the rows between. Takes several lines. */
export function joinsRows(record: Uint8Array, delimiter: number, width: number): boolean {
  const isBreak = (byte: number) => byte === LF || byte === CR;
  return (
    looksLikeRow(record.subarray(record.findLastIndex(isBreak) + 1), delimiter, width) &&
    looksLikeRow(record.subarray(0, record.findIndex(isBreak)), delimiter, width)
  );
}

/**
 * The end of a record that may have line breaks in quoted cells, or UNKNOWN if the window is too
 * short to tell. A quote that is not properly closed is a stray one, and reaches no other line.
 */
export function recordEnd(
  window: ByteWindow,
  start: number,
  delimiter: number,
  width: number,
): number {
  const { bytes, view, length, ended } = window;
  const limit = Math.min(length, start + MAX_RECORD_BYTES);
  const firstEnd = findLineEnd(view, start);
  let cellsOnFirstLine = 0;
  let cells = 0;
  let at = start;
  for (; ; at++) {
    cells++;
    if (at <= firstEnd) cellsOnFirstLine++;
    while (bytes[at] === SPACE) at++;
    if (bytes[at] === QUOTE) {
      const opening = at;
      const closing = closingQuote(bytes, opening + 1, limit);
      at = Math.min(closing + 1, limit);
      while (bytes[at] === SPACE) at++;
      if (at >= length && !ended && length <= start + MAX_RECORD_BYTES) return UNKNOWN;
      const endsCell = bytes[at] === delimiter || bytes[at] === LF || bytes[at] === CR;
      if (closing >= limit || !endsCell) return findLineEnd(view, opening);
    } else at = findOrLineEnd(view, at, fourTimes(delimiter));
    if (bytes[at] !== delimiter) break;
  }
  if (at >= length && !ended) return at;
  if (at === firstEnd) return at;
  // A break in the last cell is proper CSV, unless the quotes stand alone as ditto marks do.
  const areDittos = bytes[firstEnd - 2] === delimiter && bytes[at - 2] === delimiter;
  if (cells === width && cellsOnFirstLine === width && !areDittos) return at;
  return joinsRows(bytes.subarray(start, at), delimiter, width) ? firstEnd : at;
}

/** How far past a line's start the end of a quoted cell is looked for. */
export const QUOTE_REACH = 1024;

/**
 * The given start of a line or, if that seems to lie inside a quoted cell, the start of the next row.
 * It is only a guess, which spares the scan of a range from a wrong start.
 */
export function likelyRowStart({ bytes, length }: ByteWindow, start: number, dialect: Delimited) {
  const delimiter = delimiterByte(dialect);
  const isEdge = (byte: number) => byte === delimiter || byte === LF || byte === CR;
  const limit = Math.min(length, start + QUOTE_REACH);
  const quote = closingQuote(bytes, start, limit);
  const closes = quote > start && !isEdge(bytes[quote - 1]) && isEdge(bytes[quote + 1]);
  if (quote === limit || !closes || bytes.subarray(start, quote).includes(QUOTE)) return start;
  for (let at = quote + 1; at < limit; at++) {
    if (bytes[at] === QUOTE) at = closingQuote(bytes, at + 1, limit);
    else if (bytes[at] === LF || bytes[at] === CR) return afterBreak(bytes, at);
  }
  return start;
}
