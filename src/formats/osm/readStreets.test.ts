import { expect, test } from "vitest";
import { InputError } from "../../base/inputError.ts";
import { MAX_EXTRACT_BYTES } from "../../base/limits.ts";
import { bytesSource } from "../bytes/source.ts";
import { readStreets } from "./readStreets.ts";
import { type Spelling, writeExtract } from "./testing/writeExtract.ts";

const host = { pause: async () => {}, loadAsset: () => Promise.reject(new Error("no assets")) };
const task = { host, signal: new AbortController().signal };
const read = (file: Uint8Array, chunkBytes?: number) =>
  readStreets(bytesSource(file, "town.osm.pbf", chunkBytes), task);

const BIG_ID = 2 ** 34 + 5;
const NODES = [
  { id: -3, lat: -30.5, lon: -51.25 },
  { id: 8, lat: 1, lon: 1 },
  { id: BIG_ID, lat: -30.501, lon: 179.9999 },
];
const WAYS = [
  { nodes: [8, -3], tags: { building: "yes" } },
  { nodes: [BIG_ID, -3, 99], tags: { name: "High Street", highway: "primary", oneway: "yes" } },
];

test.each<Spelling>([
  {},
  { nodes: "plain", isRaw: true },
  { nodes: "on-ways", features: ["LocationsOnWays"] },
  { waysFirst: true },
  { granularity: 1000, offset: -5000 },
])("only roads and their nodes are kept, from a file written as %j", async (spelling) => {
  const { latDeg, lonDeg, nodes, passages } = await read(writeExtract(NODES, WAYS, spelling), 7);
  expect([...nodes].map((node) => [latDeg[node], lonDeg[node]])).toEqual([
    [-30.501, 179.9999],
    [-30.5, -51.25],
    [NaN, NaN],
  ]);
  expect(latDeg).toHaveLength(3);
  expect(passages).toMatchObject([{ drive: [55, 0], walk: [5, 5] }]);
});

test("a changed byte is refused, or changes nothing", async () => {
  const file = writeExtract(NODES, WAYS);
  const whole = await read(file);
  for (let at = 0; at < file.length; at++) {
    const outcome = await read(file.with(at, file[at] ^ 0x14)).catch((error) => error);
    if (!(outcome instanceof InputError)) expect(outcome).toEqual(whole);
  }
});

test("each kind of unusable file is named, with its cure", async () => {
  const file = writeExtract(NODES, WAYS);
  await expect(read(file.subarray(0, -9))).rejects.toThrow("damaged or cut short. Download");
  await expect(read(new Uint8Array())).rejects.toThrow("not an OpenStreetMap extract");
  await expect(read(new TextEncoder().encode("<osm></osm>"))).rejects.toThrow(/in XML.*osmium cat/);
  await expect(
    read(writeExtract(NODES, WAYS, { features: ["HistoricalInformation"] })),
  ).rejects.toThrow("no history");
  const huge = { ...bytesSource(file, "planet.osm.pbf"), bytes: MAX_EXTRACT_BYTES + 1 };
  await expect(readStreets(huge, task)).rejects.toThrow("the limit for an extract is 500 MB. Cut");
});

test("reading reports its progress, and can be cancelled", async () => {
  const [controller, shares] = [new AbortController(), [] as number[]];
  const source = bytesSource(writeExtract(NODES, WAYS), "town.osm.pbf");
  const reading = readStreets(source, { host, signal: controller.signal }, (share) => {
    if (shares.push(share) === 2) controller.abort();
  });
  await expect(reading).rejects.toThrow(/abort/i);
  expect(shares).toHaveLength(2);
  expect(shares[1]).toBeGreaterThan(shares[0]);
});
