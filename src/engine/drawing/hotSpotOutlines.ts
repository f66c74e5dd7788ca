import { ignoreProgress, type Work } from "../../base/work.ts";
import { type Outline, outlineOf } from "../../geo/outline.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { hotSpotPolygons } from "../run/hotSpots.ts";
import type { Clusterable } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";

export type HotSpotOutlines = Partial<Record<SpaceName, Outline>>;

/** The page draws every corner on each move of the map. */
const MAX_OUTLINED = 2000;

/** The edges of each side's widest hot spots, as they are exported. */
export function* hotSpotOutlines(data: Clusterable, recipe: Recipe): Work<HotSpotOutlines> {
  const outlines: HotSpotOutlines = {};
  for (const run of yield* ignoreProgress(runAll(data, recipe))) {
    const firstLeftOut = run.areasKm2?.toSorted((a, b) => b - a)[MAX_OUTLINED] ?? 0;
    const polygons = yield* hotSpotPolygons(run, recipe, firstLeftOut * (1 + 1e-9));
    outlines[run.name] = outlineOf(polygons.flat(2));
  }
  return outlines;
}
