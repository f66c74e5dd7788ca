import { InputError } from "../../../base/inputError.ts";
import type { Work } from "../../../base/work.ts";
import type { MethodOptions } from "../../../methods/registry.ts";
import type { Space } from "../../../methods/space.ts";
import type { SpaceName } from "../../../recipe/choices.ts";
import { hasLimits } from "../../../recipe/goals.ts";
import { candidatesKey } from "../../../recipe/runKey.ts";
import type { Recipe, Site } from "../../../recipe/schema.ts";
import { indexDegrees } from "../../../spatial/mapIndex.ts";
import { countingRows } from "../../../spatial/pointSet.ts";
import { indexedOnMap, type IndexedPoints } from "../indexedPoints.ts";
import type { Clusterable } from "../run.ts";
import { checkedCentroids } from "./checkedCentroids.ts";

/** A recipe as a method takes it. Its reach and least count are known, and its loads are read. */
export function* methodOptions(
  data: Clusterable,
  recipe: Recipe,
  name: SpaceName,
  space: Space,
  sites: Site[],
): Work<MethodOptions> {
  const { k, init, seed, effort, stopKm, stopRule, capacity, balance, load } = recipe;
  const candidates = yield* indexedCandidates(data, recipe);
  const loads = load === null ? null : data.loads.get(load)?.byPoint;
  if (loads === undefined) throw new Error(`The loads in "${load}" have not been read`);
  return {
    ...{ k, init, seed, effort, loads },
    stop: { distance: stopKm, rule: stopRule },
    given: checkedCentroids(
      space,
      name,
      sites.map(({ at }) => at),
    ),
    pinned: sites.map(({ pinned }) => pinned),
    candidates: candidates && (yield* candidates.space(name)).tree,
    capacity: hasLimits(recipe) ? { most: capacity, balancePercent: balance } : null,
    ...{ travel: null, candidateTerms: null, pinTerms: [], together: false },
    ...{ rate: 1, siteCost: 0, findsK: false },
    reach: recipe.reachKm ?? NaN,
    reachKm: recipe.reachKm ?? NaN,
    coverPercent: recipe.cover,
    minPoints: recipe.minPoints ?? NaN,
  };
}

/** Where sites may stand, or null for anywhere. Their rows are the data's, or places in the list. */
function* indexedCandidates(
  data: Clusterable,
  { candidates, closed }: Recipe,
): Work<IndexedPoints | null> {
  if (!Array.isArray(candidates)) return candidates && data.indexed;
  const shut = closed.map(({ at }) => at.join());
  const key = [candidatesKey(candidates), shut];
  const known = data.candidates.get(key);
  if (known) return known;
  const rows = countingRows(candidates.length).filter(
    (row) => !shut.some((at) => at === `${candidates[row].lat},${candidates[row].lon}`),
  );
  if (rows.length === 0)
    throw new InputError("impossible", "Every candidate is closed. Reopen one.");
  const tree = yield* indexDegrees({
    axes: [
      Float64Array.from(rows, (row) => candidates[row].lat),
      Float64Array.from(rows, (row) => candidates[row].lon),
    ],
    weights: null,
    rows,
  });
  return data.candidates.set(key, indexedOnMap(tree));
}
