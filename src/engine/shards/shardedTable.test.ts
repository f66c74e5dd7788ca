import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { csvOf, recipeOf } from "../testing/load.ts";
import { onShards, whole } from "./testing/onShards.ts";

/** Even points have no gaps for the borders to settle in, so Lloyd creeps. */
function trips(count = 600, seed = 1) {
  const random = seededRandom(seed);
  const at = (from) => +(from + 10 * random()).toFixed(5);
  return Array.from({ length: count }, (_, i) => [at(40), at(-5), 1 + (i % 5)]);
}

const ROWS = trips();
const startAt = (places, more = {}) => ({
  k: places.length,
  start: places.map((at) => ({ at: at.slice(0, 2), ...more })),
});
const START = startAt(ROWS.slice(0, 4));
const file = (content, name) => [memorySource(content, name)];
const plain = (rows) => file(csvOf("lat,lon,size", rows));

async function expectSame(sources, settings, options?) {
  const recipe = recipeOf(settings);
  const [expected, found] = [
    await whole(sources, recipe, options),
    await onShards(sources, recipe, options),
  ];
  const { points, rowsRead, skipped, notices } = expected.report;
  expect(found.report).toMatchObject({ points, rowsRead, skipped });
  expect(new Set(found.report.notices)).toEqual(new Set(notices));
  const near = (value) => expect.closeTo(value, 8);
  expect(found.result.sides).toMatchObject(
    expected.result.sides.map(({ iterations, stoppedBy, clusters }) => ({
      iterations,
      stoppedBy,
      clusters: clusters.map((one) => ({
        ...{ number: one.number, points: one.points, name: one.name, pinned: one.pinned },
        ...{ position: one.position.map(near), weight: near(one.weight) },
        ...{ meanDistance: near(one.meanDistance), maxDistance: near(one.maxDistance) },
        withinReach: one.withinReach === null ? null : near(one.withinReach),
      })),
    })),
  );
  expect(found.headers).toEqual(expected.headers);
  expect(found.rows).toEqual(expected.rows);
  return found;
}

