import { InputError } from "../../base/inputError.ts";
import { MAX_K } from "../../base/limits.ts";
import { count, km, plural } from "../../base/wording.ts";
import { ignoreProgress, type Stream, type Work } from "../../base/work.ts";
import { WEIGHT } from "../../spatial/treeLayout.ts";
import { fillGreedily } from "../candidates/lazyGreedy.ts";
import { OpenSites } from "../candidates/openSites.ts";
import { fewestCovering } from "../candidates/setCover.ts";
import { SITE_STRIDE, siteCountOf, type Sites } from "../layouts/ground.ts";
import type { StagedStep } from "../method.ts";
import { Shortlist } from "../siting/shortlist.ts";
import { frameOf } from "../siting/siting.ts";
import { type Beyond, beyondReach, beyondSites, inBoth, without } from "./beyondReach.ts";
import { type Cover, listsOf, ROUGH } from "./coverLists.ts";
import { mostWithinReach } from "./mostWithinReach.ts";
import { demandAt, listPlaces, sampleOf } from "./sampledDemand.ts";

interface Share {
  reachKm: number;
  coverPercent: number;
}

interface Quest extends Cover {
  /** The weight that may stay beyond reach, and the points that no candidate reaches. */
  allowed: number;
  hopeless: Beyond;
}

interface Found {
  sites: Sites;
  beyond: Beyond;
}

/** Nine weights of 0.1 in ten are 90%. */
const ROUNDING = 1e-12;
const PAIRS = 1e6;
/** Greedy choices are often a few times this share too many. */
const FIRST_CUT = 0.06;
const QUICK_EFFORT = 1 / 8;
/** Greedy choices may pass the limit by this much, as the search then drops some. */
const MOST_GREEDY = 1.25 * MAX_K;
const COVER_ALL = { rounds: 6, visits: 4e8, visitsPerPair: 4000 };

/** The fewest sites that can be found, pins included, that put a share of the weight within reach. */
export function* fewestSites(cover: Cover, pins: Sites, share: Share): Stream<StagedStep, Sites> {
  const { tree, candidates, reach } = cover;
  const total = tree.nodes[WEIGHT];
  const allowed = ((total * (100 - share.coverPercent)) / 100) * (1 + ROUNDING);
  const alone = yield* measured(cover, pins);
  const hopeless =
    candidates && candidates !== tree
      ? inBoth(tree, alone.beyond, yield* beyondReach(tree, candidates, reach))
      : { weight: 0, bounds: [] };
  if (hopeless.weight > allowed) throw outOfReach(share, 1 - hopeless.weight / total, cover);
  // Even a share of nothing gets a site.
  const quest = { ...cover, hopeless, allowed: Math.min(allowed, total * (1 - ROUNDING)) };
  if (alone.beyond.weight <= quest.allowed) return pins;

  const rough = yield* withMore(quest, alone, ROUGH.pairs, 1);
  yield frameOf(cover, "rough", rough.sites, rough.beyond.weight);
  let best = yield* completed(quest, alone);
  if (best.beyond.weight <= quest.allowed) {
    yield frameOf(cover, "rough", best.sites, best.beyond.weight);
    best = yield* allowed > 0 ? dropSites(quest, best) : coverAll(quest, alone, best);
  }
  if (siteCountOf(best.sites) <= MAX_K) return best.sites;
  const most = yield* measured(cover, best.sites.slice(0, MAX_K * SITE_STRIDE));
  throw tooMany(share, 1 - most.beyond.weight / total);
}

function* measured({ tree, reach }: Cover, sites: Sites): Work<Found> {
  return { sites, beyond: yield* beyondSites(tree, sites, reach) };
}

/** Adds sites greedily until the share is within reach, or there are too many. */
function* completed(quest: Quest, start: Found): Work<Found> {
  let found = start;
  for (let round = 0; found.beyond.weight > quest.allowed; round++) {
    if (siteCountOf(found.sites) >= MOST_GREEDY) break;
    // A sample flatters the sites that are chosen on it, so the last few could take many rounds.
    found = yield* withMore(quest, found, PAIRS, 2 ** Math.max(0, round - 8));
  }
  return found;
}

