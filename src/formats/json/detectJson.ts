import { InputError } from "../../base/inputError.ts";
import { MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import { listNames } from "../../base/wording.ts";
import { searchNames, uniqueNames } from "../../columns/columnNames.ts";
import type { Head } from "../bytes/head.ts";
import { countBreaks } from "../bytes/lines.ts";
import type { Json } from "../dialect.ts";
import { type OpenContext, RANKS } from "../format.ts";
import { findPart } from "../stored/parts.ts";
import { SAMPLE_CELLS, SAMPLE_ROWS, type Structure } from "../structure.ts";
import { listName } from "./betweenLists.ts";
import { innerPaths } from "./innerLists.ts";
import { JsonCursor } from "./jsonCursor.ts";
import { framingOf, jsonStart } from "./jsonFraming.ts";
import { isFeature } from "./jsonValues.ts";
import { isBareShape } from "./shapes.ts";

/** Each costs a sample of its own. */
const MAX_INNER_LISTS = 12;

/** Overpass lists all nodes before the first way, and a way has a centre in place of a position. */
const OSM_POSITIONS = ["lat", "lon", "center.lat", "center.lon"];
const isOsmElement = (cells: Map<string, string>) =>
  /^(node|way|relation)$/.test(cells.get("type") ?? "") &&
  OSM_POSITIONS.some((key) => cells.has(key));

type Sampled = Structure & { dialect: Json; inside: Map<string, string[]> };

/** The columns are the keys that the first records have. `inside` has the lists in those, by name. */
function sampled(head: Head, dialect: Json, dataStart: number): Sampled {
  const { window, file, decode } = head;
  const cursor = new JsonCursor(window, file, decode, dialect);
  cursor.position = dataStart;
  cursor.stop = window.length;
  const keySet = new Set<string>();
  const records: Map<string, string>[] = [];
  const inside = new Map<string, string[]>();
  let isGeoJson = false;
  let [malformed, shapes] = [0, 0];
  while (records.length < SAMPLE_ROWS && cursor.next()) {
    if (cursor.isMalformed()) malformed++;
    if (isBareShape(cursor.record()) && !dialect.hasBareShapes)
      return sampled(head, { ...dialect, hasBareShapes: true }, dataStart);
    if (cursor.isShape()) shapes++;
    isGeoJson ||= isFeature(cursor.record());
    for (const key of cursor.namedCells().keys()) keySet.add(key);
    if (keySet.size > MAX_COLUMNS) throw tooManyColumns(file);
    if (!cursor.isMalformed()) records.push(cursor.namedCells());
    for (const path of isGeoJson ? [] : innerPaths(cursor.record()))
      if (inside.size < MAX_INNER_LISTS) inside.set(listName(path), path);
  }
  if (records.length === 0 && malformed > 0) {
    throw new InputError(
      "damaged",
      `${file} starts like JSON but is not valid JSON. Export it again.`,
    );
  }
  if (records.length === 0 && window.ended) cursor.finish();
  // The records of the first list get their list's name only once a second is known.
  const origin = dialect.lists?.column;
  if (origin && keySet.has(origin) && dialect.keys.length === 0)
    return sampled(head, { ...dialect, keys: [origin] }, dataStart);

  const isAll = window.ended && records.length < SAMPLE_ROWS;
  if (!isAll && records.some(isOsmElement)) OSM_POSITIONS.forEach((key) => keySet.add(key));
  const keys = [...keySet];
  const some = records.slice(0, 5 + SAMPLE_CELLS / Math.max(keys.length, 1));
  return {
    format: isGeoJson ? "geojson" : dialect.kind === "json-lines" ? dialect.kind : "json",
    dialect: { ...dialect, keys },
    headerLine: 0,
    dataStart,
    dataLine: 1 + countBreaks(window.bytes, 0, dataStart),
    hasComments: false,
    sample: {
      names: uniqueNames(keys, keys.length),
      rows: some.map((cells) => keys.map((key) => cells.get(key) ?? "")),
    },
    hasOnlyShapes: shapes > 0 && shapes === records.filter((cells) => cells.get("latitude")).length,
    notices: [],
    inside,
  };
}

/** Null if the content is not JSON. The rows are its records, or the items of a list inside each. */
export function detectJson(head: Head, { choice: { layer }, rank }: OpenContext): Structure | null {
  const start = jsonStart(head);
  if (start === null) return null;
  const { file, window } = head;
  const { kind, dataStart, lists, names = [], read = [] } = framingOf(head, start, layer);
  const dialect = { kind, lists, keys: read.length > 1 && lists ? [lists.column] : [] };
  const outer = sampled(head, dialect, dataStart);

  // A list of one place reads as a point too, but its like may have more.
  const rankUnder = (prefix: string, { sample: { names, rows } }: Structure) => {
    const own = names.flatMap((name, i) =>
      name.startsWith(prefix) && !outer.inside.has(name) ? i : [],
    );
    return rank({
      names: own.map((i) => names[i]),
      rows: rows.map((row) => own.map((i) => row[i])),
    });
  };
  // Only those that hold places are on offer, the surest first.
  const inner = [...outer.inside]
    .map(([name, path]) => ({ name, found: sampled(head, { ...dialect, inner: path }, dataStart) }))
    .map((one) => ({ ...one, rank: rankUnder(`${one.name}.`, one.found) }))
    .filter((one) => one.rank >= RANKS.likely)
    .sort((a, b) => b.rank - a.rank);
  const offered = [...names, ...inner.map(({ name }) => name)];
  const part = (read: string[]) => ({ kind: "layer" as const, read, names: offered });

  if (layer !== undefined && offered.length > 0) {
    // The list may lie past the head.
    if (lists && !window.ended && searchNames(offered, layer) < 0)
      return {
        ...outer,
        dialect: { ...outer.dialect, lists: { ...lists, only: layer } },
        part: part([layer]),
      };
    const chosen = findPart(file, "layer", offered, layer);
    return { ...(inner[chosen - names.length]?.found ?? outer), part: part([offered[chosen]]) };
  }

  const [best] = inner;
  const isInner = best && rankUnder("", outer) === RANKS.none;
  const offer = (name: string) => ({
    label: `Read only "${name}"`,
    change: { format: { layer: name } },
  });
  const notices: Structure["notices"] = [];
  if (read.length > 1) {
    const text = `The lists ${listNames(read)} of ${file} are read as one table. The column "${lists?.column}" tells them apart.`;
    notices.push({ text, fix: offer(read[0]) });
  }
  if (isInner) {
    notices.push({
      text: `Each item of "${best.name}" in ${file} is a row, with the fields of its record.`,
    });
  } else if (best) {
    const text = `The records of ${file} are read, but not the places in their lists "${best.name}".`;
    notices.push({ text, fix: offer(best.name) });
  }
  return {
    ...(isInner ? best.found : outer),
    notices,
    ...(offered.length > 0 && { part: part([]) }),
  };
}
