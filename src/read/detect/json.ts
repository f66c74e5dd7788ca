import { byteString, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE } from "../bytes/ascii.ts";
import { countBreaks, findLineEnd } from "../bytes/lines.ts";
import { uniqueNames } from "../columns.ts";
import { InputError } from "../inputError.ts";
import { MAX_COLUMNS, MAX_JSON_DEPTH, nestedTooDeep, tooManyColumns } from "../limits.ts";
import type { Json } from "../records/dialect.ts";
import { JsonCursor } from "../records/jsonCursor.ts";
import { isFeature, parseJson, UNCLOSED, valueEnd } from "../records/jsonValues.ts";
import type { Head } from "./head.ts";
import { SAMPLE_CELLS, type Structure } from "./structure.ts";

/** An object with a key, or a list of objects or lists. A bracketed title is neither. */
const OPENS_JSON = /^(\{\s*["}]|\[\s*([{[]|]\s*$))/;

function skipSpace(bytes: Uint8Array, from: number, limit: number): number {
  let at = from;
  while (at < limit && bytes[at] <= SPACE) at++;
  return at;
}

/** Where the records start inside a wrapping object: its "features", or its longest list. */
function wrappedList({ window: { bytes, length }, file }: Head, start: number): number | null {
  let longest = { at: 0, bytes: 0 };
  const search = (object: number, depth: number): number | null => {
    if (depth > MAX_JSON_DEPTH) throw nestedTooDeep(file);
    for (let at = skipSpace(bytes, object + 1, length); at < length && bytes[at] === QUOTE;) {
      const [member, key] =
        /^"((?:[^"\\]|\\.)*)"\s*:\s*/.exec(byteString(bytes.subarray(at, at + 500))) ?? [];
      if (!member) return null;
      const value = at + member.length;
      if (key === "features" && bytes[value] === OPEN_BRACKET) return value + 1;
      const end = valueEnd(bytes, value, length, file);
      const size = (end === UNCLOSED ? length : end) - value;
      const holdsObjects = bytes[skipSpace(bytes, value + 1, length)] === OPEN_BRACE;
      if (bytes[value] === OPEN_BRACKET && holdsObjects && size > longest.bytes) {
        longest = { at: value + 1, bytes: size };
      }
      const inner = bytes[value] === OPEN_BRACE ? search(value, depth + 1) : null;
      if (inner !== null || end === UNCLOSED) return inner;
      at = skipSpace(bytes, end, length);
      if (bytes[at] !== COMMA) return null;
      at = skipSpace(bytes, at + 1, length);
    }
    return null;
  };
  return search(start, 0) ?? (longest.at || null);
}

function framing(head: Head, start: number): { kind: Json["kind"]; dataStart: number } {
  const { bytes, view, length } = head.window;
  const end = valueEnd(bytes, start, length, head.file);
  const lineEnd = findLineEnd(view, start);
  const next = end === UNCLOSED ? length : skipSpace(bytes, end, length);
  if (next < length) {
    const isOnOneLine = end <= lineEnd && next > lineEnd;
    return { kind: isOnOneLine ? "json-lines" : "json-sequence", dataStart: head.start };
  }
  if (bytes[start] === OPEN_BRACKET) return { kind: "json-list", dataStart: start + 1 };
  // A first line that is cut off leaves its brackets open, though the lines after it are whole.
  const second = skipSpace(bytes, lineEnd, length);
  const list = wrappedList(head, start);
  if (list === null && end === UNCLOSED && second < length && bytes[second] === OPEN_BRACE) {
    return { kind: "json-lines", dataStart: head.start };
  }
  const isLoneFeature =
    end !== UNCLOSED &&
    end - start < 2 ** 16 &&
    isFeature(parseJson(byteString(bytes.subarray(start, end))));
  return list === null || isLoneFeature
    ? { kind: "json-sequence", dataStart: head.start }
    : { kind: "json-list", dataStart: list };
}

/** Null if the content is not JSON. The columns are the keys that the first records have. */
export function detectJson(head: Head, sampleSize: number): Structure | null {
  const { window, file, packing } = head;
  const start = skipSpace(window.bytes, head.start, window.length);
  const opening = byteString(window.bytes.subarray(start, Math.min(start + 500, window.length)));
  if (!OPENS_JSON.test(opening)) return null;

  const { kind, dataStart } = framing(head, start);
  const cursor = new JsonCursor(window, file, packing.encoding, { kind, keys: [] });
  cursor.position = dataStart;
  cursor.stop = window.length;
  const keySet = new Set<string>();
  const records: Map<string, string>[] = [];
  let isGeoJson = false;
  let malformed = 0;
  while (records.length < sampleSize && cursor.next()) {
    if (cursor.isMalformed()) malformed++;
    isGeoJson ||= isFeature(cursor.record());
    for (const key of cursor.namedCells().keys()) keySet.add(key);
    if (keySet.size > MAX_COLUMNS) throw tooManyColumns(file);
    if (!cursor.isMalformed()) records.push(cursor.namedCells());
  }
  if (records.length === 0 && malformed > 0) {
    throw new InputError(
      "damaged",
      `${file} starts like JSON but is not valid JSON. Export it again.`,
    );
  }
  if (records.length === 0 && window.ended) cursor.finish();

  const keys = [...keySet];
  const sampled = records.slice(0, 5 + SAMPLE_CELLS / Math.max(keys.length, 1));
  return {
    format: isGeoJson ? "geojson" : kind === "json-lines" ? kind : "json",
    dialect: { kind, keys },
    headerLine: 0,
    dataStart,
    dataLine: 1 + countBreaks(window.bytes, 0, dataStart),
    hasComments: false,
    sample: {
      names: uniqueNames(keys, keys.length),
      rows: sampled.map((cells) => keys.map((key) => cells.get(key) ?? "")),
    },
    notices: [],
  };
}
