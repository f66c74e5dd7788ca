import { expect, test } from "vitest";
import { read } from "../../table/testing/read.ts";
import { parseRecipe } from "../../recipe/schema.ts";
import { sparkLimits } from "./sparkLimits.ts";

const ROWS = "10.5,20.5\n11.5,21.5\n12.5,22.5\n";
const opened = { number: 1, distance: "euclidean", centroids: [[1, 2]], index: 0 };

async function limitsOf(content, settings = {}, unknownFields = {}) {
  const { layout } = (await read(content)).table;
  const recipe = parseRecipe({ version: 1, location: layout.locations[0], ...settings });
  return sparkLimits({ ...recipe, ...unknownFields }, layout);
}

// A new field with a default fails here until spark/atlas/fields.json says what the job does with it.
test.each([
  `lat,lon\n${ROWS}`,
  `Stops\nlat,lon\n${ROWS}`,
  "id,wkt\n1,POINT (20.5 10.5)\n2,POINT (21.5 11.5)\n",
  '{"lat":10.5,"lon":20.5}\n{"lat":11.5,"lon":21.5}\n',
])("Spark takes %j", async (content) => {
  expect(await limitsOf(content)).toEqual({ refusals: [], needsSummary: false });
});

test.each([
  ["UTF-8", Buffer.from(`\ufefflat,lon\n${ROWS}`, "utf16le"), {}],
  ["JSON Lines", '[{"lat":10.5,"lon":20.5},{"lat":11.5,"lon":21.5}]', {}],
  ["names or codes", `lat,lon\n${ROWS}`, { location: { kind: "zip", column: "lat" } }],
  ["WGS 84", `lat,lon\n${ROWS}`, { format: { crs: "EPSG:27700" } }],
  ["open clusters", `lat,lon\n${ROWS}`, { within: [opened] }],
])("a warning says %j", async (words, content, settings) => {
  expect((await limitsOf(content, settings)).refusals).toEqual([expect.stringContaining(words)]);
});

test.each([
  { method: "k-medians" },
  { capacity: 2 },
  { method: "dbscan", minPoints: 2, reachKm: 1 },
])("%j goes by way of a summary", async (settings) => {
  const limits = await limitsOf(`lat,lon\n${ROWS}`, settings);
  expect(limits).toEqual({ refusals: [], needsSummary: true });
});

test("a field that the job has not heard of is refused once it is set", async () => {
  const { refusals } = await limitsOf(`lat,lon\n${ROWS}`, {}, { a: null, b: [], c: [1], d: 0 });
  expect(refusals).toEqual([expect.stringContaining('"c"'), expect.stringContaining('"d"')]);
});
