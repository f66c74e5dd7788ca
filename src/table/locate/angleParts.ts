import { axisName, wordsOf } from "../../columns/nameHints.ts";
import { filledCells, type RowSample } from "../../columns/rowSample.ts";
import type { Axis } from "../../columns/types/angles.ts";
import { hemisphereOf, signed } from "../../columns/types/hemispheres.ts";
import { parseDecimal, plainSigns } from "../../columns/types/numbers.ts";

const SIXTIETH_NAMES = [/(m|mins?|minut[a-z]*)$/, /(s|se[ckg]s?|se[ckg][ou]nd[a-z]*)$/];
const HEMISPHERES: Record<Axis, string[]> = { lat: ["N", "S"], lon: ["E", "W", "O"] };
const HEMISPHERE_NAME = /^(ns|sn|ew|we|eo|ow|northsouth|eastwest)$|hemis/;
/** From the last column of a coordinate: after it, after the pair, or before it. */
const NEARBY = [1, 2, -1];

/** Either mark is a decimal one: "12.345" minutes are not twelve thousand. */
const numberIn = (cell: string) => parseDecimal(plainSigns(cell).trim().replace(",", "."));

/** Whether over nine in ten filled cells pass. Most columns show at once that they do not. */
function holds(sample: RowSample, column: number, test: (cell: string) => boolean): boolean {
  const cells = filledCells(sample, column);
  let failures = 0;
  return cells.length > 0 && cells.every((cell) => test(cell) || 10 * ++failures < cells.length);
}

function sixtiethsAfter(sample: RowSample, degrees: number, other: number): number[] {
  const isWhole = (cell: string) => Number.isInteger(numberIn(cell));
  const isSixtieth = (cell: string) => numberIn(cell) >= 0 && numberIn(cell) <= 60;

  const sixtieths: number[] = [];
  for (const [i, pattern] of SIXTIETH_NAMES.entries()) {
    const next = degrees + 1 + i;
    const name = wordsOf(sample.names[next] ?? "")
      .join("")
      .replace(/\d+$/, "");
    if (next === other || !pattern.test(name)) break;
    if (!holds(sample, next - 1, isWhole) || !holds(sample, next, isSixtieth)) break;
    sixtieths.push(next);
  }
  return sixtieths;
}

export const namesHemisphere = (name: string, axis: Axis): boolean =>
  axisName(name)?.axis === axis || HEMISPHERE_NAME.test(wordsOf(name).join(""));

/** A column of hemispheres beside a coordinate, and one that is named as such. -1 for none. */
function hemisphereColumns(sample: RowSample, columns: number[], axis: Axis) {
  const holdsLetters = (column: number) =>
    holds(sample, column, (cell) => HEMISPHERES[axis].includes(hemisphereOf(cell) ?? ""));
  const isSigned = () => filledCells(sample, columns[0]).some((cell) => numberIn(cell) < 0);
  const nearby = NEARBY.map((step) => columns[step < 0 ? 0 : columns.length - 1] + step);
  const beside = nearby.find(holdsLetters);
  return {
    beside: beside === undefined || isSigned() ? -1 : beside,
    named: sample.names.findIndex(
      (name, column) => namesHemisphere(name, axis) && holdsLetters(column),
    ),
  };
}

/**
 * The columns that make up each coordinate, as in "LatD, LatM, LatS, NS". Minutes count only if
 * both coordinates have them. So do letters without a telling name, as "W" alone may be a wind.
 */
export function angleParts(sample: RowSample, lat: number, lon: number): AngleColumns[] {
  const degrees = [lat, lon];
  const sixtieths = [sixtiethsAfter(sample, lat, lon), sixtiethsAfter(sample, lon, lat)];
  const depth = Math.min(...sixtieths.map(({ length }) => length));
  const letters = degrees.map((column, i) =>
    hemisphereColumns(sample, [column, ...sixtieths[i]], i === 0 ? "lat" : "lon"),
  );
  const areBeside = letters.every(({ beside }) => beside >= 0);
  return degrees.map((column, i) => ({
    degrees: column,
    sixtieths: sixtieths[i].slice(0, depth),
    hemisphere: areBeside ? letters[i].beside : letters[i].named,
  }));
}

export interface AngleColumns {
  degrees: number;
  /** Columns of minutes and of seconds, where they stand apart. */
  sixtieths: number[];
  /** A column of hemisphere letters, or -1. */
  hemisphere: number;
}

/** Adds the minutes, seconds and hemisphere that stand in columns of their own. */
export function joinAngle(degrees: number, sixtieths: number[], hemisphere: string): number {
  let size = Math.abs(degrees);
  for (const [i, part] of sixtieths.entries())
    size += part >= 0 && part <= 60 ? part / 60 ** (i + 1) : NaN;
  const isNegative = degrees < 0 || Object.is(degrees, -0);
  return isNegative ? -size : signed(size, hemisphereOf(hemisphere));
}
