// The commonest dates, all in digits and with the year in full. For each cell that it takes, the
// kernel gives the form and the value that columns/types/dates.ts gives.
import * as Form from "../../../../columns/types/cellForms";
import { DAY_BEFORE_MONTH, EPOCH_TIME, MONTH_BEFORE_DAY } from "../../kernelLayout";
import { digitAt, NOT_PLAIN } from "./numbers";

const SPACE: u32 = 32;
const COLON: u32 = 58;
export const DAY_MS: i64 = 86400000;
export const NO_DAY = i32.MIN_VALUE;

/** The next byte of the cell that is being read, and the cell's end. */
let at: usize = 0;
let end: usize = 0;

function takes(byte: u32): bool {
  const found = at < end && load<u8>(at) == byte;
  at += found as usize;
  return found;
}

/** One or two digits, or 100 if there is none. */
function takeShort(): i32 {
  if (digitAt(at) > 9) return 100;
  const tens = digitAt(at++) as i32;
  return digitAt(at) <= 9 ? 10 * tens + (digitAt(at++) as i32) : tens;
}

/** Two digits, or 100. */
function takePair(): i32 {
  if (digitAt(at) > 9 || digitAt(at + 1) > 9) return 100;
  at += 2;
  return (10 * digitAt(at - 2) + digitAt(at - 1)) as i32;
}

/** Four digits, or 0. */
function takeYear(): i32 {
  const century = inline.always(takePair());
  const year = inline.always(takePair());
  return max(century, year) < 100 ? 100 * century + year : 0;
}

function takeSeparator(): bool {
  return at < end && (load<u8>(at++) as u32) - 45 <= 2;
}

/** Days since 1970, or NO_DAY. Years are counted from March, so that a leap day comes last. */
export function dayOf(year: i32, month: i32, day: i32): i32 {
  if (year < 1000 || month < 1 || month > 12 || day < 1) return NO_DAY;
  if (day > 28) {
    const isLeap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (day > (month == 2 ? 28 + (isLeap as i32) : 30 + ((month + (month >> 3)) & 1)))
      return NO_DAY;
  }
  const years = (year - ((month < 3) as i32)) as u32;
  const months = (month < 3 ? month + 9 : month - 3) as u32;
  const days = 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5;
  return (days as i32) + day - 719469;
}

function clockOf(hour: i32, minute: i32, second: i32): i32 {
  return hour > 24 || minute > 59 || second > 60 ? -1 : 1000 * (3600 * hour + 60 * minute + second);
}

/** "Z", " UTC", "+02", "+0200" or "+02:00", which is ignored. */
function takeZone(): void {
  if (takes(90)) return;
  if (end - at == 4 && load<u32>(at) == 0x43545520) at = end;
  else if (takes(43) || takes(45)) {
    const hours = takePair();
    const minutes = takes(COLON) || at < end ? takePair() : 0;
    if (max(hours, minutes) > 99) at = end + 1;
  }
}

/** Milliseconds since midnight in all that follows a date, or -1. */
function takeClock(): i32 {
  if (at == end) return 0;
  if (!inline.always(takes(SPACE)) && !takes(84)) return -1;
  let hour = inline.always(takeShort());
  if (hour > 24 || !inline.always(takes(COLON))) return -1;
  const minute = inline.always(takePair());
  const hasSeconds = inline.always(takes(COLON));
  const second = hasSeconds ? inline.always(takePair()) : 0;

  let ms = 0;
  if (at < end) {
    if (hasSeconds && digitAt(at + 1) <= 9 && takes(46))
      for (let worth = 100; digitAt(at) <= 9; worth /= 10) ms += worth * (digitAt(at++) as i32);
    const half = load<u32>(at) & 0xffffff;
    // " AM" or " PM"
    if (end - at == 3 && (half == 0x4d4120 || half == 0x4d5020)) {
      hour = (hour % 12) + (half == 0x4d5020 ? 12 : 0);
      at = end;
    } else takeZone();
  }
  const clock = inline.always(clockOf(hour, minute, second));
  return at == end && clock >= 0 ? clock + ms : -1;
}

function finish(day: i32, clock: i32, form: i32, into: usize): i32 {
  if (day == NO_DAY || clock < 0) return NOT_PLAIN;
  store<f64>(into, (DAY_MS * day + clock) as f64);
  return form;
}

/** 20160501, 20160501153000, or epoch seconds or milliseconds. */
function readDigits(order: i32, into: usize): i32 {
  const length = end - at;
  let whole: i64 = 0;
  for (let next = at; next < end; next++) {
    if (digitAt(next) > 9) return NOT_PLAIN;
    whole = 10 * whole + digitAt(next);
  }
  const year = takeYear();
  const month = takePair();
  const day = dayOf(year, month, takePair());
  const isRecent = year >= 1500 && year < 2200;
  if (isRecent && (length == 8 || length == 14)) {
    const clock = length == 8 ? 0 : clockOf(takePair(), takePair(), takePair());
    return finish(day, clock, Form.THOUSANDS | Form.SURE_DATE, into);
  }

  const isEpoch = length == 13 || (length == 10 && !(isRecent && day != NO_DAY));
  if (order != EPOCH_TIME || !isEpoch || year < 1000 || year >= 7000) return NOT_PLAIN;
  store<f64>(into, (whole as f64) * (length == 10 ? 1000 : 1));
  return Form.THOUSANDS | Form.EPOCH;
}

function readYearLast(order: i32, into: usize): i32 {
  const one = takeShort();
  if (!takeSeparator()) return NOT_PLAIN;
  const other = takeShort();
  if (!takeSeparator()) return NOT_PLAIN;
  const year = takeYear();
  const byMonth = dayOf(year, one, other);
  const byDay = dayOf(year, other, one);

  let form = Form.SURE_DATE;
  if (byMonth != byDay)
    form =
      byDay == NO_DAY ? Form.MONTH_FIRST : byMonth == NO_DAY ? Form.DAY_FIRST : Form.EITHER_ORDER;
  const day =
    order == DAY_BEFORE_MONTH
      ? byDay
      : order == MONTH_BEFORE_DAY || byMonth == byDay
        ? byMonth
        : NO_DAY;
  return finish(day, takeClock(), Form.MIXED | form, into);
}

/** Writes the date's milliseconds at `into`, and returns its form. */
export function readDate(
  start: usize,
  cellEnd: usize,
  order: i32,
  digitsMayBeDates: bool,
  into: usize,
): i32 {
  at = start;
  end = cellEnd;
  if (end - at < 8) return NOT_PLAIN;
  if (digitAt(at + 1) > 9 || digitAt(at + 2) > 9) return readYearLast(order, into);
  if (digitAt(at + 4) <= 9) return digitsMayBeDates ? readDigits(order, into) : NOT_PLAIN;

  const year = inline.always(takeYear());
  if (!inline.always(takeSeparator())) return NOT_PLAIN;
  const month = inline.always(takeShort());
  if (!inline.always(takeSeparator())) return NOT_PLAIN;
  const day = inline.always(dayOf(year, month, takeShort()));
  return inline.always(finish(day, takeClock(), Form.MIXED | Form.SURE_DATE, into));
}
