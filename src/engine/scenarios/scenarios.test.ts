import { strFromU8 } from "fflate";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { planOf } from "../../recipe/scenarios.ts";
import { parseRecipeText } from "../../recipe/schema.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { askerOf, createEngine } from "../engine.ts";
import { changeBetween } from "../findings.ts";
import { csvOf, recipeOf, task } from "../testing/load.ts";

const random = seededRandom(3);
// On the equator, the nearest site is the one with the nearest longitude.
const ROWS = Array.from({ length: 300 }, (_, i) => [
  0,
  +(1 + 9 * random()).toFixed(4),
  `secret-${i}`,
  i % 3,
]);
const SITES = { West: 2, Middle: 5, "<b>East": 9 };
const pins = (...names) => ({
  method: "k-medians",
  k: names.length,
  start: names.map((name) => ({ at: [0, SITES[name]], pinned: true, name })),
});
const nearest = (names, lon) =>
  names.toSorted((a, b) => Math.abs(SITES[a] - lon) - Math.abs(SITES[b] - lon))[0];
const ALL = Object.keys(SITES);
const TWO = ["West", "<b>East"];

async function study(settings, baseline) {
  const ask = askerOf(createEngine(), task);
  const scenarios = [{ name: "Today", plan: planOf(recipeOf(baseline)) }];
  const sources = [memorySource(csvOf("lat,lon,note,kind", ROWS), "customers.csv")];
  const { recipe } = await ask("prepare", {
    sources,
    recipe: recipeOf({ ...settings, scenarios, baseline: "Today" }),
  });
  async function text(name) {
    const chunks = [];
    await ask("exportFile", { recipe, name }, ({ bytes }) => void chunks.push(bytes.slice()));
    return strFromU8(Buffer.concat(chunks));
  }
  const rowsOf = async (name) =>
    Papa.parse(await text(name), { header: true, skipEmptyLines: true }).data;
  return { recipe, text, rowsOf, rows: await ask("scenarios", recipe) };
}

test("closing a site moves its rows and no others, though the numbers change", async () => {
  const { rows, rowsOf } = await study(pins(...TWO), pins(...ALL));
  const moved = ROWS.filter(([, lon]) => nearest(ALL, lon) === "Middle");
  expect(rows[1].comparison.movedPoints).toBe(moved.length);
  expect(changeBetween(rows[0], rows[1], rows[1].comparison, "customers")).toMatch(
    new RegExp(
      `^Closing Middle moves ${moved.length} customers, and the mean trip from [\\d.]+ to [\\d.]+ km\\.$`,
    ),
  );
  expect(
    (await rowsOf("moved.csv")).map((row) => [
      row.note,
      row.baseline_cluster_name,
      row.cluster_name,
    ]),
  ).toEqual(moved.map(([, lon, note]) => [note, "Middle", nearest(TWO, lon)]));
});

test("under another filter, only the rows of both can move, and the held data stays", async () => {
  const where = [{ column: "kind", op: "=", values: ["0"] }];
  const { rows, rowsOf } = await study(pins(...TWO), { ...pins(...ALL), where });
  expect(rows[1].comparison.movedPoints).toBe(
    ROWS.filter(([, lon, , kind]) => kind === 0 && nearest(ALL, lon) === "Middle").length,
  );
  expect((await rowsOf("points.csv")).map((row) => row.baseline_cluster_name)).toEqual(
    ROWS.map(([, lon, , kind]) => (kind === 0 ? nearest(ALL, lon) : "")),
  );
});

test("free sites are the same where they share their rows", async () => {
  const { rows } = await study({ k: 3, seed: 2, distance: "euclidean" }, { k: 3 });
  expect(rows[1].comparison.movedPoints).toBe(0);
});

test("a scenario that cannot run says why, and the others go on", async () => {
  const { rows } = await study({ k: 2 }, { k: 2, capacity: 1 });
  expect(rows).toMatchObject([
    { result: null, fault: expect.stringMatching(/cannot serve/) },
    { comparison: null },
  ]);
  expect(rows[1].result.sides[0].clusters).toHaveLength(2);
});

test("the report keeps text as text, holds no row, and gives back its study", async () => {
  const words = { title: '</title><script>"', notes: "a & b\n<i>", profile: ["kind"] };
  const { recipe, text } = await study({ ...pins(...TWO), ...words }, pins(...ALL));
  const html = await text("report.html");
  expect(html).not.toMatch(/<script|<b>|<i>|secret-/);
  expect(ROWS.filter(([, lon]) => `${lon}`.length === 6 && html.includes(`,${lon}`))).toEqual([]);
  expect(html).toContain("Closing Middle moves");
  expect(parseRecipeText(html)).toMatchObject({ ...recipe, types: expect.any(Array) });
});
