import { InputError } from "../../base/inputError.ts";
import { ignoreProgress, inSlices, type Stream, type Work } from "../../base/work.ts";
import { areaFeature } from "../../formats/json/writeGeojson.ts";
import type { Polygon } from "../../geo/areas/footprint.ts";
import { frameAround } from "../../geo/areas/frame.ts";
import { Hull } from "../../geo/areas/hull.ts";
import { areaWithin, type Ring, wallsAround } from "../../geo/areas/nearestArea.ts";
import { FLAT, SPHERE } from "../../geo/areas/walls.ts";
import { toPositions } from "../../metrics/metric.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { serviceAreas } from "../roads/serviceAreas.ts";
import { hotSpotOutliner } from "../run/hotSpots.ts";
import { membershipOf } from "../run/membership.ts";
import type { Result } from "../run/result.ts";
import type { Clusterable, Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";
import { centroidRecords } from "./outputTables.ts";

/** By slot: the ground that is nearest to each centroid. */
function* nearestAreas(data: Clusterable, run: Run, { within }: Recipe): Work<Ring[][]> {
  const [latDeg, lonDeg] = data.indexed.points.axes;
  const frame = yield* frameAround(latDeg, lonDeg);
  const surface = run.name === "euclidean" ? FLAT : SPHERE;
  const positions = toPositions(run.space.metric, run.centroids);
  const ofParents = within
    .filter(({ distance }) => distance === run.name)
    .flatMap((parent) => wallsAround(surface, parent.centroids, parent.index) ?? []);
  const areas: Ring[][] = [];
  for (const slot of positions.keys()) {
    const walls = wallsAround(surface, positions, slot);
    areas.push(walls ? areaWithin(surface, frame, [...walls, ...ofParents]) : []);
    yield;
  }
  return areas;
}

/** By slot: the hull of each cluster's own points. */
function* hullAreas({ indexed }: Clusterable, run: Run): Work<Ring[][]> {
  const [latDeg, lonDeg] = indexed.points.axes;
  const hulls = toPositions(run.space.metric, run.centroids).map(([, lon]) => new Hull(lon));
  const { labels } = yield* membershipOf(indexed, run);
  yield* inSlices(0, labels.length, (from, to) => {
    // A point in no cluster has no hull.
    for (let i = from; i < to; i++) hulls.at(labels[i])?.add(latDeg[i], lonDeg[i]);
  });
  return hulls.map((hull) => hull.rings());
}

function* areasOf(data: Clusterable, run: Run, recipe: Recipe): Work<Polygon[][]> {
  if (run.name === "road" && run.survey)
    return yield* serviceAreas(data.indexed, run, run.survey, reachOf(recipe));
  const areas = yield* run.labels ? hullAreas(data, run) : nearestAreas(data, run, recipe);
  return areas.map((rings) => rings.map((ring) => [ring]));
}

/** One feature for each row of the centroid table. */
export function* areaFeatures(data: Clusterable, result: Result): Stream<string, void> {
  const { recipe, sides, features: axes } = result;
  if (axes) {
    throw new InputError(
      "impossible",
      "Clusters by columns have no areas on a map. Export the labelled points instead.",
    );
  }
  const runs = yield* ignoreProgress(runAll(data, recipe));
  const records = centroidRecords(result);
  for (const [i, run] of runs.entries()) {
    // Hot spots may be millions, so each is outlined in its turn.
    const outline = hotSpotOutliner(run, recipe);
    const areas = outline ? [] : yield* areasOf(data, run, recipe);
    for (const { slot } of sides[i].clusters)
      yield areaFeature(outline ? yield* outline(slot) : areas[slot], records.next().value ?? {});
  }
}
