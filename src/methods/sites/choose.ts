// Choosing among places, with no limit on the sites' loads.
import { sum } from "../../base/arithmetic.ts";
import { ignoreProgress, type Stream, type Work } from "../../base/work.ts";
import { REAL_GAIN } from "../annealing.ts";
import type { StagedStep } from "../method.ts";
import type { Demand } from "./demand/pieces.ts";
import { NearSitesWriter } from "./moves/nearSites.ts";
import { OpenSites } from "./moves/openSites.ts";
import { annealAll, annealCore, chooseExactly, descend, type Search } from "./moves/swap.ts";
import type { Objective } from "./objectives.ts";
import * as tuned from "./parameters.ts";
import { listsAll, placesAround, shareWithinReach, spreadPlaces } from "./places.ts";
import type { Shortlist } from "./shortlist.ts";
import { fieldOf, joinSites, matchOrder, OPENING, siteCountOf, type Sites } from "./sites.ts";
import { countFor, frameOf, shown, type Study } from "./study.ts";
import type { Limits, Links } from "./travel/travel.ts";

/** Sites, as they do for some demand. */
export interface Judged {
  sites: Sites;
  cost: number;
  /** By slot. */
  meanTrips: Float64Array;
}

export type Chooser = Pick<Study, "travel" | "objective" | "findsK" | "effort" | "random">;

export function* judge({ travel, objective }: Chooser, demand: Demand, sites: Sites): Work<Judged> {
  const { slots, trips } = yield* travel.nearest(demand, sites);
  const [totals, served] = [0, 1].map(() => new Float64Array(siteCountOf(sites)));
  let cost = sum(fieldOf(sites, OPENING));
  demand.weights.forEach((weight, row) => {
    cost += weight * objective.cost(trips[row]);
    if (trips[row] === Infinity) return;
    totals[slots[row]] += weight * Math.min(trips[row], objective.reach);
    served[slots[row]] += weight;
  });
  return { sites, cost, meanTrips: totals.map((total, slot) => total / (served[slot] || 1)) };
}

/** Each row's free places within some limits, and which of the lists the layouts cut short. */
export function* listNear(
  links: Links,
  objective: Objective,
  { weights }: Demand,
  { places, fixed }: Shortlist,
  limits: Omit<Limits, "reach">,
) {
  const tripsOf = yield* links.near({ ...limits, reach: objective.reach });
  const [writer, isCut] = [new NearSitesWriter(), new Uint8Array(weights.length)];
  const visit = (place: number, trip: number) => writer.add(place - fixed, objective.cost(trip));
  for (let row = 0; row < weights.length; row++) {
    const { pinned, cut } = tripsOf(row, visit);
    isCut[row] = +(cut < pinned);
    writer.endDemand(objective.cost(Math.min(pinned, cut)));
    if (row % 256 === 0) yield;
  }
  return { near: writer.done(fieldOf(joinSites(places.slice(fixed)), OPENING), weights), isCut };
}

/** About how many of the pairs of a row and a place make the lists. */
export function* shareListed(study: Study, k: number): Work<number> {
  if (!study.objective.isCover) return Math.min(1, tuned.SITES_AROUND / k);
  return shareWithinReach(study, (yield* study.levels.cells(1024)).points);
}

interface Round {
  demand: Demand;
  shortlist: Shortlist;
  search: Search;
  /** Of the pairs, as `shareListed` gives it. */
  share: number;
  scope: typeof tuned.WIDE;
}

/**
 * The sites that a search finds on a shortlist, and some on the way. Truncated lists underestimate
 * the cost of a choice that leaves a row with no place. Then they are lengthened, and it goes on.
 */
export function* chooseAmong(study: Chooser, { demand, shortlist, search, share, scope }: Round) {
  const { travel, objective, effort, random } = study;
  const { fixed, standing } = shortlist;
  const junctions = (Math.max(1, effort) * scope.nodeVisits) / (share * shortlist.length);
  const links = yield* travel.link(demand, shortlist, junctions);
  const isSmall = demand.weights.length * shortlist.length <= tuned.SMALL_PAIRS;
  const tried = [standing];
  const layoutOf = (open: OpenSites) => [
    ...standing.slice(0, fixed),
    ...open.chosen().map((site) => fixed + site),
  ];
  for (let attempt = 0; attempt < tuned.ATTEMPTS && shortlist.length > fixed; attempt++) {
    const layouts = isSmall || objective.isCover ? [] : tried;
    const { near, isCut } = yield* listNear(links, objective, demand, shortlist, {
      layouts,
      margin: scope.margin,
    });
    const start = tried[attempt].slice(fixed).map((place) => place - fixed);
    const open = new OpenSites(near, countFor(study, shortlist, fixed), start);
    for (const isBest of search(open, effort, random))
      yield isBest && { sites: shortlist.sitesAt(layoutOf(open)), cost: open.cost };
    const isFew =
      near.sites.length <= tuned.SMALL_PAIRS && near.siteCount <= tuned.BRANCHING.candidates;
    if (isFew && layouts.length === 0 && scope === tuned.WIDE) yield* chooseExactly(open);
    if (`${layoutOf(open)}` === `${tried[attempt]}`) break;
    tried.push(layoutOf(open));
    const isShort = (cut: number, row: number) =>
      cut === 1 && open.firstCost[row] === near.beyond[row] && near.beyond[row] > 0;
    if (scope === tuned.NEAR || !isCut.some(isShort)) break;
  }
  return {
    found: tried.slice(1).map((layout) => shortlist.sitesAt(layout)),
    isExact: links.isExact,
  };
}

