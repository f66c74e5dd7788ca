import { share } from "../../base/arithmetic.ts";
import {
  axisHint,
  axisName,
  isPlaceholder,
  namesMeasure,
  namesPoint,
} from "../../columns/nameHints.ts";
import { namesLength } from "../../columns/places/formatHints.ts";
import { type Angles, columnAngles, filledCells, type RowSample } from "../../columns/rowSample.ts";
import { isAscii } from "../../columns/types/numbers.ts";
import {
  type LocationGuess,
  orderDoubt,
  orderOf,
  SCORES,
  spreadsLikePlaces,
  typicalSize,
} from "./guesses.ts";

interface Fractional extends Angles {
  column: number;
  name: string;
}

/** Beyond ten centimetres, more decimals are no further evidence. */
const ENOUGH_DECIMALS = 6;
/** Wider tables are matrices of measurements, not lists of places. */
const MAX_COLUMNS_TRIED = 300;

/** Any two rates are in the range of coordinates, so it takes more than that. */
function isPlausible(a: Fractional, b: Fractional, all: Fractional[], width: number): boolean {
  if (a.axis && b.axis) return true;
  const pair = [a, b];
  const decimals = Math.min(a.decimals, b.decimals);
  const sizes = pair.map(typicalSize);
  if (pair.every(({ name }) => isPlaceholder(name))) {
    if (width === 2) return true;
    const standsOut =
      all.length === 2 || decimals >= 4 || (decimals === 3 && spreadsLikePlaces(pair));
    return Math.max(...sizes) > 1 && standsOut;
  }
  if (pair.some(({ name }) => namesMeasure(name) || namesLength(name))) return false;
  const isHinted =
    pair.every(({ name }) => namesPoint(name) || axisHint(name)) ||
    pair.some(({ name }) => axisName(name)?.kind === "explicit");
  if (isHinted) return decimals >= 2;
  // A language that is not known here may well say "latitude".
  const isForeign = pair.every(({ name }) => !isAscii(name));
  const isAlone = all.filter((column) => column.decimals >= 4).length === 2;
  return (
    decimals >= 4 && Math.max(...sizes) > 5 && (isForeign || isAlone) && spreadsLikePlaces(pair)
  );
}

/** As a receiver logs them: "5322.74,N,00620.00,W". */
function pairBeforeLetters(sample: RowSample): LocationGuess | null {
  const holds = (column: number, pattern: RegExp) =>
    share(filledCells(sample, column), (cell) => pattern.test(cell.trim())) > 0.9;
  const fields = [/^\d+\.\d+$/, /^[NS]$/, /^\d+\.\d+$/, /^[EW]$/];
  const names = sample.names.slice(0, MAX_COLUMNS_TRIED);
  const at = names.findIndex((_, column) =>
    fields.every((pattern, i) => holds(column + i, pattern)),
  );
  if (at < 0) return null;
  const location = { kind: "pair" as const, lat: names[at], lon: sample.names[at + 2] };
  return { location, score: SCORES.lettered, doubts: [] };
}

/** Neighbouring columns that look like coordinates by their values alone. */
export function unnamedPairs(sample: RowSample): LocationGuess[] {
  const width = sample.names.length;
  const beforeLetters = pairBeforeLetters(sample);
  if (beforeLetters) return [beforeLetters];
  const fractional = sample.names.slice(0, MAX_COLUMNS_TRIED).flatMap((name, column) => {
    const angles = columnAngles(sample, column);
    const isAngles = angles.values.filter(Boolean).length > 0.6 * angles.filled;
    const isFine = angles.decimals > 0 || width === 2;
    return isAngles && isFine && typicalSize(angles) <= 360 ? [{ ...angles, column, name }] : [];
  });

  const found = fractional.slice(1).flatMap((b, i) => {
    const a = fractional[i];
    if (!isPlausible(a, b, fractional, width)) return [];
    // One letter alone says nothing: a spreadsheet's columns are called "E" and "F".
    const hints = [a, b].map(({ name }) => axisHint(name));
    const [aSays, bSays] = hints.every(Boolean) ? hints : [a, b].map((c) => axisName(c.name)?.axis);
    const { latFirst, isProven, fit } = orderOf(a, b, aSays !== "lon" && bSays !== "lat");
    if (fit.valid < 0.8) return [];
    const [fewer, more] = [a, b].map((c) => Math.min(c.decimals, ENOUGH_DECIMALS)).sort();
    const likeness = 2 * fewer - (more - fewer) / 2 + (b.column === a.column + 1 ? 3 : 0);
    const isLettered = a.axis !== null && b.axis !== null && fewer > 1;
    const [lat, lon] = latFirst ? [a.name, b.name] : [b.name, a.name];
    const score = isLettered ? SCORES.lettered : SCORES.unnamedPair + likeness;
    const isClear = isProven && fewer >= 4 && isPlaceholder(lat);
    return [{ lat, lon, score, isLettered, isClear, isOrderOpen: !isProven && !isLettered }];
  });

  return found.map(({ lat, lon, score, isLettered, isClear, isOrderOpen }) => {
    const location = { kind: "pair" as const, lat, lon };
    const doubt = `No column is named as a coordinate. From the values, "${lat}" is read as latitude and "${lon}" as longitude.`;
    const isSure = isLettered || (isClear && found.length === 1);
    return { location, score, isOrderOpen, doubts: isSure ? [] : [orderDoubt(doubt, location)] };
  });
}
