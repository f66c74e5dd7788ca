// Writes plain rows as CSV, each with its number, and its cluster and distance on each side.
import {
  BOUNDS,
  BATCH_BYTES,
  BATCH_ROWS,
  CLUSTERS,
  DISTANCES,
  ENDING_STARTS,
  ENDINGS,
  OUTPUT,
  OUTPUT_BYTES,
  POSITION,
  PREFIX,
  ROW,
  TAIL_SLOTS,
  TAIL_STARTS,
  TAILS,
  WHOLE_TENS,
} from "../kernelLayout";
import { copyBareCells, copyCell, DECLINED } from "./copyCell";
import {
  afterBreak,
  cellCount,
  cellEnd,
  cellStart,
  IRREGULAR,
  isForSlowPath,
  LF,
  markRow,
  needsLook,
  skipBlankLines,
  width,
} from "./rows";
import { setState, state } from "./state";

const COMMA = 44;
const POINT = 46;
/** A longer distance has more millionths than a double counts. */
const LONGEST_DISTANCE = 1e9;

let sides: u32 = 1;
let tails: u32 = 1;
let measures: u32 = 0;
let prefixBytes: usize = 0;
let emptyCells: u32 = 0;
let contentIsUtf8 = true;

export function setExport(
  sideCount: u32,
  tailCount: u32,
  measureCount: u32,
  prefixLength: usize,
  cellsAfter: u32,
  isUtf8: bool,
): void {
  sides = sideCount;
  tails = tailCount;
  measures = measureCount;
  prefixBytes = prefixLength;
  emptyCells = cellsAfter;
  contentIsUtf8 = isUtf8;
}

/** Writes at least `least` digits, and returns their end. */
function writeWhole(value: u32, least: u32, to: usize): usize {
  let length = least;
  while (value >= load<u64>(8 * length, WHOLE_TENS)) length++;
  for (let at = to + length, rest = value; at > to;) {
    const tens = rest / 10;
    store<u8>(--at, 48 + rest - 10 * tens);
    rest = tens;
  }
  return to + length;
}

function writeSide(cluster: u32, distance: f64, start: usize): usize {
  let to = start;
  store<u8>(to++, COMMA);
  for (let i: usize = 0; i < prefixBytes && cluster > 0; i++) store<u8>(to++, load<u8>(i, PREFIX));
  return writeDistance(distance, writeWhole(cluster, 1, to));
}

function writeDistance(distance: f64, start: usize): usize {
  let to = start;
  store<u8>(to++, COMMA);
  if (isNaN(distance)) return to;
  if (distance >= LONGEST_DISTANCE) return DECLINED;

  const millionths = floor(distance * 1e6 + 0.5) as i64;
  const whole = millionths / 1000000;
  to = writeWhole(whole as u32, 1, to);
  store<u8>(to++, POINT);
  return writeWhole((millionths - 1000000 * whole) as u32, 6, to);
}

/** `entry` holds where a text starts among `texts`, and after it where the next one does. */
function writeText(entry: usize, texts: usize, to: usize): usize {
  const start = load<u32>(entry);
  const length = load<u32>(entry, 4) - start;
  if (length > 0) memory.copy(to, texts + start, length);
  return to + length;
}

function writeTail(side: u32, cluster: u32, to: usize): usize {
  const slot = side * TAIL_SLOTS + min<u32>(cluster, TAIL_SLOTS - 1);
  return writeText(TAIL_STARTS + 4 * slot, TAILS, to);
}

function copyCells(start: usize): usize {
  let to = start;
  for (let cell: u32 = 0; cell < width; cell++) {
    if (cell > 0) store<u8>(to++, COMMA);
    to = inline.always(copyCell(cellStart(cell), cellEnd(cell), to, contentIsUtf8));
    if (to == DECLINED) return DECLINED;
  }
  return to;
}

function copyRow(row: u32, firstNumber: u32, start: usize): usize {
  let to = copyBareCells(width, start);
  if (to == DECLINED) to = copyCells(start);
  if (to == DECLINED) return DECLINED;
  if (firstNumber > 0) {
    store<u8>(to++, COMMA);
    to = writeWhole(firstNumber + row, 1, to);
  }
  for (let side: u32 = 0, place = row; side < sides; side++, place += BATCH_ROWS) {
    to = writeSide(load<u32>(4 * place, CLUSTERS), load<f64>(8 * place, DISTANCES), to);
    if (to == DECLINED) return DECLINED;
  }
  for (let cell: u32 = 0; cell < emptyCells; cell++) store<u8>(to++, COMMA);
  for (let side: u32 = 0; side < tails; side++)
    to = writeTail(side, load<u32>(4 * (row + side * BATCH_ROWS), CLUSTERS), to);
  to = writeText(ENDING_STARTS + 4 * row, ENDINGS, to);
  for (let side = tails; side < tails + measures; side++) {
    to = writeDistance(load<f64>(8 * (row + side * BATCH_ROWS), DISTANCES), to);
    if (to == DECLINED) return DECLINED;
  }
  store<u8>(to, LF);
  return to + 1;
}

/**
 * As `scanRows`, and it also halts when the output is full, or at a row that needs more than a
 * copy. A row whose cluster is negative is left out. A `firstNumber` of 0 writes no numbers.
 */
export function copyRows(stop: usize, limit: usize, capacity: u32, firstNumber: u32): void {
  let at = state(POSITION) as usize;
  let row = state(ROW) as u32;
  let to = (OUTPUT + state(OUTPUT_BYTES)) as usize;
  for (; row < capacity && at < stop && to < ((OUTPUT + BATCH_BYTES) as usize); row++) {
    if (inline.always(needsLook(at))) {
      at = skipBlankLines(at, stop, limit);
      if (at >= stop || isForSlowPath(at)) break;
    }
    const end = markRow(at, BOUNDS, limit);
    if (end == IRREGULAR || end >= limit) break;

    if (load<i32>(4 * row, CLUSTERS) >= 0) {
      const copied = cellCount == width ? copyRow(row, firstNumber, to) : DECLINED;
      if (copied == DECLINED) break;
      to = copied;
    }
    at = inline.always(afterBreak(end));
  }
  setState(POSITION, at as i32);
  setState(ROW, row);
  setState(OUTPUT_BYTES, (to - OUTPUT) as i32);
}
