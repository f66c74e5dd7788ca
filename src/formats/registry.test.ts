import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readRow } from "../table/readRows.ts";
import { memorySource } from "../table/testing/memorySource.ts";
import { neverAborted, read, refusal, testHost } from "../table/testing/read.ts";
import { expectStops } from "./testing/expectStops.ts";
import { fixtureBytes, fixtures, SHAPEFILE, STOPS } from "./testing/stops.ts";

const POINT_FILES = [
  ...["snappy", "gzip", "brotli", "zstd", "lz4", "old-lz4", "wkb", "native"].map(
    (name) => `${name}.parquet`,
  ),
  ...["sheets.xlsx", "formulas.xlsx", "stops.xls", "stops.ods", "gdal.ods"],
  ...["layers.gpkg", "stops.gpx", "stops.kml", "stops.kmz"],
];

describe.each([...POINT_FILES.map((name) => [name]), SHAPEFILE])("%s", (...names) => {
  test("holds the stops, whose fields serve as conditions and weights", async () => {
    const where = [{ column: "opened", op: ">=", values: ["2021-01-01"] }];
    const { points, weights, table } = await read(fixtures(...names), {
      where,
      weight: ["riders"],
    });
    const newer = STOPS.filter(({ opened }) => opened >= "2021");
    expectStops(points, newer);
    expect([...weights]).toEqual(newer.map(({ riders }) => riders));
    expect(await readRow(table, 13, testHost, neverAborted)).toContain(STOPS[13].name);
  });

  test("is refused when it is cut short", async () => {
    const [first, ...rest] = names;
    const bytes = fixtureBytes(first);
    const cut = memorySource(bytes.subarray(0, Math.floor(0.6 * bytes.length)), first);
    expect((await refusal([cut, ...fixtures(...rest)])).message).toMatch(/cut short.*again/);
  });
});

test.each(["areas.parquet", "areas.geojson", "areas.shp.zip"])(
  "the polygons of %s count as their centroids, holes and all, with a notice",
  async (name) => {
    const { points, notices } = await read(fixtures(name));
    expectStops(points);
    expect(notices).toEqual([expect.stringContaining("centroid")]);
  },
);

test.each(["snappy.parquet", "sheets.xlsx", "layers.gpkg", "stops.gpx"])(
  "%s is known by its content, under another name and in gzip",
  async (name) => {
    expectStops((await read([memorySource(fixtureBytes(name), "a.csv")])).points);
    expectStops((await read(gzipSync(fixtureBytes(name)))).points);
  },
);

test.each([
  ["sheets.xlsx", "sheet", "Stops", "Closed", STOPS.slice(0, 5)],
  ["layers.gpkg", "layer", "stops", "areas", STOPS],
])(
  "in %s the %s of points is taken, and another can be",
  async (name, kind, best, other, stops) => {
    const { layout, notices } = await read(fixtures(name));
    expect(layout.part.read).toEqual([best]);
    expect(notices.join()).toContain(`but not "${other}"`);

    const chosen = await read(fixtures(name), { format: { [kind]: other } });
    expect(chosen.layout.part.read).toEqual([other]);
    expectStops(chosen.points, stops);
    const { message } = await refusal(fixtures(name), { format: { [kind]: "Depots" } });
    expect(message).toMatch(new RegExp(`no ${kind} "Depots".*"${best}"`));
  },
);

test.each([
  ["dbf", /\.dbf file with its fields is missing/],
  ["shp", /\.shp file with its geometry is missing/],
  ["prj", /no \.prj file.*--crs/],
])("a shapefile without its .%s says so", async (ending, message) => {
  const parts = SHAPEFILE.filter((name) => !name.endsWith(ending));
  expect((await refusal(fixtures(...parts))).message).toMatch(message);
});

test("a shapefile in metres whose .prj says degrees is told so", async () => {
  const prj = memorySource('GEOGCS["GCS_WGS_1984"]', "stops.prj");
  const { message } = await refusal([...fixtures("stops.shp", "stops.dbf"), prj]);
  expect(message).toMatch(/states is one of degrees.*--crs/);
});

test("a shapefile needs no index, and a chosen system stands in for its .prj", async () => {
  const format = { crs: "EPSG:28992" };
  expectStops((await read(fixtures("stops.shp", "stops.dbf"), { format })).points);
});
