import { strFromU8, unzipSync } from "fflate";
import { read, utils } from "@e965/xlsx";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { opened } from "../../recipe/edits.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { askerOf, createEngine } from "../engine.ts";
import { csvOf, recipeOf, task } from "../testing/load.ts";

async function exporter(content, settings = {}) {
  const ask = askerOf(createEngine(), task);
  const sources = [content].flat().map((text, i) => memorySource(text, `part-${i}.csv`));
  const prepare = async (recipe) => (await ask("prepare", { sources, recipe })).recipe;
  let recipe = await prepare(recipeOf({ k: 2, ...settings }));
  const bytes = async (name) => {
    const chunks = [];
    await ask("exportFile", { recipe, name }, (chunk) => void chunks.push(chunk.bytes.slice()));
    return new Uint8Array(Buffer.concat(chunks));
  };
  return {
    bytes,
    features: async (name) => JSON.parse(strFromU8(await bytes(name))).features,
    async openFirstCluster() {
      const [side] = (await ask("cluster", recipe)).sides;
      recipe = await prepare({ ...recipe, ...opened(recipe, side, side.clusters[0]) });
    },
  };
}

test("a hot spot's area is the hull of its own points, without the noise", async () => {
  const square = [0, 0.001].flatMap((lat) => [0, 0.001].map((lon) => [10 + lat, 20 + lon]));
  const settings = { method: "dbscan", reachKm: 1, minPoints: 3 };
  const { features } = await exporter(csvOf("lat,lon", [...square, [11, 21]]), settings);
  const [area, ...others] = await features("areas.geojson");
  const [[ring]] = area.geometry.coordinates;
  expect([area.properties.points, others]).toEqual([4, []]);
  expect(ring.map(([lon, lat]) => `${lon.toFixed(4)} ${lat.toFixed(4)}`).join(", ")).toBe(
    "20.0000 10.0000, 20.0010 10.0000, 20.0010 10.0010, 20.0000 10.0010, 20.0000 10.0000",
  );
});

test("rows end with their site's name and, in an opened cluster, its parent and part", async () => {
  const rows = [
    [10, 20],
    [10, 20.1],
    [11, 20],
    [50, 50],
  ];
  const start = [{ at: [10, 20], pinned: true, name: "=Mill", number: 10 }];
  const within = [
    {
      number: 2,
      distance: "euclidean",
      centroids: [
        [10, 20],
        [50, 50],
      ],
      index: 0,
    },
  ];
  const { bytes, features } = await exporter(csvOf("lat,lon", rows), { start, within });
  const { data } = Papa.parse(strFromU8(await bytes("points.csv")).trim());
  expect(data.map((cells) => [cells[3], ...cells.slice(5)].join())).toEqual([
    "cluster,cluster_name,parent,part",
    "2.10,'=Mill,2,10",
    "2.10,'=Mill,2,10",
    "2.1,,2,1",
  ]);
  expect((await features("points.geojson")).map(({ properties }) => properties)).toMatchObject([
    { cluster_name: "=Mill", parent: "2", part: 10 },
    { cluster_name: "=Mill", parent: "2", part: 10 },
    { cluster_name: null, parent: "2", part: 1 },
  ]);
});

/** A column's cells, and the type and values that they leave with. */
const TYPED = {
  count: [["3", "-4000", "NA"], "INT64", [3, -4000, null]],
  fare: [["1,5", "2", ""], "DOUBLE", [1.5, 2, null]],
  tiny: [["1e-3", "2", "-3"], "DOUBLE", [0.001, 2, -3]],
  open: [["true", "FALSE", ""], "BOOLEAN", [true, false, null]],
  day: [
    ["25/02/2023", "01/03/2023 10:30", ""],
    "INT64",
    ["2023-02-25T00:00:00", "2023-03-01T10:30:00", null],
  ],
  stamp: [
    ["2023-02-25T01:02:03.456Z", "2023-02-26T00:00:00Z", ""],
    "INT64",
    ["2023-02-25T01:02:03.456Z", "2023-02-26T00:00:00Z", null],
  ],
  time: [["1420070400", "1420070401", "1420070402"], "INT64", [1420070400, 1420070401, 1420070402]],
};
const KEPT_AS_TEXT = {
  code: ["07030", "00501", "10001"],
  id: ["9007199254740993", "9007199254740995", "1"],
  size: ["12", "unknown", "7"],
  mass: ["5 kg", "6 kg", "7 kg"],
  either: ["01/02/2023", "03/04/2023", "05/06/2023"],
  zoned: ["2023-02-25T01:00:00+02:00", "2023-02-25T01:00:00+01:00", "2023-02-25T02:00:00+01:00"],
  fine: ["2023-02-25 01:00:00.000001", "2023-02-25 01:00:00.000002", "2023-02-25 01:00:01"],
  month: ["2023-01", "2023-02", "2023-03"],
  geometry: ["=1+1", 'Zürich "Nord" \\', "NA"],
};
const CELLS = [...Object.values(TYPED).map(([cells]) => cells), ...Object.values(KEPT_AS_TEXT)];
const MIXED = Papa.unparse(
  [
    ["lat", "lon", ...Object.keys(TYPED), ...Object.keys(KEPT_AS_TEXT)],
    ...[0, 1, 2].map((row) => [10.5 + row, 20.25, ...CELLS.map((cells) => cells[row])]),
  ],
  { delimiter: ";" },
);

