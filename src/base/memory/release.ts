type Detachable = ArrayBuffer & { transfer?(bytes: number): ArrayBuffer };

/** Frees arrays now. The garbage collector would take its time, and gigabytes are at stake. */
export function release(...arrays: (ArrayBufferView | null)[]): void {
  for (const array of arrays) {
    const buffer = array?.buffer as Detachable | undefined;
    if (!buffer?.byteLength) continue;
    if (buffer.transfer) buffer.transfer(0);
    // Node 20 has no `transfer`. Handed to a new owner, the memory goes at the next quick collection.
    else structuredClone(buffer, { transfer: [buffer] });
  }
}
