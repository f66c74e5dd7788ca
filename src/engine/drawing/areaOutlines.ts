import { ignoreProgress, type Work } from "../../base/work.ts";
import { type Outline, outlineOf } from "../../geo/outline.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { serviceAreas } from "../roads/serviceAreas.ts";
import { hotSpotPolygons } from "../run/hotSpots.ts";
import type { Clusterable } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";

export type AreaOutlines = Partial<Record<SpaceName, Outline>>;

/** The page draws every corner on each move of the map. */
const MAX_OUTLINED = 2000;

/** The edges of each side's widest hot spots, or of its service areas by road, as they are exported. */
export function* areaOutlines(data: Clusterable, recipe: Recipe): Work<AreaOutlines> {
  const outlines: AreaOutlines = {};
  for (const run of yield* ignoreProgress(runAll(data, recipe))) {
    if (!run.cores && run.name !== "road") continue;
    const firstLeftOut = run.areasKm2?.toSorted((a, b) => b - a)[MAX_OUTLINED] ?? 0;
    const polygons = yield* run.survey
      ? serviceAreas(data.indexed, run, run.survey, reachOf(recipe))
      : hotSpotPolygons(run, recipe, firstLeftOut * (1 + 1e-9));
    outlines[run.name] = outlineOf(polygons.flat(2));
  }
  return outlines;
}
