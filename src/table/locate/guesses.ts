import { median, share } from "../../base/arithmetic.ts";
import type { Angles } from "../../columns/rowSample.ts";
import { degreesOn, inRange } from "../../columns/types/angles.ts";
import type { Fix, Notice } from "../notice.ts";
import { type Location, swapped } from "./location.ts";

/** A way to locate rows, and how sure it is. */
export interface LocationGuess {
  location: Location;
  score: number;
  /** What the user should check if this one is used. */
  doubts: Notice[];
  /** Set where neither names nor ranges say which value is the latitude. */
  isOrderOpen?: boolean;
}

/** Among guesses of one rank, the leftmost is taken. */
export const SCORES = {
  namedPair: 100,
  point: 90,
  gridPair: 80,
  geohash: 75,
  lettered: 70,
  wholeDegrees: 60,
  /** Rightly named, in a notation that only the values show. */
  guessedNotation: 58,
  /** Of a bounding box. */
  corner: 55,
  /** Named like coordinates, but more likely errors or offsets. */
  derivative: 50,
  unnamedPair: 40,
  /** Rightly named, but with next to nothing usable in the first rows. */
  sparse: 30,
  /** Named like ZIP codes or towns. */
  place: 20,
} as const;

/** What the rows say about taking one column for latitude and another for longitude. */
export interface PairFit {
  /** Rows with two numbers that are not both zero. */
  pairs: number;
  /** The share of those that are in range. */
  valid: number;
  /** Whether most are too large for degrees and varied, as metres are and a sentinel is not. */
  isProjected: boolean;
  medianLat: number;
}

export function fitOf(lat: Angles, lon: Angles): PairFit {
  const pairs = lat.values.flatMap((a, row) => {
    const b = lon.values[row];
    return a && b && (a.degrees || b.degrees) ? [[degreesOn("lat", a), degreesOn("lon", b)]] : [];
  });
  const large = pairs.filter(([a, b]) => Math.max(Math.abs(a), Math.abs(b)) > 360);
  const isVaried = new Set(large.map(String)).size > 2 || large.some(([a, b]) => a !== b);
  const isSentinel = ([a]: number[]) => /^-?9+(\.9+)?$/.test(String(a));
  return {
    pairs: pairs.length,
    valid: share(pairs, ([a, b]) => inRange(a, b)),
    isProjected: large.length > pairs.length / 2 && isVaried && !large.every(isSentinel),
    medianLat: median(pairs.map(([a]) => a).filter((a) => !Number.isNaN(a))),
  };
}

export const typicalSize = ({ values }: Angles): number =>
  median(values.flatMap((angle) => (angle?.degrees ? Math.abs(angle.degrees) : [])));

function middleRange({ values }: Angles): { low: number; high: number } {
  const sorted = values.flatMap((angle) => angle?.degrees || []).sort((a, b) => a - b);
  const trim = Math.floor(sorted.length / 10);
  return { low: sorted[trim], high: sorted[sorted.length - 1 - trim] };
}

/** Rates spread widely above zero. Places keep to a region, or reach far below zero. */
export function spreadsLikePlaces(pair: Angles[]): boolean {
  const [a, b] = pair.map(middleRange);
  if (Math.min(a.low, b.low) < -30) return true;
  const widest = Math.max(a.high - a.low, b.high - b.low);
  const areApart = a.low > b.high || b.low > a.high;
  return areApart && widest < Math.min(10, Math.max(...pair.map(typicalSize)) / 6);
}

/** Hardly any data lies further south, but the longitudes of the Americas do. */
const ANTARCTIC_DEG = -60;

/** Which of two unnamed values is the latitude, and whether the values prove it. */
export function orderOf(
  first: Angles,
  second: Angles,
  isUsuallyLatFirst: boolean,
): { latFirst: boolean; isProven: boolean; fit: PairFit } {
  const straight = fitOf(first, second);
  const crossed = fitOf(second, first);
  const isProven = Math.abs(straight.valid - crossed.valid) > 0.02;
  const [usual, other] = isUsuallyLatFirst ? [straight, crossed] : [crossed, straight];
  const takesOther = isProven
    ? other.valid > usual.valid
    : usual.medianLat < ANTARCTIC_DEG && other.medianLat >= ANTARCTIC_DEG && other.medianLat < 60;
  return { latFirst: takesOther !== isUsuallyLatFirst, isProven, fit: takesOther ? other : usual };
}

export const swapFix = (location: Location): Fix => ({
  label: "Swap them",
  change: { location: swapped(location) },
});

export const orderDoubt = (text: string, location: Location): Notice => ({
  text: `${text} Check on the map that they are not swapped.`,
  fix: swapFix(location),
});
