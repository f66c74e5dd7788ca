import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { readRow } from "../../table/readRows.ts";
import { pooledHost, pooledSource } from "../../table/testing/localPool.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { neverAborted, open, read, refusal, testHost } from "../../table/testing/read.ts";
import { readPoints } from "../../table/readPoints.ts";
import { expectStops } from "../testing/expectStops.ts";
import { fixtureBytes, fixtures, STOPS } from "../testing/stops.ts";

test("nested fields, decimals, long integers and nanoseconds keep every digit", async () => {
  const { names, points, table } = await read(fixtures("nested.parquet"));
  expectStops(points);
  expect(names).toEqual(["place.lat", "place.lon", "lines", "id", "seen"]);
  expect((await readRow(table, 14, testHost, neverAborted)).slice(2)).toEqual([
    '["a",null,"a",null]',
    "9223372036854775822",
    "2020-09-13 12:26:40.123456803",
  ]);
});

test.each([64, 200, 500])(
  "workers read pieces of effort %i as one thread reads all",
  async (effort) => {
    const host = pooledHost(3, effort / 2);
    expectStops((await read([pooledSource(fixtureBytes("snappy.parquet"))], { host })).points);
    expect(host.started).toBeGreaterThan(1);
  },
);

test("a scan fetches only the columns that it needs", async () => {
  const column = (name, valueAt) => ({
    name,
    data: Array.from({ length: 5000 }, (_, i) => valueAt(i)),
  });
  const columnData = [
    column("lat", (i) => 50.5 + i / 1e4),
    column("note", (i) => `${i} `.repeat(100)),
    column("lon", (i) => 4.5 + i / 1e4),
  ];
  const bytes = parquetWriteBuffer({ columnData, codec: "UNCOMPRESSED", rowGroupSize: 1000 });
  const source = memorySource(new Uint8Array(bytes));
  let fetched = 0;
  const counting = (offset, length) => ((fetched += length), source.read(offset, length));
  const table = await open([{ ...source, read: counting }]);
  fetched = 0;
  const request = {
    location: table.layout.locations[0],
    keepZeroZero: false,
    where: [],
    weight: [],
  };
  const { latDeg } = await readPoints(table, request, { host: testHost, signal: neverAborted });
  expect(latDeg).toHaveLength(5000);
  expect(fetched).toBeLessThan(source.bytes / 10);
});

test("Spark's folder of parts is one table, with the column that its folders are named by", async () => {
  const sources = [
    memorySource("", "out/_SUCCESS"),
    memorySource(fixtureBytes("gzip.parquet"), "out/year=2023/part-0.parquet"),
    memorySource(fixtureBytes("zstd.parquet"), "out/year=2024/part-0.parquet"),
  ];
  expectStops((await read(sources)).points, [...STOPS, ...STOPS]);
  const where = [{ column: "year", op: "=", values: ["2024"] }];
  expectStops((await read(sources, { where })).points);
});

test("an encrypted file is refused as such", async () => {
  const bytes = fixtureBytes("snappy.parquet");
  bytes[3] = bytes[bytes.length - 1] = "E".charCodeAt(0);
  expect((await refusal(bytes)).message).toMatch(/encrypted.*without its password/);
});

test("a changed bit in a page with a checksum is refused", async () => {
  expectStops((await read(fixtures("checksums.parquet"))).points);
  const bytes = Buffer.from(fixtureBytes("checksums.parquet"));
  bytes[bytes.indexOf(new Uint8Array(Float64Array.of(STOPS[3].latDeg).buffer))] ^= 1;
  await expect(read([memorySource(new Uint8Array(bytes))])).rejects.toThrow(/damaged/);
});

test.each([
  ["a line", [2, 2], [178, 0, -176, 0]],
  ["a polygon", [3, 1, 5], [178, -1, -176, -1, -176, 1, 178, 1, 178, -1]],
  ["a clockwise polygon", [3, 1, 5], [178, -1, 178, 1, -176, 1, -176, -1, 178, -1]],
])("with spherical edges, %s takes the short way over the date line", async (_, words, corners) => {
  const arrays = [Uint8Array.of(1), Uint32Array.from(words), Float64Array.from(corners)];
  const wkb = new Uint8Array(Buffer.concat(arrays.map(({ buffer }) => Buffer.from(buffer))));
  const geo = { columns: { geometry: { encoding: "WKB", edges: "spherical" } } };
  const file = parquetWriteBuffer({
    columnData: [{ name: "geometry", data: [wkb], type: "BYTE_ARRAY" }],
    kvMetadata: [{ key: "geo", value: JSON.stringify(geo) }],
  });
  const { points } = await read(new Uint8Array(file));
  expect(points).toEqual([[expect.closeTo(0, 6), expect.closeTo(-179, 6)]]);
});
