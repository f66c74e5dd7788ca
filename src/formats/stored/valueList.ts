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
    if (typeof value !== "string" || !value)
      return this.note(typeof value === "number" ? value : NaN, 0);
    this.makeRoom(3 * value.length);
    this.note(this.used, ENCODER.encodeInto(value, this.bytes.subarray(this.used)).written);
  }

  /** A text that is not empty, in UTF-8. */
  pushBytes(text: Uint8Array, start: number, end: number): void {
    this.makeRoom(end - start);
    const { bytes, used } = this;
    for (let at = start, to = used; at < end; at++) bytes[to++] = text[at];
    this.note(used, end - start);
  }

  padTo(length: number): void {
    while (this.length < length) this.note(NaN, 0);
  }

  private makeRoom(bytes: number): void {
    while (this.used + bytes > this.bytes.length) this.bytes = allocate(() => doubled(this.bytes));
  }

  private note(slot: number, size: number): void {
    const index = this.length++;
    if (index === this.slots.length)
      [this.slots, this.sizes] = allocate(
        () => [doubled(this.slots), doubled(this.sizes)] as const,
      );
    this.slots[index] = slot;
    this.sizes[index] = size;
    this.used += size;
  }

  /** Null for a blank, and outside the list. */
  at(index: number): Value {
    const [slot, size] = [this.slots[index], this.sizes[index]];
    if (size > 0) return DECODER.decode(this.bytes.subarray(slot, slot + size));
    return index >= 0 && index < this.length && !Number.isNaN(slot) ? slot : null;
  }
}
