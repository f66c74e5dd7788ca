// Which places to open, where each has its own capacity and cost.
import { sum } from "../../../base/arithmetic.ts";
import type { Work } from "../../../base/work.ts";
import { REAL_GAIN } from "../../annealing.ts";
import { branchAndBound } from "../moves/branch.ts";
import { bySite, NearSitesWriter } from "../moves/nearSites.ts";
import type { PlaceCosts } from "../moves/placeCosts.ts";
import { wholeRegion } from "../moves/region.ts";
import { OPEN, Relaxation } from "../moves/relaxation.ts";
import type { Layout } from "../moves/relocate.ts";
import {
  CAPACITY_SEARCH,
  EXACT,
  EXCHANGES,
  fewRows,
  NEIGHBOURHOODS,
  PROOF,
} from "../parameters.ts";
import { CAPACITY, fieldOf, joinSites, NONE, OPENING, siteAt, type Sites } from "../sites.ts";
import { countFor, type Study } from "../study.ts";
import type { Allocation } from "./allocation.ts";
import { reassignInParts, searchExactly } from "./exact.ts";
import { exchange } from "./exchanges.ts";
import { transport } from "./transport.ts";

/** Where rows may go unserved, they go to one more site, in the first slot, that stands nowhere. */
export const withUnserved = ({ objective }: Study, sites: Sites): Sites =>
  objective.unserved < Infinity ? Float64Array.from([...siteAt([NaN, NaN, NaN]), ...sites]) : sites;

interface Plan {
  /** Whether each row of the demand goes whole to one site. */
  isWhole: boolean;
  visits: number;
  /** The cost to beat. */
  known: number;
}

/** The best layout that branch and bound finds, if one beats what is known, and a bound on all. */
export function* chooseSites(study: Study, costs: PlaceCosts, { isWhole, visits, known }: Plan) {
  const { shortlist } = costs;
  const least = study.limits?.least ?? 0;
  const { relaxation, root } = yield* relaxed(study, costs, isWhole);
  const tried = new Map<string, { floor: number; places: number[]; flow: Allocation | null }>();
  const prices = new Map<number, number>();
  let best: Layout | null = null;
  const cost = (): number => best?.cost ?? known;

  const regionAt = (places: number[]) => {
    const sites = withUnserved(study, shortlist.sitesAt(places));
    const region = wholeRegion(costs, sites);
    const [limits, opening] = [region.limits(least), region.opening()];
    const offer = (found: Allocation | null) => {
      if (found && found.cost + opening < cost() * (1 - REAL_GAIN))
        best = { sites, allocation: found, cost: found.cost + opening };
      return found;
    };
    return { region, limits, opening, offer };
  };

  function* evaluate(chosen: number[], isLeaf: boolean): Work<number> {
    const places = chosen.toSorted((a, b) => a - b);
    const { region, limits, opening, offer } = regionAt(places);
    let own = tried.get(`${places}`);
    // A proof on many rows has no use for their flows.
    if (!own && known < Infinity && costs.weights.length > fewRows(0)) return -Infinity;
    if (!own) {
      const slots = region.siteCount > places.length ? [NONE, ...places] : places;
      const guess = Float64Array.from(
        slots,
        (place) => prices.get(place) ?? relaxation.prices[place] ?? 0,
      );
      const lowest = Math.min(...guess);
      const flow = yield* transport(
        region,
        limits,
        guess.map((price) => price - lowest),
      );
      tried.set(`${places}`, (own = { floor: opening + (flow?.cost ?? Infinity), places, flow }));
      if (flow && own.floor < cost()) {
        slots.forEach((place, slot) => prices.set(place, flow.prices[slot]));
        const isSplit = isWhole && flow.splits.length > 0;
        offer(isSplit ? yield* exchange(region, limits, flow, EXCHANGES.quick) : flow);
      }
    }
    if (isLeaf && isWhole && own.flow && own.floor < cost()) {
      const limit = { nodes: EXACT.leafNodes, toBeat: cost() - opening };
      const exact = yield* searchExactly(region, limits, own.flow.prices, limit);
      offer(exact.best);
      if (exact.isComplete) own.floor = cost();
    }
    relaxation.visits += region.visits;
    if (own.floor >= cost()) own.flow = null;
    return own.floor;
  }

  if (isWhole && known === Infinity) yield* evaluate(shortlist.standing, false);
  const budget = { visits, root: isWhole ? visits : CAPACITY_SEARCH.splitRoot };
  const bound = yield* branchAndBound(relaxation, root, budget, { cost, evaluate });
  // The choices whose split rows cost least get a longer search for whole ones.
  let left = known === Infinity ? visits : 0;
  for (const { floor, places, flow } of [...tried.values()].sort(
    (a, b) => a.floor - b.floor || 0,
  )) {
    if (!flow || left <= 0 || Math.max(floor, bound) >= cost()) continue;
    const { region, limits, offer } = regionAt(places);
    const found = offer(yield* exchange(region, limits, flow, EXCHANGES.wide));
    const isClose = found && found.cost + region.opening() < cost() * (1 + NEIGHBOURHOODS.within);
    if (isClose) offer(yield* reassignInParts(region, limits, found, study.random, left / 4));
    left -= region.visits + visits / 100;
  }
  return { best: best as Layout | null, bound };
}

function* relaxed(study: Study, costs: PlaceCosts, isWhole: boolean) {
  const { shortlist, weights, loads } = costs;
  const { unserved } = study.objective;
  const all = joinSites(shortlist.places);
  const total = sum(loads);
  const [opening, most] = [
    fieldOf(all, OPENING),
    fieldOf(all, CAPACITY).map((one) => Math.min(one, total)),
  ];
  // The first multipliers pay for the trip, and for the row's share of a full site.
  const multipliers = new Float64Array(weights.length).fill(unserved);
  const writer = new NearSitesWriter();
  const list = (row: number) => {
    for (let place = 0; place < opening.length; place++) {
      const cost = costs.cost(row, all, place);
      if (cost >= unserved || (isWhole && loads[row] > most[place] * (1 + 1e-12))) continue;
      writer.add(place, cost);
      const share = (opening[place] * loads[row]) / (most[place] * weights[row]) || 0;
      multipliers[row] = Math.min(multipliers[row], cost + share);
    }
    writer.endDemand(unserved, Math.floor(PROOF.pairs / weights.length));
  };
  for (let row = 0; row < weights.length; row++) {
    list(row);
    if (row % 64 === 0) yield;
  }
  const near = writer.done(opening, weights);
  multipliers.forEach((first, row) => (multipliers[row] = Math.min(first, near.beyond[row])));
  const mean = sum(multipliers.map((first, row) => first * weights[row])) / sum(weights);
  const scales = multipliers.map((first) => (study.objective.isCover ? 1 : first + mean || 1));
  const status = new Uint8Array(opening.length).fill(OPEN, 0, shortlist.fixed);
  const capacities = {
    loads,
    most,
    needed: unserved < Infinity ? 0 : total * (1 - 1e-12),
    isWhole,
  };
  const count = countFor(study, shortlist, 0);
  return {
    relaxation: new Relaxation(near, bySite(near), count, capacities),
    root: { multipliers, scales, status },
  };
}
