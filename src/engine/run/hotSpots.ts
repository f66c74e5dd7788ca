import { kmText } from "../../base/units.ts";
import { amount } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Polygon } from "../../geo/areas/footprint.ts";
import { footprints } from "../../methods/dbscan/dbscan.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { clusterCount, type Run } from "./run.ts";

/** Returns a way from a hot spot's slot to its outline. Null for a run of another goal. */
export function hotSpotOutliner({ space, cores, centroids }: Run, { reachKm }: Recipe) {
  if (!cores) return null;
  const footprintOf = footprints(space, { cores, centroids }, reachKm ?? 0);
  return function* (slot: number): Work<Polygon[]> {
    return (yield* footprintOf(slot)).polygons();
  };
}

/** Why there are no hot spots, or why those that there are may mean nothing. */
export function hotSpotNotices(run: Run, recipe: Recipe): string[] {
  const { reachKm, minPoints, weight } = recipe;
  const [least, unlikely] = [minPoints ?? 0, run.chance?.leastCount ?? 0];
  const within = (value: number) =>
    `${weight.length > 0 ? `a weight of ${amount(value)}` : `${amount(value)} points`} within ${kmText(reachKm ?? 0, recipe)}`;
  if (clusterCount(run) > 0) {
    const doubt = `Chance alone would make hot spots of ${within(least)}, if the points lay evenly at random. It takes ${amount(unlikely)} to rule that out.`;
    return least < unlikely ? [doubt] : [];
  }
  return [
    least <= unlikely
      ? `There are no hot spots: no place is more crowded than chance would make it. None has ${within(least)}.`
      : `There are no hot spots: no place has ${within(least)}. Widen the reach, or ask for a smaller crowd.`,
  ];
}
