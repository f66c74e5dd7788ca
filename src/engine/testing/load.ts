import { setImmediate } from "node:timers/promises";
import type { Source } from "../../formats/bytes/source.ts";
import { fewNames } from "../../geo/places/names/testing/fewNames.ts";
import { RECIPE_VERSION } from "../../recipe/choices.ts";
import { parseRecipe, type Recipe } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { prepare } from "../dataset/prepare.ts";
import { cluster } from "../run/cluster.ts";

/** It has no assets but a few names, so that tests need no build. */
export const task: ReadTask = {
  host: {
    pool: null,
    pause: () => setImmediate(),
    loadAsset: fewNames,
  },
  signal: new AbortController().signal,
};

export const csvOf = (header: string, rows: (string | number)[][]): string =>
  `${header}\n${rows.map((row) => `${row.join()}\n`).join("")}`;

export const recipeOf = (settings: object): Recipe =>
  parseRecipe({ version: RECIPE_VERSION, places: [{ name: "Here", lat: 0, lon: 0 }], ...settings });

export async function load(content: string | Source[], settings: object = {}) {
  const sources = typeof content === "string" ? [memorySource(content)] : content;
  const dataset = await prepare(sources, recipeOf(settings), task, { mayUseFeatures: true });
  return {
    dataset,
    recipe: dataset.recipe,
    run: (changes: Partial<Recipe> = {}) =>
      cluster(dataset, { ...dataset.recipe, ...changes }, task),
  };
}

export const resultFor = async (content: string | Source[], settings: object = {}) =>
  (await load(content, settings)).run();
