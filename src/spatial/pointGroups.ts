import { sum } from "../base/arithmetic.ts";
import { release } from "../base/memory/release.ts";
import { inSlices, type Work } from "../base/work.ts";
import { emptyPoints, pointRange, type PointSet } from "./pointSet.ts";
import { releasePoints } from "./pointSet.ts";

/** Which group each point is in. */
export interface Grouping {
  /** By point. */
  keys: Uint16Array;
  /** By key, for those that may be wanted. */
  counts: Uint32Array;
}

/** The points that have one key, in their order, and their indexes among all. */
export interface PointGroup {
  points: PointSet;
  indexes: Uint32Array;
}

/** The groups are copied in about so many passes: one for each is slow, and one for all doubles the memory. */
const PASSES = 2;
/** A block's points are fetched from memory once, and then stay in the processor's cache. */
const BLOCK_POINTS = 2 ** 12;

/**
 * Lists the points from `from` up to `to` that have a cursor, and their places, which it counts on.
 * Returns how many they are. Keys come at random, so a branch would often be mispredicted.
 */
function placePoints(
  keys: Uint16Array,
  from: number,
  to: number,
  cursors: Int32Array,
  picks: Int32Array,
  places: Int32Array,
): number {
  let count = 0;
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const place = cursors[key];
    const isWanted = ~place >>> 31;
    cursors[key] = place + isWanted;
    picks[count] = i;
    places[count] = place;
    count += isWanted;
  }
  return count;
}

function moveValues(
  values: Float64Array,
  picks: Int32Array,
  places: Int32Array,
  into: Float64Array,
): void {
  for (let i = 0; i < picks.length; i++) into[places[i]] = values[picks[i]];
}

function moveRows(rows: Uint32Array, picks: Int32Array, places: Int32Array, into: PointGroup) {
  const intoRows = into.points.rows;
  const { indexes } = into;
  for (let i = 0; i < picks.length; i++) {
    intoRows[places[i]] = rows[picks[i]];
    indexes[places[i]] = picks[i];
  }
}

/** Copies each point whose key has a cursor, which is not -1, to there. */
function scatter(points: PointSet, keys: Uint16Array, cursors: Int32Array, into: PointGroup) {
  const { axes, weights, rows } = points;
  const [room, places] = [0, 1].map(() => new Int32Array(BLOCK_POINTS));
  return inSlices(0, rows.length, (from, to) => {
    for (let start = from; start < to; start += BLOCK_POINTS) {
      const end = Math.min(to, start + BLOCK_POINTS);
      const picks = room.subarray(0, placePoints(keys, start, end, cursors, room, places));
      for (let a = 0; a < axes.length; a++) moveValues(axes[a], picks, places, into.points.axes[a]);
      if (weights && into.points.weights) moveValues(weights, picks, places, into.points.weights);
      moveRows(rows, picks, places, into);
    }
  });
}

/** Visits the group of each of the `wanted` keys in turn. A group is good only during its visit. */
export function* eachGroup(
  points: PointSet,
  { keys, counts }: Grouping,
  wanted: number[],
  visit: (group: PointGroup, key: number) => Work<void>,
): Work<void> {
  const sizes = wanted.map((key) => counts[key]);
  const length = Math.ceil(sum(sizes) / PASSES) + Math.max(0, ...sizes);
  const room = {
    points: emptyPoints(length, points.weights !== null, points.axes.length),
    indexes: new Uint32Array(length),
  };
  for (const left = [...wanted]; left.length > 0;) {
    const cursors = new Int32Array(counts.length).fill(-1);
    const taken: number[] = [];
    for (let end = 0; left.length > 0 && end + counts[left[0]] <= length;) {
      cursors[left[0]] = end;
      end += counts[left[0]];
      taken.push(...left.splice(0, 1));
    }
    yield* scatter(points, keys, cursors, room);
    for (const key of taken) {
      const [start, end] = [cursors[key] - counts[key], cursors[key]];
      const indexes = room.indexes.subarray(start, end);
      yield* visit({ points: pointRange(room.points, start, end), indexes }, key);
    }
  }
  release(room.indexes);
  releasePoints(room.points);
}
