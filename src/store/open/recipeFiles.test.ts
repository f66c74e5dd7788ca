import { expect, test } from "vitest";
import { MAX_CANDIDATES } from "../../recipe/choices.ts";
import { defaultRecipe, recipeText } from "../../recipe/schema.ts";
import { holdsRecipe } from "./recipeFiles.ts";

test.each([
  '{"version":1}',
  '\ufeff{"version":1,"reachKm":50}',
  '{"k":7,"version":1}',
  '{"version":2,"k":7,"fromTheFuture":true}',
])("%s is a recipe", async (text) => expect(await holdsRecipe(new Blob([text]))).toBe(true));

test.each([
  "version,lat,lon\n1,2,3\n",
  '{"version":1,"location":{"lat":1,"lon":2}}\n{"version":1,"location":{"lat":3,"lon":4}}\n',
  '{"version":1,"type":"FeatureCollection","features":[]}',
  '{"version":2,"stations":[{"lat":1,"lon":2}]}',
])("%j is data", async (text) => expect(await holdsRecipe(new Blob([text]))).toBe(false));

test("a saved recipe with the longest list of candidates is a recipe", async () => {
  const place = { name: "Plot 12345", lat: -12.3456789, lon: -123.4567891 };
  const candidates = new Array(MAX_CANDIDATES).fill(place);
  const text = recipeText({ ...defaultRecipe(), method: "k-medians", candidates });
  expect(await holdsRecipe(new Blob([text]))).toBe(true);
});
