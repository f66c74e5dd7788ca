import { release } from "../../base/memory/release.ts";
import type { Stream, Work } from "../../base/work.ts";
import { REAL_GAIN } from "../annealing.ts";
import { MAX_ITERATIONS, movement } from "../kmeans/lloyd.ts";
import { eachRange } from "../labels.ts";
import type { Method, Outcome, StagedStep, Stop } from "../method.ts";
import { costToNearest } from "./allPoints.ts";
import { SITE_STRIDE, type Sites } from "../layouts/ground.ts";
import { centroidsOf, MapGround } from "./mapGround.ts";
import { MedianStep } from "./median.ts";
import type { Demand } from "./pieces.ts";
import { wholeRegion } from "../layouts/region.ts";
import { searchAnywhere, settled } from "./searchAnywhere.ts";
import { searchCandidates, swapNearby } from "./searchCandidates.ts";
import { settle, toNearest } from "../layouts/settle.ts";
import { tripCost } from "./shortlist.ts";
import {
  beginSiting,
  endWith,
  followingOn,
  frameOf,
  searchCells,
  shown,
  type Siting,
  type SitingOptions,
} from "./siting.ts";

const SWAP_ROUNDS = 8;

/** The sites with the least weighted sum of distances. */
export const kmedians: Method<SitingOptions> = function* (space, options) {
  const siting = yield* beginSiting(space, options, {
    squared: false,
    loads: null,
    mayCoincide: false,
  });
  const { candidates, levels, fixed, k } = siting;
  let sites = siting.effort > 0 ? yield* searchSites(siting) : siting.first;

  if (!candidates) {
    if (levels.pieces.length < space.points.rows.length && options.stop.distance === 0)
      yield* settling(siting, levels.fine, sites, siting.effort > 0 ? "improve" : "rough");
    return yield* weiszfeld(siting, sites, options.stop);
  }

  let iterations = 0;
  for (let cost = Infinity; iterations < SWAP_ROUNDS && fixed < k; iterations++) {
    const next = yield* settling(siting, levels.fine, sites, "exact");
    if (next >= cost * (1 - REAL_GAIN)) break;
    const swapped = yield* swapNearby(siting, candidates, sites);
    if (swapped === sites) break;
    [sites, cost] = [followingOn(sites, swapped, fixed), next];
  }
  const cost = yield* costToNearest(space, sites, tripCost(false, space.points));
  return yield* endWith(siting, sites, cost, iterations);
};

/** The best sites that can be found for the cells, with no limit on their loads. */
export function* searchSites(siting: Siting): Stream<StagedStep, Sites> {
  const { candidates, fixed } = siting;
  const sites = siting.first.slice();
  yield* settling(siting, yield* siting.levels.cells(Math.max(1024, 8 * siting.k)), sites, "rough");
  const cells = yield* searchCells(siting);
  if (!candidates) {
    const best = yield* shown(searchAnywhere(siting, cells, sites), (layout) =>
      frameOf(siting, "improve", layout.sites, layout.cost),
    );
    return best.sites.slice();
  }
  const chosen = followingOn(
    sites,
    yield* searchCandidates(siting, candidates, cells, sites),
    fixed,
  );
  const { cost } = yield* settled(new MapGround(cells, siting), chosen, siting.k);
  yield frameOf(siting, "improve", chosen, cost);
  return chosen;
}

/** Lets the sites settle on some demand, in place, and returns their cost. */
function* settling(siting: Siting, demand: Demand, sites: Sites, stage: StagedStep["stage"]) {
  const region = wholeRegion(new MapGround(demand, siting), sites);
  const steps = settle(region, toNearest, {
    fixed: siting.fixed,
    leastGain: 1e-7,
    iterations: 100,
  });
  return (yield* shown(steps, ({ cost }) => frameOf(siting, stage, sites, cost))).cost;
}

/**
 * An iteration that gains less than this share is the last. Each takes a pass over all points, so
 * more points stop sooner: ten million at a hundred-thousandth.
 */
const leastGain = (points: number): number => Math.max(1e-13, 1e-19 * points * points);

/** Gives all points to their nearest sites and steps to their medians, in turn. */
function* weiszfeld(siting: Siting, start: Sites, stop: Stop): Stream<StagedStep, Outcome> {
  const { space, k, fixed } = siting;
  const { metric, points } = space;
  const assign = space.assigner(k);
  const labels = new Uint16Array(points.rows.length);
  const steps = Array.from({ length: k }, () => new MedianStep(points));
  try {
    let [sites, last, closeEnough] = [start, Infinity, false];
    for (let iterations = 0; ; iterations++) {
      const centroids = centroidsOf(sites, metric.dims);
      assign(centroids, labels);
      const { next, cost } = yield* stepAll(siting, sites, labels, steps);
      yield { stage: "exact", centroids, cost };
      if (closeEnough) return { centroids, cost, iterations, stoppedBy: "below-distance" };
      next.set(sites.subarray(0, fixed * SITE_STRIDE));
      const isStill = next.every((value, at) => value === sites[at]);
      if (isStill || last - cost <= leastGain(labels.length) * cost)
        return { centroids, cost, iterations, stoppedBy: "settled" };
      if (iterations === MAX_ITERATIONS) return { centroids, cost, iterations, stoppedBy: "cap" };
      closeEnough =
        movement(metric, centroids, centroidsOf(next, metric.dims), stop) < stop.distance;
      [sites, last] = [next, cost];
    }
  } finally {
    release(labels);
  }
}

function* stepAll(
  { space }: Siting,
  sites: Sites,
  labels: Uint16Array,
  steps: MedianStep[],
): Work<{ next: Sites; cost: number }> {
  const { weights } = space.points;
  steps.forEach((step, slot) => {
    const [x, y, z] = sites.subarray(slot * SITE_STRIDE);
    step.begin(x, y, z);
  });
  yield* eachRange(labels, Infinity, (slot, from, to) => steps[slot].addRange(from, to, weights));
  const next = sites.slice();
  steps.forEach((step, slot) => step.end(next, slot * SITE_STRIDE));
  return { next, cost: steps.reduce((total, step) => total + step.cost, 0) };
}
