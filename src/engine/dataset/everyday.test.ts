import { expect, test } from "vitest";
import { encodePlaces } from "../../geo/places/gazetteerFile.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { profile } from "../analyses/profile.ts";
import { csvOf, load, recipeOf, task } from "../testing/load.ts";
import { prepare } from "./prepare.ts";

const KINDS = ["Theft", "Theft", "THEFT", " theft", "Straße", "STRASSE", "a1", "A1"];
const CRIMES = csvOf(
  "lat,lon,kind",
  [...KINDS, ...KINDS].map((kind, i) => [10 + i, 20, kind]),
);
const where = (value) => [{ column: "kind", op: "=", values: [value] }];
const countOf = ({ dataset }) => dataset.indexed.points.rows.length;

test.each([
  ["tHeft", 8],
  ["strasse", 4],
  ["a1", 2],
])("a category is one value in any case, but a code is not: %s", async (value, rows) => {
  expect(countOf(await load(CRIMES, { where: where(value) }))).toBe(rows);
});

test("a profile names a category by its commonest spelling", async () => {
  const { dataset, recipe } = await load(CRIMES, { k: 1, profile: ["kind"] });
  const text = JSON.stringify(await profile(dataset, recipe, task));
  expect([text.includes('"Theft"'), text.includes("THEFT")]).toEqual([true, false]);
});

test("text keeps its case, and says that other spellings exist", async () => {
  const types = [{ column: "kind", kind: "text" }];
  const loaded = await load(CRIMES, { types, where: where("Theft") });
  expect(countOf(loaded)).toBe(4);
  expect(loaded.dataset.notices[0].fix.change.types).toEqual([
    { column: "kind", kind: "category" },
  ]);
  await expect(load(CRIMES, { types, where: where("thefT") })).rejects.toThrow("capitals count");
});

const DEGREES = Array.from({ length: 60 }, (_, i) => [52.100137 + i / 7919, 5.200259 + i / 6007]);
const written = (spell) => `lat;lon\n${DEGREES.map((at) => at.map(spell).join(";")).join("\n")}`;
const scaled = (degrees) => Math.round(degrees * 1e6);

test.each([
  ["regrouped", (degrees) => scaled(degrees).toLocaleString("de")],
  ["run together", (degrees) => String(+degrees.toFixed(6)).replace(".", "")],
])("coordinates that a spreadsheet has %s are refused for that cause", async (_, spell) => {
  await expect(load(written(spell))).rejects.toThrow(/lost their decimal point.*spreadsheet/);
});

test("scaled degrees are not taken for those", async () => {
  expect((await load(written(scaled))).recipe.location.angles.notation).toBe("e6");
});

const TOWNS = [
  { name: "Bogotá", lat: 4.61, lon: -74.08, region: "CO", prominence: 7e6 },
  { name: "Zürich", lat: 47.37, lon: 8.55, region: "CH", prominence: 4e5 },
];

test.each([
  ["x,y", "4.65,-74.1", { lat: "x" }],
  ["x,y", "-74.1,4.65", { lat: "y" }],
  ["", "8.54,47.37", { lat: "column 2" }],
  ["position", '"8.54,47.37"', { order: "lon-lat" }],
  ["lon,lat", "4.65,-74.1", { lat: "lat" }],
  ["x,y", "-30.51,20.51", { lat: "y" }],
])(
  "of the orders that %s leaves open for %s, the one by towns is taken",
  async (header, row, location) => {
    const places = encodePlaces(TOWNS);
    const host = { ...task.host, loadAsset: async () => places };
    const sources = [memorySource(`${header}\n${`${row}\n`.repeat(3)}`)];
    const { recipe } = await prepare(sources, recipeOf({}), { ...task, host });
    expect(recipe.location).toMatchObject(location);
  },
);
