// Builds elements from XML. No entity but XML's own five is expanded, and nothing is ever fetched.
import { Parser } from "saxen";
import { InputError } from "../../base/inputError.ts";
import { MAX_XML_DEPTH } from "../../base/limits.ts";
import { damaged } from "../bytes/damage.ts";

/** Names have lost their prefixes. */
export interface Element {
  name: string;
  /** As they are written: read them with `attribute`. */
  attributes: Record<string, string>;
  text: string;
  children: Element[];
  parent: Element | null;
}

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const unescaped = (text: string): string =>
  text.includes("&")
    ? text.replace(
        /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
        (_, name?: string, code?: string) =>
          name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
      )
    : text;

export const attribute = (element: Element | undefined, name: string): string =>
  unescaped(element?.attributes[name] ?? "");

export const child = (element: Element | null | undefined, name: string): Element | undefined =>
  element?.children.find((one) => one.name === name);

/** All below an element with this name, but none inside another. */
export function descendants(element: Element, name: string, found: Element[] = []): Element[] {
  for (const one of element.children) {
    if (one.name === name) found.push(one);
    else descendants(one, name, found);
  }
  return found;
}

/** Gathers each whole element that `isWanted`. It is then dropped from its parent, to spare memory. */
export class ElementTree {
  readonly found: Element[] = [];
  open: Element | null = null;
  depth = 0;
  tagsClosed = 0;
  readonly parser: Parser;

  constructor(file: string, what: string, isWanted: (element: Element) => boolean) {
    this.parser = new Parser()
      .on("openTag", (name, attributes) => {
        if (++this.depth > MAX_XML_DEPTH)
          throw new InputError(
            "limit",
            `${file} has XML nested deeper than the limit of ${MAX_XML_DEPTH} levels. Export it again without its folders.`,
          );
        this.open = {
          name: localName(name),
          attributes: attributes(),
          text: "",
          children: [],
          parent: this.open,
        };
      })
      .on("closeTag", () => {
        const element = this.open as Element;
        (isWanted(element) ? this.found : element.parent?.children)?.push(element);
        this.open = element.parent;
        this.depth--;
        this.tagsClosed++;
      })
      .on("text", (text) => this.open && (this.open.text += unescaped(text)))
      .on("cdata", (text) => this.open && (this.open.text += text))
      .on("error", () => {
        throw damaged(file, what);
      });
  }
}
