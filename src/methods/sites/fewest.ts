import { InputError } from "../../base/inputError.ts";
import { MAX_K } from "../../base/limits.ts";
import { sampleIndexes } from "../../base/random.ts";
import { plural } from "../../base/wording.ts";
import { ignoreProgress, type Stream, type Work } from "../../base/work.ts";
import { countingRows, subset } from "../../spatial/pointSet.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import type { StagedStep } from "../method.ts";
import { treeOf } from "../space.ts";
import { Candidates } from "./candidates.ts";
import { listNear } from "./choose.ts";
import { focused, type Improve } from "./coverage.ts";
import { demandAt } from "./demand/levels.ts";
import { Cover } from "./moves/greedyCover.ts";
import { fewestCovering } from "./moves/setCover.ts";
import { FEWEST, FINE_PIECES, SET_COVER, WIDE } from "./parameters.ts";
import { shareWithinReach, spreadPlaces } from "./places.ts";
import { type Found, scored } from "./score.ts";
import {
  CANDIDATE,
  eachSite,
  joinSites,
  keyOf,
  NONE,
  SITE_STRIDE,
  siteAt,
  siteCountOf,
  type Sites,
} from "./sites.ts";
import { frameOf, type Study } from "./study.ts";

/** Nine weights of 0.1 in ten are 90%. */
const ROUNDING = 1e-12;
/** Greedy choices may pass the limit by this much, as the search then drops some. */
const MOST_GREEDY = 1.25 * MAX_K;

/** The weight that may stay beyond reach. Even a share of nothing gets a site. */
export const allowedBeyond = ({ space }: Study, percent: number): number =>
  treeOf(space).nodes[WEIGHT] * Math.min(1 - ROUNDING, ((100 - percent) / 100) * (1 + ROUNDING));

/** The fewest sites that can be found, pins included, that put a share of the weight within reach. */
export function* fewestSites(
  study: Study,
  percent: number,
  improve: Improve,
  start?: Found,
): Stream<StagedStep, Found> {
  const allowed = allowedBeyond(study, percent);
  const pins = study.first.subarray(0, study.fixed * SITE_STRIDE);
  const { sites, cover } = yield* completed(study, start?.sites ?? pins, allowed);
  const reached = (beyond: number) =>
    `${Math.floor(1000 * (1 - beyond / treeOf(study.space).nodes[WEIGHT]) + 1e-9) / 10}%`;
  const { weight } = cover.uncovered;
  if (weight > allowed && siteCountOf(sites) < MOST_GREEDY) {
    throw new InputError(
      "impossible",
      `No choice of sites puts ${percent}% within reach: with a site on each of ${plural(study.candidates?.length ?? 0, "candidate")} it is ${reached(weight)}. Ask for that share or less, widen the reach, or give more candidates.`,
    );
  }
  yield frameOf(study, "improve", sites, weight);
  let best = start ?? (yield* scored(study, sites));
  if (study.limits && !start) best = yield* addSites(study, sites, allowed, improve);
  if (best.cost <= allowed && siteCountOf(best.sites) > study.fixed) {
    best = yield* allowed > 0 || study.limits
      ? dropSites(yield* focused(study, cover, best.sites), best, allowed, improve)
      : coverAll(study, pins, best);
  }
  if (best.cost <= allowed && siteCountOf(best.sites) <= MAX_K) return best;
  const most =
    siteCountOf(best.sites) > MAX_K
      ? yield* scored(study, best.sites.slice(0, MAX_K * SITE_STRIDE))
      : best;
  throw new InputError(
    "impossible",
    `No way was found to put ${percent}% within reach with ${plural(siteCountOf(most.sites), "site")}, which is the most there can be: they reach ${reached(most.cost)}. Ask for that share or less, or widen the reach${study.limits ? " or the capacities" : ""}.`,
  );
}

/** With as many more sites, chosen greedily, as leave no more than is allowed. */
function* completed(study: Study, start: Sites, allowed: number) {
  const cover = yield* new Cover(study).add(start);
  const { candidates, terms } = study;
  const places =
    candidates ?? new Candidates(treeOf(study.space), { termsOf: () => terms, areDistinct: false });
  const more = yield* cover.addGreedily(
    places,
    MOST_GREEDY - siteCountOf(start),
    () => cover.uncovered.weight > allowed,
  );
  return {
    cover,
    sites: joinSites([
      ...eachSite(start),
      ...more.map((site) => (candidates ? site : siteAt(site, terms))),
    ]),
  };
}

