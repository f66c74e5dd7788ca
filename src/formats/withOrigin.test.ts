import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readRow } from "../table/readRows.ts";
import { neverAborted, read, testHost } from "../table/testing/read.ts";
import { expectStops } from "./testing/expectStops.ts";
import { fixtures, STOPS } from "./testing/stops.ts";

test.each([
  ["sheets.xlsx", "sheet", ["Stops", "Closed"], STOPS.slice(0, 5)],
  ["layers.gpkg", "layer", ["stops", "areas"], STOPS],
])("several parts of %s are one table, with their origin", async (name, kind, parts, second) => {
  const format = { [kind]: parts };
  const { points, layout } = await read(fixtures(name), { format });
  expectStops(points, [...STOPS, ...second]);
  expect(layout.part.read).toEqual(parts);
  const where = [{ column: kind, op: "=", values: [parts[1]] }];
  expectStops((await read(fixtures(name), { format, where })).points, second);
});

test("a sheet that is named twice is read once", async () => {
  const format = { sheet: ["Stops", "stops"] };
  expectStops((await read(fixtures("sheets.xlsx"), { format })).points);
});

test("chosen files of an archive keep all their columns, and one that has the origin's name", async () => {
  const zip = zipSync({
    "a.csv": strToU8("lat,lon,layer\n10.5,20.5,top\n"),
    "b.jsonl": strToU8('{"lon":21.5,"lat":11.5,"size":3}\n'),
    "c.csv": strToU8("lat,lon\n12.5,22.5\n"),
  });
  const { names, table } = await read(zip, { format: { layer: ["a.csv", "b.jsonl"] } });
  expect(names).toEqual(["layer_2", "lat", "lon", "layer", "size"]);
  expect(table.rowCount).toBe(2);
  expect(await readRow(table, 1, testHost, neverAborted)).toEqual([
    "b.jsonl",
    "11.5",
    "21.5",
    "",
    "3",
  ]);
});
