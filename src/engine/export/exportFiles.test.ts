import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { read, utils } from "@e965/xlsx";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { areaKm2Of } from "../../geo/testing/polygons.ts";
import { opened } from "../../recipe/edits.ts";
import { readRows } from "../../table/readRows.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { open } from "../../table/testing/read.ts";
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

test("a ring of points is exported with its hole, and so leaves out the hot spot inside it", async () => {
  const ring = Array.from({ length: 90 }, (_, i) => [
    10 + 0.1 * Math.sin((i * Math.PI) / 45),
    20 + 0.1 * Math.cos((i * Math.PI) / 45),
  ]);
  const points = [...ring, ...Array(3).fill([10, 20]), [11, 21]];
  const settings = { method: "dbscan", reachKm: 1, minPoints: 3 };
  const areas = await (
    await exporter(csvOf("lat,lon", points), settings)
  ).features("areas.geojson");
  expect(areas.map(({ geometry }) => geometry.coordinates.map(({ length }) => length))).toEqual([
    [2],
    [1],
  ]);
  for (const { geometry, properties } of areas)
    expect(areaKm2Of(geometry.coordinates) / properties.area_km2).toBeCloseTo(1, 1.5);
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
  count: [["3", "-4000", ""], "INT64", [3, -4000, null]],
  tiny: [["0.001", "2", "1.234"], "DOUBLE", [0.001, 2, 1.234]],
  open: [["true", "false", ""], "BOOLEAN", [true, false, null]],
  time: [["1420070400", "1420070401", "1420070402"], "INT64", [1420070400, 1420070401, 1420070402]],
  // The run uses these, or is told their type.
  fare: [["1,50", "2", "NA"], "DOUBLE", [1.5, 2, null]],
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
};
const USES = {
  profile: ["fare"],
  time: { column: "day", period: "month" },
  types: [{ column: "stamp", kind: "date" }],
};
const KEPT_AS_TEXT = {
  phone: ["+442079460000", "+442079460001", "+442079460002"],
  version: ["1.1", "1.10", "1.2"],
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
  const { bytes, features } = await exporter(MIXED, USES);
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
  expect(SheetNames).toEqual(["centroids", "profile", "periods", "words", "change", "week"]);
  expect(column("centroids", "share")).toEqual([0.5, 0.5]);
  expect(new Set(column("profile", "value"))).toEqual(new Set(values));
  expect(new Set(column("periods", "period"))).toEqual(new Set(["2020", "2021"]));
  expect(strFromU8(unzipSync(file)["xl/worksheets/sheet2.xml"])).not.toMatch(/<f[ >]/);
});

const padded = (most) => fc.nat(most).map((n) => String(n + 1).padStart(2, "0"));
const day = fc
  .tuple(fc.integer({ min: 1500, max: 2200 }), padded(11), padded(30))
  .map((parts) => parts.join("-"));
const SPELLINGS = [
  fc.integer().map(String),
  fc.double().map(String),
  fc.bigInt({ min: 0n, max: 2n ** 64n }).map(String),
  fc.stringMatching(/^[-+]?\d{1,4}([., ]\d{1,3})?(e\d)?$/),
  fc.constantFrom("true", "false"),
  fc.constantFrom("TRUE", "true", "NA", "null", "-", " 7", "7 ", "-0", "0x1F", "5%"),
  day,
  fc
    .tuple(
      day,
      fc.constantFrom(" 10:30:00", " 00:00:00.25", " 00:00:00.250", "T10:30:00Z", " 24:00:00"),
    )
    .map((parts) => parts.join("")),
  fc.string({ unit: fc.constantFrom(...'aé東 ,;"\\\n=@1') }),
];
const column = fc
  .subarray(SPELLINGS, { minLength: 1, maxLength: 2 })
  .chain((own) =>
    fc.array(fc.oneof(...own, ...own, fc.constant("")), { minLength: 4, maxLength: 4 }),
  );

test("any table, exported in each format and read back, keeps every cell of its unused columns", () =>
  fc.assert(
    fc.asyncProperty(fc.array(column, { minLength: 1, maxLength: 6 }), async (columns) => {
      const names = columns.map((_, i) => `field${i}`);
      const rows = [0, 1, 2, 3].map((row) => columns.map((cells) => cells[row]));
      const table = [
        ["lat", "lon", ...names],
        ...rows.map((cells, i) => [10.5 + i, 20.25, ...cells]),
      ];
      const { bytes } = await exporter(Papa.unparse(table, { quotes: true }));
      for (const name of ["points.csv", "points.parquet", "points.geojson"]) {
        const back = [];
        for await (const batch of readRows(
          await open(await bytes(name)),
          names,
          task.host,
          task.signal,
        ))
          back.push(...batch.rows);
        // In CSV, an apostrophe keeps a spreadsheet from running a cell.
        const unguarded = (cell) => (name === "points.csv" ? cell.replace(/^'/, "") : cell);
        expect(back.map((cells) => cells.map(unguarded))).toEqual(rows);
      }
    }),
    { seed: 25, numRuns: 150 },
  ));

test("days and times that come back as they were are typed in Parquet", async () => {
  const { bytes } = await exporter(
    "lat,lon,day,at\n1.5,2,2024-02-29,2024-02-29 10:30:00\n3.5,2,,\n",
  );
  const { schema } = parquetMetadata((await bytes("points.parquet")).buffer);
  expect(schema.slice(3, 5).map(({ logical_type }) => logical_type.type)).toEqual([
    "DATE",
    "TIMESTAMP",
  ]);
});

const WEIGHED = csvOf("id,lat,lon,w,size", [
  ["a", 10, 20, 3, 1],
  ["near a", 10, 20.001, 0, 2],
  ["b", 10, 30, 1, 50],
  ["near b", 10, 29, 0, 49],
  ["b2", 10, 30.001, 1, 51],
  ["negative", 10, 20, -1, 1],
]);
const SECOND = {
  number: 2,
  distance: "euclidean",
  centroids: [
    [10, 20],
    [10, 30],
  ],
  index: 1,
};
const ALL_ROWS = "a 1,near a 1,b 2,near b 2,b2 2";

test.each([
  [{}, ALL_ROWS],
  [
    { start: [{ at: [10, 20], pinned: true, number: 1 }], method: "k-medians", capacity: 3 },
    ALL_ROWS,
  ],
  [{ features: { columns: ["size"] } }, ALL_ROWS],
  [{ method: "dbscan", reachKm: 1, minPoints: 3 }, "a 1,near a 1,b 0,near b 0,b2 0"],
  [{ k: 1, within: [SECOND] }, "b 2.1,near b 2.1,b2 2.1"],
  [{ k: 1, bbox: { south: 0, west: 29.5, north: 20, east: 40 } }, "b 1,b2 1"],
  [{ k: 1, where: [{ column: "size", op: ">", values: ["2"] }] }, "b 1,near b 1,b2 1"],
])(
  "a row with a weight of zero is exported with its nearest site: %j",
  async (settings, labels) => {
    const { bytes, features } = await exporter(WEIGHED, { weight: ["w"], ...settings });
    const { data } = Papa.parse(strFromU8(await bytes("points.csv")).trim(), { header: true });
    const points = await features("points.geojson");
    for (const rows of [data, points.map(({ properties }) => properties)])
      expect(rows.map(({ id, cluster }) => `${id} ${cluster}`).join()).toBe(labels);
    expect(points.map(({ geometry }) => geometry.coordinates[0])).toEqual(
      data.map(({ lon }) => +lon),
    );
  },
);
