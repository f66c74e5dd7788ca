import { EXACT_TENS, LEADING_BITS, MAX_EXPONENT } from "../../kernelLayout";

/** The upper 64 bits of a product. */
function upperHalf(a: u64, b: u64): u64 {
  const aLow = a & 0xffffffff;
  const bLow = b & 0xffffffff;
  const across = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const down = aLow * (b >> 32) + (across & 0xffffffff);
  return (a >> 32) * (b >> 32) + (across >> 32) + (down >> 32);
}

/**
 * The double nearest to digits × 10^exponent, or NaN when that is too close to call. `isCut` says
 * that more digits followed. This is Eisel and Lemire's method, with one word of each power.
 */
export function nearestDouble(digits: u64, exponent: i32, isCut: bool): f64 {
  // While both operands are exact, one division rounds once, and rightly.
  if (digits >> 53 == 0 && (-exponent as u32) <= 22)
    return (digits as i64 as f64) / load<f64>(-8 * exponent, EXACT_TENS);
  if (digits == 0) return 0;
  if (abs(exponent) > MAX_EXPONENT) return NaN;

  const shift = clz(digits);
  const power = load<u64>(8 * (exponent + MAX_EXPONENT), LEADING_BITS);
  const product = inline.always(upperHalf(digits << shift, power));

  // The true product is less than two above this one: one for each word that was cut off.
  const spareBits = 10 + (product >> 63);
  const half = (1 as u64) << (spareBits - 1);
  const rest = product & (2 * half - 1);
  if (half - rest < 2 + ((isCut as u64) << shift)) return NaN;

  // 217706 / 2^16 is the logarithm of ten. The mantissa's leading bit adds the last one to the exponent.
  const twos = (((217706 * exponent) >> 16) + 52 + 1023) as u64;
  const mantissa = (product >> spareBits) + ((rest > half) as u64);
  return reinterpret<f64>(((twos + spareBits - shift) << 52) + mantissa);
}
