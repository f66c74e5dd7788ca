// The commonest cells that a typed export gives back letter for letter, known without making their text.
import * as Form from "../../../columns/types/cellForms";
import { dayOf, NO_DAY } from "./values/dates";
import { digitAt, MINUS, NOT_PLAIN, POINT } from "./values/numbers";

const COLON: u32 = 58;
const DAY_LENGTH: usize = 10;
const TIME_LENGTH: usize = 19;
/** Up to so many digits, a decimal is the shortest spelling of its double. */
const EXACT_DIGITS: usize = 15;
/** "0.000000": what is smaller than a millionth prints with an exponent. */
const TOO_SMALL: u64 = 0x3030303030302e30;

/** Above 9999 if they are not two digits. */
function pairAt(at: usize): u32 {
  return max(digitAt(at), digitAt(at + 1)) > 9 ? 10000 : 10 * digitAt(at) + digitAt(at + 1);
}

function dateForm(at: usize, length: usize): i32 {
  const year = 100 * pairAt(at) + pairAt(at + 2);
  if (year < 1600 || year > 9999 || load<u8>(at, 7) != MINUS) return NOT_PLAIN;
  if (pairAt(at + 5) > 12 || pairAt(at + 8) > 31) return NOT_PLAIN;
  if (dayOf(year, pairAt(at + 5), pairAt(at + 8)) == NO_DAY) return NOT_PLAIN;
  if (length == DAY_LENGTH) return Form.SURE_DATE;
  if (length != TIME_LENGTH || load<u8>(at, 10) != 32) return NOT_PLAIN;
  if (load<u8>(at, 13) != COLON || load<u8>(at, 16) != COLON) return NOT_PLAIN;
  const isClock = pairAt(at + 11) < 24 && pairAt(at + 14) < 60 && pairAt(at + 17) < 60;
  return isClock ? Form.SURE_DATE | Form.MIXED : NOT_PLAIN;
}

/** The form of a cell that is read as "exact", or NOT_PLAIN. */
export function exactForm(start: usize, end: usize): i32 {
  if (start == end) return Form.MISSING;
  if (end - start >= DAY_LENGTH && load<u8>(start, 4) == MINUS) return dateForm(start, end - start);

  const first = start + ((load<u8>(start) == MINUS) as usize);
  let at = first;
  while (at < end && digitAt(at) <= 9) at++;
  if (at == first || end - first > EXACT_DIGITS) return NOT_PLAIN;
  const startsWithZero = digitAt(first) == 0;
  if (at == end) return startsWithZero && end - start > 1 ? NOT_PLAIN : Form.WHOLE_AMOUNT;

  if (load<u8>(at) != POINT || (startsWithZero && at - first > 1)) return NOT_PLAIN;
  for (at++; at < end; at++) if (digitAt(at) > 9) return NOT_PLAIN;
  const endsWell = digitAt(end - 1) - 1 < 9;
  return endsWell && load<u64>(first) != TOO_SMALL ? Form.DECIMAL_POINT : NOT_PLAIN;
}
