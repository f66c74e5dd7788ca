import { sum } from "../../../base/arithmetic.ts";
import { kmPerUnit, scaled } from "../../../base/units.ts";
import { ignoreProgress, type Work } from "../../../base/work.ts";
import { guessHotSpots } from "../../../methods/dbscan/firstGuess.ts";
import { GOALS, hasSites, TRIPS_METHOD } from "../../../methods/goal.ts";
import { usesRoads } from "../../../recipe/choices.ts";
import { reachKeyOf, reachOf, tripUnitOf } from "../../../recipe/goals.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { closedRows, listOf } from "../../../recipe/siteTable.ts";
import { clusterStats } from "../clusterStats.ts";
import type { Clusterable } from "../run.ts";
import { runIn } from "../runRecipe.ts";

/** The recipe with a reach and a least count, where its method needs them and it has none. */
export function* withGuesses(data: Clusterable, recipe: Recipe): Work<Recipe> {
  const { method, reachKm, minPoints } = recipe;
  if (!hasSites(recipe) && (reachKm === null || minPoints === null)) {
    const { tree, metric } = yield* data.indexed.space("great-circle");
    return tree ? { ...recipe, ...(yield* guessHotSpots(tree, metric, recipe)) } : recipe;
  }
  if (!GOALS[method].usesReach || reachOf(recipe) !== null) return recipe;

  // The shortest mean trip is a reach that many points are within, and many beyond. k-means would
  // spend sites on strays.
  const plain = {
    ...recipe,
    method: TRIPS_METHOD,
    // Side by side, the trips to straight-line sites are measured by road.
    distance: usesRoads(recipe) && recipe.minutes ? "both" : "great-circle",
    cover: null,
    candidates: recipe.trips && recipe.candidates,
    k: Math.min(
      recipe.k,
      recipe.trips ? listOf(recipe).length - closedRows(recipe).length : Infinity,
    ),
    capacity: null,
    ownTerms: false,
  } as const;
  const run = yield* ignoreProgress(runIn(data, plain, "great-circle"));
  const [totals] = (yield* clusterStats(data, [run], null)).sides;
  const meanTrip = sum(totals.sums) / sum(totals.weights);
  const size = tripUnitOf(recipe) ? 1 : kmPerUnit(recipe);
  return { ...recipe, [reachKeyOf(recipe)]: scaled(+(meanTrip / size).toPrecision(1) || 1, size) };
}
