import { MAX_RECORD_BYTES } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import type { OpenContext } from "../format.ts";
import type { FormatNotice } from "../formatChoice.ts";
import { concatenate, CR, LF } from "./ascii.ts";
import { contentChunks, contentDecoder, needsRecoding, type Packing } from "./content.ts";
import { type Decode, isUtf8 } from "./decode.ts";
import { encodingNotices, encodingOf, utf16Of, wholeCharacters } from "./encoding.ts";
import { isGzip } from "./gzip.ts";
import { refuseKnownFormats, refuseUnlessText } from "./signatures.ts";
import type { Source } from "./source.ts";
import { unpackedChunks } from "./unpacked.ts";
import { ByteWindow } from "./window.ts";

/** The start of a file's content. */
export interface Head {
  file: string;
  packing: Packing;
  decode: Decode;
  window: ByteWindow;
  /** Where the text starts, after any byte-order mark. */
  start: number;
  notices: FormatNotice[];
}

const HEAD_BYTES = 2 ** 19;
/** Where lines are very long, the head grows until it has this many after the header. */
const HEAD_LINES = 20;
const MAX_HEAD_BYTES = 2 * MAX_RECORD_BYTES + HEAD_BYTES;

function hasLines(bytes: Uint8Array, least: number): boolean {
  let lines = 0;
  for (let at = 1; at < bytes.length && lines < least; at++) {
    if (bytes[at] <= CR && (bytes[at] === LF || bytes[at] === CR) && bytes[at - 1] > CR) lines++;
  }
  return lines >= least;
}

/** The same bytes however the source cuts them, so that every host sees the same head. */
async function readStart(
  source: Source,
  packing: Packing,
  leastLines: number,
  yieldIfDue: YieldIfDue,
) {
  const parts: Uint8Array[] = [];
  let length = 0;
  let goal = HEAD_BYTES;
  for await (const chunk of contentChunks(source, packing, 0)) {
    parts.push(chunk.slice());
    length += chunk.length;
    while (length > goal) {
      const all = concatenate(parts.splice(0));
      const bytes = all.subarray(0, goal);
      if (goal === MAX_HEAD_BYTES || hasLines(bytes, leastLines)) return { bytes, ended: false };
      parts.push(all);
      goal = Math.min(4 * goal, MAX_HEAD_BYTES);
    }
    await yieldIfDue();
  }
  return { bytes: concatenate(parts), ended: true };
}

export async function readHead(
  source: Source,
  { choice, byHead, yieldIfDue }: OpenContext,
  lines = HEAD_LINES,
): Promise<Head> {
  const file = source.name;
  const leastLines = lines + (choice.headerLine ?? 0);
  const read = (packing: Packing, least: number) => readStart(source, packing, least, yieldIfDue);

  let head = await read({ gzip: false, encoding: "utf-8" }, 0);
  const gzip = isGzip(head.bytes);
  if (gzip) head = await read({ gzip, encoding: "utf-8" }, 0);
  refuseKnownFormats(head.bytes, file);

  const mayAssume = byHead && !choice.encoding && !head.ended && !utf16Of(head.bytes);
  const isAssumed = mayAssume && isUtf8(wholeCharacters(head.bytes));
  const found = isAssumed
    ? { encoding: "utf-8" }
    : await encodingOf(unpackedChunks(source), { choice, yieldIfDue });
  const { encoding } = found;
  const packing = { gzip, encoding, isAssumed };
  if (needsRecoding(encoding) || (!head.ended && !hasLines(head.bytes, leastLines))) {
    head = await read(packing, leastLines);
  }
  const { bytes, ended } = head;
  refuseUnlessText(bytes, file);

  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return {
    file,
    packing,
    decode: await contentDecoder(packing),
    window: ByteWindow.of(bytes, ended),
    start: hasMark ? 3 : 0,
    notices: encodingNotices(file, found),
  };
}
