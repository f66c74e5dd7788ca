// Buffers that have served, kept for the next use: fresh memory is slow to touch. The pool sends each
// thread's spares back to its workers, so that a few buffers go round and round.
import { release } from "./release.ts";

const MOST_SPARES = 4;
/** A fresh buffer is this much longer than asked for, so that it will do for the next use too. */
const HEADROOM = 1 / 16;

const spares: ArrayBuffer[] = [];

/** Nothing may read or write the buffer after this. */
export function keepSpare(buffer: ArrayBuffer): void {
  spares.push(buffer);
  if (spares.length > MOST_SPARES) release(new Uint8Array(spares.shift() as ArrayBuffer));
}

export const takeSpare = (): ArrayBuffer | undefined => spares.pop();

/** At least so many bytes, of any content. */
export function bufferOf(bytes: number): ArrayBuffer {
  const fit = spares.findIndex(
    ({ byteLength }) => byteLength >= bytes && byteLength < 1.25 * bytes,
  );
  return fit >= 0 ? spares.splice(fit, 1)[0] : new ArrayBuffer(Math.ceil(bytes * (1 + HEADROOM)));
}
