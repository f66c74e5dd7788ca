// The commonest dates of all, such as 2015-01-15 19:05:39, read eight bytes at a time.
import { MIXED, SURE_DATE } from "../../../../columns/types/cellForms";
import { CODES, VALUES } from "../../kernelLayout";
import { DAY_MS, dayOf, NO_DAY } from "./dates";
import { faultsIn } from "./numbers";
import { boundsBytes, QUOTE } from "../rows";

const LENGTH = 19;
/** "0000-00-", "00:00:00", and where their marks are. */
const MONTH_PATTERN: u64 = 0x2d30302d30303030;
const MONTH_MARKS: u64 = 0xff0000ff00000000;
const CLOCK_PATTERN: u64 = 0x30303a30303a3030;
const CLOCK_MARKS: u64 = 0x0000ff0000ff0000;

/** Each byte becomes the number that it makes with the next. */
function joinPairs(digits: u64): u64 {
  return 10 * digits + (digits >> 8);
}

function byteOf(word: u64, index: u64): i32 {
  return ((word >> (8 * index)) as i32) & 255;
}

/** Reads cells to the places from `from` on. Returns that of the first of another kind, or `to`. */
export function readIsoTimes(firstBounds: usize, from: u32, to: u32): u32 {
  const stride = boundsBytes;
  let place = from;
  for (let bounds = firstBounds; place < to; place++, bounds += stride) {
    let at = load<usize>(bounds) + 1;
    const quoted = (load<u8>(at) == QUOTE) as usize;
    at += quoted;
    if (load<usize>(bounds, 4) - quoted - at != LENGTH) break;
    if (load<u8>(at, 10) != 32 && load<u8>(at, 10) != 84) break;
    const month = load<u64>(at) ^ MONTH_PATTERN;
    const day = (load<u16>(at, 8) as u64) ^ 0x3030;
    const clock = load<u64>(at, 11) ^ CLOCK_PATTERN;
    const faults = inline.always(faultsIn(month) | faultsIn(day) | faultsIn(clock));
    if ((faults | (month & MONTH_MARKS) | (clock & CLOCK_MARKS)) != 0) break;

    const months = joinPairs(month);
    const clocks = joinPairs(clock);
    const hour = byteOf(clocks, 0);
    const minute = byteOf(clocks, 3);
    const second = byteOf(clocks, 6);
    if (hour > 23 || minute > 59 || second > 59) break;
    const year = 100 * byteOf(months, 0) + byteOf(months, 2);
    const days = inline.always(dayOf(year, byteOf(months, 5), byteOf(joinPairs(day), 0)));
    if (days == NO_DAY) break;
    const ms = DAY_MS * days + 1000 * (3600 * hour + 60 * minute + second);
    store<f64>(8 * place, ms as f64, VALUES);
    store<i32>(4 * place, ~(MIXED | SURE_DATE), CODES);
  }
  return place;
}
