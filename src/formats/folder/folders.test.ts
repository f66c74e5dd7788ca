import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { fixtureBytes, fixtures, SHAPEFILE, STOPS } from "../testing/stops.ts";

const at = (lat) => `lat,lon\n${lat},20.5\n`;
const folder = (files) => Object.entries(files).map(([name, text]) => memorySource(text, name));
const zipped = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const latitudes = async (input, options) => [...(await read(input, options)).latDeg];
const commit = (...actions) => actions.map((action) => JSON.stringify(action)).join("\n");

const DELTA = {
  "t/_delta_log/00.json": commit({ add: { path: "old" } }, { add: { path: "a%20b/kept" } }),
  "t/_delta_log/01.json": commit({ add: { path: "new" } }, { remove: { path: "old" } }),
  "t/a b/kept": at(10.5),
  "t/new": at(11.5),
  "t/old": at(12.5),
  "t/never committed": at(13.5),
};

test.each([folder, zipped])("a Delta table gives its current version", async (pack) => {
  expect(await latitudes(pack(DELTA))).toEqual([10.5, 11.5]);
});

test.each([
  ["02", commit({ add: { path: "new", deletionVector: {} } }), /Delta.*deletion vectors/],
  ["03", commit({ remove: { path: "new" } }), /Delta.*checkpoint/],
  ["02", '{"remove":', /Delta.*damaged/],
])("a Delta table whose rows are in doubt is refused", async (version, text, message) => {
  const files = { ...DELTA, [`t/_delta_log/${version}.json`]: text };
  expect((await refusal(folder(files))).message).toMatch(message);
});

test("folders that start with _ are passed over, but for a partition and the outermost", async () => {
  const files = {
    "_all/_n=1/a.csv": at(10.5),
    "_all/_old/a.csv": at(11.5),
    "_all/b.csv": at(12.5),
  };
  expect(await latitudes(zipped(files))).toEqual([10.5, 12.5]);
});

test("a GIS project beside its data is passed over", async () => {
  const project = memorySource(zipped({ "map.qgs": "<qgis>\n<a>1</a>\n</qgis>" }), "map.qgz");
  const { points } = await read([...fixtures(...SHAPEFILE), project]);
  expect(points).toHaveLength(STOPS.length);
});

test.each([folder, zipped])("a transit feed means its stops", async (pack) => {
  const feed = pack({
    "routes.txt": "route_id,route_type\n1,3\n",
    "shapes.txt": `shape_pt_lat,shape_pt_lon\n${"11.5,20.5\n".repeat(9)}`,
    "stops.txt": "stop_lat,stop_lon\n10.5,20.5\n",
  });
  expect(await latitudes(feed)).toEqual([10.5]);
  expect(await latitudes(feed, { format: { layer: "shapes.txt" } })).toHaveLength(9);
});

test("the names of partitions are percent-decoded", async () => {
  const name = "city=Z%C3%BCrich%2F50%/part.parquet";
  const { layout } = await read([memorySource(fixtureBytes("snappy.parquet"), name)]);
  expect(layout.preview[0].at(-1)).toBe("Zürich/50%");
});