describe("shards read as the whole does", () => {
  const text = csvOf("lat,lon,size", ROWS);
  const lines = (line) => ROWS.map(line).join("\n");
  const last = ROWS.length - 1;
  const parquet = (rows) =>
    new Uint8Array(
      parquetWriteBuffer({
        columnData: ["lat", "lon"].map((name, i) => ({ name, data: rows.map((row) => row[i]) })),
        rowGroupSize: 50,
      }),
    );
  const halves = [ROWS.slice(0, 300), ROWS.slice(300)];

  test.each([
    [
      "cells with line breaks",
      file(`note,lat,lon\n${lines(([lat, lon]) => `"a\nb,1\nc",${lat},${lon}`)}`),
    ],
    [
      "a title, comments and bad rows",
      file(
        `Trips\nlat,lon\n${lines(([lat, lon], i) => (i % 97 === 50 ? "# note" : i % 89 === 40 ? "0,0" : `${lat},${lon}`))}`,
      ),
    ],
    ["a longer row at the end", file(`${text}45,1,2,late\n`)],
    [
      "a JSON key that comes late",
      file(
        trips(4000)
          .map(([lat, lon], i) => JSON.stringify({ lat, lon, ...(i === 3990 && { late: "x" }) }))
          .join("\n"),
      ),
    ],
    [
      "a letter of Latin-1 far into a file",
      file(
        Buffer.from(
          `note,lat,lon\n${lines(([lat, lon], i) => `${"x".repeat(1000)}${i === last - 9 ? "Zürich café" : ""},${lat},${lon}`)}`,
          "latin1",
        ),
      ),
      {},
      100_000,
    ],
    [
      "gzip beside columns in another order",
      [
        ...file(gzipSync(text), "a.csv.gz"),
        ...file(`size,lon,lat\n${lines((row) => row.toReversed().join())}`, "b.csv"),
      ],
    ],
    [
      "files in an archive",
      file(
        zipSync(
          Object.fromEntries(
            halves.map((rows, i) => [`${i}.csv`, Buffer.from(csvOf("lat,lon,size", rows))]),
          ),
        ),
        "a.zip",
      ),
    ],
    [
      "a national grid",
      file(
        `x,y\n${lines(([lat, lon]) => `${Math.round(4e5 + 1e4 * lon)},${Math.round(1e4 * lat)}`)}`,
      ),
      {
        format: { crs: "EPSG:27700" },
        ...startAt([
          [53.6, -2.5],
          [54, -1.5],
        ]),
      },
    ],
    [
      "ZIP codes",
      file(`zip,n\n${lines((_, i) => `${["07030", "10001", "90210"][i % 3]},${i}`)}`),
      startAt([
        [40, -75],
        [35, -110],
      ]),
    ],
    [
      "Parquet in a partition with a leading zero",
      halves.flatMap((rows, i) =>
        file(parquet(rows), `t/zip=${["07030", "7030x"][i]}/part-0.parquet`),
      ),
      { where: [{ column: "zip", op: "=", values: ["07030"] }] },
    ],
    [
      "an order of dates that one late row shows",
      file(
        `lat,lon,day\n${lines(([lat, lon], i) => `${lat},${lon},${i === last ? 25 : 1 + (i % 12)}/0${1 + (i % 7)}/2024`)}`,
      ),
      { where: [{ column: "day", op: "<", values: ["2024-06-01"] }] },
    ],
    [
      "a word that one shard has among its numbers",
      plain(ROWS.with(last, [45, 1, "unknown"])),
      { where: [{ column: "size", op: "!=", values: ["unknown"] }] },
    ],
    [
      "shards that a box leaves empty",
      plain(ROWS.toSorted((a, b) => a[0] - b[0])),
      { bbox: { south: 44, west: -9, north: 47, east: 9 } },
    ],
    [
      "shards in which no row has weight",
      plain(ROWS.map((row, i) => (i < 350 ? row.with(2, 0) : row))),
      { weight: ["size"] },
    ],
  ])("%s", async (_, sources, settings = {}, shardBytes = 2000) => {
    const { shards } = await expectSame(sources, { ...START, ...settings }, { shardBytes });
    expect(shards.length).toBeGreaterThan(1);
  });

  test.each([
    ["no row is left", plain(ROWS), { where: [{ column: "size", op: ">", values: ["9"] }] }],
    [
      "a value has the wrong type",
      plain(ROWS),
      { where: [{ column: "size", op: ">", values: ["2016-01-01"] }] },
    ],
    ["a header changes its order", file(`${text}lon,lat,size\n1,45,1\n`), {}],
    [
      "a gzip file is cut short",
      [
        ...plain(ROWS),
        ...file(gzipSync(csvOf("lat,lon,size", trips(60_000))).subarray(0, -99), "b.gz"),
      ],
      {},
    ],
  ])("a refusal has the same words where %s", async (_, sources, settings) => {
    const recipe = recipeOf(settings);
    const { message } = await whole(sources, recipe).catch((error) => error);
    expect(message).toBeTruthy();
    await expect(onShards(sources, recipe)).rejects.toThrow(message);
  });

  test("a namesake goes by the state of the whole list, and not of its shard", async () => {
    const towns = ["Springfield", "Rolla", "Sedalia", "Joplin"];
    const rows = lines((_, i) => `${i < 300 ? towns[i % 4] : ["Mexico", "Nowhere"][i % 2]},${i}`);
    const settings = {
      location: { kind: "place", column: "city" },
      ...startAt([
        [40, -75],
        [35, -110],
      ]),
    };
    const found = await expectSame(file(`city,n\n${rows}`), settings, { shardBytes: 500 });
    expect(found.rows.at(-1)).toContain("Mexico, Missouri, US");
  });

  test("every shard is joined with the lookup", async () => {
    const lookup = file(
      csvOf(
        "store,lat,lon",
        ROWS.slice(0, 40).map(([lat, lon], i) => [`S${i}`, lat, lon]),
      ),
      "stores.csv",
    );
    const sales = file(`store,n\n${lines((_, i) => `S${(7 * i) % 41},${i}`)}`);
    const { shards } = await expectSame(sales, START, { lookup, shardBytes: 500 });
    expect(shards.length).toBeGreaterThan(1);
  });

  test("a format that is read whole is refused by name", async () => {
    const gpx = file('<gpx><wpt lat="1" lon="2"/><wpt lat="3" lon="4"/></gpx>', "a.gpx");
    await expect(onShards(gpx, recipeOf({}))).rejects.toThrow(/a\.gpx.*GPX.*Convert/);
  });
});