test("points keep their columns' types, and what a type would change stays text", async () => {
  const { bytes, features } = await exporter(MIXED);
  const points = await features("points.geojson");
  const { buffer: file } = await bytes("points.parquet");
  const rows = await parquetReadObjects({ file });
  const { schema, key_value_metadata } = parquetMetadata(file);
  const plain = (value) =>
    typeof value === "bigint" || value instanceof Date ? Number(value) : value;
  const inMs = (value) =>
    typeof value === "string" ? Date.parse(value.replace(/Z?$/, "Z")) : value;

  for (const [name, [, type, values]] of Object.entries(TYPED)) {
    expect(points.map(({ properties }) => properties[name])).toEqual(values);
    expect(schema.find((element) => element.name === name).type).toBe(type);
    expect(rows.map((row) => plain(row[name]))).toEqual(values.map(inMs));
  }
  for (const [name, cells] of Object.entries(KEPT_AS_TEXT)) {
    expect(points.map(({ properties }) => properties[name])).toEqual(cells);
    expect(rows.map((row) => row[name])).toEqual(cells);
  }
  expect(points[1].geometry).toEqual({ type: "Point", coordinates: [20.25, 11.5] });
  expect(rows[1].geometry_2).toEqual(points[1].geometry);
  expect(JSON.parse(key_value_metadata[0].value)).toMatchObject({
    primary_column: "geometry_2",
    columns: { geometry_2: { encoding: "WKB", bbox: [20.25, 10.5, 20.25, 12.5] } },
  });
});

test("points of several files have the rows and labels of the CSV, whatever is skipped", async () => {
  const part = (first) =>
    csvOf(
      "lat,lon,kind",
      Array.from({ length: 300 }, (_, i) => [
        i % 7 ? first + i / 100 : "",
        i / 8 + 1,
        "abc"[i % 3],
      ]),
    );
  const parts = [part(10), part(20), `${part(30)}31.5,2.5,a,see note\n`];
  const { bytes, features } = await exporter(parts, { distance: "both" });
  const { data: expected } = Papa.parse(strFromU8(await bytes("points.csv")), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  });
  expect(expected).toHaveLength(772);
  expect((await features("points.geojson")).map(({ properties }) => properties)).toEqual(expected);

  const { buffer: file } = await bytes("points.parquet");
  expect(parquetMetadata(file).row_groups).toHaveLength(3);
  expect(await parquetReadObjects({ file })).toEqual(
    expected.map((row) => ({
      ...row,
      row: BigInt(row.row),
      geometry: { type: "Point", coordinates: [row.lon, row.lat] },
    })),
  );
});

test("rows clustered by columns keep their place, or have none", async () => {
  const settings = { features: { columns: ["a", "b"] } };
  const placed = await exporter("lat,lon,a,b\n10.5,20.5,1,2\n,,3,5\n11.5,21.5,8,9\n", settings);
  const geometries = (await placed.features("points.geojson")).map(({ geometry }) => geometry);
  expect(geometries.map((point) => point?.coordinates)).toEqual([
    [20.5, 10.5],
    undefined,
    [21.5, 11.5],
  ]);

  const unplaced = await exporter("name,a,b\nx,100,2000\ny,300,5000\nz,800,9000\n", settings);
  await expect(unplaced.bytes("points.parquet")).rejects.toThrow(/no coordinates.*CSV/);
});

test("an area across the date line comes in two pieces, and an opened cluster's stay inside it", async () => {
  const lons = [178.5, 179.5, -179.5, -178.5, -160.5, -159.5];
  const atlas = await exporter(
    csvOf(
      "lat,lon",
      lons.map((lon) => [0.5, lon]),
    ),
  );
  const lonsOf = ({ geometry }) => geometry.coordinates.flat(2).map(([lon]) => lon);
  const [first, second] = await atlas.features("areas.geojson");
  expect(first.properties).toMatchObject({ cluster: 1, points: 4 });
  expect([first, second].map(({ geometry }) => geometry.coordinates.length)).toEqual([2, 1]);
  expect(Math.min(...lonsOf(second))).toBeCloseTo(-170, 3);

  await atlas.openFirstCluster();
  const inner = await atlas.features("areas.geojson");
  expect(inner.map(({ properties }) => properties.cluster)).toEqual(["1.1", "1.2"]);
  expect(inner.flatMap(lonsOf).every((lon) => Math.abs(lon) > 170)).toBe(true);
  expect((await atlas.features("points.geojson"))[0].properties.cluster).toMatch(/^1\.[12]$/);
});

test("a workbook has a sheet for each table, with numbers as numbers and text as text", async () => {
  const values = ["007", "=1+1", "_x0041_"];
  const rows = Array.from({ length: 12 }, (_, i) => [
    10.5 + i,
    20.5,
    values[i % 3],
    `${2020 + (i % 2)}-01-15`,
  ]);
  const { bytes } = await exporter(csvOf("lat,lon,kind,day", rows), {
    profile: ["kind"],
    time: { column: "day", period: "year" },
  });
  const file = await bytes("results.xlsx");
  const { SheetNames, Sheets } = read(file);
  const column = (sheet, name) => utils.sheet_to_json(Sheets[sheet]).map((row) => row[name]);
  expect(SheetNames).toEqual(["centroids", "profile", "periods"]);
  expect(column("centroids", "share")).toEqual([0.5, 0.5]);
  expect(new Set(column("profile", "value"))).toEqual(new Set(values));
  expect(new Set(column("periods", "period"))).toEqual(new Set(["2020", "2021"]));
  expect(strFromU8(unzipSync(file)["xl/worksheets/sheet2.xml"])).not.toMatch(/<f[ >]/);
});
