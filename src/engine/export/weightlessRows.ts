import { InputError } from "../../base/inputError.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import { FAULTS } from "../../table/points/skipReasons.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { readAndIndex, type Reading } from "../dataset/readAndIndex.ts";
import { select } from "../dataset/selection/selection.ts";
import { indexedOnMap, type IndexedPoints } from "../run/indexedPoints.ts";

export interface Weightless {
  indexed: IndexedPoints;
  /** On the map, also where they are clustered by features. */
  places: PointSet | undefined;
}

function noneIfEmpty(error: unknown): null {
  if (error instanceof InputError && error.code === "no-usable-points") return null;
  throw error;
}

/** The rows that nothing but their weight of zero keeps out of a data set. Null if there are none. */
export async function readWeightless(dataset: Dataset, task: ReadTask): Promise<Weightless | null> {
  const { columns, recipe, extracts, skipped } = dataset;
  if (!skipped.some(({ reason }) => reason === FAULTS.zeroWeight)) return null;
  const again = async (first: Reading | null | undefined) =>
    first
      ? readAndIndex(columns, { ...first.request, weightless: true }, task, () => {}, {
          also: [],
        }).catch(noneIfEmpty)
      : null;
  const [reading, unlocated] = [
    await again(dataset.located?.reading),
    await again(dataset.unlocated),
  ];
  const located = reading?.tree ? { reading, indexed: indexedOnMap(reading.tree) } : null;
  // Rows without a place lie in no box.
  if (!located && (!unlocated || recipe.bbox)) return null;
  const narrowing = located ? recipe : { ...recipe, leaveOut: [] };
  const readings = { located, unlocated, extracts };
  const selection = await select(readings, columns, narrowing, task, dataset).catch(noneIfEmpty);
  return selection && { indexed: selection.indexed, places: located?.indexed.points };
}
