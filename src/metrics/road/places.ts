import { once, type Work } from "../../base/work.ts";
import { indexDegrees, indexVectors } from "../../spatial/mapIndex.ts";
import { countingRows } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import { spotOf } from "./snap.ts";
import { countByPart, type Survey } from "./survey.ts";

/** Among more points than this, a site gains next to nothing by standing just where one joins. */
const FEW_POINTS = 2000;

const kept = new WeakMap<Int32Array, () => Work<Tree>>();

/**
 * Where a site may stand: on the nodes that can be joined, in the parts that have points, and on
 * the spots of a few points. A node's row is its number, and the spots' rows follow.
 */
export function placesFor(survey: Survey): Work<Tree> {
  const places = kept.get(survey.segments) ?? once(() => indexPlaces(survey));
  kept.set(survey.segments, places);
  return places();
}

function* indexPlaces(survey: Survey): Work<Tree> {
  const { roads } = survey.network;
  const { from, to, parts, degrees } = roads;
  const nodeCount = degrees.points.rows.length;
  const shares = survey.shares.length <= FEW_POINTS ? survey.shares : new Float32Array();
  const isPlace = new Uint8Array(nodeCount + shares.length);
  const withPoints = countByPart(roads, survey);
  for (let i = 0; i < parts.length; i++)
    if (withPoints.has(parts[i])) isPlace[from[i]] = isPlace[to[i]] = 1;
  shares.forEach((share, i) => (isPlace[nodeCount + i] = +(share > 0 && share < 1)));

  const rows = countingRows(isPlace.length).filter((row) => isPlace[row] === 1);
  const axes = degrees.points.axes.map((values, axis) =>
    new Float64Array(rows.length).map((_, i) =>
      rows[i] < nodeCount ? values[rows[i]] : spotOf(roads, survey, rows[i] - nodeCount)[axis],
    ),
  );
  return yield* indexVectors(yield* indexDegrees({ axes, weights: null, rows }));
}
