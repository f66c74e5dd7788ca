type Numbers = Float64Array | Int32Array | Uint8Array;

/** A copy with twice the room. */
export function doubled<List extends Numbers>(list: List): List {
  const larger = new (list.constructor as new (length: number) => List)(2 * list.length);
  larger.set(list);
  return larger;
}
