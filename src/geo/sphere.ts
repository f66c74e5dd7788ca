export const EARTH_RADIUS_KM = 6371.0088;

export const RADIANS = Math.PI / 180;

export type Vector = [x: number, y: number, z: number];

/**
 * The sine of an angle within ±180°. `Math.sin` differs in its last bit between JavaScript
 * engines, and misses zero at the poles and the date line. This series does neither.
 */
function sinDeg(deg: number): number {
  const x = Math.max(Math.min(deg, 180 - deg), -180 - deg) * RADIANS;
  const s = x * x;
  const tail =
    1 / 6227020800 -
    s *
      (1 / 1307674368000 -
        s * (1 / 355687428096000 - s * (1 / 121645100408832000 - s / 51090942171709440000)));
  return (
    x -
    x *
      s *
      (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362880 - s * (1 / 39916800 - s * tail)))))
  );
}

/** A turn in so many steps, each of which is exact in binary. */
export const STEPS = 4096;
const STEP_DEG = 360 / STEPS;
/** Whole turns of steps, which keep the number to be rounded above zero. */
const STEP_OFFSET = 64 * STEPS;
/** The sine of each step, for a turn and a quarter: the cosine is the sine a quarter further on. */
export const SINES = Float64Array.from({ length: 1.25 * STEPS }, (_, step) =>
  sinDeg((step > STEPS / 2 ? step - STEPS : step) * STEP_DEG),
);

/**
 * Writes the unit vectors of the first `count` points into one array for each axis.
 * Each angle is a step of the table and a small rest, which needs few terms.
 */
export function fillVectors(
  latDeg: Float64Array,
  lonDeg: Float64Array,
  axes: Float64Array[],
  count: number,
): void {
  const xs = axes[0];
  const ys = axes[1];
  const zs = axes[2];
  // Written out twice, as the compiler does not inline a function with two results.
  for (let i = 0; i < count; i++) {
    const latStep = ((latDeg[i] * (1 / STEP_DEG) + (STEP_OFFSET + 0.5)) | 0) - STEP_OFFSET;
    const lonStep = ((lonDeg[i] * (1 / STEP_DEG) + (STEP_OFFSET + 0.5)) | 0) - STEP_OFFSET;
    const a = (latDeg[i] - latStep * STEP_DEG) * RADIANS;
    const b = (lonDeg[i] - lonStep * STEP_DEG) * RADIANS;
    const aa = a * a;
    const bb = b * b;
    const sinA = a - a * aa * (1 / 6 - aa * (1 / 120));
    const sinB = b - b * bb * (1 / 6 - bb * (1 / 120));
    const versineA = aa * (1 / 2 - aa * (1 / 24));
    const versineB = bb * (1 / 2 - bb * (1 / 24));
    const sinLat = SINES[latStep & (STEPS - 1)];
    const cosLat = SINES[(latStep & (STEPS - 1)) + STEPS / 4];
    const sinLon = SINES[lonStep & (STEPS - 1)];
    const cosLon = SINES[(lonStep & (STEPS - 1)) + STEPS / 4];
    const radius = cosLat - (cosLat * versineA + sinLat * sinA);
    xs[i] = radius * (cosLon - (cosLon * versineB + sinLon * sinB));
    ys[i] = radius * (sinLon - (sinLon * versineB - cosLon * sinB));
    zs[i] = sinLat - (sinLat * versineA - cosLat * sinA);
  }
}

const [oneLat, oneLon, ...oneVector] = Array.from({ length: 5 }, () => new Float64Array(1));

export function toVector(latDeg: number, lonDeg: number): Vector {
  oneLat[0] = latDeg;
  oneLon[0] = lonDeg;
  fillVectors(oneLat, oneLon, oneVector, 1);
  return [oneVector[0][0], oneVector[1][0], oneVector[2][0]];
}

/** The place that a vector of any length points at. */
export function toLatLon(x: number, y: number, z: number): [latDeg: number, lonDeg: number] {
  // Adding 0 turns -0 into 0, whose longitude at a pole would be 180.
  return [Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS, Math.atan2(y + 0, x + 0) / RADIANS];
}

/** The two directions along the surface at a unit vector. At a pole, they are those of longitude 0. */
export function eastAndNorth([x, y, z]: Vector): [Vector, Vector] {
  const across = Math.sqrt(x * x + y * y);
  const [eastX, eastY] = across > 0 ? [-y / across, x / across] : [0, 1];
  return [
    [eastX, eastY, 0],
    [-z * eastY, z * eastX, x * eastY - y * eastX],
  ];
}
