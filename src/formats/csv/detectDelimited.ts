import { share, sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { isNumber, isRegular } from "../../columns/rowSample.ts";
import { SHAPE } from "../../columns/types/angles.ts";
import { HASH } from "../bytes/ascii.ts";
import type { Head } from "../bytes/head.ts";
import { type Delimited, LOG_DELIMITERS } from "../dialect.ts";
import type { FormatChoice } from "../formatChoice.ts";
import {
  type LocationRating,
  type RateLocation,
  SAMPLE_CELLS,
  SAMPLE_ROWS,
  type Structure,
} from "../structure.ts";
import { alignHeader } from "./alignHeader.ts";
import { DelimitedCursor } from "./delimitedCursor.ts";
import { describeBody, findHeader, type HeadRow, isUnitsRow } from "./findHeader.ts";
import { createSplit, isOneQuotedCell } from "./splitRecord.ts";

const USUAL_DELIMITERS = ["\t", ";", ",", "|"];
/** Of two that read a file equally well, the earlier is taken. */
const DELIMITERS = [...USUAL_DELIMITERS, "spaces", "mixed", "\x01", "/", "~", "^", "，"];
/** Rows for comparing delimiters. Comments come on top, and a second try takes many more. */
const TRIAL_ROWS = 80;
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*\s*$/i;
const GAPS =
  "Some rows have fewer cells than the header. Between spaces an empty cell cannot be seen, and shifts those after it: check the preview.";

function cursorOver(head: Head, dialect: Delimited, from: number): DelimitedCursor {
  const cursor = new DelimitedCursor(head.window, head.file, head.decode, dialect);
  cursor.position = from;
  cursor.stop = head.window.length;
  return cursor;
}

const dialectOf = (delimiter: string, isWrapped = false): Delimited => ({
  kind: "delimited",
  delimiter,
  width: 0,
  cutColumns: [],
  isWrapped,
});

/** Null if a row has too many cells, which is found before they are all made. */
function headRows(head: Head, dialect: Delimited, count: number, fromLine: number) {
  const cursor = cursorOver(head, dialect, head.start);
  const split = createSplit(dialect);
  const rows: HeadRow[] = [];
  for (let taken = 0, cellCount = 0; taken < count && cursor.next();) {
    const text = cursor.source();
    const line = cursor.line + 1;
    if (line < fromLine || (rows.length === 0 && SEP_LINE.test(text))) continue;
    const isComment = head.window.bytes[cursor.start] === HASH;
    const cells = split(isComment ? text.replace(/^#+ */, "") : text);
    if (cells.length > MAX_COLUMNS) return null;
    const [nextOffset, nextLine] = [cursor.position, cursor.linesPassed + 1];
    rows.push({ cells, isComment, line, nextOffset, nextLine });
    if (!isComment) taken++;
    if ((cellCount += isComment ? 0 : cells.length) > SAMPLE_CELLS && taken > 5) break;
  }
  return rows;
}

function sampleRows(
  head: Head,
  dialect: Delimited,
  from: number,
  skipsComments: boolean,
  count: number,
) {
  const cursor = cursorOver(head, dialect, from);
  const most = Math.min(count, 5 + SAMPLE_CELLS / dialect.width);
  const rows: string[][] = [];
  while (rows.length < most && cursor.next()) {
    if (!skipsComments || head.window.bytes[cursor.start] !== HASH) rows.push(cursor.cells());
  }
  return rows;
}

/** The file as it would be with this delimiter. */
function readWith(
  head: Head,
  trial: Delimited,
  choice: FormatChoice,
  count: number,
  rate: RateLocation,
) {
  const { delimiter } = trial;
  const { headerLine } = choice;
  const rows = headRows(head, trial, count, headerLine ?? 0);
  if (!rows) return null;
  // Where every line starts with "#", that is how the first column's values start.
  if (share(rows.slice(1), (row) => row.isComment) === 1 && rows.length > 2) {
    for (const row of rows) row.isComment = false;
  }
  const body = describeBody(headerLine ? rows.slice(1) : rows, delimiter === "spaces");
  const found = headerLine === undefined ? findHeader(rows, body) : headerLine > 0 ? 0 : -1;
  const header: HeadRow | undefined = rows[found];
  let last = found;
  while (header && rows[last + 1] && last < found + 2 && isUnitsRow(rows[last + 1], body)) last++;
  while (!header && rows[last + 1]?.isComment) last++;
  const hasComments = rows.slice(0, last + 1).some((row) => row.isComment && row !== header);

  const data = rows.slice(last + 1).filter((row) => !row.isComment);
  const cells = data.map((row) => row.cells);
  const headerCells = header?.cells ?? [];
  const width =
    delimiter === "spaces" && header ? Math.min(body.width, headerCells.length + 1) : body.width;
  const { names, cutColumns, notice } = alignHeader(headerCells, cells, width, delimiter, rate);
  const dialect = { ...trial, width: names.length, cutColumns };
  const { nextOffset: dataStart = head.start, nextLine: dataLine = 1 } = rows[last] ?? {};
  const sample = { names, rows: sampleRows(head, dialect, dataStart, hasComments, count) };
  const structure: Structure = {
    format: "delimited",
    dialect,
    headerLine: header?.line ?? 0,
    dataStart,
    dataLine,
    hasComments,
    sample,
    notices: notice
      ? [{ text: notice }]
      : header && delimiter === "spaces" && !isRegular(sample)
        ? [{ text: GAPS }]
        : [],
  };
  return { structure, dialect, headerFits: headerCells.length === body.width };
}

type Trial = NonNullable<ReturnType<typeof readWith>>;

/** The start of WKT or of a quoted cell, cut off from the rest of it. */
const isFragment = (cell: string) =>
  (SHAPE.test(cell) && !/[)}]\s*$/.test(cell)) ||
  /(POLYGON|LINESTRING|POINT)(\([-\d.]*)?$/.test(cell) ||
  /^[^"]*[,;\t|]"[^"]*$/.test(cell);

/** What the shape of a table can add to its merit. With that and named coordinates, no other is better. */
const SHAPE_MERITS = { regular: 30, header: 8, numbers: 4 };
const FLAWLESS_SHAPE = sum(Object.values(SHAPE_MERITS));

/** Above all, whether it finds coordinates. Then, whether it makes a regular table of numbers. */
function merit(
  { structure: { sample }, dialect: { delimiter, width }, headerFits }: Trial,
  { score, isNamedPair }: LocationRating,
) {
  // The corners of a shape are coordinates too, but not those of its row.
  const cutsValues = share(sample.rows, (cells) => cells.some(isFragment)) > 0.5;
  const location = cutsValues && !isNamedPair ? 0 : score;
  if (sample.rows.length === 0) return width > 1 ? 1 : 0;
  const regular = share(sample.rows, (cells) => cells.length === width);
  const hasNumbers = share(sample.rows, (cells) => cells.some(isNumber));
  const isLoose = !USUAL_DELIMITERS.includes(delimiter);
  const shape =
    width > 1
      ? SHAPE_MERITS.regular * regular +
        SHAPE_MERITS.header * +headerFits +
        SHAPE_MERITS.numbers * hasNumbers
      : 25;
  // One column of "lat,lon" text is a pair of columns that was not split.
  const worth = width === 1 ? Math.min(location, 39) : location;
  return worth * (0.5 + regular / 2) + shape - (isLoose && width > 1 ? 0.1 : 0);
}

function checkDelimiter(delimiter: string): string {
  if (delimiter === "spaces" || delimiter === "mixed" || /^[^"\r\n\ufeff]$/.test(delimiter)) {
    return delimiter;
  }
  throw new InputError(
    "bad-recipe",
    `${JSON.stringify(delimiter)} cannot be the delimiter. Use one character, "spaces" or "mixed".`,
  );
}

function delimitersIn(lines: string[]): string[] {
  const declared = SEP_LINE.exec(lines[0] ?? "");
  if (declared && declared[1] !== '"') return [declared[1]];
  const isIn = (mark: string) => share(lines, (line) => line.includes(mark));
  const marks = LOG_DELIMITERS.map(isIn).filter((part) => part > 0);
  return DELIMITERS.filter((delimiter) => {
    if (delimiter === "mixed") return marks.length > 1;
    // The comma is always tried, for files of one column.
    return delimiter === "," || isIn(delimiter === "spaces" ? " " : delimiter) > 0.1;
  });
}

function dialectsToTry(head: Head, choice: FormatChoice): Delimited[] {
  const cursor = cursorOver(head, dialectOf("spaces"), head.start);
  const lines: string[] = [];
  while (lines.length < SAMPLE_ROWS && cursor.next()) lines.push(cursor.source(2 ** 16));
  const delimiters = choice.delimiter ? [checkDelimiter(choice.delimiter)] : delimitersIn(lines);
  const wrapped = share(lines, isOneQuotedCell) > 0.5 ? delimiters : [];
  return [
    ...delimiters.map((delimiter) => dialectOf(delimiter)),
    ...wrapped.filter((mark) => lines[0].includes(mark)).map((mark) => dialectOf(mark, true)),
  ];
}

/** Tries each delimiter in full, and keeps the reading that makes most sense. */
export async function detectDelimited(
  head: Head,
  choice: FormatChoice,
  sampleSize: number,
  rate: RateLocation,
  yieldIfDue: YieldIfDue,
): Promise<Structure> {
  const trials = dialectsToTry(head, choice);
  let best: { reading: Trial; score: number; rating: LocationRating } | undefined;
  let isTooWide = false;
  // A second try looks past a preamble of many lines.
  for (const count of [TRIAL_ROWS, SAMPLE_ROWS]) {
    for (const trial of trials) {
      const reading = readWith(head, trial, choice, count, rate);
      if (!reading) isTooWide ||= USUAL_DELIMITERS.includes(trial.delimiter);
      else {
        const rating = rate(reading.structure.sample);
        const score = merit(reading, rating);
        if (!best || score > best.score) best = { reading, score, rating };
        if (rating.isNamedPair && score === rating.score + FLAWLESS_SHAPE) break;
      }
      await yieldIfDue();
    }
    if (best && best.rating.score > 0) break;
    if (isTooWide) throw tooManyColumns(head.file);
  }
  if (!best || (isTooWide && best.reading.dialect.width === 1)) throw tooManyColumns(head.file);
  const { structure, dialect } = best.reading;
  const rows = sampleRows(head, dialect, structure.dataStart, structure.hasComments, sampleSize);
  return { ...structure, sample: { names: structure.sample.names, rows } };
}
