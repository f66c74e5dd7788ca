// Finds plain rows: those with any quotes in their proper places.
import { BLANKS, BLOCK_BYTES, BOUNDS, LINE, LONGEST_LINE, VECTORS } from "../kernelLayout";
import { setState, state } from "./state";

export const LF: u32 = 10;
export const CR: u32 = 13;
export const QUOTE: u32 = 34;
const HASH: u32 = 35;

/** In place of an address, for a row that is left to the slow path. */
export const IRREGULAR: usize = 0;

/** Vectors of one byte. Loaded, they stay in registers; as literals, V8 builds them for each block. */
const MARKS = VECTORS;
const FEEDS = VECTORS + 16;
const RETURNS = VECTORS + 32;
const QUOTES = VECTORS + 48;
const TWOS = VECTORS + 64;
const SPACES = VECTORS + 80;

export let delimiter: u8 = 44;
let hasComments = false;
/** The room for a row's bounds: its start, and the ends of as many cells as are wanted. */
export let boundsBytes: u32 = 4;
/** Most files quote every row or none, so the last row tells which way to try first. */
export let lastWasUnquoted = true;
/** Of the row last marked. */
export let cellCount: u32 = 0;
export let innerBreaks = 0;
/** How many cells a row should have. */
export let width: u32 = 0;
export let isJson = false;
export let isJsonList = false;

export function setJson(isList: bool, wantedCount: u32): void {
  isJson = true;
  isJsonList = isList;
  boundsBytes = 8 * wantedCount;
}

export function setDialect(delimiterByte: u8, comments: bool, cells: u32, rowWidth: u32): void {
  isJson = false;
  width = rowWidth;
  delimiter = delimiterByte;
  hasComments = comments;
  boundsBytes = 4 * (cells + 1);
  v128.store(MARKS, i8x16.splat(delimiterByte));
  v128.store(FEEDS, i8x16.splat(LF as u8));
  v128.store(RETURNS, i8x16.splat(CR as u8));
  v128.store(QUOTES, i8x16.splat(QUOTE as u8));
  v128.store(TWOS, i8x16.splat(2));
  v128.store(SPACES, i8x16.splat(32));
}

function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = (i8x16.bitmask(a) | (i8x16.bitmask(b) << 16)) as u32;
  const high = (i8x16.bitmask(c) | (i8x16.bitmask(d) << 16)) as u32;
  return (low as u64) | ((high as u64) << 32);
}

function bitsOfByte(a: v128, b: v128, c: v128, d: v128, byte: v128): u64 {
  return inline.always(
    bitsOf(i8x16.eq(a, byte), i8x16.eq(b, byte), i8x16.eq(c, byte), i8x16.eq(d, byte)),
  );
}

function eitherOf(bytes: v128, one: v128, other: v128): v128 {
  return v128.or(i8x16.eq(bytes, one), i8x16.eq(bytes, other));
}

/** Notes one block's delimiters from `next` on, short of `full`. Returns where the one after them is due. */
function noteBounds(delimiters: u64, block: usize, next: usize, full: usize): usize {
  const after = next + 4 * (popcnt(delimiters) as usize);
  if (next < full) {
    let rest = delimiters;
    for (let at = next, last = min(after, full); at < last; at += 4) {
      store<u32>(at, block + (ctz(rest) as u32));
      rest &= rest - 1;
    }
  }
  return after;
}

/** Cells that the row lacks end where it does, and so before they start. */
function endRow(end: usize, bounds: usize, next: usize, full: usize): usize {
  for (let at = next; at < full; at += 4) store<u32>(at, end);
  cellCount = ((next - bounds) >> 2) as u32;
  return end;
}

