// The usual ways to write a place other than as two decimals. For each cell that it takes, the kernel
// gives the value that columns/places gives.
import { DECIMAL_POINT } from "../../../columns/types/cellForms";
import { AS_FIRST, AS_LATITUDE, EXACT_TENS } from "../kernelLayout";
import { digitAt, MINUS, NOT_PLAIN, POINT, readNumber } from "./numbers";
import { QUOTE } from "./rows";

const SPACE: u32 = 32;
const APOSTROPHE: u32 = 39;
const OPEN: u32 = 40;
const CLOSE: u32 = 41;
const COMMA: u32 = 44;
/** The bytes of "POINT", and those of the degree sign in UTF-8. */
const WKT_POINT: u64 = 0x544e494f50;
const DEGREE_SIGN: u16 = 0xb0c2;
/** A longer cell is no coordinate, or no point. */
const LONGEST: usize = 60;

/** The first byte from `at` on that is below a minus, as a space, a comma and a bracket are. */
function separatorFrom(at: usize): usize {
  const minuses = i8x16.splat(MINUS as u8);
  const low = i8x16.bitmask(i8x16.lt_u(v128.load(at), minuses));
  return at + ctz(low | (i8x16.bitmask(i8x16.lt_u(v128.load(at, 16), minuses)) << 16));
}

/** One number of "POINT (1.5 2.5)", "(1.5, 2.5)" or "1.5,2.5". It counts only if the other is read too. */
export function readPointPart(first: usize, last: usize, reading: i32, into: usize): i32 {
  let start = first;
  let end = last;
  const isWkt = (load<u64>(start) & 0xffffffffff) == WKT_POINT;
  if (isWkt) start += load<u8>(start, 5) == SPACE ? 6 : 5;
  if (load<u8>(start) == OPEN && load<u8>(end - 1) == CLOSE) {
    start++;
    end--;
  } else if (isWkt) return NOT_PLAIN;

  const middle = inline.always(separatorFrom(start));
  let second = middle + ((!isWkt && load<u8>(middle) == COMMA) as usize);
  second += (load<u8>(second) == SPACE) as usize;
  if (second == middle || second >= end || last - first > LONGEST) return NOT_PLAIN;
  const isFirst = reading == AS_FIRST;
  const form = inline.always(
    readNumber(isFirst ? start : second, isFirst ? middle : end, 0, false, into),
  );
  return form == DECIMAL_POINT || (isWkt && form < DECIMAL_POINT) ? form : NOT_PLAIN;
}

/** Where the next part of an angle is looked for, and whether the last had decimals. */
let at: usize = 0;
let hadDecimals = false;

/** Digits with no sign, and perhaps decimals. NaN if there are none, or more than a double holds. */
function takeNumber(): f64 {
  let next = at;
  let digits: u64 = 0;
  for (let digit: u32; (digit = digitAt(next)) <= 9; next++) digits = 10 * digits + digit;
  const point = next;
  if (point > at && load<u8>(next) == POINT && digitAt(next + 1) <= 9)
    for (let digit: u32; (digit = digitAt(++next)) <= 9;) digits = 10 * digits + digit;
  const length = next - at;
  at = next;
  hadDecimals = next > point;
  if (length - 1 >= 15) return NaN;
  return (digits as i64 as f64) / load<f64>(hadDecimals ? 8 * (next - point - 1) : 0, EXACT_TENS);
}

/** Passes a mark of so many bytes, and a space after it. */
function passMark(bytes: usize): void {
  at += bytes + ((load<u8>(at + bytes) == SPACE) as usize);
}

/** 40° 42.768' N or -74°0'21.6", in UTF-8 and with its quote doubled. */
export function readSexagesimal(first: usize, end: usize, reading: i32, into: usize): i32 {
  let isNegative = load<u8>(first) == MINUS;
  at = first + (isNegative as usize);
  let size = inline.always(takeNumber());
  if (load<u16>(at) != DEGREE_SIGN || end - first > LONGEST) return NOT_PLAIN;
  passMark(2);
  for (let parts = 60; parts <= 3600 && at < end && digitAt(at) <= 9; parts *= 60) {
    if (hadDecimals) return NOT_PLAIN;
    const sixtieths = inline.always(takeNumber());
    const isMarked = parts == 60 ? load<u8>(at) == APOSTROPHE : load<u16>(at) == QUOTE * 0x101;
    if (!isMarked || sixtieths > 60) return NOT_PLAIN;
    size += sixtieths / parts;
    passMark(parts == 60 ? 1 : 2);
  }
  if (at + 1 == end && !isNegative) {
    const letter = load<u8>(at++);
    // S and N, or W and E.
    isNegative = letter == (reading == AS_LATITUDE ? 83 : 87);
    if (!isNegative && letter != (reading == AS_LATITUDE ? 78 : 69)) return NOT_PLAIN;
  }
  if (at != end || isNaN(size)) return NOT_PLAIN;
  store<f64>(into, isNegative ? -size : size);
  return DECIMAL_POINT;
}
