// dBase files, which hold a shapefile's fields.
import { parseDecimal } from "../../columns/types/numbers.ts";
import { byteString, LF } from "../bytes/ascii.ts";
import { damaged } from "../bytes/damage.ts";
import { type Decode, decoderOf, encodingNamed, isUtf8 } from "../bytes/decode.ts";
import { type Encoding, encodingOf } from "../bytes/encoding.ts";
import { viewOf } from "../bytes/unpacked.ts";
import type { OpenContext } from "../format.ts";
import type { HeldTable } from "../stored/heldFile.ts";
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
const BLOCK_RECORDS = 64;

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

/** `codePage` is what the .cpg file says. */
export async function readDbf(
  file: string,
  bytes: Uint8Array,
  codePage: string | null,
  context: OpenContext,
): Promise<Dbf> {
  const fault = damaged(file, "a table of a shapefile's fields");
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
  if (!(start <= width) || first + recordCount * width > bytes.length) throw fault;

  const cell = (record: number, { start, length }: Field) =>
    bytes.subarray(first + record * width + start, first + record * width + start + length);
  const blockAt = (from: number) =>
    bytes.subarray(
      first + from * width,
      first + Math.min(recordCount, from + BLOCK_RECORDS) * width,
    );
  let allAreUtf8 = fields.every(({ name }) => isUtf8(name));
  for (let from = 0; allAreUtf8 && from < recordCount; from += BLOCK_RECORDS) {
    allAreUtf8 = isUtf8(blockAt(from));
    if (from % BLOCK_RECORDS ** 2 === 0) await context.yieldIfDue();
  }
  /** The names and texts, on a line each. Records that are UTF-8 throughout need no taking apart. */
  function* texts() {
    for (const { name } of fields) yield Uint8Array.of(...name, LF);
    const worded = fields.filter(({ type }) => type === "C" || type === "V");
    for (let from = 0; from < recordCount; from += BLOCK_RECORDS) {
      if (isUtf8(blockAt(from))) yield blockAt(from);
      else
        for (let record = from; record < Math.min(recordCount, from + BLOCK_RECORDS); record++)
          for (const field of worded) yield Uint8Array.of(...textIn(cell(record, field)), LF);
    }
  }
  const found = await encodingOf(allAreUtf8 ? [] : texts(), context, codePage);
  const guess = await withLanguage(found, bytes[29]);
  const decode = await decoderOf(guess.encoding);

  return {
    ...guess,
    names: fields.map(({ name }) => decode(name)),
    recordCount,
    valueAt: (record, column) => valueOf(fields[column], cell(record, fields[column]), decode),
    isDeleted: (record) => bytes[first + record * width] === DELETED,
  };
}
