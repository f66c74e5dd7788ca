import { countBreaks } from "../bytes/lines.ts";
import { uniqueNames } from "../../columns/columnNames.ts";
import { InputError } from "../../base/inputError.ts";
import { MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import { JsonCursor } from "./jsonCursor.ts";
import { isFeature } from "./jsonValues.ts";
import type { Head } from "../bytes/head.ts";
import { framingOf, jsonStart } from "./jsonFraming.ts";
import type { Json } from "../dialect.ts";
import { isBareShape } from "./shapes.ts";
import { SAMPLE_CELLS, type Structure } from "../structure.ts";

/** Overpass lists all nodes before the first way, and a way has a centre in place of a position. */
const OSM_POSITIONS = ["lat", "lon", "center.lat", "center.lon"];
const isOsmElement = (cells: Map<string, string>) =>
  /^(node|way|relation)$/.test(cells.get("type") ?? "") &&
  OSM_POSITIONS.some((key) => cells.has(key));

/** Null if the content is not JSON. The columns are the keys that the first records have. */
export function detectJson(
  head: Head,
  sampleSize: number,
  options: Pick<Json, "hasBareShapes"> = {},
): Structure | null {
  const { window, file, decode } = head;
  const start = jsonStart(head);
  if (start === null) return null;

  const { kind, dataStart, notices = [] } = framingOf(head, start);
  const cursor = new JsonCursor(window, file, decode, { kind, keys: [], ...options });
  cursor.position = dataStart;
  cursor.stop = window.length;
  const keySet = new Set<string>();
  const records: Map<string, string>[] = [];
  let isGeoJson = false;
  let [malformed, shapes] = [0, 0];
  while (records.length < sampleSize && cursor.next()) {
    if (cursor.isMalformed()) malformed++;
    if (isBareShape(cursor.record()) && !options.hasBareShapes)
      return detectJson(head, sampleSize, { hasBareShapes: true });
    if (cursor.isShape()) shapes++;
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

  const isAll = window.ended && records.length < sampleSize;
  if (!isAll && records.some(isOsmElement)) OSM_POSITIONS.forEach((key) => keySet.add(key));
  const keys = [...keySet];
  const sampled = records.slice(0, 5 + SAMPLE_CELLS / Math.max(keys.length, 1));
  return {
    format: isGeoJson ? "geojson" : kind === "json-lines" ? kind : "json",
    dialect: { kind, keys, ...options },
    headerLine: 0,
    dataStart,
    dataLine: 1 + countBreaks(window.bytes, 0, dataStart),
    hasComments: false,
    sample: {
      names: uniqueNames(keys, keys.length),
      rows: sampled.map((cells) => keys.map((key) => cells.get(key) ?? "")),
    },
    hasOnlyShapes: shapes > 0 && shapes === records.filter((cells) => cells.get("latitude")).length,
    notices,
  };
}
