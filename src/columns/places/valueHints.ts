// What the numbers of a pair of coordinates show of their notation.
import { median, share } from "../../base/arithmetic.ts";
import { inRange } from "../types/angles.ts";
import { type Notation, toDegrees } from "./notations.ts";

export type Pair = [lat: number, lon: number];

/** No grid in metres or feet reaches this far north, or, with its zone in front, this far east. */
const BEYOND_GRIDS = [2.1e7, 6.1e7];
/** Forty in a hundred numbers cannot be minutes, so it takes this many to rule out chance. */
const TELLING_VALUES = 14;

const distinct = (values: number[]) => new Set(values).size;
const typical = (pairs: Pair[], axis: number) => median(pairs.map((pair) => Math.abs(pair[axis])));

/** Whether a notation puts a pair on the globe, either way round. */
function fits(pair: Pair, notation: Notation): boolean {
  const lat = toDegrees(pair[0], "lat", { notation });
  const lon = toDegrees(pair[1], "lat", { notation });
  return inRange(lat, lon) || inRange(lon, lat);
}

export const fit = (pairs: Pair[], notation: Notation): number =>
  share(pairs, (pair) => fits(pair, notation));

/** Whether the digits that would be minutes, or seconds, vary enough to tell by. */
function showsSixtieths(pairs: Pair[], notation: Notation): boolean {
  if (!pairs.every((pair) => fits(pair, notation))) return false;
  const values = pairs.flat().map(Math.abs);
  const scale = { ddmm: 1, ddmmss: 1, "dd.mm": 100, "dd.mmss": 10_000 }[notation as string] ?? 1;
  const last = values.map((value) => Math.floor(value * scale + 1e-6));
  const hundreds = last.map((digits) => Math.floor(digits / 100));
  return (
    distinct(hundreds) >= TELLING_VALUES * (scale > 1 ? 1.5 : 1) &&
    distinct(last.map((digits) => digits % 100)) >= TELLING_VALUES
  );
}

/** For numbers too large for degrees, the likeliest first. */
export function largeNotations(pairs: Pair[], hasHemispheres: boolean): Notation[] {
  const packed = (["ddmm", "ddmmss"] as const).find((notation) => fit(pairs, notation) > 0.98);
  // A receiver's track stays within a degree, so its values prove little. Its decimals are a sign.
  const isNmea =
    packed === "ddmm" &&
    distinct(pairs.flat()) > 2 &&
    share(pairs.flat(), (value) => value % 1) > 0.9;
  if (packed && (hasHemispheres || isNmea || showsSixtieths(pairs, packed))) return [packed];

  const values = pairs.flat();
  // Decimals that lost their point also lost their last zeros, and each has a scale of its own.
  const lostPoint = distinct(values) > 60 && values.every((value) => value % 10 !== 0);
  const isBeyondGrids = BEYOND_GRIDS.some((most, axis) => typical(pairs, axis) > most);
  if (lostPoint || !isBeyondGrids || !values.every(Number.isInteger)) return [];
  // Degrees and minutes with zeros behind them, as Canada's weather service writes, are not scaled.
  const shortened = pairs.map(([lat, lon]): Pair => [lat / 1000, lon / 1000]);
  if (showsSixtieths(shortened, "ddmmss")) return [];
  return (["e6", "e7", "semicircles"] as const).filter(
    (notation) =>
      share(pairs, (pair) => {
        const [lat, lon] = pair.map((value) => Math.abs(toDegrees(value, "lat", { notation })));
        return lat <= 90 && lon <= 180;
      }) > 0.98,
  );
}

/** For numbers that could be degrees, the likeliest first. */
export function smallNotations(pairs: Pair[], decimals: number): Notation[] {
  // In degrees, all that radians can reach is the Gulf of Guinea and its shore.
  const fitsRadians = pairs.every(([lat, lon]) => Math.abs(lat) <= 1.571 && Math.abs(lon) <= 6.284);
  if (fitsRadians && decimals >= 3) {
    // Made-up data lies around 0,0.
    const avoidsOrigin = [0, 1].some((axis) =>
      [1, -1].some((sign) => pairs.every((pair) => sign * pair[axis] > 0.15)),
    );
    return avoidsOrigin && decimals >= 5 ? ["radians", "degrees"] : ["degrees", "radians"];
  }
  const packed = (["dd.mmss", "dd.mm"] as const).find((notation) =>
    showsSixtieths(pairs, notation),
  );
  return packed ? ["degrees", packed] : [];
}
