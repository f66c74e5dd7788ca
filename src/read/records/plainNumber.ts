import { byteString, COMMA, DOT, MINUS, PLUS, SPACE, ZERO } from "../bytes/ascii.ts";
import type { ByteWindow } from "../bytes/window.ts";

/** Which bytes may separate the decimals. */
export const Mark = { dot: 1, comma: 2, either: 3 } as const;

/** Up to 10^22, powers of ten are exact doubles. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * (high + low) / divisor, rounded as if the sum were exact, or NaN when that is too close to call.
 * Dekker's product gives the rounding error of quotient × divisor, and so the true remainder.
 */
function divideExactly(high: number, low: number, divisor: number): number {
  const splitter = 2 ** 27 + 1;
  const quotient = (high + low) / divisor;
  const product = quotient * divisor;
  const qHigh = splitter * quotient - (splitter * quotient - quotient);
  const dHigh = splitter * divisor - (splitter * divisor - divisor);
  const qLow = quotient - qHigh;
  const dLow = divisor - dHigh;
  const error = qHigh * dHigh - product + qHigh * dLow + qLow * dHigh + qLow * dLow;
  const correction = (high - product + low - error) / divisor;
  const rounded = quotient + correction * (1 + 1e-9);
  return rounded === quotient + correction * (1 - 1e-9) ? rounded : NaN;
}

/** The double nearest to whole + fraction / 10^decimals, or NaN if that takes more digits. */
function joinExactly(whole: number, fraction: number, decimals: number): number {
  const safe = 9e15;
  if (decimals > 22 || fraction > safe) return NaN;
  const divisor = POWERS[decimals];
  const shifted = whole * divisor;
  // While both sides of the division are exact, it rounds once, and rightly.
  if (shifted + fraction < safe) return (shifted + fraction) / divisor;
  // The twos in a power of ten take no digits of a double, so `shifted` is exact for longer.
  return shifted < safe * (1 << decimals) ? divideExactly(shifted, fraction, divisor) : NaN;
}

const PLAIN = /^ *[-+]?(?=[.,]?\d)\d*(?:([.,])\d*)? *$/;

/** `plainNumber` for a cell that is text already. */
export function plainNumberOfText(text: string, marks: number): number {
  const match = PLAIN.exec(text);
  if (!match) return NaN;
  const mark = match[1];
  if (mark && !(marks & (mark === "." ? Mark.dot : Mark.comma))) return NaN;
  const value = Number(mark === "," ? text.replace(",", ".") : text);
  return Number.isFinite(value) ? value : NaN;
}

/**
 * A sign, digits and at most one decimal mark, read straight from bytes into the double that
 * `Number` would give. Anything else is NaN.
 */
export function plainNumber(window: ByteWindow, start: number, end: number, marks: number): number {
  const { bytes, view } = window;
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  const sign = bytes[at];
  if (sign === MINUS || sign === PLUS) at++;

  const firstDigit = at;
  let whole = 0;
  for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++)
    whole = whole * 10 + digit;
  const wholeDigits = at - firstDigit;

  let fraction = 0;
  let decimals = 0;
  if (at < end && marks & (bytes[at] === DOT ? 1 : bytes[at] === COMMA ? 2 : 0)) {
    const firstDecimal = ++at;
    for (; at + 4 <= end; at += 4) {
      // Four digits at once: each byte is checked, then pairs are joined, then the two pairs.
      const digits = view.getInt32(at, true) ^ 0x30303030;
      if ((digits | (digits + 0x06060606)) & ~0x0f0f0f0f) break;
      const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
      fraction = fraction * 1e4 + ((pairs & 0xff) * 100 + (pairs >> 16));
    }
    for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) {
      fraction = fraction * 10 + digit;
    }
    decimals = at - firstDecimal;
  }
  while (at < end && bytes[at] === SPACE) at++;
  if (at !== end || wholeDigits + decimals === 0) return NaN;

  const size = joinExactly(whole, fraction, decimals);
  if (Number.isNaN(size)) return plainNumberOfText(byteString(bytes.subarray(start, end)), marks);
  return sign === MINUS ? -size : size;
}
