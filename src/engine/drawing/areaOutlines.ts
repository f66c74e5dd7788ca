import { ignoreProgress, type Work } from "../../base/work.ts";
import type { Polygon } from "../../geo/areas/footprint.ts";
import { type Outline, outlineOf } from "../../geo/outline.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { serviceAreas } from "../roads/serviceAreas.ts";
import { hotSpotOutliner } from "../run/hotSpots.ts";
import type { Clusterable, Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";

export type AreaOutlines = Partial<Record<SpaceName, Outline>>;

/** The page draws every corner on each move of the map. */
const MAX_OUTLINED = 2000;

function* widestHotSpots(run: Run, recipe: Recipe): Work<Polygon[][]> {
  const areasKm2 = run.areasKm2 ?? [];
  const firstLeftOut =
    Float64Array.from(areasKm2)
      .sort()
      .at(-1 - MAX_OUTLINED) ?? 0;
  const polygonsOf = hotSpotOutliner(run, recipe);
  const polygons: Polygon[][] = [];
  for (let slot = 0; polygonsOf && slot < areasKm2.length; slot++)
    if (areasKm2[slot] >= firstLeftOut * (1 + 1e-9)) polygons.push(yield* polygonsOf(slot));
  return polygons;
}

/** The edges of each side's widest hot spots, or of its service areas by road, as they are exported. */
export function* areaOutlines(data: Clusterable, recipe: Recipe): Work<AreaOutlines> {
  const outlines: AreaOutlines = {};
  for (const run of yield* ignoreProgress(runAll(data, recipe))) {
    if (!run.cores && run.name !== "road") continue;
    const polygons = yield* run.survey
      ? serviceAreas(data.indexed, run, run.survey, reachOf(recipe))
      : widestHotSpots(run, recipe);
    outlines[run.name] = outlineOf(polygons.flat(2));
  }
  return outlines;
}
