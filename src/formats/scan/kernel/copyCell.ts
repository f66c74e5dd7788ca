// Copies cells as `csvCell` of csv/writeCsv.ts would write them, or declines.
import { digitAt } from "./values/numbers";
import { cellEnd, cellStart, CR, delimiter, LF, QUOTE } from "./rows";

export const DECLINED: usize = 0;

const TAB: u32 = 9;
const COMMA: u32 = 44;

function isSign(byte: u32): bool {
  return byte == 43 || byte == 45;
}

function startsFormula(byte: u32): bool {
  return isSign(byte) || byte == 61 || byte == 64;
}

/** One bit for each of the sixteen bytes from `at` that lies before `end`. */
function bitsBefore(at: usize, end: usize): i32 {
  const count = min(16, (end - at) as i32);
  return (1 << count) - 1;
}

/** A digit, and then only digits, points and commas. */
function isDigits(start: usize, end: usize): bool {
  let others = (start >= end || digitAt(start) > 9) as i32;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const digits = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(48)), i8x16.splat(10));
    const marks = i8x16.eq(v128.or(bytes, i8x16.splat(2)), i8x16.splat(46));
    others |= ~i8x16.bitmask(v128.or(digits, marks)) & bitsBefore(at, end);
  }
  return others == 0;
}

/** Whether a spreadsheet might run the cell. Any byte beyond ASCII could start a kind of space. */
function mayRun(start: usize, end: usize): bool {
  const first = load<u8>(start) as u32;
  if (isSign(first)) return !isDigits(start + 1, end);
  if (first == TAB || first == CR || startsFormula(first)) return true;
  if (first > 32 && first < 128) return false;

  let at = start;
  while (at < end && load<u8>(at) == 32) at++;
  if (at < end && isSign(load<u8>(at))) return !isDigits(at + 1, end);
  while (at < end && (load<u8>(at) <= 32 || load<u8>(at) >= 128)) at++;
  return at < end && startsFormula(load<u8>(at));
}

export function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end;) {
    while (at + 32 < end && i8x16.bitmask(v128.or(v128.load(at), v128.load(at, 16))) == 0) at += 32;
    // No further than the first byte beyond ASCII.
    if (at + 16 < end) at += ctz(i8x16.bitmask(v128.load(at)) | 0x10000);
    const lead = load<u8>(at++) as u32;
    if (lead < 0x80) continue;
    const next = load<u8>(at) as u32;
    // Too long a spelling, a surrogate, or past the last character.
    if (
      lead < 0xc2 ||
      lead > 0xf4 ||
      (lead == 0xe0 && next < 0xa0) ||
      (lead == 0xf0 && next < 0x90)
    )
      return false;
    if ((lead == 0xed && next > 0x9f) || (lead == 0xf4 && next > 0x8f)) return false;
    for (let more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; more > 0; more--)
      if (at >= end || (load<u8>(at++) & 0xc0) != 0x80) return false;
  }
  return true;
}

/** Returns the end of the copy at `to`, or DECLINED. It may write up to sixteen bytes past that. */
export function copyCell(from: usize, until: usize, to: usize, contentIsUtf8: bool): usize {
  const quoted = (load<u8>(from) == QUOTE) as usize;
  const start = from + quoted;
  const end = until - quoted;
  if (start == end) return to;
  if (digitAt(start) > 9 && mayRun(start, end)) return DECLINED;

  let needsQuotes = 0;
  let beyondAscii = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const own = inline.always(bitsBefore(at, end));
    const special = v128.or(
      v128.or(i8x16.eq(bytes, i8x16.splat(COMMA as u8)), i8x16.eq(bytes, i8x16.splat(QUOTE as u8))),
      v128.or(i8x16.eq(bytes, i8x16.splat(LF as u8)), i8x16.eq(bytes, i8x16.splat(CR as u8))),
    );
    needsQuotes |= i8x16.bitmask(special) & own;
    beyondAscii |= i8x16.bitmask(bytes) & own;
    v128.store(to + (at - start), bytes);
  }
  if (beyondAscii != 0 && !(contentIsUtf8 && isUtf8(start, end))) return DECLINED;
  if (needsQuotes == 0) return to + (end - start);

  // Any quote in a plain row's cell is doubled already.
  store<u8>(to, QUOTE);
  for (let at = start; at < end; at += 16) v128.store(to + 1 + (at - start), v128.load(at));
  store<u8>(to + 1 + (end - start), QUOTE);
  return to + (end - start) + 2;
}

/** As `copyCell`, for all cells of the marked row at once. It takes only ASCII that needs no quotes. */
export function copyBareCells(width: u32, to: usize): usize {
  const start = cellStart(0);
  const end = cellEnd(width - 1);
  const commas = i8x16.splat(COMMA as u8);
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const marks = i8x16.eq(bytes, i8x16.splat(delimiter));
    const special = v128.or(
      v128.andnot(i8x16.eq(bytes, commas), marks),
      i8x16.eq(bytes, i8x16.splat(QUOTE as u8)),
    );
    if ((i8x16.bitmask(v128.or(special, bytes)) & inline.always(bitsBefore(at, end))) != 0)
      return DECLINED;
    v128.store(to + (at - start), v128.bitselect(commas, bytes, marks));
  }
  for (let cell: u32 = 0; cell < width; cell++) {
    const first = cellStart(cell);
    if (digitAt(first) > 9 && first < cellEnd(cell) && mayRun(first, cellEnd(cell)))
      return DECLINED;
  }
  return to + (end - start);
}
