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
