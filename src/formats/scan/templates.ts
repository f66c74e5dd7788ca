// A program writes each record alike: the same keys or tags, around other values. A template is such a
// record with holes for its values. The plain reader says once what the holes mean, and the kernel then
// takes every record that fits. Any other goes to the plain reader, so both give the same rows.
import * as at from "./kernelLayout.ts";
import type { ScanKernel } from "./scanKernel.ts";

/** Bytes that must be there, one character for each, and the kind of hole after them. The last has none. */
export type Segment = [literal: string, hole: number];

/** What stands in a hole while its meaning is found. No decoder gives a lone surrogate. */
export const marker = (hole: number): string => `\ud800${hole}\ud800`;

/** The hole whose marker a text is, or -1. */
export const markedHole = (text: string): number =>
  Number(/^\ud800(\d+)\ud800$/.exec(text)?.[1] ?? -1);

/** Making a template costs a few records' time, so only one is tried for so many that were read. */
const [FIRST_TRIES, MATCHES_PER_TRY, MISSES_PER_TRY] = [32, 16, 64];

/** Templates that start alike share their first nodes, so a record is read only once. */
export class Templates {
  private readonly kernel: ScanKernel;
  /** By the parent's address, the hole and the literal. */
  private readonly nodes = new Map<string, number>();
  private used = 0;
  private tries = FIRST_TRIES;

  constructor(kernel: ScanKernel) {
    this.kernel = kernel;
    this.clear();
  }

  clear(): void {
    this.nodes.clear();
    this.used = at.TEMPLATES;
    this.place([0, 0, 0, 0]);
  }

  countMatches(records: number): void {
    this.tries += records / MATCHES_PER_TRY;
  }

  /** Counts a record that fitted no template, and says whether to make one of it. */
  isWorthTrying(): boolean {
    this.tries += 1 / MISSES_PER_TRY;
    return this.tries >= 1 && this.tries-- > 0;
  }

  /** The kernel finds `integers` with each record that fits. False if it is known, or there is no room. */
  add(segments: Segment[], integers: number[]): boolean {
    const bytes = segments.reduce((sum, [{ length }]) => sum + at.NODE_BYTES + length + 4, 0);
    const isFull = this.used + bytes + 4 * integers.length > at.TEMPLATES + at.TEMPLATE_BYTES;
    if (isFull || segments.length > at.MAX_HOLES) return false;

    const words = new Int32Array(this.kernel.buffer);
    let parent = at.TEMPLATES;
    for (const [literal, hole] of segments) {
      const key = `${parent} ${hole} ${literal}`;
      let node = this.nodes.get(key);
      if (node === undefined) {
        this.nodes.set(key, (node = this.place([0, 0, hole, literal.length], literal)));
        // The first that were met are the likeliest, and stay first.
        let link = parent + at.NODE_NEXT;
        while (words[link / 4] !== 0) link = words[link / 4] + at.NODE_SIBLING;
        words[link / 4] = node;
      }
      parent = node;
    }
    if (words[(parent + at.NODE_NEXT) / 4] !== 0) return false;
    words[(parent + at.NODE_NEXT) / 4] = this.place(integers);
    return true;
  }

  private place(integers: number[], literal = ""): number {
    const { used: address, kernel } = this;
    new Int32Array(kernel.buffer, address).set(integers);
    const bytes = new Uint8Array(kernel.buffer, address + 4 * integers.length);
    for (let i = 0; i < literal.length; i++) bytes[i] = literal.charCodeAt(i);
    this.used += 4 * (integers.length + Math.ceil(literal.length / 4));
    return address;
  }
}

/** The bytes of a literal. */
export const literalBytes = (literal: string): Uint8Array =>
  Uint8Array.from(literal, (char) => char.charCodeAt(0));
