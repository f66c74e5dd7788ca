import { MISSING } from "../../../columns/types/cellForms";
import {
  AS_ANGLE,
  AS_DATE,
  AS_TEXT,
  BOUNDS,
  CODES,
  LINE,
  LONGEST_LINE,
  ODD_ROWS,
  POSITION,
  ROW,
  ROW_LINES,
  ROW_STARTS,
  VALUES,
  WANTED,
  WANTED_STRIDE,
} from "../kernelLayout";
import { readDecimalAngles } from "./values/angles";
import { readCell, readJsonCell } from "./cells";
import { readIsoTimes } from "./values/isoTimes";
import { markJson } from "./records";
import {
  afterBreak,
  boundsBytes,
  cellCount,
  innerBreaks,
  IRREGULAR,
  isBreak,
  isForSlowPath,
  isJson,
  isJsonList,
  lastWasUnquoted,
  markRow,
  markUnquoted,
  needsLook,
  skipBlankLines,
  width,
} from "./rows";
import { setState, state } from "./state";
import { codeOf } from "./texts";

/** Rows with so many bytes of bounds are still in the processor's nearest cache when their cells are read. */
const MARKED_BYTES = 4096;

/** A column that the file lacks is read as empty cells. */
function fillEmpty(wanted: usize, from: u32, to: u32): void {
  const code = load<i32>(wanted, 4) == AS_TEXT ? codeOf(0, 0) : ~MISSING;
  for (let place = from; place < to; place++) {
    store<f64>(8 * place, NaN, VALUES);
    store<i32>(4 * place, code, CODES);
  }
}

/** Reads one column of the marked rows, to the places from `from` up to `to`. */
function readColumn(wanted: usize, from: u32, to: u32): void {
  if (load<i32>(wanted) < 0) return fillEmpty(wanted, from, to);
  const reading = load<i32>(wanted, 4);
  const origin = BOUNDS + 4 * load<u32>(wanted) - from * boundsBytes;
  for (let place = from; place < to; place++) {
    // The commonest spellings have loops of their own, which stop at any other.
    if (reading >= AS_ANGLE) place = readDecimalAngles(origin + place * boundsBytes, place, to);
    else if (reading == AS_DATE) place = readIsoTimes(origin + place * boundsBytes, place, to);
    if (place == to) break;
    const bounds = origin + place * boundsBytes;
    const into = VALUES + 8 * place;
    const code = isJson
      ? readJsonCell(wanted, bounds, into)
      : inline.always(readCell(wanted, bounds, into));
    store<i32>(4 * place, code, CODES);
  }
}

function noteRow(row: u32, start: usize, line: i32): void {
  store<u32>(4 * row, start, ROW_STARTS);
  store<i32>(4 * row, line, ROW_LINES);
  store<u8>(row, (cellCount != width) as u8, ODD_ROWS);
}

/** As `markRows`, until a row needs more than one look. With no calls in it, this loop spills little. */
function markUnquotedRows(first: u32, full: u32, stop: usize, limit: usize): void {
  let at = state(POSITION) as usize;
  let row = state(ROW) as u32;
  const lineOfRows = state(LINE) - row;
  for (let bounds = BOUNDS + (row - first) * boundsBytes; row < full; bounds += boundsBytes) {
    if (at >= stop) break;
    if (inline.always(needsLook(at))) break;
    const end = inline.always(markUnquoted(at, bounds));
    if (end >= min(limit, at + LONGEST_LINE)) break;
    if (!inline.always(isBreak(end))) break;
    inline.always(noteRow(row, at, lineOfRows + row));
    row++;
    at = inline.always(afterBreak(end));
  }
  setState(POSITION, at as i32);
  setState(ROW, row);
  setState(LINE, lineOfRows + row);
}

/** Marks rows until the batch has `full`, and returns whether it has. */
function markRows(full: u32, stop: usize, limit: usize): bool {
  const first = state(ROW) as u32;
  while (true) {
    if (lastWasUnquoted) markUnquotedRows(first, full, stop, limit);
    const row = state(ROW) as u32;
    let at = state(POSITION) as usize;
    if (row == full || at >= stop) return row == full;
    if (inline.always(needsLook(at))) {
      at = skipBlankLines(at, stop, limit);
      setState(POSITION, at as i32);
      if (at >= stop || isForSlowPath(at)) return false;
    }
    const end = markRow(at, BOUNDS + (row - first) * boundsBytes, limit);
    if (end == IRREGULAR || end >= limit) return false;
    inline.always(noteRow(row, at, state(LINE)));
    setState(POSITION, inline.always(afterBreak(end)) as i32);
    setState(ROW, row + 1);
    setState(LINE, state(LINE) + 1 + innerBreaks);
  }
}

/**
 * Reads the wanted cells of the rows that start before `stop`, until the batch has `capacity` rows.
 * It halts at a row that is not plain, or whose line break is not before `limit`.
 */
export function scanRows(stop: usize, limit: usize, capacity: u32, wantedCount: u32): void {
  const rowsAtOnce = max<u32>(1, MARKED_BYTES / max<u32>(4, boundsBytes));
  // Some rows first and then column by column, as a small loop keeps all it needs in registers.
  for (let goesOn = true; goesOn && (state(ROW) as u32) < capacity;) {
    const first = state(ROW) as u32;
    const full = min(capacity, first + rowsAtOnce);
    goesOn = isJson ? markJson(full, stop, limit, isJsonList) : markRows(full, stop, limit);
    for (let i: u32 = 0; i < wantedCount; i++)
      readColumn(WANTED + WANTED_STRIDE * i, i * capacity + first, i * capacity + state(ROW));
  }
}