/** Under capacities, the sites that reach enough may not hold it. More are added until they do. */
function* addSites(study: Study, start: Sites, allowed: number, improve: Improve): Work<Found> {
  const { candidates, terms, space } = study;
  const total = treeOf(space).nodes[WEIGHT];
  for (let sites: Sites = start.slice(0, MAX_K * SITE_STRIDE); ;) {
    const found = yield* ignoreProgress(
      improve({ ...study, first: sites, effort: FEWEST.quickEffort * study.effort }),
    );
    const all = eachSite(found.sites);
    const taken = new Set(all.map(keyOf));
    const offCandidates = all.filter((site) => site[CANDIDATE] === NONE).length;
    const room = Math.min(MAX_K, (candidates?.count(MAX_K) ?? MAX_K) + offCandidates) - all.length;
    if (found.cost <= allowed || room <= 0) return found;
    const wanted = Math.ceil(
      (all.length * (found.cost - allowed)) / Math.max(total - found.cost, total / MAX_K),
    );
    // Beside the fullest.
    const fullest = all.toSorted(
      (a, b) => (found.loads?.[all.indexOf(b)] ?? 0) - (found.loads?.[all.indexOf(a)] ?? 0),
    );
    const more = Array.from({ length: Math.min(room, wanted) }, (_, i) => fullest[i % all.length]);
    sites = joinSites([
      ...all,
      ...more.map((site) => candidates?.take(site, taken) ?? siteAt(site, terms)),
    ]);
  }
}

/** Looks for the most within reach with ever fewer sites, quickly at first, until they fall short. */
function* dropSites(study: Study, start: Found, allowed: number, improve: Improve) {
  const least = study.fixed + 1;
  let best = start;
  let cut = Math.ceil(FEWEST.firstCut * (siteCountOf(start.sites) - study.fixed));
  for (let effort = FEWEST.quickEffort * study.effort; siteCountOf(best.sites) > least;) {
    const first = best.sites.slice(0, Math.max(least, siteCountOf(best.sites) - cut) * SITE_STRIDE);
    const found = yield* ignoreProgress(improve({ ...study, first, effort }));
    if (found.cost <= allowed) {
      best = found;
      yield frameOf(study, "improve", found.sites, found.cost);
    } else if (cut > 1) cut >>= 1;
    else if (effort < study.effort) effort = study.effort;
    else break;
  }
  return best;
}

/**
 * Where nothing may be left out, weights play no part. It covers a sample with few sites, and adds
 * the points that those miss to the sample, in turn.
 */
function* coverAll(study: Study, pins: Sites, start: Found): Stream<StagedStep, Found> {
  const { space, travel, objective, fixed, effort, random } = study;
  let [best, latest, chosen, sample] = [start.sites, start.sites, pins, new Uint32Array()];
  for (let round = 0; round < SET_COVER.rounds; round++) {
    const missed = yield* sampleMissed(study, chosen, SET_COVER.pairs / (round === 0 ? 1 : 8));
    if (missed.length === 0) break;
    const demand = demandAt(treeOf(space), (sample = Uint32Array.from([...sample, ...missed])));
    const share = shareWithinReach(study, demand.points);
    const size = Math.max(
      sample.length,
      Math.min(FINE_PIECES, SET_COVER.pairs / (sample.length * share)),
    );
    const shortlist = yield* spreadPlaces(study, latest, 2 * size, demand.points);
    const links = yield* travel.link(
      demand,
      shortlist,
      WIDE.nodeVisits / (share * shortlist.length),
    );
    const { near } = yield* listNear(links, objective, demand, shortlist, {
      layouts: [],
      margin: 0,
    });
    const visits = effort * Math.min(SET_COVER.visits, SET_COVER.visitsPerPair * near.sites.length);
    const free = yield* fewestCovering(
      near,
      [...Array(siteCountOf(latest) - fixed).keys()],
      visits,
      random,
    );
    chosen = shortlist.sitesAt([
      ...shortlist.standing.slice(0, fixed),
      ...free.map((site) => fixed + site),
    ]);
    const { sites, cover } = yield* completed(study, chosen, 0);
    if (cover.uncovered.weight > 0) break;
    if ((latest = sites).length < best.length) yield frameOf(study, "improve", (best = sites), 0);
  }
  return yield* scored(study, best);
}

/** As many of the points beyond reach of some sites as make about so many pairs, evenly drawn. */
function* sampleMissed(study: Study, sites: Sites, pairs: number): Work<Uint32Array> {
  const { isCovered } = (yield* new Cover(study).add(sites)).uncovered;
  const missed = countingRows(isCovered.length).filter((i) => isCovered[i] === 0);
  const drawn = (size: number) =>
    sampleIndexes(missed.length, size, study.random).map((at) => missed[at]);
  if (missed.length === 0) return missed;
  const share = shareWithinReach(study, subset(study.space.points, drawn(1024)));
  return drawn(Math.min(FINE_PIECES, Math.ceil(Math.sqrt(pairs / share))));
}
