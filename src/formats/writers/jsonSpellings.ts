// Writes values as JSON straight into bytes. Each function returns the end of what it wrote, and
// may have written up to three bytes past that.
import { DAY_MS } from "../../columns/types/dates.ts";

/** As in "-0.000001234567890123456", or a time with a year of six digits. */
export const LONGEST_VALUE = 32;

const [QUOTE, MINUS, POINT, ZERO, COLON, T, Z] = [...'"-.0:TZ'].map((one) => one.charCodeAt(0));

/** The three digits of each number below a thousand, as a little-endian word. */
const TRIPLES = Uint32Array.from(
  { length: 1000 },
  (_, n) => 0x303030 + Math.floor(n / 100) + ((Math.floor(n / 10) % 10) << 8) + ((n % 10) << 16),
);

export function writeAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** From 0 up to a thousand million. */
function writeDigits(view: DataView, start: number, value: number): number {
  const thousands = (value / 1000) | 0;
  const millions = (thousands / 1000) | 0;
  const lead = millions || thousands || value;
  const zeros = +(lead < 100) + +(lead < 10);
  view.setUint32(start, TRIPLES[lead] >>> (8 * zeros), true);
  let at = start + 3 - zeros;
  if (millions > 0) view.setUint32((at += 3) - 3, TRIPLES[thousands - 1000 * millions], true);
  if (thousands > 0) view.setUint32((at += 3) - 3, TRIPLES[value - 1000 * thousands], true);
  return at;
}

/** As `String` does. With `hasPoint`, a whole number ends in ".0". */
export function writeNumber(view: DataView, start: number, value: number, hasPoint: boolean) {
  const size = Math.abs(value);
  const whole = Math.floor(size);
  const billionths = Math.floor(size * 1e9 + 0.5);
  // A decimal of at most 15 digits that gives a double is its shortest spelling.
  if (size === whole ? size >= 1e9 : size < 1e-6 || size >= 1e6 || billionths / 1e9 !== size) {
    const text = String(value);
    return writeAscii(view, start, hasPoint && size === whole && size < 1e21 ? `${text}.0` : text);
  }
  view.setUint8(start, MINUS);
  let at = writeDigits(view, start + +(value < 0), whole | 0);
  if (size === whole) return hasPoint ? writeAscii(view, at, ".0") : at;

  const decimals = (billionths - whole * 1e9) | 0;
  const six = (decimals / 1000) | 0;
  const three = (six / 1000) | 0;
  view.setUint32(at, POINT | (TRIPLES[three] << 8), true);
  view.setUint32(at + 4, TRIPLES[six - 1000 * three], true);
  view.setUint32(at + 7, TRIPLES[decimals - 1000 * six], true);
  at += decimals !== 1000 * six ? 10 : six !== 1000 * three ? 7 : 4;
  while (view.getUint8(at - 1) === ZERO) at--;
  return at;
}

/** A mark, and two digits. */
function writePair(view: DataView, at: number, mark: number, value: number): void {
  view.setUint32(at, (TRIPLES[value] & 0xffff00) | mark, true);
}

const date = new Date(0);

/** ISO 8601 in quotes. Milliseconds are left out where there are none. */
export function writeTime(view: DataView, start: number, ms: number, type: "day" | "time" | "utc") {
  date.setTime(ms);
  const year = date.getUTCFullYear();
  let at = start + 5;
  view.setUint8(start, QUOTE);
  if (year >= 1000 && year <= 9999) writeDigits(view, start + 1, year);
  else at = writeAscii(view, start + 1, date.toISOString().slice(0, -20));
  writePair(view, at, MINUS, date.getUTCMonth() + 1);
  writePair(view, at + 3, MINUS, date.getUTCDate());
  at += 6;
  if (type !== "day") {
    const inDay = (ms - DAY_MS * Math.floor(ms / DAY_MS)) | 0;
    const seconds = (inDay / 1000) | 0;
    writePair(view, at, T, (seconds / 3600) | 0);
    writePair(view, at + 3, COLON, ((seconds / 60) | 0) % 60);
    writePair(view, at + 6, COLON, seconds % 60);
    view.setUint32(at + 9, POINT | (TRIPLES[inDay % 1000] << 8), true);
    at += inDay % 1000 > 0 ? 13 : 9;
    if (type === "utc") view.setUint8(at++, Z);
  }
  view.setUint8(at, QUOTE);
  return at + 1;
}
