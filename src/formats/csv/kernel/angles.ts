// The commonest cell of all, such as -73.99359893798828, with its decimals read at once.
import { DECIMAL_POINT } from "../../../columns/types/cellForms";
import { CODES, DIGIT_VECTORS, EXACT_TENS, LAST_BYTES, VALUES } from "../kernelLayout";
import { digitAt, MINUS, POINT } from "./numbers";
import { boundsBytes, QUOTE } from "./rows";

/** So many decimals, as a whole number, are exact in a double. */
const MOST_DECIMALS: u32 = 15;
/** With so many, they are exact even behind three more digits. */
const FEW_DECIMALS: u32 = 12;

/** Reads cells to the places from `from` on. Returns that of the first of another kind, or `to`. */
export function readDecimalAngles(firstBounds: usize, from: u32, to: u32): u32 {
  const zeros = v128.load8_splat(DIGIT_VECTORS);
  const pastNine = v128.load8_splat(DIGIT_VECTORS, 4);
  const byTen = v128.load16_splat(DIGIT_VECTORS, 8);
  const byHundred = v128.load32_splat(DIGIT_VECTORS, 12);
  const byTenThousand = v128.load32_splat(DIGIT_VECTORS, 16);
  const stride = boundsBytes;
  let place = from;
  for (let bounds = firstBounds; place < to; place++, bounds += stride) {
    let at = load<usize>(bounds) + 1;
    let end = load<usize>(bounds, 4);
    if (load<u8>(at) == QUOTE) {
      at++;
      end--;
    }
    const sign = (load<u8>(at) == MINUS) as u32;
    at += sign;
    let whole = digitAt(at++);
    if (whole > 9) break;
    if (digitAt(at) <= 9) whole = 10 * whole + digitAt(at++);
    // Longitudes of two and three digits come in any order, so this is not left to a branch.
    const third = digitAt(at);
    whole = select(10 * whole + third, whole, third <= 9);
    at += (third <= 9) as usize;
    if (load<u8>(at) != POINT) break;
    const count = (end - at - 1) as u32;
    if (count - 1 >= MOST_DECIMALS) break;

    const digits = v128.and(v128.xor(v128.load(end - 16), zeros), v128.load(count, LAST_BYTES));
    if (i8x16.bitmask(i8x16.add_sat_u(digits, pastNine)) != 0) break;
    const pairs = i16x8.shr_u(i16x8.mul(digits, byTen), 8);
    const fours = i32x4.dot_i16x8_s(pairs, byHundred);
    const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), byTenThousand);
    const halves = i64x2.extract_lane(eights, 0);
    const decimals = ((halves & 0xffffffff) * 100000000 + (halves >>> 32)) as f64;

    const power = load<f64>(8 * count, EXACT_TENS);
    const units = whole as i32 as f64;
    let value: f64;
    if (count <= FEW_DECIMALS) value = (units * power + decimals) / power;
    else {
      // The true fraction lies between the quotient's neighbours. If both give one sum, so does it.
      const fraction = decimals / power;
      value = units + fraction * (1 + f64.EPSILON);
      if (value > units + fraction * (1 - f64.EPSILON)) break;
    }
    store<u64>(8 * place, reinterpret<u64>(value) | ((sign as u64) << 63), VALUES);
    store<i32>(4 * place, ~DECIMAL_POINT, CODES);
  }
  return place;
}

/** V8 would build literal vectors anew for each cell. Loaded ones stay in registers. */
export function storeDigitVectors(): void {
  store<u8>(DIGIT_VECTORS, 48);
  store<u8>(DIGIT_VECTORS, 128 - 10, 4);
  store<u16>(DIGIT_VECTORS, (10 << 8) + 1, 8);
  store<u32>(DIGIT_VECTORS, (1 << 16) + 100, 12);
  store<u32>(DIGIT_VECTORS, (1 << 16) + 10000, 16);
  v128.store(LAST_BYTES + 16, i8x16.splat(-1));
}
