// Points lie along the curve, and an export wants them in the order of their rows.
import { release } from "../../base/memory/release.ts";
import { runSliced, type Task } from "../../base/task.ts";
import { inSlices, type Work } from "../../base/work.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import type { RowPlaces } from "../../table/export/encodeRange.ts";
import type { RowLabels } from "../../table/export/labelledLine.ts";
import { FULL_ROWS } from "../../table/scan/scanRange.ts";
import type { Membership } from "../run/membership.ts";

/** Values are put in row order in so many passes, each for its share of the rows, to spare memory. */
const PASSES = 4;
const LEAST_PASS_ROWS = 2 ** 21;
/** Each pass reaches so far into the next that a usual range lies whole in one of them. */
const OVERLAP_ROWS = FULL_ROWS;

type Columns<Values> = Record<keyof Values, Int32Array | Float64Array>;

/** Gives the values of so many rows from the first on. */
type Gather<Values> = (firstRow: number, length: number) => Work<Values>;

interface Pass<Values> {
  from: number;
  values: Promise<Values>;
}

/** Returns a way to get the values for one range of rows after another. */
export function byRow<Values extends Columns<Values>>(
  gather: Gather<Values>,
  rowCount: number,
  task: Task,
) {
  const passRows = Math.min(rowCount, Math.max(LEAST_PASS_ROWS, Math.ceil(rowCount / PASSES)));
  const begin = (from: number): Pass<Values> => {
    const length = Math.min(passRows + OVERLAP_ROWS, rowCount - from);
    const values = runSliced(gather(from, length), task);
    // It may be cancelled before anyone waits for it.
    values.catch(() => {});
    return { from, values };
  };
  // The pass in use, and the next, which is gathered meanwhile so that writing never waits.
  const passes: Pass<Values>[] = [];

  return async (firstRow: number, endRow: number): Promise<Values> => {
    const holdsRange = ({ from }: Pass<Values>) =>
      from <= firstRow && endRow <= from + passRows + OVERLAP_ROWS;
    while (passes.length > 0 && !holdsRange(passes[0]))
      release(...Object.values<ArrayBufferView>(await passes.splice(0, 1)[0].values));
    // A range that is a whole pass takes the arrays themselves.
    if (passes.length === 0 && endRow - firstRow >= passRows)
      return runSliced(gather(firstRow, endRow - firstRow), task);

    const { from, values } = (passes[0] ??= begin(firstRow));
    const held = Object.entries<Int32Array | Float64Array>(await values);
    const goesOn = from + passRows + OVERLAP_ROWS < rowCount;
    if (goesOn && endRow - firstRow <= OVERLAP_ROWS) passes[1] ??= begin(from + passRows);
    const slices = held.map(([key, own]) => [key, own.slice(firstRow - from, endRow - from)]);
    return Object.fromEntries(slices) as Values;
  };
}

/** A row's place in a pass, from 1, or 0 for a row outside it. Rows come at random, so a branch would often be mispredicted. */
function placeOf(row: number, firstRow: number, length: number): number {
  const offset = (row - firstRow) | 0;
  return (offset + 1) & ((~offset & (offset - length)) >> 31);
}

/** Some points, and the rows that they stand for. */
export interface LabelledPoints {
  membership: Membership;
  rows: Uint32Array;
}

/** `numbers` has the number of the cluster in each slot. */
export const gatherLabels = (sets: LabelledPoints[], numbers: number[]): Gather<RowLabels> =>
  function* (firstRow, length) {
    const clusters = new Int32Array(1 + length).fill(-1);
    const distances = new Float64Array(1 + length);
    for (const { membership, rows } of sets) {
      const { labels, eachRange } = membership;
      yield* eachRange((slot, from, to, own) => {
        const number = numbers[slot];
        for (let i = from; i < to; i++) {
          const place = placeOf(rows[i], firstRow, length);
          clusters[place] = number;
          distances[place] = own[i - from];
        }
      });
      const none = numbers.length;
      for (let i = labels.indexOf(none); i >= 0; i = labels.indexOf(none, i + 1)) {
        const place = placeOf(rows[i], firstRow, length);
        clusters[place] = 0;
        distances[place] = NaN;
      }
    }
    return { clusters: clusters.subarray(1), distances: distances.subarray(1) };
  };

export const gatherPlaces = (sets: PointSet[]): Gather<RowPlaces> =>
  function* (firstRow, length) {
    const latDeg = new Float64Array(1 + length).fill(NaN);
    const lonDeg = new Float64Array(1 + length).fill(NaN);
    for (const { rows, axes } of sets) {
      const [lats, lons] = axes;
      yield* inSlices(0, rows.length, (from, to) => {
        for (let i = from; i < to; i++) {
          const place = placeOf(rows[i], firstRow, length);
          latDeg[place] = lats[i];
          lonDeg[place] = lons[i];
        }
      });
    }
    return { latDeg: latDeg.subarray(1), lonDeg: lonDeg.subarray(1) };
  };
