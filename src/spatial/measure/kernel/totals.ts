import { DISTANCES, TOTALS, WEIGHTS } from "../kernelLayout";

/** Writes to TOTALS, for the first of DISTANCES: their weighted sum, the largest, and the weight beyond a reach. */
export function addUpDistances(count: u32, isWeighted: bool, reach: f64): void {
  const bytes: usize = 8 * count;
  // An odd last point is paired with one that adds nothing.
  store<f64>(bytes, 0, DISTANCES);
  store<f64>(bytes, 0, WEIGHTS);
  const reaches = f64x2.splat(reach);
  let weights = f64x2.splat(1);
  let sums = f64x2.splat(0);
  let largest = sums;
  let beyond = sums;
  for (let at: usize = 0; at < bytes; at += 16) {
    const distances = v128.load(at, DISTANCES);
    if (isWeighted) weights = v128.load(at, WEIGHTS);
    sums = f64x2.add(sums, f64x2.mul(weights, distances));
    largest = f64x2.pmax(largest, distances);
    beyond = f64x2.add(beyond, v128.and(weights, f64x2.lt(reaches, distances)));
  }
  store<f64>(TOTALS, f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
  store<f64>(TOTALS, max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)), 8);
  store<f64>(TOTALS, f64x2.extract_lane(beyond, 0) + f64x2.extract_lane(beyond, 1), 16);
}
