import { InputError } from "../../../base/inputError.ts";
import { KM_PER_MILE } from "../../../base/units.ts";
import type { Work } from "../../../base/work.ts";
import { goalOf } from "../../../methods/goal.ts";
import type { MethodOptions } from "../../../methods/registry.ts";
import type { Space } from "../../../methods/space.ts";
import { type SpaceName } from "../../../recipe/choices.ts";
import { findsK, hasOwnCapacities, reachOf, termsGiven } from "../../../recipe/goals.ts";
import { candidatesKey } from "../../../recipe/runKey.ts";
import type { Recipe, Site } from "../../../recipe/schema.ts";
import { closedRows, listOf, rowOf, type Terms, tripSites } from "../../../recipe/siteTable.ts";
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
  const { k, init, seed, effort, stopKm, stopRule, capacity, balance, load, together, siteCost } =
    recipe;
  if (goalOf(recipe).isPriced && findsK(recipe) && siteCost === 0 && listOf(recipe).length === 0) {
    throw new InputError(
      "impossible",
      "A new site costs nothing, so there would be one at every place. Give it a cost (--site-cost), or set k.",
    );
  }
  const candidates = yield* indexedCandidates(data, recipe);
  const loads = load === null ? null : data.loads.get(load)?.byPoint;
  if (loads === undefined) throw new Error(`The loads in "${load}" have not been read`);
  return {
    ...{ k, init, seed, effort, loads, together, siteCost },
    ...termsOf(recipe, sites),
    stop: { distance: stopKm, rule: stopRule },
    given: checkedCentroids(
      space,
      name,
      sites.map(({ at }) => at),
    ),
    pinned: sites.map(({ pinned }) => pinned),
    candidates: candidates && (yield* candidates.space(name)).tree,
    travel: null,
    capacity:
      capacity !== null || balance !== null ? { most: capacity, balancePercent: balance } : null,
    rate: recipe.rate / (recipe.trips?.unit === "miles" ? KM_PER_MILE : 1),
    findsK: findsK(recipe) && recipe.cover === null,
    reach: reachOf(recipe) ?? NaN,
    reachKm: recipe.reachKm ?? NaN,
    coverPercent: recipe.cover,
    minPoints: recipe.minPoints ?? NaN,
  };
}

/** With terms or trips of their own, candidates at one place differ, and each pin is one of them. */
function termsOf(
  recipe: Recipe,
  sites: Site[],
): Pick<MethodOptions, "candidateTerms" | "pinTerms"> {
  const [hasCapacities, hasCosts] = [
    hasOwnCapacities(recipe),
    recipe.ownTerms && goalOf(recipe).isPriced,
  ];
  const own = ({ capacity, cost }: Terms) => ({
    capacity: hasCapacities ? (capacity ?? null) : null,
    cost: hasCosts ? (cost ?? null) : null,
  });
  const list = listOf(recipe);
  const areDistinct =
    list.length > 0 && (hasCapacities || (hasCosts && termsGiven(recipe).cost) || !!recipe.trips);
  const rowIn = (site: Site) =>
    rowOf(recipe, site) ?? (recipe.trips && tripSites(recipe).indexOf(site));
  return {
    candidateTerms: areDistinct ? list.map(own) : null,
    pinTerms: sites
      .filter(({ pinned }) => pinned)
      .map((site) => ({ ...own(site), row: areDistinct ? rowIn(site) : null })),
  };
}

/** Where sites may stand, or null for anywhere. Their rows are the data's, or places in the list. */
function* indexedCandidates(data: Clusterable, recipe: Recipe): Work<IndexedPoints | null> {
  const { candidates } = recipe;
  if (!Array.isArray(candidates)) return candidates && data.indexed;
  const shut = new Set(closedRows(recipe));
  const key = [candidatesKey(candidates), [...shut]];
  const known = data.candidates.get(key);
  if (known) return known;
  const rows = countingRows(candidates.length).filter((row) => !shut.has(row));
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
