// dBase files, which hold a shapefile's fields.
import { MAX_HELD_BYTES, tooLargeToHold } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { parseDecimal } from "../../columns/types/numbers.ts";
import { byteString, LF } from "../bytes/ascii.ts";
import { damaged } from "../bytes/damage.ts";
import { type Decode, decoderOf, encodingNamed, isUtf8 } from "../bytes/decode.ts";
import { type Encoding, encodingOf } from "../bytes/encoding.ts";
import type { Source } from "../bytes/source.ts";
import { viewOf } from "../bytes/unpacked.ts";
import { ByteWindow } from "../bytes/window.ts";
import type { OpenContext } from "../format.ts";
import type { HeldTable, ValueAt } from "../stored/heldFile.ts";
import { JULIAN_DAY_OF_1970, timeText, type Value } from "../stored/values.ts";

export interface Dbf extends HeldTable {
  isDeleted(record: number): boolean;
}

interface Field {
  name: Uint8Array;
  type: string;
  start: number;
  length: number;
}

const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];
const RECORDS_AT_ONCE = 64;
const MOST_HEADER_BYTES = 2 ** 16;
/** Padding makes these files large, and most runs need none of their fields. */
const MOST_HELD_BYTES = 2 ** 25;

/** The language bytes of each code page. The usual 0x57 means only "that of the writer's machine". */
const LANGUAGES = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  620: [105],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  861: [103],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  895: [104],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10006: [152],
  10007: [150],
  10029: [151],
};

/** A language byte comes before a guess, but not before text that is UTF-8. */
async function withLanguage(found: Encoding, language: number): Promise<Encoding> {
  const page = Object.entries(LANGUAGES).find(([, ids]) => ids.includes(language))?.[0];
  const isGuess = found.guess && found.encoding !== "utf-8";
  const encoding = page && isGuess && (await encodingNamed(page));
  return encoding ? { encoding } : found;
}

/** Without its padding. */
function textIn(cell: Uint8Array): Uint8Array {
  let end = cell.indexOf(0);
  for (end = end < 0 ? cell.length : end; cell[end - 1] === 32;) end--;
  return cell.subarray(0, end);
}

function valueOf({ type }: Field, bytes: Uint8Array, decode: Decode): Value {
  if (type === "I" && bytes.length === 4) return viewOf(bytes).getInt32(0, true);
  if (type === "B" && bytes.length === 8) return viewOf(bytes).getFloat64(0, true);
  if (type === "Y" && bytes.length === 8) return Number(viewOf(bytes).getBigInt64(0, true)) / 1e4;
  if (type === "T" && bytes.length === 8) {
    const [day, ms] = [0, 4].map((at) => viewOf(bytes).getInt32(at, true));
    return day === 0 ? null : timeText((day - JULIAN_DAY_OF_1970) * 86_400_000 + ms);
  }
  // The text of a memo is in another file.
  if (!"CVNFDL".includes(type)) return null;
  if (type === "C" || type === "V") return decode(textIn(bytes));

  const text = byteString(textIn(bytes)).trim();
  if (type === "L") return /^[ty]/i.test(text) ? "true" : /^[fn]/i.test(text) ? "false" : null;
  if (type === "D")
    return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const number = parseDecimal(text.replace(",", "."));
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(text) ? text : number;
}

/** Whole records, some at a time. A block is overwritten once the next is asked for. */
async function* recordBlocks(
  source: Source,
  first: number,
  width: number,
  count: number,
  yieldIfDue: YieldIfDue,
) {
  const window = new ByteWindow(0);
  for await (const chunk of source.chunks(first, { room: (bytes) => window.room(bytes) })) {
    window.append(chunk);
    const length = Math.min(window.length - (window.length % width), count * width - window.offset);
    yield window.bytes.subarray(0, length);
    window.dropBefore(length);
    if (window.offset === count * width) return;
    await yieldIfDue();
  }
}

/** `codePage` is what the .cpg file says. */
export async function readDbf(
  source: Source,
  codePage: string | null,
  context: OpenContext,
  mostHeldBytes = MOST_HELD_BYTES,
): Promise<Dbf> {
  if (source.bytes > MAX_HELD_BYTES) throw tooLargeToHold(source.name, MAX_HELD_BYTES);
  const fault = damaged(source.name, "a table of a shapefile's fields");
  const bytes = await source.read(0, MOST_HEADER_BYTES);
  if (bytes.length < 32) throw fault;
  const view = viewOf(bytes);
  const [recordCount, first, width] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  const fields: Field[] = [];
  let start = 1;
  for (let at = 32; at + 32 <= first && bytes[at] !== END_OF_FIELDS; at += 32) {
    const name = bytes.subarray(at, at + 11);
    const type = String.fromCharCode(bytes[at + 11]).toUpperCase();
    fields.push({
      name: name.subarray(0, name.includes(0) ? name.indexOf(0) : 11),
      type,
      start,
      length: bytes[at + 16],
    });
    start += bytes[at + 16];
  }
  if (!(start <= width) || first + recordCount * width > source.bytes) throw fault;

  const blocks = () => recordBlocks(source, first, width, recordCount, context.yieldIfDue);
  const flags = new Uint8Array(recordCount);
  let [record, allAreUtf8] = [0, fields.every(({ name }) => isUtf8(name))];
  for await (const block of blocks()) {
    for (let at = 0; at < block.length; at += width) flags[record++] = block[at];
    allAreUtf8 &&= isUtf8(block);
  }
  const cellIn = (block: Uint8Array, at: number, { start, length }: Field) =>
    block.subarray(at + start, at + start + length);
  /** The names and texts, on a line each. Records that are UTF-8 throughout need no taking apart. */
  async function* texts() {
    for (const { name } of fields) yield Uint8Array.of(...name, LF);
    const worded = fields.filter(({ type }) => type === "C" || type === "V");
    for await (const block of blocks()) {
      for (let from = 0; from < block.length; from += RECORDS_AT_ONCE * width) {
        const some = block.subarray(from, from + RECORDS_AT_ONCE * width);
        if (isUtf8(some)) yield some;
        else
          for (let at = 0; at < some.length; at += width)
            for (const field of worded) yield Uint8Array.of(...textIn(cellIn(some, at, field)), LF);
      }
    }
  }
  const found = await encodingOf(allAreUtf8 ? [] : texts(), context, codePage);
  const guess = await withLanguage(found, bytes[29]);
  const decode = await decoderOf(guess.encoding);

  async function fetch(from: number, last: number): Promise<ValueAt> {
    const block = await source.read(first + from * width, (last + 1 - from) * width);
    return (record, column) =>
      valueOf(fields[column], cellIn(block, (record - from) * width, fields[column]), decode);
  }
  const isHeld = source.handle === null || source.bytes <= mostHeldBytes;
  return {
    ...guess,
    names: fields.map(({ name }) => decode(name)),
    recordCount,
    ...(isHeld ? { valueAt: await fetch(0, recordCount - 1) } : { valueAt: () => null, fetch }),
    isDeleted: (record) => flags[record] === DELETED,
  };
}
