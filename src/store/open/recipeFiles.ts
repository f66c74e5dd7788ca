// Tells our own files from data.
import { isCentroidTable } from "../../engine/export/outputTables.ts";
import { KEYS } from "../../recipe/keys.ts";
import { EMBEDDED_RECIPE, recipeJson } from "../../recipe/schema.ts";

/** Other JSON has a "version" too, and more than this is too slow to parse on a guess. */
const MOST_GUESSED_BYTES = 2 ** 24;
/** How every saved recipe begins. With a long list of candidates, it is larger than that. */
const SAVED_START = /^\{\s*"version": \d+,\s*"format": \{/;
const HEAD_BYTES = 2 ** 12;

const headOf = (blob: Blob) =>
  blob
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");

const isKnown = (key: string) => key === "version" || (KEYS as string[]).includes(key);
const areMostlyKnown = (keys: string[]) => 2 * keys.filter(isKnown).length > keys.length;

/** A recipe is one JSON object with a version, and mostly a recipe's keys. No table of points is. */
export async function holdsRecipe(blob: Blob): Promise<boolean> {
  const head = await headOf(blob);
  if (SAVED_START.test(head) || EMBEDDED_RECIPE.test(head)) return true;
  if (blob.size > MOST_GUESSED_BYTES || !/^\s*\{[^]*"version"/.test(head)) return false;
  try {
    const json = JSON.parse(await blob.text()) as Record<string, unknown>;
    return "version" in json && !Array.isArray(json.features) && areMostlyKnown(Object.keys(json));
  } catch {
    // It is a broken recipe if it begins like one, and is not a line of JSON among others.
    const keys = [...head.matchAll(/"(\w+)"\s*:/g)].slice(0, 3).map(([, key]) => key);
    return keys.every(isKnown) && !/\}\s*\n\s*\{/.test(head);
  }
}

/** The names of the files that a saved recipe was made for. */
export async function filesOfRecipe(blob: Blob): Promise<string[]> {
  const { read } = recipeJson(await blob.text()) as {
    read?: { layouts?: { files?: { name: string }[] }[] };
  };
  return read?.layouts?.flatMap?.(({ files = [] }) => files.map(({ name }) => name)) ?? [];
}

/** As it was exported, or as a spreadsheet saves it again. */
export const holdsCentroids = async (blob: Blob): Promise<boolean> =>
  isCentroidTable((await headOf(blob)).replaceAll('"', "").split(/[,;\t\r\n]/));
