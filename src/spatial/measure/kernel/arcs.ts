import {
  ARC_SERIES,
  ARC_TERMS,
  ARRAY_BYTES,
  AXES,
  DISTANCES,
  LONGEST_SERIES_CHORD,
} from "../kernelLayout";

/** Up to this squared chord, about 200 km, four terms are enough, and up to 1,000 km seven. */
const SHORT_CHORD = 1e-3;
const MIDDLING_CHORD = 0.025;

function withTerm(series: v128, squared: v128, term: i32): v128 {
  return f64x2.add(f64x2.mul(series, squared), v128.load(16 * term, ARC_SERIES));
}

/**
 * Writes how far each of the first vectors of AXES lies from this one along the surface.
 * If one is too far for the series, it writes the squared chords instead, and returns false.
 */
export function measureArcs(count: u32, x: f64, y: f64, z: f64, radius: f64): bool {
  const xs = f64x2.splat(x);
  const ys = f64x2.splat(y);
  const zs = f64x2.splat(z);
  const bytes: usize = 8 * count;
  let longest = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const dx = f64x2.sub(v128.load(at, AXES), xs);
    const dy = f64x2.sub(v128.load(at, AXES + ARRAY_BYTES), ys);
    const dz = f64x2.sub(v128.load(at, AXES + 2 * ARRAY_BYTES), zs);
    let squared = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz));
    if (at + 8 == bytes) squared = f64x2.replace_lane(squared, 1, 0);
    longest = f64x2.pmax(longest, squared);
    v128.store(at, squared, DISTANCES);
  }
  const most = max(f64x2.extract_lane(longest, 0), f64x2.extract_lane(longest, 1));
  if (most > LONGEST_SERIES_CHORD) return false;

  const radii = f64x2.splat(radius);
  const last = most < SHORT_CHORD ? 3 : most < MIDDLING_CHORD ? 6 : ARC_TERMS - 1;
  for (let at: usize = 0; at < bytes; at += 16) {
    const squared = v128.load(at, DISTANCES);
    let series = v128.load(16 * last, ARC_SERIES);
    for (let term = last; term > 0; term -= 3) {
      series = withTerm(series, squared, term - 1);
      series = withTerm(series, squared, term - 2);
      series = withTerm(series, squared, term - 3);
    }
    v128.store(at, f64x2.mul(f64x2.mul(radii, f64x2.sqrt(squared)), series), DISTANCES);
  }
  return true;
}
