import { allocate } from "../../base/limits.ts";
import { doubled } from "../../base/memory/doubled.ts";
import type { Value } from "./values.ts";

const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];

/** The cells of a file that is held whole. They lie in typed arrays, as the heap may be far smaller than the file. */
export class ValueList {
  length = 0;
  /** A number, NaN for a blank, or where a text starts in `bytes`. */
  private slots = new Float64Array(16);
  /** How many bytes a text has, and 0 for all else. */
  private sizes = new Int32Array(16);
  private bytes = new Uint8Array(64);
  private used = 0;

  push(value: Value | undefined): void {
    const index = this.length++;
    if (index === this.slots.length)
      [this.slots, this.sizes] = allocate(
        () => [doubled(this.slots), doubled(this.sizes)] as const,
      );
    this.slots[index] = typeof value === "number" ? value : value ? this.used : NaN;
    if (typeof value !== "string") return;
    while (this.used + 3 * value.length > this.bytes.length)
      this.bytes = allocate(() => doubled(this.bytes));
    this.sizes[index] = ENCODER.encodeInto(value, this.bytes.subarray(this.used)).written;
    this.used += this.sizes[index];
  }

  /** Null for a blank, and outside the list. */
  at(index: number): Value {
    const [slot, size] = [this.slots[index], this.sizes[index]];
    if (size > 0) return DECODER.decode(this.bytes.subarray(slot, slot + size));
    return index >= 0 && index < this.length && !Number.isNaN(slot) ? slot : null;
  }
}
