// Arcs from the gaps in degrees, with no unit vectors: less work, for points in one city.
import {
  ARC_SERIES,
  ARRAY_BYTES,
  DEGREES,
  DISTANCES,
  NEAR_CONSTANTS,
  NEAR_DEG,
} from "../kernelLayout";

const RADIANS = Math.PI / 180;

const TO_RADIANS = 0;
const BY_6 = 1;
const BY_12 = 2;
const BY_120 = 3;
const BY_360 = 4;
const COSINE_SQUARED = 5;
const HALF_COSINE_SQUARED = 6;
const SINE_COSINE = 7;
const RADIUS = 8;

function hold(slot: usize, value: f64): void {
  v128.store(16 * slot, f64x2.splat(value), NEAR_CONSTANTS);
}

function held(slot: usize): v128 {
  return v128.load(16 * slot, NEAR_CONSTANTS);
}

/** `x` times 1 − a·square + b·square². */
function series(x: v128, square: v128, a: v128, b: v128): v128 {
  return f64x2.sub(x, f64x2.mul(f64x2.mul(x, square), f64x2.sub(a, f64x2.mul(square, b))));
}

/**
 * Writes how far each of the first points of DEGREES lies from a place, whose latitude has this sine
 * and cosine. Returns false, with nothing of use written, if one is not within NEAR_DEG.
 */
export function measureNearArcs(
  count: u32,
  latDeg: f64,
  lonDeg: f64,
  sine: f64,
  cosine: f64,
  radius: f64,
): bool {
  hold(TO_RADIANS, RADIANS);
  hold(BY_6, 1.0 / 6);
  hold(BY_12, 1.0 / 12);
  hold(BY_120, 1.0 / 120);
  hold(BY_360, 1.0 / 360);
  hold(COSINE_SQUARED, cosine * cosine);
  hold(HALF_COSINE_SQUARED, (cosine * cosine) / 2);
  hold(SINE_COSINE, sine * cosine);
  hold(RADIUS, radius);
  const bytes: usize = 8 * count;
  // An odd last point is paired with the place itself.
  store<f64>(bytes, latDeg, DEGREES);
  store<f64>(bytes, lonDeg, DEGREES + ARRAY_BYTES);

  const lats = f64x2.splat(latDeg);
  const lons = f64x2.splat(lonDeg);
  let widest = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const north = f64x2.mul(f64x2.sub(v128.load(at, DEGREES), lats), held(TO_RADIANS));
    const east = f64x2.mul(f64x2.sub(v128.load(at, DEGREES + ARRAY_BYTES), lons), held(TO_RADIANS));
    const northSquare = f64x2.mul(north, north);
    const eastSquare = f64x2.mul(east, east);
    widest = f64x2.pmax(widest, f64x2.pmax(northSquare, eastSquare));

    // The haversine formula, in squared chords.
    const northChord = series(northSquare, northSquare, held(BY_12), held(BY_360));
    const eastChord = series(eastSquare, eastSquare, held(BY_12), held(BY_360));
    const northSine = series(north, northSquare, held(BY_6), held(BY_120));
    const cosines = f64x2.sub(
      f64x2.sub(held(COSINE_SQUARED), f64x2.mul(held(HALF_COSINE_SQUARED), northChord)),
      f64x2.mul(held(SINE_COSINE), northSine),
    );
    const squared = f64x2.add(northChord, f64x2.mul(f64x2.abs(cosines), eastChord));

    let arc = f64x2.add(f64x2.mul(v128.load(48, ARC_SERIES), squared), v128.load(32, ARC_SERIES));
    arc = f64x2.add(f64x2.mul(arc, squared), v128.load(16, ARC_SERIES));
    arc = f64x2.add(f64x2.mul(arc, squared), v128.load(0, ARC_SERIES));
    v128.store(at, f64x2.mul(f64x2.mul(held(RADIUS), f64x2.sqrt(squared)), arc), DISTANCES);
  }
  const most = max(f64x2.extract_lane(widest, 0), f64x2.extract_lane(widest, 1));
  return most <= NEAR_DEG * RADIANS * NEAR_DEG * RADIANS;
}
