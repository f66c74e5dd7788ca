import { sum } from "../../base/arithmetic.ts";
import { release } from "../../base/memory/release.ts";
import { scaled } from "../../base/units.ts";
import { ignoreProgress, type Work } from "../../base/work.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { lengthSize } from "../figures/format.ts";
import { placementAsGiven } from "../run/asGiven.ts";
import type { IndexedPoints } from "../run/indexedPoints.ts";
import { membershipOf, type Placement } from "../run/membership.ts";
import { type Clusterable, clusterCount } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";

/** How much of the demand lies within each distance of its site. */
export interface ServedCurve {
  space: SpaceName;
  /** The result's sites, the pinned ones alone, or a start before it moved. */
  of: "result" | "pinned" | "start";
  sites: number;
  /** Exact shares of the weight at rising distances, from 0 km to the first that holds it all. */
  steps: { km: number; share: number }[];
}

/** 0, and every distance of two digits from a thousandth of the unit up: 1.0, 1.1 and so on to 9.9, 10, 11. */
const EDGES = Float64Array.from({ length: 1 + 90 * 9 }, (_, i) =>
  i === 0 ? 0 : Number(`${10 + ((i - 1) % 90)}e${Math.floor((i - 1) / 90) - 4}`),
);

function* stepsOf(
  indexed: IndexedPoints,
  placement: Placement,
  unitSize: number,
): Work<ServedCurve["steps"]> {
  const { labels, eachRange, totals } = yield* membershipOf(indexed, placement);
  const { weights, rows } = indexed.points;
  const edges = EDGES.map((edge) => scaled(edge, unitSize));
  const upTo = new Float64Array(edges.length);
  let edge = 0;
  try {
    yield* eachRange((_, from, to, distances) => {
      for (let i = from; i < to; i++) {
        // Neighbours lie about as far from their site, so this walk is short.
        const km = distances[i - from];
        while (edge < upTo.length - 1 && km > edges[edge]) edge++;
        while (edge > 0 && km <= edges[edge - 1]) edge--;
        upTo[edge] += weights === null ? 1 : weights[i];
      }
    });
  } finally {
    release(labels);
  }

  const last = upTo.findLastIndex((weight) => weight > 0);
  for (let i = 1; i <= last; i++) upTo[i] += upTo[i - 1];
  const isAll = sum(totals.counts) === rows.length;
  const total = isAll ? upTo[last] : weights ? sum(weights) : rows.length;
  return Array.from(upTo.subarray(0, last + 1), (weight, i) => ({
    km: edges[i],
    share: weight / total,
  })).filter((_, i) => i === 0 || i === last || upTo[i + 1] > upTo[i - 1]);
}

export function* servedCurves(data: Clusterable, recipe: Recipe): Work<ServedCurve[]> {
  const curves: ServedCurve[] = [];
  const size = lengthSize({ recipe, features: data.features });
  for (const run of yield* ignoreProgress(runAll(data, recipe))) {
    const space = run.name;
    const steps = yield* stepsOf(data.indexed, run, size);
    curves.push({ space, of: "result", sites: clusterCount(run), steps });
    const given = placementAsGiven(run);
    if (!given) continue;
    const of = run.sites.some(({ pinned }) => pinned) ? "pinned" : "start";
    curves.push({
      space,
      of,
      sites: given.sites,
      steps: yield* stepsOf(data.indexed, given, size),
    });
  }
  return curves;
}
