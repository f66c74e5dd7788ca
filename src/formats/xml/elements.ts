// Streams an XML file. No entity but XML's own five is expanded, and nothing is ever fetched.
import { Parser } from "saxen";
import { InputError } from "../../base/inputError.ts";
import { MAX_HELD_BYTES, MAX_XML_DEPTH, tooLargeToHold } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { byteString } from "../bytes/ascii.ts";
import { damaged } from "../bytes/damage.ts";
import { decoderOf } from "../bytes/decode.ts";
import { type Encoding, encodingOf } from "../bytes/encoding.ts";
import type { Source } from "../bytes/source.ts";
import { firstBytes, unpackedChunks } from "../bytes/unpacked.ts";
import type { OpenContext } from "../format.ts";

/** Names have lost their prefixes. */
export interface Element {
  name: string;
  /** As they are written: read them with `attribute`. */
  attributes: Record<string, string>;
  text: string;
  children: Element[];
  parent: Element | null;
}

/** What a broken download or disk leaves. Devices pad a name, or the file's end, with zeros too. */
const HOLE = /(?<!\0)\0{256,}[^\0]/;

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
export const descendants = ({ children }: Element, name: string): Element[] =>
  children.flatMap((one) => (one.name === name ? one : descendants(one, name)));

export async function xmlEncoding(source: Source, context: OpenContext): Promise<Encoding> {
  if (source.bytes > MAX_HELD_BYTES) throw tooLargeToHold(source.name, MAX_HELD_BYTES);
  const start = byteString(await firstBytes(source, 200));
  const label = /^<\?xml[^>]*encoding=["']([\w-]+)/i.exec(start)?.[1];
  return encodingOf(unpackedChunks(source), context, label);
}

/** Each whole element that `isWanted`. It is then dropped from its parent, to spare memory. */
export async function* elementsOf(
  source: Source,
  { encoding }: Encoding,
  what: string,
  isWanted: (element: Element) => boolean,
  yieldIfDue: YieldIfDue,
): AsyncGenerator<Element[], void> {
  if (source.bytes > MAX_HELD_BYTES) throw tooLargeToHold(source.name, MAX_HELD_BYTES);
  const decode = await decoderOf(encoding);
  const found: Element[] = [];
  let open: Element | null = null;
  let [depth, bytes] = [0, 0];

  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      if (++depth > MAX_XML_DEPTH)
        throw new InputError(
          "limit",
          `${source.name} has XML nested deeper than the limit of ${MAX_XML_DEPTH} levels. Export it again without its folders.`,
        );
      open = {
        name: name.slice(name.indexOf(":") + 1),
        attributes: attributes(),
        text: "",
        children: [],
        parent: open,
      };
    })
    .on("closeTag", () => {
      const element = open as Element;
      (isWanted(element) ? found : element.parent?.children)?.push(element);
      open = element.parent;
      depth--;
    })
    .on("text", (text) => open && (open.text += unescaped(text)))
    .on("cdata", (text) => open && (open.text += text))
    .on("error", () => {
      throw damaged(source.name, what);
    });

  for await (const chunk of unpackedChunks(source)) {
    if ((bytes += chunk.length) > MAX_HELD_BYTES) throw tooLargeToHold(source.name, MAX_HELD_BYTES);
    const text = decode(chunk, { stream: true });
    parser.write(text);
    if (text.includes("\0") && HOLE.test(text)) throw damaged(source.name, what);
    yield found.splice(0);
    await yieldIfDue();
  }
  parser.end();
  if (depth > 0) throw damaged(source.name, what);
  yield found;
}
