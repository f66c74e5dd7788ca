// Each of the readers here returns a text's code, or the complement of a plain cell's form, whose value
// is then at `into`.
import { DECIMAL_POINT, MISSING } from "../../../columns/types/cellForms";
import { AS_ANGLE, AS_DATE, AS_EXACT, AS_FIRST, AS_KEY, AS_SECOND } from "../kernelLayout";
import { readDate } from "./values/dates";
import { exactForm } from "./exact";
import { digitAt, MINUS, NOT_PLAIN, POINT, readNumber } from "./values/numbers";
import { readPointPart, readSexagesimal } from "./values/places";
import { QUOTE } from "./rows";
import { codeOf, keyOf } from "./texts";

const SPACE = 32;
/** With a point, so many bytes hold no more digits than a double gives back. */
const EXACT_BYTES: usize = 16;

/** The form of the value between two addresses, or NOT_PLAIN. */
function readValue(wanted: usize, start: usize, end: usize, into: usize): i32 {
  const reading = load<i32>(wanted, 4);
  if (reading <= AS_KEY) return NOT_PLAIN;
  if (reading == AS_EXACT) {
    store<f64>(into, NaN);
    return exactForm(start, end);
  }
  let first = start;
  let last = end;
  while (first < last && load<u8>(first) == SPACE) first++;
  if (first == last) {
    store<f64>(into, NaN);
    return MISSING;
  }
  while (load<u8>(last - 1) == SPACE) last--;

  const option = load<i32>(wanted, 8);
  const digitsMayBeDates = load<i32>(wanted, 12) != 0;
  if (reading == AS_DATE) return readDate(first, last, option, digitsMayBeDates, into);
  if (reading == AS_FIRST || reading == AS_SECOND) return readPointPart(first, last, reading, into);
  const decimalMark = reading >= AS_ANGLE ? 0 : option;
  const form = inline.always(readNumber(first, last, decimalMark, digitsMayBeDates, into));
  return form == NOT_PLAIN && reading > AS_ANGLE
    ? readSexagesimal(first, last, reading, option, into)
    : form;
}

function readText(wanted: usize, start: usize, end: usize, into: usize): i32 {
  const isKey = load<i32>(wanted, 4) == AS_KEY;
  store<f64>(into, isKey ? inline.always(keyOf(start, end)) : NaN);
  return isKey ? ~MISSING : codeOf(start, end);
}

export function readCell(wanted: usize, bounds: usize, into: usize): i32 {
  let start = load<usize>(bounds) + 1;
  const quoted = (load<u8>(start) == QUOTE) as usize;
  start += quoted;
  const end = max(start, load<usize>(bounds, 4) - quoted);
  const form = inline.always(readValue(wanted, start, end, into));
  return form == NOT_PLAIN ? inline.always(readText(wanted, start, end, into)) : ~form;
}

/** A JSON number's cell is the shortest text for its value: 1.50 is 1.5. This takes those that need no more than a cut. */
function readJsonNumber(wanted: usize, start: usize, end: usize, into: usize): i32 {
  const first = start + ((load<u8>(start) == MINUS) as usize);
  let point = first;
  while (digitAt(point) <= 9) point++;
  let last = end;
  if (point < end) {
    for (let at = point; at < end; at++) if (load<u8>(at) > 57) return NOT_PLAIN;
    while (digitAt(last - 1) == 0) last--;
    if (load<u8>(last - 1) == POINT) last--;
  }
  const form = readValue(wanted, start, last, into);
  const size = abs(load<f64>(into));
  // Minus zero loses its sign, and so small a number gains an exponent.
  if (size < 1e-6 && last - start > 1) return NOT_PLAIN;
  if (last <= point || last - first <= EXACT_BYTES) return form;
  // The digits that a double drops must not have been all that gave it its form.
  const isSure = form == DECIMAL_POINT && size < 1e12 && nearest(1000 * size) / 1000 != size;
  return isSure ? form : NOT_PLAIN;
}

/** Its texts are values as they are written, with their quotes. Null is an empty one. */
export function readJsonCell(wanted: usize, bounds: usize, into: usize): i32 {
  const start = load<usize>(bounds) + 1;
  const first = load<u8>(start);
  // null, NaN and Infinity, which may have a minus.
  const isNull = first == 110 || first == 78 || load<u8>(start + ((first == MINUS) as usize)) == 73;
  const end = isNull ? start : load<usize>(bounds, 4);
  const quoted = (first == QUOTE) as usize;
  const form =
    start < end && !quoted && first <= 57
      ? readJsonNumber(wanted, start, end, into)
      : readValue(wanted, start + quoted, end - quoted, into);
  return form == NOT_PLAIN ? readText(wanted, start, end, into) : ~form;
}
