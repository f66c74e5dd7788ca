// Sites that may stand anywhere, with no limit on their loads.
import { sum } from "../../base/arithmetic.ts";
import { release } from "../../base/memory/release.ts";
import { ignoreProgress, type Stream, type Work } from "../../base/work.ts";
import { REAL_GAIN, roundsAt } from "../annealing.ts";
import { MAX_ITERATIONS, movement } from "../kmeans/lloyd.ts";
import { eachRange } from "../labels.ts";
import type { Stage, StagedStep, Stop } from "../method.ts";
import { chooseAmong, type Chooser } from "./choose.ts";
import type { Demand } from "./demand/pieces.ts";
import { alternate, toNearest } from "./moves/alternate.ts";
import { MedianStep } from "./moves/median.ts";
import { wholeRegion } from "./moves/region.ts";
import { type Layout, relocate } from "./moves/relocate.ts";
import { seedSites } from "./moves/seed.ts";
import { ContinuousCosts } from "./moves/siteCosts.ts";
import { annealCore } from "./moves/swap.ts";
import { ANYWHERE, leastMedianGain, WIDE } from "./parameters.ts";
import type { Found } from "./score.ts";
import { Shortlist } from "./shortlist.ts";
import {
  centroidsOf,
  eachSite,
  fieldOf,
  matchOrder,
  OPENING,
  SITE_STRIDE,
  siteAt,
  siteCountOf,
  type Sites,
} from "./sites.ts";
import { frameOf, shown, type Study } from "./study.ts";

/**
 * A few annealed searches each get some parts of the map right. The places that their sites tried
 * then serve as candidates, and the best choice among those joins the parts, if there were several.
 * Yields each layout that beats all before.
 */
export function* searchAnywhere(
  study: Chooser & Pick<Study, "fixed" | "terms">,
  demand: Demand,
  start: Sites,
): Stream<Layout, Layout> {
  const { objective, terms, fixed, findsK, effort, random } = study;
  const costs = new ContinuousCosts(demand, objective, terms);
  function* settled(from: Sites): Work<Layout> {
    const sites = from.slice();
    const steps = alternate(wholeRegion(costs, sites), toNearest, {
      fixed,
      leastGain: 1e-8,
      iterations: 100,
    });
    const allocation = yield* ignoreProgress(steps);
    return { sites, allocation, cost: allocation.cost };
  }
  let best = yield* settled(start);
  const k = siteCountOf(start);
  if ((!findsK && (k === 1 || k === fixed)) || best.cost === 0) return best;
  function* offer(layout: Layout): Stream<Layout, void> {
    if (layout.cost >= best.cost * (1 - REAL_GAIN)) return yield;
    yield (best = yield* settled(matchOrder(best.sites, layout.sites, fixed)));
  }

  const tried: Sites[] = [];
  const { rounds: starts, length } = roundsAt(effort, ANYWHERE.starts);
  const size = findsK ? k + 4 : k;
  const plan = {
    ...{ fixed, findsK, assigns: [toNearest], isLocal: true, random },
    trials: (length * ANYWHERE.trials(size)) / ANYWHERE.starts,
    visits: (length * ANYWHERE.visits(size)) / ANYWHERE.starts,
    onMove: (site: Sites) => tried.push(site),
  };
  const pins = eachSite(start).slice(0, fixed);
  for (let turn = 0; turn < starts; turn++) {
    const seeding = {
      k: siteCountOf(best.sites),
      stand: (at: Sites) => siteAt(at, terms),
      random,
      blindly: false,
    };
    let layout =
      turn === 0
        ? best
        : yield* settled(yield* seedSites(demand, objective.isSquared, pins, seeding));
    for (const better of relocate(costs, layout, plan)) {
      if (better) yield* offer((layout = better));
      else yield;
    }
    yield* offer(yield* settled(layout.sites));
  }
  if (starts === 1) return best;

  const mixed = Math.min(tried.length, ANYWHERE.mixedPerSite * size);
  const some = Array.from(
    { length: mixed },
    (_, i) => tried[Math.floor((i * tried.length) / mixed)],
  );
  const round = {
    demand,
    shortlist: new Shortlist(best.sites, fixed).add(some),
    search: annealCore,
    share: 1,
    scope: WIDE,
  };
  const { found } = yield* ignoreProgress(
    chooseAmong({ ...study, effort: Math.min(1, effort) }, round),
  );
  for (const sites of found) yield* offer(yield* settled(sites));
  return best;
}

/** Moves the sites to a local optimum for some demand, in place. */
export function localSearch(study: Study, demand: Demand, sites: Sites, stage: Stage) {
  const region = wholeRegion(new ContinuousCosts(demand, study.objective, study.terms), sites);
  const steps = alternate(region, toNearest, {
    fixed: study.fixed,
    leastGain: 1e-7,
    iterations: 100,
  });
  return shown(steps, ({ cost }) => frameOf(study, stage, sites, cost));
}

/** Gives all points to their nearest sites and steps to their medians, in turn. */
export function* weiszfeld(study: Study, start: Sites, stop: Stop): Stream<StagedStep, Found> {
  const { space, fixed, objective } = study;
  const { metric, points } = space;
  const assign = space.assigner(siteCountOf(start));
  const labels = new Uint16Array(points.rows.length);
  const steps = eachSite(start).map(() => new MedianStep(points));
  try {
    let [sites, last, closeEnough] = [start, Infinity, false];
    for (let iterations = 0; ; iterations++) {
      const centroids = centroidsOf(sites, metric.dims);
      assign(centroids, labels);
      eachSite(sites).forEach(([x, y, z], slot) => steps[slot].begin(x, y, z));
      yield* eachRange(labels, Infinity, (slot, from, to) =>
        steps[slot].addRange(from, to, points.weights),
      );
      const next = sites.slice();
      steps.forEach((step, slot) => step.end(next, slot * SITE_STRIDE));
      next.set(sites.subarray(0, fixed * SITE_STRIDE));
      const cost =
        objective.rate * sum(steps.map((step) => step.cost)) + sum(fieldOf(sites, OPENING));
      const isStill = next.every((value, at) => value === sites[at]);
      if (closeEnough) return { sites, cost, iterations, stoppedBy: "below-distance" };
      if (isStill || last - cost <= leastMedianGain(labels.length) * cost)
        return { sites, cost, iterations };
      if (iterations === MAX_ITERATIONS) return { sites, cost, iterations, stoppedBy: "cap" };
      yield { stage: "exact", centroids, cost };
      closeEnough =
        movement(metric, centroids, centroidsOf(next, metric.dims), stop) < stop.distance;
      [sites, last] = [next, cost];
    }
  } finally {
    release(labels);
  }
}
