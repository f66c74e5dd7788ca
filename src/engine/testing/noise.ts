// Evenly random places, for the tests of what is claimed to be beyond chance.
import { type Random, seededRandom } from "../../base/random.ts";

/** Whether a place of the unit square is land. */
export const SHAPES: Record<string, (x: number, y: number) => boolean> = {
  square: () => true,
  /** A winding strip of changing width, with an island off it. */
  coast: (x, y) =>
    Math.abs(y - 0.5 - 0.35 * Math.sin(9 * x)) < 0.04 + 0.025 * Math.sin(23 * x) ||
    Math.hypot(x - 0.5, y - 0.8) < 0.06,
};

/** Latitudes and longitudes in about 220 km by 220 km, and the generator that goes on from them. */
export function noiseOn(shape: string, count: number, seed: number): [number[][], Random] {
  const random = seededRandom(seed);
  const places: number[][] = [];
  while (places.length < count) {
    const [x, y] = [random(), random()];
    if (SHAPES[shape](x, y)) places.push([50 + 2 * y, 5 + 3.2 * x]);
  }
  return [places, random];
}
