import { byteString } from "../bytes/ascii.ts";
import type { ByteWindow } from "../bytes/window.ts";
import * as at from "../scan/kernelLayout.ts";
import type { ScanKernel } from "../scan/scanKernel.ts";
import { literalBytes, marker, Templates } from "../scan/templates.ts";
import { type Element, type ElementTree, unescaped } from "./elementTree.ts";
import { Model, type Varying, xmlSegments } from "./xmlTemplate.ts";

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Steps through some consecutive elements that fit templates, without making an object for each. */
export class Repeats {
  /** Of the current element. */
  model!: Model;
  /** Whether it has an entity or CDATA, so that its texts are not its bytes. */
  hasMarkup = false;
  parent: Element | null = null;
  /** The kernel's memory, in which the holes' bounds count. */
  bytes = new Uint8Array();

  private readonly kernel: ScanKernel;
  private readonly templates: Templates;
  private readonly varying: Varying;
  private readonly newTree: () => ElementTree;
  private readonly models: Model[] = [];
  /** The kernel's output, and where in it the current element's bounds and the next element are. */
  private words = new Int32Array();
  private bounds = 0;
  private following = 0;

  constructor(kernel: ScanKernel, varying: Varying, newTree: () => ElementTree) {
    this.kernel = kernel;
    this.templates = new Templates(kernel);
    this.varying = varying;
    this.newTree = newTree;
  }

  /** Takes the elements that fit from a position on, and returns the position after them. */
  take({ length }: ByteWindow, position: number, parent: Element): number {
    const { calls, buffer, state } = this.kernel;
    const end = calls.markElements(at.CONTENT + position, at.CONTENT + length);
    this.words = new Int32Array(buffer, at.OUTPUT, state[at.OUTPUT_BYTES] / 4);
    this.bytes = new Uint8Array(buffer);
    [this.following, this.parent] = [0, parent];
    return end - at.CONTENT;
  }

  get isEmpty(): boolean {
    return this.words.length === 0;
  }

  /** Makes a template of the element that some bytes start with, and says whether it has. */
  learn(bytes: Uint8Array): boolean {
    if (bytes.length >= at.LONGEST_LINE || !this.templates.isWorthTrying()) return false;
    const segments = xmlSegments(byteString(bytes), this.varying);
    if (!segments) return false;
    const { parser, found } = this.newTree();
    const marked = segments.map(
      ([literal, hole], i) => UTF8.decode(literalBytes(literal)) + (hole ? marker(i) : ""),
    );
    parser.write(marked.join(""));
    const holes = segments.slice(0, -1).map(([, hole]) => hole);
    const isOne = found.length === 1 && found[0].parent === null;
    if (!isOne || !this.templates.add(segments, [this.models.length, holes.length])) return false;
    this.models.push(new Model(found[0], holes));
    return true;
  }

  next(): boolean {
    const { words, following } = this;
    if (following >= words.length) return false;
    this.model = this.models[words[following]];
    this.hasMarkup = words[following + 1] !== 0;
    this.bounds = following + 2;
    this.following = this.bounds + 2 * this.model.holes.length;
    this.templates.countMatches(1);
    return true;
  }

  start(hole: number): number {
    return this.words[this.bounds + 2 * hole];
  }

  end(hole: number): number {
    return this.words[this.bounds + 2 * hole + 1];
  }

  /** NaN unless the hole has a plain decimal. */
  number(hole: number): number {
    return this.kernel.calls.numberIn(this.start(hole), this.end(hole));
  }

  /** It is valid until the next is asked for. */
  element(): Element {
    const { model, bytes } = this;
    const { holes } = model;
    const [first, last] = holes.length > 0 ? [this.start(0), this.end(holes.length - 1)] : [0, 0];
    // One call decodes all, where each byte is a character.
    const all = UTF8.decode(bytes.subarray(first, last));
    return model.filled((hole) => {
      const [start, end] = [this.start(hole), this.end(hole)];
      const text =
        all.length === last - first
          ? all.slice(start - first, end - first)
          : UTF8.decode(bytes.subarray(start, end));
      return this.hasMarkup && holes[hole] === at.TEXT_HOLE ? unescaped(text) : text;
    }, this.parent);
  }
}

/** Each is valid until the next is asked for. */
export function* eachElement(found: Iterable<Element | Repeats>): Generator<Element, void> {
  for (const one of found) {
    if (one instanceof Repeats) while (one.next()) yield one.element();
    else yield one;
  }
}
