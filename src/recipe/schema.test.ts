import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { defaultRecipe, parseRecipe, parseRecipeText, recipeText } from "./schema.ts";
import { load } from "../engine/testing/load.ts";

// Users keep their recipes. Never edit this file: a later version must go on opening it.
const VERSION_1 = readFileSync(new URL("testing/recipe-v1.json", import.meta.url), "utf8");

describe("a version 1 recipe that sets every field", () => {
  const TABLE = `Orders
north;east;kind;size;odds;day
0;0;sale;2;0.5;01/02/2024
0;20;sale;2;0.5;01/02/2024
0;24;gift;6;0.5;01/03/2024
0;22;void;9;1;01/03/2024
5;100;sale;1;1;01/03/2024
70;20;sale;1;1;01/03/2024
`;

  test("opens with nothing lost", () => {
    const { version, time, ...settings } = JSON.parse(VERSION_1);
    expect(version).toBe(1);
    expect(parseRecipeText(VERSION_1)).toMatchObject({
      ...settings,
      time: { column: time.column, period: time.period },
      types: [{ column: "day", order: "day-first" }],
    });
  });

  test("its order for all dates goes to each used column that has none", () => {
    const where = ["sent", "paid"].map((column) => ({ column, op: ">", values: ["01/02/2024"] }));
    const types = [{ column: "paid", kind: "date", order: "month-first" }];
    const saved = { version: 1, dateOrder: "day-first", where, types, weight: ["size"] };
    expect(parseRecipe(saved).types).toEqual([...types, { column: "sent", order: "day-first" }]);
  });

  test("means what it meant, on a map", async () => {
    const { run } = await load(TABLE, { ...parseRecipeText(VERSION_1), features: null });
    expect((await run()).sides[0].clusters).toMatchObject([
      { label: "1.1", position: [0, 23], weight: 4, withinReach: 0.75, name: "East" },
      { label: "1.2", position: [0, 1], points: 1, pinned: true, place: { label: "Harbour" } },
    ]);
  });

  test("means what it meant, by columns", async () => {
    const { run } = await load(TABLE, parseRecipeText(VERSION_1));
    expect((await run()).sides[0].clusters).toMatchObject([
      { label: "1.1", position: [0, expect.closeTo(23, 9)], weight: 4, name: "East" },
      { label: "1.2", position: [0, 1], pinned: true },
    ]);
  });
});

test("a saved recipe reads back the same, with or without a byte order mark", () => {
  expect(parseRecipeText(`\uFEFF${recipeText(defaultRecipe())}`)).toEqual(defaultRecipe());
});

test.each([
  [{ version: 2, novelty: true }, /version 2, from a newer Centroid Atlas/],
  [{ k: 3 }, /version/],
  [{ version: 1, k: 0 }, /cannot be used: k:/],
  [{ version: 1, sead: 3 }, /sead/],
  [{ version: 1, bbox: { south: 5, west: 0, north: 1, east: 1 } }, /south must not be above/],
  [null, /its top level/],
])("%j is refused by name", (input, message) => {
  expect(() => parseRecipe(input)).toThrow(message);
});

test("text that is not JSON is refused", () => {
  expect(() => parseRecipeText("lat,lon")).toThrow(/not JSON/);
});
