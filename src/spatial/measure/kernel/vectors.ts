// Unit vectors, by the very steps of geo/sphere.ts, so that the two agree to the last bit.
import { ARRAY_BYTES, AXES, CONSTANTS, DEGREES, TURN } from "../kernelLayout";

const STEPS = 4096;
const STEP_OFFSET = 64 * STEPS;

const STEPS_PER_DEG = CONSTANTS;
const OFFSET_AND_HALF = CONSTANTS + 16;
const OFFSET = CONSTANTS + 32;
const STEP_DEG = CONSTANTS + 48;
const RADIANS = CONSTANTS + 64;
const HALF = CONSTANTS + 80;
const SIXTH = CONSTANTS + 96;
const BY_24 = CONSTANTS + 112;
const BY_120 = CONSTANTS + 128;
/** Added to a whole number, this leaves it in the low 32 bits. */
const TO_INTEGER = CONSTANTS + 144;

export function storeConstants(): void {
  const stepDeg: f64 = 360.0 / STEPS;
  v128.store(STEPS_PER_DEG, f64x2.splat(1 / stepDeg));
  v128.store(OFFSET_AND_HALF, f64x2.splat(0.5 + STEP_OFFSET));
  v128.store(OFFSET, f64x2.splat(STEP_OFFSET));
  v128.store(STEP_DEG, f64x2.splat(stepDeg));
  v128.store(RADIANS, f64x2.splat(Math.PI / 180));
  v128.store(HALF, f64x2.splat(0.5));
  v128.store(SIXTH, f64x2.splat(1.0 / 6));
  v128.store(BY_24, f64x2.splat(1.0 / 24));
  v128.store(BY_120, f64x2.splat(1.0 / 120));
  v128.store(TO_INTEGER, f64x2.splat(6755399441055744));
}

/** Writes the sines and the cosines of `bytes` of angles. */
function fillSines(bytes: usize, anglesAt: usize, sinesAt: usize, cosinesAt: usize): void {
  const stepsPerDeg = v128.load(STEPS_PER_DEG);
  const offsetAndHalf = v128.load(OFFSET_AND_HALF);
  const offset = v128.load(OFFSET);
  const stepDeg = v128.load(STEP_DEG);
  const radians = v128.load(RADIANS);
  const toInteger = v128.load(TO_INTEGER);
  for (let at: usize = 0; at < bytes; at += 16) {
    const deg = v128.load(anglesAt + at);
    const steps = f64x2.floor(f64x2.add(f64x2.mul(deg, stepsPerDeg), offsetAndHalf));
    const whole = f64x2.add(steps, toInteger);
    const first = v128.load(16 * (i32x4.extract_lane(whole, 0) & (STEPS - 1)), TURN);
    const second = v128.load(16 * (i32x4.extract_lane(whole, 2) & (STEPS - 1)), TURN);
    const sine = v128.shuffle<f64>(first, second, 0, 2);
    const cosine = v128.shuffle<f64>(first, second, 1, 3);

    const rest = f64x2.mul(f64x2.sub(deg, f64x2.mul(f64x2.sub(steps, offset), stepDeg)), radians);
    const square = f64x2.mul(rest, rest);
    const tail = f64x2.sub(v128.load(SIXTH), f64x2.mul(square, v128.load(BY_120)));
    const restSine = f64x2.sub(rest, f64x2.mul(f64x2.mul(rest, square), tail));
    const versine = f64x2.mul(
      square,
      f64x2.sub(v128.load(HALF), f64x2.mul(square, v128.load(BY_24))),
    );
    v128.store(
      sinesAt + at,
      f64x2.sub(sine, f64x2.sub(f64x2.mul(sine, versine), f64x2.mul(cosine, restSine))),
    );
    v128.store(
      cosinesAt + at,
      f64x2.sub(cosine, f64x2.add(f64x2.mul(cosine, versine), f64x2.mul(sine, restSine))),
    );
  }
}

/** From DEGREES, which are used up, to AXES. */
export function fillVectors(count: u32): void {
  const bytes: usize = 8 * count;
  fillSines(bytes, DEGREES, AXES + 2 * ARRAY_BYTES, DEGREES);
  fillSines(bytes, DEGREES + ARRAY_BYTES, AXES + ARRAY_BYTES, AXES);
  for (let at: usize = 0; at < bytes; at += 16) {
    const radius = v128.load(at, DEGREES);
    v128.store(at, f64x2.mul(radius, v128.load(at, AXES)), AXES);
    v128.store(at, f64x2.mul(radius, v128.load(at, AXES + ARRAY_BYTES)), AXES + ARRAY_BYTES);
  }
}
