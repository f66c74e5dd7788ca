// Buffers that have served, kept for the next use: fresh memory is slow to touch.
import { release } from "./release.ts";

/** A fresh buffer is this much longer than asked for, so that it will do for the next use too. */
const HEADROOM = 1 / 8;
/** A spare is not used for less than this share of it, as the rest would be held for nothing. */
const LEAST_USED = 0.5;
/** Time for the user's next change. */
const IDLE_MS = 10_000;

export class SpareBuffers {
  private readonly most: number;
  private readonly spares: ArrayBuffer[] = [];
  private expiry: ReturnType<typeof setTimeout> | undefined;

  constructor(most: number) {
    this.most = most;
  }

  /** Takes a buffer over. Its earlier views become empty, so none can spoil the next use. */
  keep(buffer: ArrayBufferLike): void {
    if (buffer.byteLength === 0) return;
    this.spares.push(structuredClone(buffer as ArrayBuffer, { transfer: [buffer] }));
    this.trim(this.most);
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => this.trim(0), IDLE_MS);
    // Node's timers keep a process alive, and browsers have no such method.
    this.expiry.unref?.();
  }

  takeAny(): ArrayBuffer | undefined {
    return this.spares.pop();
  }

  /** At least so many bytes, of any content. */
  take(bytes: number): ArrayBuffer {
    const fits = ({ byteLength }: ArrayBuffer) =>
      bytes <= byteLength && bytes >= LEAST_USED * byteLength;
    const fit = this.spares.sort((a, b) => a.byteLength - b.byteLength).findIndex(fits);
    return fit >= 0
      ? this.spares.splice(fit, 1)[0]
      : new ArrayBuffer(Math.ceil(bytes * (1 + HEADROOM)));
  }

  /** Frees all but so many. */
  trim(most: number): void {
    while (this.spares.length > most) release(new Uint8Array(this.spares.shift() as ArrayBuffer));
  }
}

/** The pool sends each thread's spares back to its workers, so that a few buffers go round and round. */
export const batchSpares = new SpareBuffers(4);

/** Those of the index before the last, for the one that a changed condition or weight will want. */
export const indexSpares = new SpareBuffers(6);