describe("from the same start, every iteration is that of the whole", () => {
  test.each([1, 200, 2000])("with %i places near a border", async (borderPlaces) => {
    const rows = trips(6000, borderPlaces);
    const settings = {
      ...startAt(rows.slice(0, 6)),
      distance: "both",
      weight: ["size"],
      reachKm: 150,
    };
    const { passes, result } = await expectSame(plain(rows), settings, {
      borderPlaces,
      shardBytes: 20_000,
    });
    const iterations = result.sides[0].iterations + result.sides[1].iterations;
    if (borderPlaces === 2000) expect(passes.length).toBeLessThan(0.7 * iterations);
  });

  test.each(["max", "mean", "total"])("to a stop by the %s", async (stopRule) => {
    const { result } = await expectSame(
      plain(ROWS),
      { ...START, stopKm: 20, stopRule },
      { borderPlaces: 30 },
    );
    expect(result.sides[0].stoppedBy).toBe("below-distance");
  });

  test.each([1, 2, 3, 4])("with ties, stacks and empty clusters, seed %i", async (seed) => {
    const rows = trips(900, seed).map(([lat, lon, size]) => [
      Math.round(lat),
      Math.round(lon),
      size,
    ]);
    const start = startAt([
      [44, -1],
      [44, 1],
      [44, 1],
      [-80, 100],
      [-80, 101],
    ]);
    await expectSame(plain(rows), { ...start, distance: "euclidean" }, { borderPlaces: 20 * seed });
  });

  test("with a pin that keeps its name and number", async () => {
    const pin = { at: [41, 4], pinned: true, name: "Depot", number: 7 };
    await expectSame(plain(ROWS), { k: 5, start: [...START.start, pin] }, { borderPlaces: 30 });
  });

  test("with k lowered to the distinct places", async () => {
    const rows = ROWS.map((_, i) => ROWS[i % 3]);
    const { result } = await expectSame(plain(rows), START);
    expect(result.notices).toEqual([expect.stringContaining("k was lowered from 4 to 3")]);
  });
});

test("without a start, the cost is within 0.3% of the whole's", async () => {
  const [sources, recipe] = [plain(trips(20_000)), recipeOf({ k: 9 })];
  const costOf = ({ result }) => result.sides[0].cost;
  const found = await onShards(sources, recipe, { shardBytes: 50_000, mostCells: 100 });
  expect(costOf(found) / costOf(await whole(sources, recipe))).toBeLessThan(1.003);
});

test("the summary is the same however the rows are cut, and keeps their weight and mean", async () => {
  const rows = trips(3000);
  const cellsOf = async (shardBytes) => {
    const recipe = recipeOf({ k: 1, weight: ["size"] });
    const { summaryCsv } = await onShards(plain(rows), recipe, { shardBytes, mostCells: 200 });
    const lines = [...summaryCsv()].join("").trim().split("\n").slice(1);
    return lines.map((line) => line.split(",").map(Number)).sort((a, b) => a[0] - b[0]);
  };
  const cells = await cellsOf(3000);
  expect(cells.flat()).toEqual(
    (await cellsOf(1e6)).flat().map((value) => expect.closeTo(value, 8)),
  );
  expect(cells.length).toBeGreaterThan(80);
  expect(cells.length).toBeLessThanOrEqual(200);
  const total = (table, of) => table.reduce((sum, row) => sum + of(row), 0);
  expect(total(cells, (cell) => cell[3])).toBe(rows.length);
  for (const moment of [(row) => row[2], (row) => row[2] * row[0], (row) => row[2] * row[1]])
    expect(total(cells, moment)).toBeCloseTo(total(rows, moment), 4);
});
