import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from "../bytes/ascii.ts";
import { unnamedColumn } from "../../columns/columnNames.ts";
import { MAX_JSON_DEPTH, nestedTooDeep } from "../../base/limits.ts";
import { shapeCentroid } from "./shapes.ts";

export const UNCLOSED = -1;

/** The end of the JSON value at `start`, found by its brackets alone, or UNCLOSED. */
export function valueEnd(bytes: Uint8Array, start: number, limit: number, file: string): number {
  let depth = 0;
  for (let at = start; at < limit; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < limit && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (++depth > MAX_JSON_DEPTH) throw nestedTooDeep(file);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      if (depth === 0) return Math.max(at, start + 1);
      if (--depth === 0) return at + 1;
    } else if (byte === COMMA && depth === 0) return at;
  }
  return UNCLOSED;
}

type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isFeature = (value: unknown): value is JsonObject =>
  isObject(value) && "geometry" in value && (value.type === "Feature" || "properties" in value);

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,}\]]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g;
const STRING_OR_NO_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g;

/** Integers that a double would round, such as ids, become strings. */
const keepDigits = (text: string) =>
  text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );

/** Undefined if the text is not JSON. Python's NaN and Infinity are read as null. */
export function parseJson(written: string): unknown {
  const text = LONG_INTEGER.test(written) ? keepDigits(written) : written;
  const value = tryParse(text);
  if (value !== undefined || !/NaN|Infinity/.test(text)) return value;
  return tryParse(
    text.replace(STRING_OR_NO_NUMBER, (token) => (token[0] === '"' ? token : "null")),
  );
}

/** Of any value but an object. */
export const cellText = (value: unknown): string =>
  Array.isArray(value) ? JSON.stringify(value) : String(value ?? "");

function addCells(cells: Map<string, string>, name: string, value: unknown): void {
  if (isObject(value)) {
    for (const key in value) addCells(cells, `${name}.${key}`, value[key]);
  } else cells.set(name, cellText(value));
}

const pointOf = (geometry: unknown): unknown[] =>
  isObject(geometry) && geometry.type === "Point" && Array.isArray(geometry.coordinates)
    ? geometry.coordinates
    : shapeCentroid(geometry);

function addFeature(cells: Map<string, string>, { geometry, properties, id }: JsonObject): void {
  const [lon, lat, height] = pointOf(geometry);
  addCells(cells, "longitude", lon);
  addCells(cells, "latitude", lat);
  if (height !== undefined) addCells(cells, "geometry.height", height);
  if (id !== undefined) addCells(cells, "id", id);
  if (!isObject(properties)) return;
  for (const key in properties) {
    addCells(cells, cells.has(key) ? `properties.${key}` : key, properties[key]);
  }
}

/** A record's cells by dotted name. A GeoJSON feature gives its point or centroid, and its properties. */
export function flatten(record: unknown): Map<string, string> {
  const cells = new Map<string, string>();
  if (isFeature(record)) addFeature(cells, record);
  else if (isObject(record)) for (const key in record) addCells(cells, key, record[key]);
  else if (Array.isArray(record))
    record.forEach((item, i) => addCells(cells, unnamedColumn(i), item));
  return cells;
}
