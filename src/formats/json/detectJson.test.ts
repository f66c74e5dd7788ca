import { expect, test } from "vitest";
import { EUROPE } from "../../table/testing/fixtures.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { MAX_GEOMETRY_POINTS } from "./geometries.ts";

const json = JSON.stringify;
const lines = (values) => values.map((value) => `${json(value)}\n`).join("");
const records = EUROPE.map(([lat, lon]) => ({ name: 'a "}] {', lon, lat }));
const featureOf = (type, coordinates) => ({
  type: "Feature",
  properties: { name: "a", latitude: 1 },
  geometry: { type, coordinates },
});
const features = EUROPE.map(([lat, lon]) => featureOf("Point", [lon, lat]));
const collection = (features) => json({ type: "FeatureCollection", features, note: "[a][b]" });

test.each([
  ["JSON Lines", "json-lines", lines(records)],
  ["JSON Lines under a comment", "json-lines", `// exported today\n${lines(records)}`],
  ["a list", "json", json(records, null, 2)],
  ["records one after another", "json", records.map((record) => json(record, null, 2)).join("")],
  ["a list in a wrapper", "json", json({ fields: [{ id: 1 }], result: { records }, total: 4 })],
  ["records under their keys", "json", json({ ...records }, null, 1)],
  ["numbers as text", "json", json(EUROPE.map(([lat, lon]) => ({ lat: `${lat}`, lng: `${lon}` })))],
  ["Python's NaN", "json", json(records).replaceAll('"lon"', '"size": NaN, "lon"')],
  ["a point as a list", "json-lines", lines(EUROPE.map(([lat, lon]) => ({ loc: [lon, lat] })))],
  ["GeoJSON", "geojson", collection(features)],
  ["a feature on each line", "geojson", lines(features)],
  ["a GeoJSON text sequence", "geojson", features.map((one) => `\x1e${json(one)}\n`).join("")],
  ["GeoJSON in a Markdown fence", "geojson", `\`\`\`json\n${collection(features)}\n\`\`\`\n`],
  ["GeoJSON as a script", "geojson", `var places = ${collection(features)};\n`],
])("%s", async (_, format, text) => {
  const { layout, points, skipped } = await read([memorySource(text, "misnamed.csv", 5)]);
  expect([layout.format, points, skipped]).toEqual([format, EUROPE, []]);
});

test("nested keys become dotted names", async () => {
  const { names, points } = await read(lines(records.map((at) => ({ id: 1, shop: { at } }))));
  expect(names).toEqual(["id", "shop.at.name", "shop.at.lon", "shop.at.lat"]);
  expect(points).toEqual(EUROPE);
});

test("a lone feature is one point", async () => {
  expect((await read(json(features[0]))).points).toEqual([EUROPE[0]]);
});

test("a broken line costs only itself", async () => {
  const { points, skipped } = await read(
    `${lines(records.slice(0, 2))}{"lat": 1,\n${lines(records.slice(2))}`,
  );
  expect(points).toEqual(EUROPE);
  expect(skipped).toMatchObject([{ reason: "of invalid JSON", examples: [{ line: 3 }] }]);
});

test("shapes among the features count as their centroids, with a notice", async () => {
  const line = featureOf("LineString", [
    [1, 2],
    [3, 4],
  ]);
  const found = await read(collection([...features, line, { ...line, geometry: null }]));
  expect(found.points).toEqual([...EUROPE, [3, 2]]);
  expect(found.counts).toEqual({ "without coordinates": 1 });
  expect(found.notices.join()).toContain("centroid");
  expect((await read(collection([line]))).points).toEqual([[3, 2]]);
});

test.each([
  ["a list that is cut short", json(records).slice(0, -1), /cut short/],
  ["GeoJSON that is cut short", collection(features).slice(0, 300), /cut short/],
  ["two collections", `${collection(features)}\n${collection(features)}`, /several JSON documents/],
  ["two pages of records", lines([records, records]), /several JSON documents/],
  ["columns as lists", json({ lat: [10.5, 11.5], lon: [20.5, 21.5] }), /by column/],
  [
    "columns as objects",
    json({ lat: { 0: 10.5, 1: 11.5 }, lon: { 0: 20.5, 1: 21.5 } }),
    /by column/,
  ],
  [
    "projected GeoJSON",
    collection([featureOf("Point", [5e5, 4e6])]).replace("latitude", "n"),
    /projected/,
  ],
  ["an empty collection", collection([]), /no data rows/],
])("%s: refused", async (_, text, message) => {
  expect((await refusal(text)).message).toMatch(message);
});

const positions = EUROPE.map(([lat, lon]) => [lon, lat]);
const many = { type: "MultiPoint", coordinates: positions };
const mixed = {
  type: "GeometryCollection",
  geometries: [
    { type: "Point", coordinates: positions[0] },
    { type: "LineString", coordinates: positions },
    { type: "GeometryCollection", geometries: [{ ...many, coordinates: positions.slice(1) }] },
  ],
};

test.each([
  ["a bare MultiPoint", json(many, null, 1)],
  ["a bare collection", json({ type: "GeometryCollection", geometries: [many] })],
  ["a geometry on each line", lines(features.map(({ geometry }) => geometry))],
  [
    "MultiPoints",
    collection([0, 2].map((i) => featureOf("MultiPoint", positions.slice(i, i + 2)))),
  ],
  ["nested collections", collection([{ ...features[0], geometry: mixed }])],
])("%s gives a row for each point", async (_, text) => {
  const { points, rowsRead, notices } = await read([memorySource(text, "a.json", 5)]);
  expect([points, rowsRead, notices]).toEqual([EUROPE, 4, []]);
});

test("MultiPoints are read whole however long, and refused past the limit", async () => {
  const ofSize = (length) =>
    featureOf(
      "MultiPoint",
      Array.from({ length }, (_, i) => [1 + (i % 9), 2]),
    );
  const { points } = await read(json(ofSize(150_000), null, 1));
  expect(points.filter(([lat]) => lat === 2).length).toBe(150_000);
  expect((await refusal(json(ofSize(MAX_GEOMETRY_POINTS + 1)))).code).toBe("limit");
});

test("ways are placed by their centres, though a thousand nodes come first", async () => {
  const nodes = Array.from({ length: 1200 }, (_, id) => ({
    type: "node",
    id,
    lat: 1.5,
    lon: 20.5,
  }));
  const ways = EUROPE.map(([lat, lon], id) => ({ type: "way", id, center: { lat, lon } }));
  const { points, notices } = await read(json({ elements: [...nodes, ...ways] }));
  expect([points.slice(1200), notices]).toEqual([EUROPE, []]);
});

test("long integers keep every digit, and text and fractions stay as they are", async () => {
  const text = String.raw`{"id": -1580661436132757507, "note": "a\\\": 1580661436132757507,", "lat": 0.12345678901234567890, "lon": 20}`;
  expect((await read(text)).layout.preview).toEqual([
    ["-1580661436132757507", 'a\\": 1580661436132757507,', "0.12345678901234568", "20"],
  ]);
});