/** Returns the first quote or control character but the delimiter. Only if it is a break is the row marked. */
export function markUnquoted(start: usize, bounds: usize): usize {
  const marks = v128.load(MARKS);
  const twos = v128.load(TWOS);
  const spaces = v128.load(SPACES);
  const full = bounds + boundsBytes;
  let next = bounds + 4;
  store<u32>(bounds, start - 1);
  let block = start;
  // The window ends in a line feed.
  while (true) {
    const marksA = i8x16.eq(v128.load(block), marks);
    const marksB = i8x16.eq(v128.load(block, 16), marks);
    const marksC = i8x16.eq(v128.load(block, 32), marks);
    const marksD = i8x16.eq(v128.load(block, 48), marks);
    const delimiters = inline.always(bitsOf(marksA, marksB, marksC, marksD));
    // One flipped bit swaps the quote with the space, so the bytes to stop at are then the lowest.
    const a = v128.or(v128.xor(v128.load(block), twos), marksA);
    const b = v128.or(v128.xor(v128.load(block, 16), twos), marksB);
    const c = v128.or(v128.xor(v128.load(block, 32), twos), marksC);
    const d = v128.or(v128.xor(v128.load(block, 48), twos), marksD);
    if (i8x16.bitmask(i8x16.le_u(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)), spaces))) {
      const stops = inline.always(
        bitsOf(
          i8x16.le_u(a, spaces),
          i8x16.le_u(b, spaces),
          i8x16.le_u(c, spaces),
          i8x16.le_u(d, spaces),
        ),
      );
      next = inline.always(noteBounds(delimiters & (stops ^ (stops - 1)), block, next, full));
      return inline.always(endRow(block + (ctz(stops) as u32), bounds, next, full));
    }
    next = inline.always(noteBounds(delimiters, block, next, full));
    block += BLOCK_BYTES;
  }
}

export function isBreak(at: usize): bool {
  return load<u8>(at) == LF || load<u8>(at) == CR;
}

/** Each bit becomes the parity of those up to it, which is 1 from an opening quote to its closing one. */
function runningParity(bits: u64): u64 {
  let parity = bits ^ (bits << 1);
  parity ^= parity << 2;
  parity ^= parity << 4;
  parity ^= parity << 8;
  parity ^= parity << 16;
  return parity ^ (parity << 32);
}

/** Whether a line would have a row's width, if its quotes were text. */
function hasRowWidth(start: usize, end: usize): bool {
  let cells: u32 = 1;
  for (let at = start; at < end; at += 16) {
    const marks = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(MARKS)));
    const count = min(16, (end - at) as i32);
    cells += popcnt(marks & ((1 << count) - 1));
  }
  return cells == width;
}

/** A row whose first and last lines both look like rows may be two, which is for the slow path to judge. */
function markQuoted(start: usize, bounds: usize, limit: usize): usize {
  const marks = v128.load(MARKS);
  const feeds = v128.load(FEEDS);
  const returns = v128.load(RETURNS);
  const quoteBytes = v128.load(QUOTES);
  const full = bounds + boundsBytes;
  let next = bounds + 4;
  store<u32>(bounds, start - 1);
  let seen: u64 = 0;
  // What the last byte of the block before was: inside quotes, one that a quote may follow, a closing quote.
  let wasInside: u64 = 0;
  let mayOpen: u64 = 1;
  let hasClosed: u64 = 0;
  let firstBreak: usize = 0;
  let lastLine: usize = 0;

  for (let block = start; block < min(limit, start + LONGEST_LINE); block += BLOCK_BYTES) {
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    const breaks = inline.always(
      bitsOf(
        eitherOf(a, feeds, returns),
        eitherOf(b, feeds, returns),
        eitherOf(c, feeds, returns),
        eitherOf(d, feeds, returns),
      ),
    );
    const allQuotes = inline.always(bitsOfByte(a, b, c, d, quoteBytes));
    const inside = inline.always(runningParity(allQuotes)) ^ wasInside;
    const outerBreaks = breaks & ~inside;
    const end = outerBreaks & (0 - outerBreaks);
    const inRow = end - 1;
    const quotes = allQuotes & inRow;
    const delimiters = inline.always(bitsOfByte(a, b, c, d, marks)) & ~inside & inRow;

    // A quote opens after a delimiter and closes before one, unless it is one of a doubled pair.
    const opening = quotes & inside;
    const closing = quotes & ~inside;
    const openable = delimiters | closing;
    const misplaced =
      (opening & ~((openable << 1) | mayOpen)) |
      (((closing << 1) | hasClosed) & ~(delimiters | opening | end));
    if (misplaced != 0) return IRREGULAR;

    for (let inner = breaks & inRow; inner != 0; inner &= inner - 1) {
      const at = block + (ctz(inner) as usize);
      if (at < lastLine) continue;
      if (innerBreaks++ == 0) firstBreak = at;
      lastLine = inline.always(afterBreak(at));
    }

    next = inline.always(noteBounds(delimiters, block, next, full));
    seen |= quotes;
    if (end != 0) {
      lastWasUnquoted = seen == 0;
      const last = block + (ctz(end) as u32);
      if (innerBreaks > 0 && hasRowWidth(start, firstBreak) && hasRowWidth(lastLine, last))
        return IRREGULAR;
      return inline.always(endRow(last, bounds, next, full));
    }
    wasInside = ((inside as i64) >> 63) as u64;
    mayOpen = openable >> 63;
    hasClosed = closing >> 63;
  }
  return IRREGULAR;
}

