import { median, share } from "../base/arithmetic.ts";
import { type Angle, type Axis, parseAngle } from "./types/angles.ts";
import { isMissing, parseNumber } from "./types/numbers.ts";

/** The first rows of a table, from which its columns are judged. */
export interface RowSample {
  names: string[];
  rows: string[][];
}

/** Many guesses ask the same of the same few columns, so each answer is kept with the sample's rows. */
function onceForColumn<Answer>(judge: (cells: string[]) => Answer) {
  const known = new WeakMap<string[][], Answer[]>();
  return ({ rows }: RowSample, column: number): Answer => {
    const answers = known.get(rows) ?? [];
    known.set(rows, answers);
    return (answers[column] ??= judge(rows.map((row) => row[column] ?? "")));
  };
}

export const filledCells = onceForColumn((cells) => cells.filter((cell) => !isMissing(cell)));

/** Whether nearly all rows have every cell. Some programs leave out the empty ones at the end. */
export const isRegular = ({ names, rows }: RowSample): boolean =>
  rows.filter((cells) => cells.length < names.length).length <= 1 + rows.length / 50;

export const isNumber = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell, false)) || !Number.isNaN(parseNumber(cell, true));

/** A column's cells, read as angles. */
export interface Angles {
  /** One for each row. */
  values: (Angle | null)[];
  /** How many cells are not missing. */
  filled: number;
  /** The usual number of decimals. Degree signs and hemisphere letters count as many. */
  decimals: number;
  /** What the hemisphere letters say. */
  axis: Axis | null;
}

const MARKED_DECIMALS = 6;

function decimalsOf(cell: string, { degrees, axis }: Angle): number {
  if (/[°º˚度]/.test(cell)) return MARKED_DECIMALS;
  // "12 N" and "100 West" are streets as well.
  if (axis) return Number.isInteger(degrees) ? 1 : MARKED_DECIMALS;
  // Times and dates can be read as degrees, minutes and seconds, but are no sign of them.
  if (/\d[-: ]\d/.test(cell)) return 0;
  const written = /[.,](\d*?)0*(?!\d)/.exec(cell)?.[1].length ?? 0;
  return Number.isInteger(degrees) ? 0 : written;
}

export function anglesOf(cells: string[]): Angles {
  const values = cells.map(parseAngle);
  const angles = values.filter((angle) => angle !== null);
  const decimals = values.flatMap((angle, i) =>
    angle?.degrees ? decimalsOf(cells[i], angle) : [],
  );
  const isMostly = (axis: Axis) => share(angles, (angle) => angle.axis === axis) > 0.5;
  return {
    values,
    filled: cells.filter((cell) => !isMissing(cell)).length,
    decimals: median(decimals),
    axis: isMostly("lat") ? "lat" : isMostly("lon") ? "lon" : null,
  };
}

export const columnAngles = onceForColumn(anglesOf);
