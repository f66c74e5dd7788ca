// A file of places or shapes that a table's rows are joined with.
import { sum } from "../../base/arithmetic.ts";
import { hashOf } from "../../base/hash.ts";
import { InputError } from "../../base/inputError.ts";
import { count } from "../../base/wording.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import type { Categories } from "../../columns/categories.ts";
import { areaOf, centroidOf } from "../../formats/shapes/geometry.ts";
import { columnsOf, type Location } from "../locate/location.ts";
import type { ReadTask } from "../readHost.ts";
import { readPoints } from "../readPoints.ts";
import type { Table } from "../table.ts";
import { ColumnStore } from "../typed/columnStore.ts";
import type { Lookup, LookupName } from "./placed.ts";

const MAX_LOOKUP_ROWS = 2_000_000;
const MOST_KEY_COLUMNS = 100;

/** By the text of their centroids, which is all that ties a shape to its row. */
async function areasOf({ files }: Table, { host, signal }: ReadTask): Promise<Map<string, number>> {
  const areas = new Map<string, number>();
  for (const { geometry } of files.filter((file) => file.geometry?.hasOnlyShapes))
    for await (const shape of geometry?.all(createYieldIfDue(host, signal)) ?? [])
      areas.set(String(centroidOf(shape)), areaOf(shape));
  return areas;
}

export async function readLookup(
  table: Table,
  location: Location,
  named: LookupName,
  task: ReadTask,
): Promise<Lookup> {
  const request = { location, keepZeroZero: false, where: [], weight: [] };
  const { rows, latDeg, lonDeg } = await readPoints(table, request, task, {
    mostRows: MAX_LOOKUP_ROWS,
  }).catch((error) => {
    if (!(error instanceof InputError && error.code === "limit")) throw error;
    const cure = "Cut it down to the area of the data.";
    throw new InputError("limit", `A lookup may have ${count(MAX_LOOKUP_ROWS)} rows. ${cure}`);
  });

  const store = new ColumnStore(table);
  const asText = (names: string[]) =>
    store.read(
      names.map((name) => ({ name, use: "any", asText: () => true })),
      task,
    );
  const coordinates = location.kind === "place" ? [] : columnsOf(location);
  const keys = table.sample.names.filter((name) => !coordinates.includes(name));
  const columns = new Map<string, Categories>();
  for (const column of await asText(keys.slice(0, MOST_KEY_COLUMNS)))
    columns.set(column.name, await store.categories(column, task));

  const byCentroid = await areasOf(table, task);
  const { lon, lat } = (byCentroid.size > 0 && table.geometry) || {};
  const axes = await Promise.all(
    (lon && lat ? await asText([lon, lat]) : []).map((one) => store.categories(one, task)),
  );
  const areas = Float64Array.from(
    rows,
    (row) => byCentroid.get(String(axes.map((axis) => +axis.valueOf(axis.codes[row])))) || 1,
  );

  const hashes = [...columns.values()].map(({ size, valueOf }) =>
    hashOf(Array.from({ length: size }, (_, code) => valueOf(code)).join()),
  );
  const places = [latDeg, lonDeg].map((axis) =>
    sum(axis.map((deg, i) => deg * (i + 1))).toFixed(5),
  );
  const checksum = hashOf([...hashes, ...places].join());
  return { toJSON: () => ({ ...named, checksum }), columns, rows, latDeg, lonDeg, areas };
}