/** Notes the bounds of a row's cells, and returns the address of its line break, or IRREGULAR. */
export function markRow(start: usize, bounds: usize, limit: usize): usize {
  innerBreaks = 0;
  if (lastWasUnquoted) {
    const end = inline.always(markUnquoted(start, bounds));
    if (isBreak(end)) return end - start < (LONGEST_LINE as usize) ? end : IRREGULAR;
  }
  return inline.always(markQuoted(start, bounds, limit));
}

/** The first byte of a cell that was marked at BOUNDS, or its opening quote, and the byte after its last. */
export function cellStart(cell: u32): usize {
  return load<u32>(4 * cell, BOUNDS) + 1;
}

export function cellEnd(cell: u32): usize {
  return load<u32>(4 * cell, BOUNDS + 4);
}

/** The start of the line after the break at `end`, which may be CR CR LF. */
export function afterBreak(end: usize): usize {
  if (load<u8>(end) == LF) return end + 1;
  if (load<u8>(end, 1) == LF) return end + 2;
  return load<u8>(end, 1) == CR && load<u8>(end, 2) == LF ? end + 3 : end + 1;
}

/** Whether a line may be blank or a comment, by its first byte. */
export function needsLook(start: usize): bool {
  const byte = load<u8>(start);
  return byte <= HASH || load<u8>(byte, BLANKS) != 0;
}

/** Passes over blank lines that start before `stop` and end before `limit`, and counts them. */
export function skipBlankLines(start: usize, stop: usize, limit: usize): usize {
  let at = start;
  let lines = state(LINE);
  while (at < stop) {
    if (at + 16 < min(stop, limit)) {
      const bytes = v128.load(at);
      const feeds = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(LF as u8)));
      const returns = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(CR as u8)));
      if (feeds == 0xffff || (feeds == 0xaaaa && returns == 0x5555)) {
        lines += popcnt(feeds);
        at += 16;
        continue;
      }
    }
    let end = at;
    while (load<u8>(load<u8>(end), BLANKS) != 0 && load<u8>(end) != QUOTE) end++;
    if ((load<u8>(end) != LF && load<u8>(end) != CR) || end >= limit) break;
    at = inline.always(afterBreak(end));
    lines++;
  }
  setState(LINE, lines);
  return at;
}

/** A comment, or a line of nothing but quotes and blanks. */
export function isForSlowPath(start: usize): bool {
  let at = start;
  while (load<u8>(load<u8>(at), BLANKS) != 0) at++;
  return load<u8>(at) == LF || load<u8>(at) == CR || (hasComments && load<u8>(start) == HASH);
}
