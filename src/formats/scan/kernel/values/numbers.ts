// Plain numbers: a minus, digits, and perhaps a mark with decimals and an exponent. For each cell
// that it takes, the kernel gives the form and the value that columns/types/numbers.ts gives.
import * as Form from "../../../../columns/types/cellForms";
import { WHOLE_TENS } from "../../kernelLayout";
import { nearestDouble } from "./rounding";

/** In place of a form, for a cell that is handed over as text. */
export const NOT_PLAIN = -1;

const PLUS: u32 = 43;
const COMMA: u32 = 44;
export const MINUS: u32 = 45;
export const POINT: u32 = 46;
/** So many digits always fit in a double, and in 64 bits. */
const EXACT_DIGITS: u32 = 15;
const MOST_DIGITS: u32 = 19;

/** Above 9 if the byte is no digit. */
export function digitAt(at: usize): u32 {
  return (load<u8>(at) as u32) - 48;
}

/** The `count` bytes before `end`, from 1 to 8, each less "0", behind leading zeros. */
function lastDigits(end: usize, count: u32): u64 {
  return (load<u64>(end - 8) ^ 0x3030303030303030) & (~(0 as u64) << ((64 - 8 * count) as u64));
}

/** Not 0 if a byte is above 9. */
export function faultsIn(digits: u64): u64 {
  return ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
}

/** Joins neighbouring digits, then neighbouring pairs, then the two fours. */
function joinEight(digits: u64): u64 {
  const pairs = ((digits * 0xa01) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * 0x640001) >> 16) & 0x0000ffff0000ffff;
  return (fours * 0x271000000001) >> 32;
}

/** Decimals of any length, with or without an exponent. NaN if there is anything else. */
function withLongDecimals(whole: u64, start: usize, end: usize): f64 {
  let digits = whole;
  let exponent = 0;
  let isCut = false;
  let at = start;
  for (; at < end && digitAt(at) <= 9; at++) {
    if (digits >= 1000000000000000000) isCut = true;
    else {
      digits = 10 * digits + digitAt(at);
      exponent--;
    }
  }
  if (at == start) return NaN;
  if (at == end) return nearestDouble(digits, exponent, isCut);

  if ((load<u8>(at++) | 32) != 101) return NaN;
  const sign = load<u8>(at);
  if (sign == MINUS || sign == PLUS) at++;
  if (at >= end || end - at > 3) return NaN;
  let written = 0;
  for (; at < end; at++) {
    if (digitAt(at) > 9) return NaN;
    written = 10 * written + (digitAt(at) as i32);
  }
  return nearestDouble(digits, sign == MINUS ? exponent - written : exponent + written, isCut);
}

function withDecimals(whole: u64, wholeDigits: u32, start: usize, end: usize): f64 {
  const count = (end - start) as u32;
  if (count - 1 < 16 && wholeDigits + count <= MOST_DIGITS) {
    const low = inline.always(lastDigits(end, min<u32>(count, 8)));
    let faults = inline.always(faultsIn(low));
    let digits = whole * load<u64>(8 * count, WHOLE_TENS) + inline.always(joinEight(low));
    if (count > 8) {
      const high = inline.always(lastDigits(end - 8, count - 8));
      faults |= inline.always(faultsIn(high));
      digits += 100000000 * inline.always(joinEight(high));
    }
    if (faults == 0) return inline.always(nearestDouble(digits, -(count as i32), false));
  }
  return withLongDecimals(whole, start, end);
}

/**
 * Writes the number at `into`, and returns its form. `decimalMark` is 0 for an angle, which has no
 * thousands and is never a code. With `mayBeDate`, long whole parts are left alone.
 */
export function readNumber(
  start: usize,
  end: usize,
  decimalMark: u32,
  mayBeDate: bool,
  into: usize,
): i32 {
  const isNegative = load<u8>(start) == MINUS;
  const first = start + (isNegative as usize);
  let at = first;
  let whole: u64 = 0;
  for (let digit: u32; (digit = digitAt(at)) <= 9; at++) whole = 10 * whole + digit;
  const wholeDigits = (at - first) as u32;
  if (wholeDigits - 1 >= (mayBeDate ? 6 : EXACT_DIGITS)) return NOT_PLAIN;

  let value = whole as i64 as f64;
  let form: i32;
  if (at == end) {
    if (decimalMark != 0 && wholeDigits > 1 && digitAt(first) == 0) return NOT_PLAIN;
    form = isNegative
      ? Form.WHOLE_AMOUNT
      : Form.ZERO + ((whole > 0) as i32) + ((whole >= 100) as i32) + ((whole >= 1000) as i32);
  } else {
    const mark = load<u8>(at) as u32;
    if (mark != POINT && mark != COMMA) return NOT_PLAIN;
    value = inline.always(withDecimals(whole, wholeDigits, at + 1, end));
    if (isNaN(value)) return NOT_PLAIN;
    form = mark == POINT ? Form.DECIMAL_POINT : Form.DECIMAL_COMMA;

    if (
      end - at == 4 &&
      decimalMark != 0 &&
      wholeDigits <= 3 &&
      digitAt(first) != 0 &&
      digitAt(at + 2) <= 9
    ) {
      form = mark == POINT ? Form.EITHER_POINT : Form.EITHER_COMMA;
      if (mark != decimalMark) value = nearest(1000 * value);
    }
  }
  store<f64>(into, isNegative ? -value : value);
  return form;
}
