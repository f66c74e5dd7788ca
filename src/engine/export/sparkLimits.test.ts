import { expect, test } from "vitest";
import { defaultRecipe, parseRecipe } from "../../recipe/schema.ts";
import { sparkLimits } from "./sparkLimits.ts";

const limitsOf = (settings) => sparkLimits(parseRecipe({ version: 1, ...settings }));
const PINS = { k: 2, start: [1, 2].map((lat) => ({ at: [lat, 5], pinned: true })) };

test("plain k-means is applied as it is", () => {
  const settings = { ...PINS, k: 3, distance: "both", stopKm: 1, seed: 4, weight: ["size"] };
  expect(limitsOf(settings)).toEqual({
    ...{ refusals: [], needingSummary: [], leftAside: [] },
    applied: parseRecipe({ version: 1, ...settings }),
  });
});

test.each([
  ["by columns", { features: { columns: ["a"], standardise: true } }],
  [
    "open clusters",
    { within: [{ number: 1, distance: "euclidean", centroids: [[1, 2]], index: 0 }] },
  ],
  ["the weight", { capacity: 2, load: "size" }],
])("a refusal says %j", (words, settings) => {
  expect(limitsOf(settings).refusals).toEqual([expect.stringContaining(words)]);
});

test.each([
  [["method"], { method: "k-medians" }],
  [["method"], { method: "k-medians", ...PINS, k: 3 }],
  [["capacity"], { capacity: 2, ...PINS }],
  [["method", "minPoints"], { method: "dbscan", minPoints: 2, reachKm: 1 }],
])("%j goes by way of a summary", (keys, settings) => {
  expect(limitsOf(settings).needingSummary).toEqual(keys);
});

test("with all its sites pinned, a siting goal only labels the rows", () => {
  const { needingSummary, applied } = limitsOf({
    method: "k-medians",
    candidates: "points",
    ...PINS,
  });
  expect(needingSummary).toEqual([]);
  expect(applied).toEqual(parseRecipe({ version: 1, ...PINS }));
});

test("what changes no cluster is left aside", () => {
  expect(limitsOf({ profile: ["size"] })).toMatchObject({
    leftAside: ["profile"],
    applied: defaultRecipe(),
  });
});
