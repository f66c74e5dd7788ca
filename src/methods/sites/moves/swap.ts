import type { Random } from "../../../base/random.ts";
import { ignoreProgress, type Stream, type Work } from "../../../base/work.ts";
import { cooled, REAL_GAIN, roundsAt, tolerance } from "../../annealing.ts";
import {
  BRANCHING,
  CLOSE_ENOUGH,
  CORE_SEARCH,
  COVER_SEARCH,
  SWAPS,
  VOLUME,
} from "../parameters.ts";
import { branchAndBound } from "./branch.ts";
import { narrowed } from "./nearSites.ts";
import { OpenSites } from "./openSites.ts";
import { Relaxation, startFrom } from "./relaxation.ts";

interface Plan {
  /** How many times to heat the sites and cool them. */
  rounds: number;
  /** A round ends after so many sweeps of the candidates, or so many list entries. */
  sweeps: number;
  visits: number;
  random: Random;
}

/** Takes the open sites to the best choice that it can find. Yields when they are the best so far. */
export type Search = (open: OpenSites, effort: number, random: Random) => Stream<true, void>;

const TURNS_AT_ONE_TEMPERATURE = 64;
const VISITS_PER_SLICE = 500_000;

/** Swaps, adds and drops sites until none of that gains. */
export function* descend(open: OpenSites): Work<void> {
  const { siteCount } = open.near;
  let pause = open.visits + VISITS_PER_SLICE;
  const leastGain = REAL_GAIN * 1e-3 * Math.abs(open.cost) + Number.MIN_VALUE;
  for (let site = 0, idle = 0; idle < siteCount; site = (site + 1) % siteCount, idle++) {
    if (open.change(site) < -leastGain) {
      open.apply(site);
      idle = 0;
    }
    if (open.visits < pause) continue;
    pause = open.visits + VISITS_PER_SLICE;
    yield;
  }
}

/** A relaxation picks out a core of likely candidates, and swaps are annealed among those. */
export const annealCore: Search = function* (open, effort, random) {
  yield* descend(open);
  const relaxation = new Relaxation(open.near, open.served, open.count);
  const steps = VOLUME.steps * Math.sqrt(effort);
  const { bound, shares } = yield* relaxation.ascend(
    startFrom(open),
    open.cost,
    steps,
    CLOSE_ENOUGH,
  );
  if (bound >= open.cost * (1 - CLOSE_ENOUGH)) return;

  const likely = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  const size = Math.max(open.count.least, Math.round(shares.reduce((a, b) => a + b)));
  const sites = [...new Set([...likely.slice(0, CORE_SEARCH.perSite * size), ...open.chosen()])];
  const core = new OpenSites(narrowed(open.near, sites), open.count, [...Array(size).keys()]);
  yield* descend(core);
  const rounds = Math.ceil(CORE_SEARCH.rounds * effort);
  if (bound < core.cost * (1 - CLOSE_ENOUGH))
    yield* ignoreProgress(anneal(core, { ...CORE_SEARCH, rounds, random }));
  if (core.cost >= open.cost) return;
  open.putAll(core.chosen().map((site) => sites[site]));
  yield* descend(open);
};

export const annealAll: Search = function* (open, effort, random) {
  yield* descend(open);
  yield true;
  const { rounds, length } = roundsAt(effort, COVER_SEARCH.rounds);
  const visits = length * COVER_SEARCH.visits(open.count.most);
  yield* anneal(open, { rounds, sweeps: length * COVER_SEARCH.sweeps, visits, random });
};

/** Looks through all choices, as far as so many visits go. No choice costs less than it returns. */
export function* chooseExactly(
  open: OpenSites,
  visits = BRANCHING.visits,
  known = Infinity,
): Work<number> {
  let [best, least] = [open.chosen(), open.cost];
  const relaxation = new Relaxation(open.near, open.served, open.count);
  const bound = yield* branchAndBound(
    relaxation,
    startFrom(open),
    { root: visits, visits: visits / 2 },
    {
      cost: () => Math.min(known, least),
      *evaluate(sites) {
        relaxation.visits -= open.visits;
        open.putAll(sites);
        relaxation.visits += open.visits;
        if (open.cost < least * (1 - REAL_GAIN)) [best, least] = [sites, open.cost];
        yield;
        return open.cost;
      },
    },
  );
  open.putAll(best);
  return bound;
}

/** Simulated annealing over swaps. Yields when the sites beat the best, and ends on those. */
function* anneal(open: OpenSites, plan: Plan): Stream<true, void> {
  let [best, least] = [open.chosen(), open.cost];
  const temperature = SWAPS.temperature * open.typicalLoss();
  for (let round = 0; round < plan.rounds; round++) {
    yield* cool(open, temperature, plan);
    yield* descend(open);
    if (open.cost >= least * (1 - REAL_GAIN)) continue;
    [best, least] = [open.chosen(), open.cost];
    yield true;
  }
  open.putAll(best);
}

function* cool(open: OpenSites, first: number, plan: Plan): Work<void> {
  const began = open.visits;
  const rests = new Uint8Array(open.near.siteCount);
  const turns = plan.sweeps * rests.length;
  for (let turn = 0, pause = 0; ; turn += TURNS_AT_ONE_TEMPERATURE) {
    const spent = open.visits - began;
    const progress = Math.max(turn / turns, spent / plan.visits);
    if (!(progress < 1)) return;
    trySwaps(open, first * cooled(progress), rests, plan.random);
    if (spent < pause) continue;
    pause = spent + VISITS_PER_SLICE;
    yield;
  }
}

function trySwaps(open: OpenSites, temperature: number, rests: Uint8Array, random: Random): void {
  for (let turn = 0; turn < TURNS_AT_ONE_TEMPERATURE; turn++) {
    const site = Math.floor(random() * rests.length);
    if (rests[site] > 0) rests[site]--;
    else {
      const change = open.change(site);
      if (change === Infinity) continue;
      if (change < tolerance(temperature, random)) open.apply(site);
      else rests[site] = Math.min(SWAPS.longestRest, change / (SWAPS.restAfter * temperature));
    }
  }
}
