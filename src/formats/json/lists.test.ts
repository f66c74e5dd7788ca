import { expect, test } from "vitest";
import { readRow } from "../../table/readRows.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { neverAborted, read, refusal, testHost } from "../../table/testing/read.ts";

const json = JSON.stringify;
const shops = (lat, count = 2) =>
  Array.from({ length: count }, (_, i) => ({ name: `a"]${i}`, lat, lon: 20.5 }));
const latitudes = async (text, options) => [...(await read(text, options)).latDeg];

const REGIONS = json({
  note: "[{",
  Zürich: shops(10.5, 1),
  units: [{ name: "m" }, { list: [{}] }],
  "Genève ]": shops(11.5),
});

test.each([1, 7, 4096])("like lists are one table, in chunks of %i bytes", async (chunk) => {
  const { layout, latDeg, notices } = await read([memorySource(REGIONS, "a.json", chunk)]);
  expect([...latDeg]).toEqual([10.5, 11.5, 11.5]);
  expect(layout.preview.map((row) => row.at(-1))).toEqual(["Zürich", "Genève ]", "Genève ]"]);
  expect(notices).toEqual([expect.stringContaining("read as one table")]);
});

test("one list can be chosen, and a wrong name is refused", async () => {
  expect(await latitudes(REGIONS, { format: { layer: "zürich" } })).toEqual([10.5]);
  expect((await refusal(REGIONS, { format: { layer: "Bern" } })).message).toContain('"Zürich"');
});

test("a like list far past the head is read too, or alone, and each row knows its list", async () => {
  const text = json({ north: shops(10.5, 15_000), south: shops(11.5) }, null, 1);
  const { table, points, names } = await read(text);
  expect([points.length, names.at(-1)]).toEqual([15_002, "list"]);
  const listOf = async (row) => (await readRow(table, row, testHost, neverAborted)).at(-1);
  expect([await listOf(0), await listOf(15_001)]).toEqual(["north", "south"]);
  expect(await latitudes(text, { format: { layer: "south" } })).toEqual([11.5, 11.5]);
  expect((await refusal(text, { format: { layer: "west" } })).message).toContain('no list "west"');
});

test("a document that is cut short between its lists is refused", async () => {
  expect((await refusal(REGIONS.split('"Genève')[0])).message).toContain("cut short");
});

const TRIPS = [{ id: 1, legs: [{ stops: shops(10.5) }, { stops: shops(11.5, 1) }] }, { id: 2 }];

test.each([
  ["a list", json(TRIPS)],
  ["JSON Lines", TRIPS.map((trip) => `${json(trip)}\n`).join("")],
  ["members", json({ a: { id: 1, stops: shops(10.5) }, b: { id: 1, stops: shops(11.5, 1) } })],
])("lists inside the records of %s give rows with their record's fields", async (_, text) => {
  const where = [{ column: "id", op: "=", values: ["1"] }];
  expect(await latitudes(text, { where })).toEqual([10.5, 10.5, 11.5]);
});

test("records with places of their own stay the rows, and offer their lists", async () => {
  const text = json([{ lat: 30.5, lon: 20.5, stops: shops(10.5) }]);
  const { latDeg, layout } = await read(text);
  expect([...latDeg]).toEqual([30.5]);
  expect(await latitudes(text, layout.notices[0].fix.change)).toEqual([10.5, 10.5]);
});

const TOPOLOGY = json({
  type: "Topology",
  transform: { scale: [0.5, 0.25], translate: [10, 50] },
  arcs: [
    [
      [0, 0],
      [4, 0],
      [0, 4],
      [-4, 0],
      [0, -4],
    ],
  ],
  objects: {
    parks: { type: "Polygon", arcs: [[0]] },
    shops: {
      type: "GeometryCollection",
      geometries: [{ type: "Point", coordinates: [3, 1], id: 7, properties: { name: "A" } }],
    },
  },
});

test("TopoJSON gives its points first, and its shapes as another layer", async () => {
  expect((await read(TOPOLOGY)).layout.preview).toEqual([["11.5", "50.25", "7", "A"]]);
  expect((await read(TOPOLOGY, { format: { layer: "parks" } })).points).toEqual([[50.5, 11]]);
  expect((await refusal(TOPOLOGY.slice(0, -9))).code).toBe("damaged");
});
