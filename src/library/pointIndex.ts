import { coveringRecipe } from "../engine/describe.ts";
import { askerOf, createPointEngine, GIVEN_LOAD } from "../engine/engine.ts";
import { centroidRecords, textualColumns } from "../engine/export/outputTables.ts";
import { totalsTable } from "../engine/export/totalsTable.ts";
import type { Frame as EngineFrame } from "../engine/run/run.ts";
import { recordsOf } from "../formats/outputTable.ts";
import { toPositions } from "../metrics/metric.ts";
import { euclidean } from "../metrics/plane.ts";
import { greatCircle } from "../metrics/sphere.ts";
import { applies, hasLimits, reachKeyOf } from "../recipe/goals.ts";
import { PRESENT } from "../recipe/scenarios.ts";
import type { Recipe } from "../recipe/schema.ts";
import { tripSites } from "../recipe/siteTable.ts";
import { givenPairs, givenPoints } from "./givenPoints.ts";
import { libraryHost } from "./libraryHost.ts";
import {
  type Centroid,
  type Clustering,
  type Distance,
  type Frame,
  type Points,
  type RunOptions,
  type Totals,
} from "./types.ts";

const taskOf = (signal = new AbortController().signal) => ({ host: libraryHost, signal });

function frameOf({ space, stage, cost, centroids }: EngineFrame): Frame {
  const positions = toPositions(space === "euclidean" ? euclidean : greatCircle, centroids);
  return {
    distance: space as Distance,
    stage,
    cost,
    centroids: positions.map(([latitude, longitude]) => ({ latitude, longitude })),
  };
}

/** Indexes points by the data half of a recipe, and returns a way to run the other half of any. */
export async function indexByRecipe(points: Points, indexRecipe: Recipe, signal?: AbortSignal) {
  const given = givenPoints(points, indexRecipe);
  const rowCount = given.latDeg.length;
  const weight = given.weights ? ["weight"] : [];
  const load = given.loads ? GIVEN_LOAD : null;
  const { engine, noticesFor } = await createPointEngine(given, indexRecipe, taskOf(signal));

  let calls = 0;

  return async (
    asked: Recipe,
    { signal, onFrame, cover = null, trips: own, prove }: RunOptions,
  ): Promise<Clustering> => {
    // Runs are kept by the name and size of their trips, which must then differ from call to call.
    const named = asked.trips && { ...asked.trips, bytes: ++calls };
    let recipe = { ...asked, weight, load: hasLimits(asked) ? load : null, trips: named };
    const trips =
      own && named ? givenPairs(own, named.unit, rowCount, tripSites(asked).length) : undefined;
    // The engine does not wait for its listener, so a listener's error ends the run this way.
    const failure = new AbortController();
    const task = {
      ...taskOf(signal ? AbortSignal.any([signal, failure.signal]) : failure.signal),
      trips,
    };
    const ask = askerOf<keyof typeof engine, typeof task>(engine, task);

    if (applies(recipe, "cover")) recipe = { ...recipe, cover };
    else if (cover !== null) {
      const found = await ask("cover", { recipe, share: cover / 100 });
      recipe = coveringRecipe(recipe, found, `Raise "${reachKeyOf(recipe)}", or lower "cover".`);
    }
    const result = await ask("cluster", recipe, (frames) => {
      try {
        for (const frame of frames) if (!task.signal.aborted) onFrame?.(frameOf(frame));
      } catch (error) {
        failure.abort(error);
      }
    });
    const labels = await ask("labels", { recipe: result.recipe, rowCount });
    const bounds = prove ? await ask("prove", result.recipe) : [];
    const totals = totalsTable([{ name: PRESENT, result, comparison: null, bounds }]);
    return {
      centroids: [...centroidRecords(result)] as unknown as Centroid[],
      totals: recordsOf(totals, textualColumns(recipe)) as unknown as Totals[],
      labels,
      notices: [...(await noticesFor(recipe, task)), ...result.notices],
    };
  };
}
