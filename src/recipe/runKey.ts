import { GOALS } from "./goals.ts";
import { keyOf, RUN_KEYS } from "./keys.ts";
import type { Recipe } from "./schema.ts";

const digests = new WeakMap<object, string>();

/** A short stand-in for the places of a list of candidates: two 32-bit hashes of their bits. */
export function candidatesKey(candidates: Recipe["candidates"]): string | null {
  if (!Array.isArray(candidates)) return candidates;
  const known = digests.get(candidates);
  if (known) return known;
  const degrees = new Float64Array(2 * candidates.length);
  candidates.forEach(({ lat, lon }, i) => degrees.set([lat, lon], 2 * i));
  let [first, second] = [1, 2];
  for (const word of new Int32Array(degrees.buffer)) {
    first = Math.imul(first ^ (first >>> 15) ^ word, 0x2c1b3c6d);
    second = Math.imul((second ^ (second >>> 13)) + word, 0x297a2d39);
  }
  const digest = `${candidates.length} ${first} ${second}`;
  digests.set(candidates, digest);
  return digest;
}

/** The same for two recipes that give the same clusters of the same points. */
export const runKey = (recipe: Recipe): string =>
  keyOf(
    {
      ...recipe,
      candidates: candidatesKey(recipe.candidates),
      reachKm: GOALS[recipe.method].usesReach && recipe.reachKm,
      start: recipe.start.map((site) => ({ ...site, name: undefined })),
      closed: recipe.candidates && recipe.closed.map(({ at }) => at),
    },
    RUN_KEYS,
  );
