import { byteString } from "../bytes/ascii.ts";
import type { Decode } from "../bytes/decode.ts";
import { JSON_HOLE, LIST_HOLE, NO_HOLE } from "../scan/kernelLayout.ts";
import { literalBytes, markedHole, marker, type Segment } from "../scan/templates.ts";
import { splitIntoPoints } from "./geometries.ts";
import { flatten, isFeature, isObject, parseJson } from "./jsonValues.ts";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const SCALAR = String.raw`${STRING}|[-\w][-+.\w]*`;
/** A key with its colon, a bracket, or a value that is neither a list nor an object. */
const TOKEN = new RegExp(String.raw`(${STRING})\s*:|[[\]{}]|${SCALAR}`, "g");
const FLAT_LIST = new RegExp(String.raw`\[ *(?:(?:${SCALAR}) *(?:, *(?:${SCALAR}) *)*)?\]`, "y");

/** Its place is worked out from its values, and is none of them. */
function hasShape(record: unknown): boolean {
  const geometry = isFeature(record) && record.geometry;
  return isObject(geometry) && !(geometry.type === "Point" && Array.isArray(geometry.coordinates));
}

/** Every value is a hole, and so is a list of them. But a geometry keeps its type and its brackets. */
function segmentsOf(text: string, hasGeometry: boolean): Segment[] {
  const segments: Segment[] = [];
  let [from, depth, key, topKey] = [0, 0, "", ""];
  for (const { 0: token, 1: quotedKey, index } of text.matchAll(TOKEN)) {
    if (index < from) continue;
    if (quotedKey) {
      key = JSON.parse(quotedKey);
      if (depth === 1) topKey = key;
      continue;
    }
    const isGeometry = hasGeometry && /^(type|geometry|geometries|coordinates)$/.test(topKey);
    FLAT_LIST.lastIndex = index;
    const list = depth > 0 && !isGeometry ? FLAT_LIST.exec(text)?.[0] : undefined;
    if (!list && /^[[{]/.test(token)) depth++;
    else if (/^[\]}]/.test(token)) depth--;
    else if (!isGeometry || key !== "type") {
      segments.push([text.slice(from, index), list ? LIST_HOLE : JSON_HOLE]);
      from = index + (list ?? token).length;
    }
    key = "";
  }
  return [...segments, [text.slice(from), NO_HOLE]];
}

/**
 * The template of a record that is valid, and the hole of each of some keys, or -1 where it lacks one.
 * Null if such a record is not one row whose cells are its values.
 */
export function jsonTemplate(
  bytes: Uint8Array,
  keys: (string | undefined)[],
  decode: Decode,
  file: string,
): { segments: Segment[]; holes: number[] } | null {
  const record = parseJson(decode(bytes));
  if (typeof record !== "object" || record === null) return null;
  const hasGeometry = ["geometry", "geometries", "coordinates"].some((key) => key in record);
  const segments = segmentsOf(byteString(bytes), hasGeometry);
  const marked = segments.map(
    ([literal, hole], i) => decode(literalBytes(literal)) + (hole ? `"${marker(i)}"` : ""),
  );
  const rows = splitIntoPoints(parseJson(marked.join("")), file);
  if (rows.length !== 1 || rows[0] === undefined || hasShape(rows[0])) return null;
  const cells = flatten(rows[0]);
  const texts = keys.map((key) => (key === undefined ? undefined : cells.get(key)));
  if (texts.some((text) => text && markedHole(text) < 0)) return null;
  return { segments, holes: texts.map((text) => markedHole(text ?? "")) };
}
