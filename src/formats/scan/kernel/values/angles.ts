// The commonest cells of all, such as -73.99359893798828, read two at a time.
import { DECIMAL_POINT } from "../../../../columns/types/cellForms";
import { CODES, DIGIT_VECTORS, EXACT_TENS, LAST_BYTES, VALUES } from "../../kernelLayout";
import { MINUS, POINT } from "./numbers";
import { boundsBytes, QUOTE } from "../rows";

const MOST_WHOLE_DIGITS: u32 = 3;
/** So many decimals, as a whole number, are exact in a double. */
const MOST_DECIMALS: u32 = 15;

/** V8 would build literal vectors anew for each pair. Loaded ones stay in registers. */
const ZEROS = DIGIT_VECTORS;
const PAST_NINE = DIGIT_VECTORS + 16;
const BY_TEN = DIGIT_VECTORS + 32;
const BY_HUNDRED = DIGIT_VECTORS + 48;
const BY_TEN_THOUSAND = DIGIT_VECTORS + 64;
const POINTS = DIGIT_VECTORS + 80;
const MINUSES = DIGIT_VECTORS + 96;
const EIGHT_DIGITS = DIGIT_VECTORS + 112;
const EXACT_LIMIT = DIGIT_VECTORS + 128;
const EPSILONS = DIGIT_VECTORS + 144;

export function storeDigitVectors(): void {
  v128.store(ZEROS, i8x16.splat(48));
  v128.store(PAST_NINE, i8x16.splat((128 - 10) as i8));
  v128.store(BY_TEN, i16x8.splat((10 << 8) + 1));
  v128.store(BY_HUNDRED, i32x4.splat((1 << 16) + 100));
  v128.store(BY_TEN_THOUSAND, i32x4.splat((1 << 16) + 10000));
  v128.store(POINTS, i8x16.splat(POINT as u8));
  v128.store(MINUSES, i8x16.splat(MINUS as u8));
  v128.store(EIGHT_DIGITS, f64x2.splat(1e8));
  v128.store(EXACT_LIMIT, f64x2.splat(f64.MAX_SAFE_INTEGER + 1));
  v128.store(EPSILONS, f64x2.splat(f64.EPSILON));
  v128.store(LAST_BYTES + 16, i8x16.splat(-1));
}

/** The number that each four digits make. */
function joinFours(digits: v128, byTen: v128, byHundred: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, byTen), 8), byHundred);
}

/** Reads pairs of cells to the places from `from` on. Returns that of the first pair with another kind, or of none. */
export function readDecimalAngles(firstBounds: usize, from: u32, to: u32): u32 {
  const zeros = v128.load(ZEROS);
  const pastNine = v128.load(PAST_NINE);
  const byTen = v128.load(BY_TEN);
  const byHundred = v128.load(BY_HUNDRED);
  const byTenThousand = v128.load(BY_TEN_THOUSAND);
  const points = v128.load(POINTS);
  const minuses = v128.load(MINUSES);
  const eightDigits = v128.load(EIGHT_DIGITS);
  const exactLimit = v128.load(EXACT_LIMIT);
  const epsilons = v128.load(EPSILONS);
  const stride = boundsBytes;
  let place = from;
  for (let bounds = firstBounds; place + 1 < to; place += 2, bounds += stride) {
    let startA = load<usize>(bounds) + 1;
    let endA = load<usize>(bounds, 4);
    if (load<u8>(startA) == QUOTE) {
      startA++;
      endA--;
    }
    const headA = v128.load(startA);
    const lengthA = ctz(i8x16.bitmask(i8x16.eq(headA, points))) as u32;
    const wholeA = lengthA - ((load<u8>(startA) == MINUS) as u32);
    const countA = (endA - startA - lengthA - 1) as u32;
    if (wholeA - 1 >= MOST_WHOLE_DIGITS) break;
    if (countA - 1 >= MOST_DECIMALS) break;
    const digitsA = v128.and(v128.xor(v128.load(endA - 16), zeros), v128.load(countA, LAST_BYTES));
    let wholes = v128.load32_zero(startA + lengthA - 4);
    let masks = v128.load32_zero(wholeA, LAST_BYTES + 12);
    let powers = v128.load64_zero(8 * countA, EXACT_TENS);

    bounds += stride;
    let startB = load<usize>(bounds) + 1;
    let endB = load<usize>(bounds, 4);
    if (load<u8>(startB) == QUOTE) {
      startB++;
      endB--;
    }
    const headB = v128.load(startB);
    const lengthB = ctz(i8x16.bitmask(i8x16.eq(headB, points))) as u32;
    const wholeB = lengthB - ((load<u8>(startB) == MINUS) as u32);
    const countB = (endB - startB - lengthB - 1) as u32;
    if (wholeB - 1 >= MOST_WHOLE_DIGITS) break;
    if (countB - 1 >= MOST_DECIMALS) break;
    const digitsB = v128.and(v128.xor(v128.load(endB - 16), zeros), v128.load(countB, LAST_BYTES));
    wholes = v128.load32_lane(startB + lengthB - 4, wholes, 1);
    masks = v128.load32_lane(wholeB, masks, 1, LAST_BYTES + 12);
    powers = v128.load64_lane(8 * countB, powers, 1, EXACT_TENS);

    wholes = v128.and(v128.xor(wholes, zeros), masks);
    const highest = i8x16.max_u(i8x16.max_u(digitsA, digitsB), wholes);
    if (i8x16.bitmask(i8x16.add_sat_u(highest, pastNine)) != 0) break;
    const units = f64x2.convert_low_i32x4_s(inline.always(joinFours(wholes, byTen, byHundred)));
    const fours = i16x8.narrow_i32x4_s(
      inline.always(joinFours(digitsA, byTen, byHundred)),
      inline.always(joinFours(digitsB, byTen, byHundred)),
    );
    const eights = i32x4.dot_i16x8_s(fours, byTenThousand);
    const decimals = f64x2.add(
      f64x2.mul(f64x2.convert_low_i32x4_s(i32x4.shuffle(eights, eights, 0, 2, 0, 2)), eightDigits),
      f64x2.convert_low_i32x4_s(i32x4.shuffle(eights, eights, 1, 3, 1, 3)),
    );

    // While all digits make an exact double, one division rounds rightly. Otherwise only the decimals are
    // divided. The true fraction lies between the quotient's neighbours: if both give one sum, so does it.
    const scaled = f64x2.mul(units, powers);
    const isLong = f64x2.ge(f64x2.add(scaled, decimals), exactLimit);
    const quotient = f64x2.div(f64x2.add(v128.andnot(scaled, isLong), decimals), powers);
    const slack = v128.and(f64x2.mul(quotient, epsilons), isLong);
    const rest = v128.and(units, isLong);
    const values = f64x2.add(rest, f64x2.add(quotient, slack));
    if (i64x2.bitmask(f64x2.ne(values, f64x2.add(rest, f64x2.sub(quotient, slack)))) != 0) break;

    const signs = i64x2.shl(i8x16.eq(i64x2.shuffle(headA, headB, 0, 2), minuses), 63);
    v128.store(8 * place, v128.or(values, signs), VALUES);
    store<i32>(4 * place, ~DECIMAL_POINT, CODES);
    store<i32>(4 * place, ~DECIMAL_POINT, CODES + 4);
  }
  return place;
}
