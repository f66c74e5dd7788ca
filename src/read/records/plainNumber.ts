import { byteString, COMMA, DOT, MINUS, PLUS, SPACE, ZERO } from "../bytes/ascii.ts";

/** Which bytes may separate the decimals. */
export const Mark = { dot: 1, comma: 2, either: 3 } as const;

const POWERS = Float64Array.from({ length: 19 }, (_, power) => Number(`1e${power}`));
/** Nine digits fit in a small integer, and times 10^9 they are still an exact double. */
const GROUP_DIGITS = 9;
const MAX_DIGITS = 100;
const SPLITTER = 2 ** 27 + 1;

/**
 * (high + low) / divisor, rounded as if the sum were exact, or NaN when that is too close to call.
 * Dekker's product gives the rounding error of quotient × divisor, and so the true remainder.
 */
function divideExactly(high: number, low: number, divisor: number): number {
  const quotient = (high + low) / divisor;
  const product = quotient * divisor;
  const qHigh = SPLITTER * quotient - (SPLITTER * quotient - quotient);
  const dHigh = SPLITTER * divisor - (SPLITTER * divisor - divisor);
  const qLow = quotient - qHigh;
  const dLow = divisor - dHigh;
  const error = qHigh * dHigh - product + qHigh * dLow + qLow * dHigh + qLow * dLow;
  const correction = (high - product + low - error) / divisor;
  const rounded = quotient + correction * (1 + 1e-9);
  return rounded === quotient + correction * (1 - 1e-9) ? rounded : NaN;
}

const viaText = (bytes: Uint8Array, start: number, end: number): number =>
  Number(byteString(bytes.subarray(start, end)).replace(",", "."));

/**
 * A sign, digits and at most one decimal mark, read straight from bytes into the double that
 * `Number` would give. Anything else is NaN.
 */
export function plainNumber(bytes: Uint8Array, start: number, end: number, marks: number): number {
  while (start < end && bytes[start] === SPACE) start++;
  while (start < end && bytes[end - 1] === SPACE) end--;
  const sign = bytes[start];
  let at = sign === MINUS || sign === PLUS ? start + 1 : start;
  let high = 0;
  let low = 0;
  let digits = 0;
  let wholeDigits = -1;
  for (; at < end; at++) {
    const byte = bytes[at];
    const digit = byte - ZERO;
    if (digit >>> 0 <= 9) {
      if (digits++ < GROUP_DIGITS) high = (high * 10 + digit) | 0;
      else low = (Math.imul(low, 10) + digit) | 0;
    } else if (wholeDigits < 0 && marks & (byte === DOT ? 1 : byte === COMMA ? 2 : 0)) {
      wholeDigits = digits;
    } else return NaN;
  }
  if (digits === 0 || digits > MAX_DIGITS) return NaN;
  if (digits > 2 * GROUP_DIGITS) return viaText(bytes, start, end);

  const divisor = POWERS[wholeDigits < 0 ? 0 : digits - wholeDigits];
  const shifted = digits > GROUP_DIGITS ? high * POWERS[digits - GROUP_DIGITS] : high;
  // Below 2^53 both sides of the division are exact, so it rounds once, and rightly.
  const size = shifted < 9e15 ? (shifted + low) / divisor : divideExactly(shifted, low, divisor);
  if (Number.isNaN(size)) return viaText(bytes, start, end);
  return sign === MINUS ? -size : size;
}

const PLAIN = /^ *[-+]?(?=[.,]?\d)(\d*)(?:([.,])(\d*))? *$/;

/** `plainNumber` for a cell that is text already. */
export function plainNumberOfText(text: string, marks: number): number {
  const match = PLAIN.exec(text);
  if (!match) return NaN;
  const [, whole, mark, decimals = ""] = match;
  if (whole.length + decimals.length > MAX_DIGITS) return NaN;
  if (mark && !(marks & (mark === "." ? Mark.dot : Mark.comma))) return NaN;
  return Number(mark === "," ? text.replace(",", ".") : text);
}
