import {
  END,
  HALF,
  MEAN,
  MIDDLE,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  SPREAD,
  START,
  WEIGHT,
} from "../../treeLayout";
import { ARRAY_BYTES, AXES, NODES, SHAPE, WEIGHTS } from "../kernelLayout";

function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Measures one axis of a leaf. The points' offsets are in bytes, and `side` is the node's address plus the axis. */
function measureAxis(
  values: usize,
  start: usize,
  end: usize,
  heaviest: usize,
  isWeighted: bool,
  weight: f64,
  side: usize,
): f64 {
  // Sums are relative to the heaviest point, or the squares would cancel.
  const origin = load<f64>(values + heaviest);
  const origins = f64x2.splat(origin);
  let lows = origins;
  let highs = origins;
  let sums = f64x2.splat(0);
  let squares = sums;
  // An odd last point is paired with the origin, which adds nothing.
  const next = load<f64>(values + end);
  store<f64>(values + end, origin);
  for (let at = start; at < end; at += 16) {
    const pair = v128.load(values + at);
    const offsets = f64x2.sub(pair, origins);
    let weighted = offsets;
    if (isWeighted) weighted = f64x2.mul(v128.load(at, WEIGHTS), offsets);
    lows = f64x2.pmin(lows, pair);
    highs = f64x2.pmax(highs, pair);
    sums = f64x2.add(sums, weighted);
    squares = f64x2.add(squares, f64x2.mul(weighted, offsets));
  }
  store<f64>(values + end, next);

  const low = f64x2.extract_lane(f64x2.pmin(lows, v128.shuffle<f64>(lows, lows, 1, 0)), 0);
  const high = f64x2.extract_lane(f64x2.pmax(highs, v128.shuffle<f64>(highs, highs, 1, 0)), 0);
  const sum = sumOf(sums);
  store<f64>(side, (low + high) / 2, 8 * MIDDLE);
  store<f64>(side, (high - low) / 2 + (abs(low) + abs(high)) * f64.EPSILON, 8 * HALF);
  store<f64>(side, origin + sum / weight, 8 * MEAN);
  return max<f64>(0, sumOf(squares) - (sum / weight) * sum);
}

/** Writes to NODES the leaves among the first `count` nodes of SHAPE. The block starts at the point `base`. */
export function measureLeaves(count: u32, base: i32, dims: u32, isWeighted: bool): void {
  for (let node: u32 = 0; node < count; node++) {
    const shape = SHAPE + 4 * SHAPE_STRIDE * node;
    if (load<i32>(shape, 4 * SECOND) > 0) continue;
    const start = (8 * (load<i32>(shape, 4 * START) - base)) as usize;
    const end = (8 * (load<i32>(shape, 4 * END) - base)) as usize;
    let weight = ((end - start) / 8) as i32 as f64;
    let heaviest = start;
    if (isWeighted) {
      weight = 0;
      for (let at = start; at < end; at += 8) {
        weight += load<f64>(at, WEIGHTS);
        if (load<f64>(at, WEIGHTS) > load<f64>(heaviest, WEIGHTS)) heaviest = at;
      }
    }
    const into = NODES + 8 * NODE_STRIDE * node;
    let spread: f64 = 0;
    for (let a: u32 = 0; a < dims; a++) {
      const values = AXES + a * ARRAY_BYTES;
      spread += measureAxis(values, start, end, heaviest, isWeighted, weight, into + 8 * a);
    }
    store<f64>(into, weight, 8 * WEIGHT);
    store<f64>(into, spread, 8 * SPREAD);
  }
}
