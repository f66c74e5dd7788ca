// Steps through the records of JSON and XML that fit a template.
import {
  BATCH_BYTES,
  BOUNDS,
  LINE,
  LONGEST_LINE,
  ODD_ROWS,
  OUTPUT,
  OUTPUT_BYTES,
  POSITION,
  ROW,
  ROW_LINES,
  ROW_STARTS,
  VALUES,
} from "../kernelLayout";
import { NOT_PLAIN, readNumber } from "./values/numbers";
import { afterBreak, boundsBytes, isBreak } from "./rows";
import { setState, state } from "./state";
import { hasMarkup, matchRecord, recordEnd } from "./templates";

const COMMA: u32 = 44;

/**
 * As `markRows` does for CSV, with two bounds for each wanted cell. A template's integers are its line
 * breaks, and then each wanted cell's hole, or -1.
 */
export function markJson(full: u32, stop: usize, limit: usize, isList: bool): bool {
  let at = state(POSITION) as usize;
  let row = state(ROW) as u32;
  let line = state(LINE);
  for (let bounds: usize = BOUNDS; row < full && at < min(stop, limit);) {
    const byte = load<u8>(at);
    if (inline.always(isBreak(at))) {
      at = inline.always(afterBreak(at));
      line++;
      continue;
    }
    if (isList && (byte <= 32 || byte == COMMA)) {
      at++;
      continue;
    }
    const template = matchRecord(at, min(limit, at + LONGEST_LINE), OUTPUT);
    if (template == 0 || !(isList || inline.always(isBreak(recordEnd)))) break;
    for (
      let cell = template + 4, end = bounds + boundsBytes;
      bounds < end;
      bounds += 8, cell += 4
    ) {
      const hole = load<i32>(cell);
      store<u32>(bounds, (hole < 0 ? at : load<usize>(8 * hole, OUTPUT)) - 1);
      store<u32>(bounds, hole < 0 ? at : load<usize>(8 * hole, OUTPUT + 4), 4);
    }
    store<u32>(4 * row, at, ROW_STARTS);
    store<i32>(4 * row, line, ROW_LINES);
    store<u8>(row++, 0, ODD_ROWS);
    line += isList ? load<i32>(template) : 1;
    at = isList ? recordEnd : inline.always(afterBreak(recordEnd));
  }
  setState(POSITION, at as i32);
  setState(ROW, row);
  setState(LINE, line);
  return row == full;
}

/**
 * For each element from `start` on, writes to the output its template's number, whether it has markup,
 * and the bounds of its holes. A template's integers are its number and how many holes it has.
 * Returns where the next element is looked for.
 */
export function markElements(start: usize, limit: usize): usize {
  let at = start;
  let to: usize = OUTPUT;
  while (to < ((OUTPUT + BATCH_BYTES / 4) as usize)) {
    while (at < limit && (load<u8>(at) as u32) - 1 < 32) at++;
    const template = matchRecord(at, min(limit, at + LONGEST_LINE), to + 8);
    if (template == 0) break;
    store<i32>(to, load<i32>(template));
    store<i32>(to, hasMarkup, 4);
    to += 8 + 8 * load<usize>(template, 4);
    at = recordEnd;
  }
  setState(OUTPUT_BYTES, (to - OUTPUT) as i32);
  return at;
}

/** A plain decimal, or else NaN. */
export function numberIn(start: usize, end: usize): f64 {
  return readNumber(start, end, 0, false, VALUES) == NOT_PLAIN ? NaN : load<f64>(VALUES);
}
