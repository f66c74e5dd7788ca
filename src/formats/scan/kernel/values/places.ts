// The usual ways to write a place other than as two decimals. For each cell that it takes, the kernel
// gives the value that columns/places gives.
import { DECIMAL_POINT } from "../../../../columns/types/cellForms";
import { AS_FIRST, AS_LATITUDE, EXACT_TENS, IN_LATIN, IN_UTF8 } from "../../kernelLayout";
import { digitAt, MINUS, NOT_PLAIN, POINT, readNumber } from "./numbers";
import { QUOTE } from "../rows";

const SPACE: u32 = 32;
const APOSTROPHE: u32 = 39;
const COMMA: u32 = 44;
const SEMICOLON: u32 = 59;
/** Opening brackets. The closing one is the next byte, or the next but one. */
const ROUND: u32 = 40;
const SQUARE: u32 = 91;
/** As they lie in memory: "POINT", "SRID=" and " Z", and in UTF-8 the degree sign and the prime. */
const WKT_POINT: u64 = 0x544e494f50;
const WKT_SRID: u64 = 0x3d44495253;
const WKT_HEIGHT: u16 = 0x5a20;
const DEGREE_SIGN: u16 = 0xb0c2;
const PRIME: u32 = 0xb280e2;
/** No point is written longer. */
const LONGEST: usize = 80;

/** The first byte from `at` on that is below a minus, as a space, a comma and a bracket are. */
function separatorFrom(at: usize): usize {
  const minuses = i8x16.splat(MINUS as u8);
  const low = i8x16.bitmask(i8x16.lt_u(v128.load(at), minuses));
  return at + ctz(low | (i8x16.bitmask(i8x16.lt_u(v128.load(at, 16), minuses)) << 16));
}

/** Where the bracket of a WKT point is due, or 0. */
function afterWktTag(first: usize): usize {
  let at = first;
  if ((load<u64>(at) & 0xffffffffff) == WKT_SRID && digitAt(at + 5) <= 9) {
    for (at += 5; digitAt(at) <= 9;) at++;
    if (load<u8>(at++) != SEMICOLON) return 0;
  }
  if ((load<u64>(at) & 0xffffffffff) != WKT_POINT) return 0;
  at += load<u16>(at, 5) == WKT_HEIGHT ? 7 : 5;
  return at + ((load<u8>(at) == SPACE) as usize);
}

/** One number of "POINT (1.5 2.5)", "[1.5, 2.5]" or "1.5,2.5". It counts only if the other is read too. */
export function readPointPart(first: usize, last: usize, reading: i32, into: usize): i32 {
  const bracket = inline.always(afterWktTag(first));
  const isWkt = bracket != 0;
  let start = isWkt ? bracket : first;
  let end = last;
  const opening = load<u8>(start) as u32;
  const isRound = opening == ROUND && load<u8>(end - 1) == ROUND + 1;
  if (isRound || (!isWkt && opening == SQUARE && load<u8>(end - 1) == SQUARE + 2)) {
    start++;
    end--;
  } else if (isWkt) return NOT_PLAIN;

  const middle = inline.always(separatorFrom(start));
  let second = middle + ((!isWkt && load<u8>(middle) == COMMA) as usize);
  second += (load<u8>(second) == SPACE) as usize;
  if (second == middle || second >= end || last - first > LONGEST) return NOT_PLAIN;
  const isFirst = reading == AS_FIRST;
  if (isWkt && !isFirst) {
    // A height may follow.
    const after = inline.always(separatorFrom(second));
    const hasMore = after < end && load<u8>(after) == SPACE;
    const height = hasMore ? readNumber(after + 1, end, 0, false, into) : NOT_PLAIN;
    if (height != NOT_PLAIN && height <= DECIMAL_POINT) end = after;
  }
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

/** How many bytes the sign of degrees, minutes or seconds has, if it is next. A quote is doubled, as in CSV. */
function signBytes(parts: i32, encoding: i32): usize {
  if (parts == 1) {
    if (encoding == IN_UTF8) return load<u16>(at) == DEGREE_SIGN ? 2 : 0;
    return (encoding == IN_LATIN && load<u8>(at) == DEGREE_SIGN >> 8) as usize;
  }
  // The double prime follows the prime.
  if (encoding == IN_UTF8 && (load<u32>(at) & 0xffffff) == PRIME + (parts == 60 ? 0 : 0x10000))
    return 3;
  if (parts == 60) return (load<u8>(at) == APOSTROPHE) as usize;
  return load<u16>(at) == QUOTE * 0x101 ? 2 : 0;
}

/** Passes the letter of one of the axis's hemispheres, and returns its sign. Else 0. */
function takeHemisphere(reading: i32): f64 {
  const letter = load<u8>(at);
  // N and S, or E and W.
  const sign =
    letter == (reading == AS_LATITUDE ? 78 : 69)
      ? 1
      : letter == (reading == AS_LATITUDE ? 83 : 87)
        ? -1
        : 0;
  at += (sign != 0) as usize;
  return sign;
}

function passSpace(): void {
  at += (load<u8>(at) == SPACE) as usize;
}

/** 40° 42.768' N, -74°0'21.6", N 40 42 46 or 40.7128N. */
export function readSexagesimal(
  first: usize,
  end: usize,
  reading: i32,
  encoding: i32,
  into: usize,
): i32 {
  at = first;
  let sign = inline.always(takeHemisphere(reading));
  if (sign != 0) inline.always(passSpace());
  else if (load<u8>(at) == MINUS) {
    sign = -1;
    at++;
  }
  // More digits may hold the minutes too.
  if (max(max(digitAt(at), digitAt(at + 1)), max(digitAt(at + 2), digitAt(at + 3))) <= 9)
    return NOT_PLAIN;

  let size: f64 = 0;
  for (let parts = 1; parts == 1 || (parts <= 3600 && at < end && digitAt(at) <= 9); parts *= 60) {
    if (parts > 1 && hadDecimals) return NOT_PLAIN;
    const number = inline.always(takeNumber());
    if (parts > 1 && number > 60) return NOT_PLAIN;
    size += number / parts;
    if (at < end) at += inline.always(signBytes(parts, encoding));
    if (at < end) inline.always(passSpace());
  }
  if (sign == 0) sign = at < end ? inline.always(takeHemisphere(reading)) : 1;
  if (at != end || isNaN(size)) return NOT_PLAIN;
  store<f64>(into, sign * size);
  return DECIMAL_POINT;
}
