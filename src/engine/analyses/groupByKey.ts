import { inSlices, type Work } from "../../base/work.ts";

export type Keys = Uint8Array | Uint16Array | Uint32Array;

/** Zeros of the narrowest kind that holds the keys below `size`, as they are read or written at random. */
export const emptyKeys = (length: number, size: number): Keys =>
  new (size <= 2 ** 8 ? Uint8Array : size <= 2 ** 16 ? Uint16Array : Uint32Array)(length);

function countKeys(keys: Keys, from: number, to: number, counts: Uint32Array): void {
  for (let i = from; i < to; i++) counts[keys[i]]++;
}

function scatter(keys: Keys, from: number, to: number, cursors: Uint32Array, into: Uint32Array) {
  for (let i = from; i < to; i++) into[cursors[keys[i]]++] = i;
}

/** For each key below `size`, the ascending indexes that have it. */
export function* groupByKey(keys: Keys, size: number): Work<Uint32Array[]> {
  const counts = new Uint32Array(size);
  yield* inSlices(0, keys.length, (from, to) => countKeys(keys, from, to, counts));
  let end = 0;
  const cursors = counts.map((count) => (end += count) - count);
  const indexes = new Uint32Array(keys.length);
  yield* inSlices(0, keys.length, (from, to) => scatter(keys, from, to, cursors, indexes));
  return Array.from(cursors, (end, key) => indexes.subarray(end - counts[key], end));
}
