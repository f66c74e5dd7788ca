// Streams an XML file. The kernel takes the records that are like earlier ones, and the parser all else.
import { InputError } from "../../base/inputError.ts";
import { MAX_HELD_BYTES, tooLargeToHold } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { byteString } from "../bytes/ascii.ts";
import { recoded } from "../bytes/content.ts";
import { damaged } from "../bytes/damage.ts";
import { decoderOf, isUtf8 } from "../bytes/decode.ts";
import { type Encoding, encodingOf, notUtf8, wholeCharacters } from "../bytes/encoding.ts";
import type { Source } from "../bytes/source.ts";
import { firstBytes, unpackedChunks } from "../bytes/unpacked.ts";
import { ByteWindow } from "../bytes/window.ts";
import { LONGEST_LINE } from "../scan/kernelLayout.ts";
import { ScanKernel } from "../scan/scanKernel.ts";
import type { OpenContext } from "../format.ts";
import { type Element, ElementTree } from "./elementTree.ts";
import { Repeats } from "./repeats.ts";
import type { Varying } from "./xmlTemplate.ts";

export interface XmlFormat {
  /** As messages name a file of it. */
  what: string;
  isWanted(element: Element): boolean;
  /** The names of wanted elements that come in their thousands, and what differs between those. */
  records?: string[];
  varying?: Varying;
  /** False while a parent may yet give its records something, which they then wait for. */
  isSettled?(parent: Element): boolean;
}

type XmlEncoding = Encoding & { isAssumed?: boolean };

/** What a broken download or disk leaves. Devices pad a name, or the file's end, with zeros too. */
const ZEROS = /(?<!\0)\0{256,}[^\0]/;
const CDATA = /<!\[CDATA\[[^]*?\]\]>/g;
/** Up to here, templates would not repay their making. */
export const SMALL_BYTES = 2 ** 20;
const [LESS, COLON] = [0x3c, 0x3a];

/** Reads a file that starts as UTF-8 as such, and only if it proves not to be, in a guessed encoding. */
export async function inXmlEncoding<Result>(
  source: Source,
  context: OpenContext,
  read: (encoding: XmlEncoding) => Promise<Result>,
): Promise<Result & Encoding> {
  if (source.bytes > MAX_HELD_BYTES) throw tooLargeToHold(source.name, MAX_HELD_BYTES);
  const start = wholeCharacters(await firstBytes(source, 512));
  const label = /^<\?xml[^>]*encoding=["']([\w-]+)/i.exec(byteString(start))?.[1];
  const byStart = await encodingOf([start], context, label);
  try {
    const isAssumed = byStart.encoding === "utf-8" && !context.choice.encoding;
    if (!byStart.guess) return { ...(await read({ ...byStart, isAssumed })), ...byStart };
  } catch (error) {
    if (!(error instanceof InputError && error.code === "not-utf8")) throw error;
  }
  const guessed = await encodingOf(unpackedChunks(source), context, label);
  return { ...(await read(guessed)), ...guessed };
}

/** Whether one of some elements opens here, under any prefix. */
function opensRecord(bytes: Uint8Array, tag: number, names: string[]): boolean {
  let [start, end] = [tag + 1, tag + 1];
  for (; bytes[end] > 0x40 || bytes[end] === COLON; end++)
    if (bytes[end] === COLON) start = end + 1;
  for (const name of names) {
    let same = 0;
    while (same < name.length && bytes[start + same] === name.charCodeAt(same)) same++;
    if (same === name.length && start + same === end) return bytes[tag] === LESS;
  }
  return false;
}

/** The first such tag after `from`, or -1. */
function nextRecord({ bytes, length }: ByteWindow, from: number, names: string[]): number {
  const content = bytes.subarray(0, length);
  let tag = content.indexOf(LESS, from + 1);
  while (tag >= 0 && !opensRecord(bytes, tag, names)) tag = content.indexOf(LESS, tag + 1);
  return tag;
}

/** Each whole element that is wanted, in groups that must be stepped through before the next is asked for. */
export async function* elementsOf(
  source: Source,
  { encoding, isAssumed }: XmlEncoding,
  { what, isWanted, records = [], varying = {}, isSettled }: XmlFormat,
  yieldIfDue: YieldIfDue,
): AsyncGenerator<Iterable<Element | Repeats>, void> {
  if (source.bytes > MAX_HELD_BYTES) throw tooLargeToHold(source.name, MAX_HELD_BYTES);
  const decode = await decoderOf("utf-8");
  const newTree = () => new ElementTree(source.name, what, isWanted);
  const tree = newTree();
  const kernel = records.length > 0 && source.bytes > SMALL_BYTES ? ScanKernel.open() : null;
  const repeats = kernel && new Repeats(kernel, varying, newTree);
  const window = new ByteWindow(0, kernel?.content);
  let position = 0;
  /** Set while the parser is between two tags, and so will not miss what the kernel takes. */
  let parent: Element | null = null;

  function parse(end: number): void {
    const { tagsClosed } = tree;
    const text = decode(window.bytes.subarray(position, end), { stream: true });
    tree.parser.write(text);
    const isCut = end < window.length;
    if (text.includes("\0") && ZEROS.test(isCut ? `${text}<` : text))
      throw damaged(source.name, what);
    const { open } = tree;
    const isAtRest =
      isCut && tree.tagsClosed > tagsClosed && !/<[!?]/.test(text.replace(CDATA, ""));
    [position, parent] = [end, isAtRest && open && isSettled?.(open) !== false ? open : null];
  }

  function* inWindow(): Generator<Element | Repeats> {
    while (position < window.length) {
      if (repeats && parent) {
        position = repeats.take(window, position, parent);
        if (!repeats.isEmpty) {
          yield* tree.found.splice(0);
          yield repeats;
          continue;
        }
      }
      const next = repeats ? nextRecord(window, position, records) : -1;
      const isAtRecord = next >= 0 && opensRecord(window.bytes, position, records);
      const mayFit = parent && window.length - position < LONGEST_LINE;
      if (next < 0 && mayFit && !window.ended) break;
      if (isAtRecord && parent && repeats?.learn(window.bytes.subarray(position, next))) continue;
      parse(next < 0 ? window.length : next);
    }
    yield* tree.found.splice(0);
  }

  const isValid = kernel?.isUtf8 ?? isUtf8;
  const chunks = unpackedChunks(source, { room: (bytes) => window.room(bytes) });
  // The last character of a chunk may be cut off, and is tested with the next.
  let tested = 0;
  try {
    for await (const chunk of encoding === "utf-8" ? chunks : recoded(chunks, encoding)) {
      window.append(chunk);
      if (window.offset + window.length > MAX_HELD_BYTES)
        throw tooLargeToHold(source.name, MAX_HELD_BYTES);
      const untested = wholeCharacters(window.bytes.subarray(tested, window.length));
      if (isAssumed && !isValid(untested)) throw notUtf8(source.name);
      tested += untested.length;
      yield inWindow();
      const done = Math.min(position, tested);
      window.dropBefore(done);
      [position, tested] = [position - done, tested - done];
      await yieldIfDue();
    }
    window.ended = true;
    yield inWindow();
    tree.parser.end();
    if (tree.depth > 0) throw damaged(source.name, what);
    yield tree.found;
  } finally {
    kernel?.close();
  }
}