/** The best of some sites for the fine demand. A choice made on less must gain there too. */
function* bestOf(study: Study, start: Judged, found: Sites[]): Work<Judged> {
  let best = start;
  for (const sites of found) {
    const judged = yield* judge(
      study,
      study.levels.fine,
      matchOrder(start.sites, sites, study.fixed),
    );
    if (judged.cost < best.cost * (1 - REAL_GAIN * 1e-3)) best = judged;
  }
  return best;
}

/** Among places all over the map. `isWhole` if it saw all the fine demand and every candidate. */
export function* chooseWidely(
  study: Study,
  start: Judged,
): Stream<StagedStep, Judged & { isWhole: boolean }> {
  const { levels, candidates, effort, objective, fixed } = study;
  const k = siteCountOf(start.sites);
  const share = yield* shareListed(study, k);
  const side = Math.max(
    8 * k,
    Math.sqrt((Math.sqrt(effort) * tuned.listedPairs(k, objective.isCover)) / share),
  );
  // What one side has no use for goes to the other.
  const size = Math.min(tuned.FINE_PIECES, Math.max(side, (side * side) / levels.pieces.length));
  const shortlist = yield* spreadPlaces(study, start.sites, size);
  const rows = Math.max(side, (side * side) / shortlist.length);
  const demand = yield* levels.cells(Math.min(tuned.FINE_PIECES, 0.7 * rows));
  const search = objective.isCover ? annealAll : annealCore;
  const { found, isExact } = yield* shown(
    chooseAmong(study, { demand, shortlist, search, share, scope: tuned.WIDE }),
    ({ sites, cost }) => frameOf(study, "improve", matchOrder(start.sites, sites, fixed), cost),
  );
  const best = yield* bestOf(study, start, found);
  yield frameOf(study, "improve", best.sites, best.cost);
  // The detail was made for far fewer sites.
  if (siteCountOf(best.sites) > 1.5 * k && demand !== levels.fine)
    return yield* chooseWidely(study, best);
  return {
    ...best,
    isWhole: isExact && demand === levels.fine && !!candidates && listsAll(study, size),
  };
}

/** Swaps sites for places near them, in ever smaller steps, on the fine demand. Each move is a frame. */
export function* refine(
  study: Study,
  start: Judged,
): Stream<StagedStep, Judged & { iterations: number }> {
  const { levels, travel, candidates } = study;
  const k = siteCountOf(start.sites);
  const share = yield* shareListed(study, k);
  const isAll = listsAll(study, 6 * k);
  const shortest = candidates ? tuned.neighbourSpan(candidates.length / k) : 0;
  const longer = tuned.REFINING.steps.filter((step) => step > shortest && !isAll);
  const steps = candidates ? [...longer, 0] : longer;
  const rounds = tuned.refiningRounds(travel.size);
  let [best, iterations] = [start, 0];
  for (let turn = 0, round = 1; turn < steps.length; round++) {
    const { sites, cost, meanTrips } = best;
    const shortlist = isAll
      ? yield* spreadPlaces(study, sites, Infinity)
      : placesAround(
          study,
          sites,
          (slot) => (steps[turn] * meanTrips[slot]) / (travel.usualPerChord ?? travel.perChord),
        );
    const near = { demand: levels.fine, shortlist, search: descend, share, scope: tuned.NEAR };
    best = yield* bestOf(study, best, (yield* ignoreProgress(chooseAmong(study, near))).found);
    if (best.cost < cost) {
      iterations++;
      yield frameOf(study, "exact", best.sites, best.cost);
    }
    const least = turn === steps.length - 1 ? 0 : tuned.REFINING.worthRepeating;
    if (round + steps.length - turn > rounds || cost - best.cost <= least * cost) turn++;
  }
  return { ...best, iterations };
}