/** With as many more sites as a sample of the points beyond reach needs, and `least` if they gain. */
function* withMore(quest: Quest, { sites, beyond }: Found, pairs: number, least: number) {
  const fixed = siteCountOf(sites);
  const left = without(beyond, quest.hopeless);
  const demand = demandAt(quest, sampleOf(quest, left, pairs), left.weight);
  const shortlist = new Shortlist(sites, fixed);
  yield* listPlaces(quest, demand, pairs, shortlist);
  const near = yield* listsOf({ ...quest, fixed: 0, nudge: 0 }, demand, shortlist, sites);
  const open = new OpenSites(near, Math.min(shortlist.length, MOST_GREEDY - fixed));
  const enough = quest.allowed - quest.hopeless.weight + ROUNDING * left.weight;
  const added = yield* fillGreedily(open, (slot) => slot < least || open.cost > enough);
  return yield* measured(quest, shortlist.sitesAt(open.sites.subarray(0, added)));
}

/** Looks for the most within reach with ever fewer sites, quickly at first, until they fall short. */
function* dropSites(quest: Quest, start: Found): Stream<StagedStep, Found> {
  let best = start;
  let cut = Math.ceil(FIRST_CUT * (siteCountOf(start.sites) - quest.fixed));
  for (let effort = QUICK_EFFORT * quest.effort; siteCountOf(best.sites) > quest.fixed + 1;) {
    const k = Math.max(quest.fixed + 1, siteCountOf(best.sites) - cut);
    const first = best.sites.slice(0, k * SITE_STRIDE);
    const sites = yield* ignoreProgress(mostWithinReach({ ...quest, k, first, effort }));
    const found = yield* measured(quest, sites);
    if (found.beyond.weight <= quest.allowed) {
      best = found;
      yield frameOf(quest, "improve", sites, found.beyond.weight);
    } else if (cut > 1) cut >>= 1;
    else if (effort < quest.effort) effort = quest.effort;
    else break;
  }
  return best;
}

/**
 * Where nothing may be left out, weights play no part. It covers a sample with few sites, and adds
 * the points that those miss to the sample, in turn.
 */
function* coverAll(quest: Quest, alone: Found, start: Found): Stream<StagedStep, Found> {
  const { fixed, effort, random } = quest;
  let [best, latest, missed] = [start, start, alone.beyond];
  let sample = new Uint32Array();
  for (let round = 0; round < COVER_ALL.rounds && missed.weight > 0; round++) {
    const pairs = round === 0 ? PAIRS : PAIRS / 8;
    sample = Uint32Array.from([...sample, ...sampleOf(quest, missed, pairs)]);
    const demand = demandAt(quest, sample, 1);
    const shortlist = new Shortlist(latest.sites, fixed);
    const standing = Array.from({ length: shortlist.length }, (_, place) => place);
    yield* listPlaces(quest, demand, PAIRS, shortlist);
    const near = yield* listsOf({ ...quest, fixed: 0 }, demand, shortlist, latest.sites);
    const visits = effort * Math.min(COVER_ALL.visits, COVER_ALL.visitsPerPair * near.sites.length);
    const chosen = yield* fewestCovering(near, standing, visits, random);
    const found = yield* measured(quest, shortlist.sitesAt(chosen));
    [missed, latest] = [found.beyond, yield* completed(quest, found)];
    if (latest.beyond.weight > 0) break;
    if (latest.sites.length >= best.sites.length) continue;
    best = latest;
    yield frameOf(quest, "improve", best.sites, 0);
  }
  return best;
}

/** Rounded down, so that asking for it works. */
const percentReached = (share: number): string => `${Math.floor(1000 * share + 1e-9) / 10}%`;

export const outOfReach = (
  { reachKm, coverPercent }: Share,
  most: number,
  { candidates }: Pick<Cover, "candidates">,
) =>
  new InputError(
    "impossible",
    `No choice of sites puts ${coverPercent}% within ${km(reachKm)}: with a site on each of ${plural(candidates?.points.rows.length ?? 0, "candidate")} it is ${percentReached(most)}. Ask for that share or less, widen the reach, or give more candidates.`,
  );

export const tooMany = ({ reachKm, coverPercent }: Share, most: number) =>
  new InputError(
    "impossible",
    `No way was found to put ${coverPercent}% within ${km(reachKm)} with ${count(MAX_K)} sites, which is the limit: they reach ${percentReached(most)}. Ask for that share or less, or widen the reach.`,
  );
