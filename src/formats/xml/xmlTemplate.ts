import {
  ATTRIBUTE_HOLE,
  CDATA_HOLE,
  NO_HOLE,
  NUMBER_HOLE,
  TEXT_HOLE,
} from "../scan/kernelLayout.ts";
import type { Segment } from "../scan/templates.ts";
import { type Element, localName } from "./elementTree.ts";

/** What may differ from one record to the next, by an element's name or by "@" and an attribute's. Else all. */
export type Varying = Record<string, "numbers" | "nothing" | undefined>;

/** CDATA, a tag in the usual form, or text. */
const TOKEN =
  /<!\[CDATA\[([^]*?)\]\]>|<(\/?)([\w:.-]+)((?:\s+[\w:.-]+=(?:"[^"<>]*"|'[^'<>]*'))*)\s*(\/?)>|([^<]+)/gy;
const ATTRIBUTE = /([\w:.-]+)=(["'])([^]*?)\2/g;
const NUMERAL = /[-+.\d]+/g;

/** The first element of a text, with holes for its values. Null unless it is whole, and has no comment or the like. */
export function xmlSegments(text: string, varying: Varying): Segment[] | null {
  const segments: Segment[] = [];
  const open: string[] = [];
  let from = 0;
  function cut(start: number, length: number, hole: number) {
    segments.push([text.slice(from, start), hole]);
    from = start + length;
  }
  function cutValue(start: number, value: string, name: string, hole: number) {
    if (!varying[name] && /[^\0- ]/.test(value)) cut(start, value.length, hole);
    if (varying[name] !== "numbers" || value.includes("&")) return;
    for (const { 0: numeral, index } of value.matchAll(NUMERAL))
      cut(start + index, numeral.length, NUMBER_HOLE);
  }

  for (const match of text.matchAll(TOKEN)) {
    const { index } = match;
    const [token, cdata, closes, name, attributes, isEmpty, words] = match;
    if (token.includes("\0") || (closes && (attributes || isEmpty || open.pop() !== name)))
      return null;
    const holder = localName(open.at(-1) ?? "");
    if (cdata) cutValue(index + "<![CDATA[".length, cdata, holder, CDATA_HOLE);
    if (words) cutValue(index, words, holder, TEXT_HOLE);
    if (name && !closes && !isEmpty) open.push(name);
    for (const one of attributes?.matchAll(ATTRIBUTE) ?? []) {
      const [, key, quote, value] = one;
      const start = index + name.length + one.index + key.length + 3;
      if (quote === '"' || varying[`@${key}`]) cutValue(start, value, `@${key}`, ATTRIBUTE_HOLE);
    }
    if (open.length === 0) return [...segments, [text.slice(from, index + token.length), NO_HOLE]];
  }
  return null;
}

/** An element whose texts and attributes can be set to those of any record that fits its template. */
export class Model {
  readonly element: Element;
  /** The kind of each hole. */
  readonly holes: number[];
  /** Where a value goes, and its parts: texts, with the number of a hole between each two. */
  private readonly slots: [holder: object, key: string, parts: (string | number)[]][] = [];

  /** The element has a marker for each hole. */
  constructor(element: Element, holes: number[]) {
    this.element = element;
    this.holes = holes;
    this.findSlots(element);
  }

  filled(textOf: (hole: number) => string, parent: Element | null): Element {
    for (const [holder, key, parts] of this.slots) {
      let text = "";
      for (const part of parts) text += typeof part === "number" ? textOf(part) : part;
      (holder as Record<string, string>)[key] = text;
    }
    this.element.parent = parent;
    return this.element;
  }

  private findSlots(element: Element): void {
    const note = (holder: object, key: string, text: string) => {
      const parts = text.split("\ud800").map((part, i) => (i % 2 ? Number(part) : part));
      if (parts.length > 1) this.slots.push([holder, key, parts.filter((part) => part !== "")]);
    };
    note(element, "text", element.text);
    for (const [key, text] of Object.entries(element.attributes))
      note(element.attributes, key, text);
    for (const one of element.children) this.findSlots(one);
  }
}
