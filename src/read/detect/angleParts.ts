import type { Axis } from "../coordinates.ts";
import { parseNumber } from "../numbers.ts";
import type { AngleColumns } from "../scan/plan.ts";
import { wordsOf } from "./names.ts";
import { filledCells, share, type Sample } from "./sample.ts";

const SIXTIETH_NAMES = [/(m|mins?|minut[a-z]*)$/, /(s|se[ckg]s?|se[ckg][ou]nd[a-z]*)$/];
const HEMISPHERES: Record<Axis, RegExp> = {
  lat: /^\s*(N|S|north|south)\s*$/i,
  lon: /^\s*(E|W|east|west)\s*$/i,
};

function partsAfter(sample: Sample, degrees: number, other: number, axis: Axis): AngleColumns {
  const holds = (column: number, test: (cell: string) => boolean) =>
    column !== other && share(filledCells(sample, column), test) > 0.9;
  const isWhole = (cell: string) => Number.isInteger(parseNumber(cell, true));
  const isSixtieth = (cell: string) =>
    parseNumber(cell, true) >= 0 && parseNumber(cell, true) <= 60;

  const sixtieths: number[] = [];
  let next = degrees + 1;
  for (const pattern of SIXTIETH_NAMES) {
    const name = wordsOf(sample.names[next] ?? "")
      .join("")
      .replace(/\d+$/, "");
    if (!pattern.test(name) || !holds(next - 1, isWhole) || !holds(next, isSixtieth)) break;
    sixtieths.push(next++);
  }
  const hasLetters = holds(next, (cell) => HEMISPHERES[axis].test(cell));
  return { degrees, sixtieths, hemisphere: hasLetters ? next : -1 };
}

/**
 * The columns that make up each coordinate, as in "LatD, LatM, LatS, NS". Minutes count only if
 * both coordinates have them. A column of "N" alone may mean "no", but changes nothing either.
 */
export function angleParts(sample: Sample, lat: number, lon: number): AngleColumns[] {
  const parts = [partsAfter(sample, lat, lon, "lat"), partsAfter(sample, lon, lat, "lon")];
  const depth = Math.min(...parts.map(({ sixtieths }) => sixtieths.length));
  const hasLetters = parts.every(({ hemisphere }) => hemisphere >= 0);
  return parts.map(({ degrees, sixtieths, hemisphere }) => ({
    degrees,
    sixtieths: sixtieths.slice(0, depth),
    hemisphere: hasLetters ? hemisphere : -1,
  }));
}
