import { goalOf } from "../methods/goal.ts";
import { findsK } from "./goals.ts";
import { keyOf, RUN_KEYS } from "./keys.ts";
import type { Recipe } from "./schema.ts";
import { closedRows, rowOf, tripSites } from "./siteTable.ts";

const digests = new WeakMap<object, string>();

/** A short stand-in for the places and terms of a list of candidates: two 32-bit hashes of their bits. */
export function candidatesKey(candidates: Recipe["candidates"]): string | null {
  if (!Array.isArray(candidates)) return candidates;
  const known = digests.get(candidates);
  if (known) return known;
  const numbers = new Float64Array(4 * candidates.length);
  candidates.forEach(({ lat, lon, capacity = -1, cost = -1 }, i) =>
    numbers.set([lat, lon, capacity, cost], 4 * i),
  );
  let [first, second] = [1, 2];
  for (const word of new Int32Array(numbers.buffer)) {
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
      k: !findsK(recipe) && recipe.k,
      reachKm: !!goalOf(recipe).usesReach && recipe.reachKm,
      reachTrip: !!goalOf(recipe).usesReach && recipe.reachTrip,
      // A name tells a site from others at its place, and in a table of trips.
      start: recipe.start.map((site) => ({ ...site, name: undefined, row: rowOf(recipe, site) })),
      closed: closedRows(recipe),
      trips: recipe.trips && [recipe.trips, tripSites(recipe).map(({ name, id }) => [name, id])],
    },
    RUN_KEYS,
  );
