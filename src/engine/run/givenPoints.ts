import { InputError } from "../../base/inputError.ts";
import { MAX_ROWS, tooManyRows } from "../../base/limits.ts";
import { LruCache } from "../../base/lruCache.ts";
import { runSliced, type Task } from "../../base/task.ts";
import { count, plural } from "../../base/wording.ts";
import { inSlices, type Work } from "../../base/work.ts";
import { inRange } from "../../columns/types/angles.ts";
import { contains, wrapLongitude } from "../../geo/box.ts";
import type { Pairs } from "../../metrics/tripTable.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { indexDegrees } from "../../spatial/mapIndex.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import type { Skipped } from "../../table/points/keptPoints.ts";
import { FAULTS } from "../../table/points/skipReasons.ts";
import { extractKey } from "../roads/extract.ts";
import type { GivenTrips } from "../trips/listedTrips.ts";
import { indexedOnMap } from "./indexedPoints.ts";
import { loadsOf } from "./options/loads.ts";
import { type Clusterable, clusterable } from "./run.ts";

/** One number for each row, or NaN where there is none. They are copied, and never changed. */
export interface GivenPoints {
  latDeg: ArrayLike<number>;
  lonDeg: ArrayLike<number>;
  weights: ArrayLike<number> | null;
  loads?: ArrayLike<number> | null;
}

/** What a recipe calls the given loads. */
export const GIVEN_LOAD = "load";

export type PointChoice = Pick<Recipe, "keepZeroZero" | "bbox">;

/** Keeps the points that a file's reader would keep, and indexes them. */
export async function indexGivenPoints(
  given: GivenPoints,
  choice: PointChoice,
  task: Task,
): Promise<Clusterable & { skipped: Skipped[] }> {
  if (given.latDeg.length > MAX_ROWS) throw tooManyRows(MAX_ROWS);
  const { points, skipped, weightless } = await runSliced(usablePoints(given, choice), task);
  const index = async (some: PointSet) => indexedOnMap(await runSliced(indexDegrees(some), task));
  const data = { ...clusterable(await index(points), null), skipped };
  if (weightless.rows.length > 0) data.weightless = await index(weightless);
  if (given.loads) {
    const loads = loadsOf(data.indexed.points, given.loads, GIVEN_LOAD, (row) => `Index ${row}`);
    data.loads.set(GIVEN_LOAD, await runSliced(loads, task));
  }
  return data;
}

/** Their ids are the points' rows, and their sites the candidates'. */
export type GivenPairs = Pairs & { given?: GivenTrips };

/** The data with one caller's trips. Other calls, under way beside it, have their own. */
export function withPairs(data: Clusterable, { trips }: Recipe, pairs: GivenPairs): Clusterable {
  const own = new LruCache<GivenTrips>(1);
  const idsOf = (rows: Uint32Array) => Int32Array.from(rows);
  pairs.given ??= { ...pairs, idOf: idsOf(data.indexed.points.rows), idsOf, names: null };
  if (trips) own.set(extractKey(trips), pairs.given);
  return { ...data, trips: own };
}

const OUTSIDE = "outside the box";

function reasonToSkip(lat: number, lon: number, weight: number, choice: PointChoice) {
  if (Number.isNaN(lat) || Number.isNaN(lon)) return FAULTS.noCoordinates;
  if (!inRange(lat, lon)) return inRange(lon, lat) ? FAULTS.swapped : FAULTS.outOfRange;
  if (lat === 0 && wrapLongitude(lon) === 0 && !choice.keepZeroZero) return FAULTS.zeroZero;
  if (!(weight >= 0 && weight < Infinity)) return "without a finite weight of zero or more";
  if (choice.bbox && !contains(choice.bbox, lat, wrapLongitude(lon))) return OUTSIDE;
  return weight === 0 ? FAULTS.zeroWeight : null;
}

function* usablePoints(
  { latDeg, lonDeg, weights }: GivenPoints,
  choice: PointChoice,
): Work<{ points: PointSet; weightless: PointSet; skipped: Skipped[] }> {
  const rowCount = latDeg.length;
  const [lats, lons] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  const keptWeights = weights && new Float64Array(rowCount);
  const rows = new Uint32Array(rowCount);
  const skipped = new Map<string, number>();
  const zeros: number[] = [];
  let kept = 0;

  yield* inSlices(0, rowCount, (from, to) => {
    for (let row = from; row < to; row++) {
      const weight = weights ? weights[row] : 1;
      const reason = reasonToSkip(latDeg[row], lonDeg[row], weight, choice);
      if (reason) {
        skipped.set(reason, (skipped.get(reason) ?? 0) + 1);
        if (reason === FAULTS.zeroWeight) zeros.push(row);
        continue;
      }
      lats[kept] = latDeg[row];
      lons[kept] = wrapLongitude(lonDeg[row]);
      if (keptWeights) keptWeights[kept] = weight;
      rows[kept++] = row;
    }
  });

  if (kept === 0) {
    const reasons = [...skipped].map(([reason, rows]) => `${count(rows)} ${reason}`).join("; ");
    throw new InputError(
      "no-usable-points",
      `Expected at least one usable point, but got none in ${plural(rowCount, "row")}${reasons && `: ${reasons}`}.`,
    );
  }
  const zeroRows = Uint32Array.from(zeros);
  return {
    points: {
      axes: [lats.subarray(0, kept), lons.subarray(0, kept)],
      weights: keptWeights && keptWeights.subarray(0, kept),
      rows: rows.subarray(0, kept),
    },
    weightless: {
      axes: [
        Float64Array.from(zeroRows, (row) => latDeg[row]),
        Float64Array.from(zeroRows, (row) => wrapLongitude(lonDeg[row])),
      ],
      weights: null,
      rows: zeroRows,
    },
    skipped: [...skipped].map(([reason, count]) => ({
      reason,
      count,
      filtered: reason === OUTSIDE,
      examples: [],
    })),
  };
}
