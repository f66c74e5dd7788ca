/** Copies the values that `indexes` names from `from` up to `to`, to the places from `at` on. */
export function gatherInto(
  values: Float64Array,
  indexes: Uint32Array,
  from: number,
  to: number,
  into: Float64Array,
  at: number,
): void {
  for (let i = from; i < to; i++) into[at++] = values[indexes[i]];
}

export function gather(values: Float64Array, indexes: Uint32Array): Float64Array {
  const picked = new Float64Array(indexes.length);
  gatherInto(values, indexes, 0, indexes.length, picked, 0);
  return picked;
}

/** Adds to each integer from `from` up to `to`. A copy that did so on the way would wait for memory far longer. */
export function shift(values: Uint32Array, from: number, to: number, by: number): void {
  for (let i = from; i < to; i++) values[i] += by;
}

/** Writes, for each of the keys from `from` up to `to`, its entry of a table at the same place. */
export function lookUp(
  table: Uint32Array,
  keys: Uint32Array | Int32Array,
  from: number,
  to: number,
  into: Uint32Array,
): void {
  for (let i = from; i < to; i++) into[i] = table[keys[i]];
}
