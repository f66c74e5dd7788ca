import type { Random } from "../../base/random.ts";
import { ignoreProgress, type Stream } from "../../base/work.ts";
import { type Centroids, weightOf } from "../../spatial/pointSet.ts";
import { REAL_GAIN } from "../annealing.ts";
import type { Coarse } from "../coreset.ts";
import type { StagedStep, Start } from "../method.ts";
import { searchAnywhere } from "../sites/anywhere.ts";
import { objectiveOf } from "../sites/objectives.ts";
import { FEW_POINTS } from "../sites/parameters.ts";
import { centroidsOf, joinSites, NO_TERMS, sitesAt } from "../sites/sites.ts";
import { shown } from "../sites/study.ts";
import { straight } from "../sites/travel/straight.ts";
import type { Space } from "../space.ts";
import { lloyd } from "./lloyd.ts";

export interface SearchOptions extends Pick<Start, "k" | "given" | "pinned" | "effort"> {
  random: Random;
}

/** Below this, fresh starts find the best clustering. */
const LEAST_K = 13;
/** The first search misses by more as k grows. Up to this k, a shorter second one makes up for it. */
const FULL_EFFORT_K = 40;

/** Where there are few points on a map, searches on from the best start, for a better one. */
export function* searchFurther(
  space: Space,
  { space: cells, fullCost }: Coarse,
  start: Centroids,
  { k, pinned, effort, random }: SearchOptions,
): Stream<StagedStep, Centroids> {
  const { points } = cells;
  const { dims } = space.metric;
  if (!space.tree || space.points.rows.length > FEW_POINTS) return start;
  if (k < LEAST_K || k >= points.rows.length) return start;

  const weights = Float64Array.from(points.rows, (_, i) => weightOf(points, i));
  const share = Math.min(1, (k * k) / (FULL_EFFORT_K * FULL_EFFORT_K));
  const fixed = pinned.lastIndexOf(true) + 1;
  const study = {
    ...{ fixed, random, findsK: false, terms: NO_TERMS, effort: share * effort },
    objective: objectiveOf("squared", { reach: Infinity, rate: 1, weights }),
    travel: straight(cells, true),
  };
  const demand = { points, weights, loads: weights };
  const steps = searchAnywhere(study, demand, joinSites(sitesAt(start, dims)));
  const best = yield* shown(steps, ({ sites, cost }) => ({
    stage: "improve",
    centroids: centroidsOf(sites, dims),
    cost: fullCost(cost),
  }));

  // What is better for the cells may be worse for the points.
  const found = centroidsOf(best.sites, dims);
  const before = yield* ignoreProgress(lloyd(space, start, { pinned }));
  const after = yield* ignoreProgress(lloyd(space, found, { pinned }));
  return after.cost < before.cost * (1 - REAL_GAIN) ? found : start;
}
