// What every search for sites is given, and begins with.
import { sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { MAX_K } from "../../base/limits.ts";
import { type Random, seededRandom } from "../../base/random.ts";
import { plural } from "../../base/wording.ts";
import type { Stream, Work } from "../../base/work.ts";
import { squaredReach } from "../../metrics/mapDistance.ts";
import { countPlaces, squaredGap } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import type { LabelRanges } from "../labels.ts";
import type { Stage, StagedStep, Start } from "../method.ts";
import type { Space } from "../space.ts";
import { Candidates } from "./candidates.ts";
import { type Capacity, type Limits, limitsFor, summariseLoads } from "./capacity/limits.ts";
import type { Levels } from "./demand/levels.ts";
import { mergePlaces } from "./demand/together.ts";
import type { Count } from "./moves/openSites.ts";
import { seedSites } from "./moves/seed.ts";
import {
  allowMissingTrips,
  type Objective,
  type ObjectiveName,
  objectiveOf,
} from "./objectives.ts";
import { EFFORT_ON_MANY, FEW_POINTS, seedingCells } from "./parameters.ts";
import type { Shortlist } from "./shortlist.ts";
import * as site from "./sites.ts";
import { straight } from "./travel/straight.ts";
import type { Travel, TravelOn } from "./travel/travel.ts";

/** Null for what all sites have. */
export interface OwnTerms {
  capacity: number | null;
  cost: number | null;
}

export interface SitingOptions extends Start {
  /** Null for straight lines. */
  travel: TravelOn | null;
  /** On the space's axes. The space's own tree for its own points, and null for anywhere. */
  candidates: Tree | null;
  /** By the candidates' rows. With these, two at one place are two choices. */
  candidateTerms: OwnTerms[] | null;
  /** By pin. Where candidates have terms, `row` may say which of them it is. */
  pinTerms: (OwnTerms & { row: number | null })[];
  capacity: Capacity | null;
  /** By point, or null for the weights. */
  loads: Float64Array | null;
  /** Whether the rows at one place go to one site. */
  together: boolean;
  /** In km, or the unit of the user's own trips. The rate is for one of those and a unit of weight. */
  reach: number;
  rate: number;
  siteCost: number;
  /** Each takes the place of k: the cheapest number of sites, or the fewest that cover so much. */
  findsK: boolean;
  coverPercent: number | null;
}

export interface Study {
  space: Space;
  travel: Travel;
  objective: Objective;
  levels: Levels;
  /** Null for anywhere, where a site has `terms`. */
  candidates: Candidates | null;
  terms: site.Terms;
  /** Null where no load is limited. */
  limits: Limits | null;
  loads: Float64Array | null;
  /** From the labels of the space's points to those of the rows. */
  toRows(labels: LabelRanges): LabelRanges;
  /** The pinned sites have the first so many slots. */
  fixed: number;
  /** Whether sites may be added and dropped. */
  findsK: boolean;
  /** 0 when the sites only settle from their start. */
  effort: number;
  random: Random;
  /** The given sites, and the rest seeded. */
  first: site.Sites;
}

/** A pin this near a candidate stands on it. An exported table rounds to a tenth of that. */
const SAME_PLACE_KM = 1e-6;

export const hasLimits = ({ capacity, candidateTerms, pinTerms }: SitingOptions): boolean =>
  !!capacity ||
  [candidateTerms ?? [], pinTerms].some((all) => all.some((one) => one.capacity !== null));

/** Whether sites move freely to the centres of their rows, and need no places to choose from. */
export const isContinuous = ({ candidates, objective }: Study): boolean =>
  !candidates && !objective.isCover;

export function* beginStudy(rows: Space, options: SitingOptions, name: ObjectiveName): Work<Study> {
  const isLimited = hasLimits(options);
  const { space, loads, toRows } =
    isLimited && options.together
      ? yield* mergePlaces(rows, options.loads)
      : { space: rows, loads: options.loads, toRows: (same: LabelRanges) => same };
  const travel = options.travel
    ? yield* options.travel(space)
    : straight(space, name === "squared");
  const levels = travel.levels(isLimited ? loads : null);
  const { weights } = levels.fine;
  const [reach, rate] = [options.reach * travel.perUnit, options.rate / travel.perUnit];
  const objective = objectiveOf(name, { reach, rate, weights });

  const termsOf = (own?: OwnTerms, other?: OwnTerms): site.Terms => [
    own?.capacity ?? other?.capacity ?? options.capacity?.most ?? Infinity,
    objective.paysForSites ? (own?.cost ?? other?.cost ?? options.siteCost) : 0,
  ];
  const asked = candidatesOf(options, travel, termsOf);
  const fixed = options.pinned.lastIndexOf(true) + 1;
  const given = site.sitesAt(options.given, space.metric.dims, termsOf());
  const pins = given.slice(0, fixed).map((at, slot) => {
    const [own, on] = [options.pinTerms[slot], asked?.near(at, 1)[0]];
    const isOn = on && squaredGap(on, 0, at, 0, 3) <= squaredReach(space.metric, SAME_PLACE_KM);
    const row = own?.row ?? (isOn ? on[site.CANDIDATE] : site.NONE);
    return site.siteAt(isOn ? on : at, termsOf(own, options.candidateTerms?.[row]), row);
  });
  const taken = new Set(pins.filter((pin) => pin[site.CANDIDATE] !== site.NONE).map(site.keyOf));
  const isOpenEnded = options.findsK || options.coverPercent !== null;
  const k = siteCount([rows, space], options, asked, fixed, taken.size, isOpenEnded);
  const others = options.candidateTerms
    ? asked?.all().filter((one) => !taken.has(site.keyOf(one)))
    : null;

  let limits: Limits | null = null;
  if (isLimited) {
    const byPoint =
      travel.longest === undefined ? (loads ?? space.points.weights) : levels.fine.loads;
    const summary = summariseLoads(
      byPoint,
      space.points.rows.length,
      space === rows ? "row" : "place",
    );
    const offer = {
      pins,
      others,
      most: termsOf()[0],
      k,
      isOpenEnded,
      servesAll: !objective.isCover,
    };
    limits = limitsFor(offer, options.capacity?.balancePercent ?? null, summary);
  }
  if (travel.longest !== undefined) {
    const opening = sum([...pins, ...(others ?? [])].map((one) => one[site.OPENING]));
    // Else a row would be dropped to spare a site, or to make room.
    const isMild = !!travel.isDoubtful && !limits && !objective.paysForSites;
    allowMissingTrips(objective, { weights, longest: travel.longest, opening, isMild });
  }
  const within = ([most, cost]: site.Terms): site.Terms => [limits?.usable(most) ?? most, cost];
  const terms = within(termsOf());
  const candidates = limits ? candidatesOf(options, travel, (own) => within(termsOf(own))) : asked;
  for (const pin of pins) pin[site.CAPACITY] = limits?.usable(pin[site.CAPACITY]) ?? Infinity;

  const random = seededRandom(options.seed);
  const stand = (at: site.Sites) => candidates?.take(at, taken) ?? site.siteAt(at, terms);
  const start = [...pins, ...given.slice(fixed, k).map(stand)];
  const fewest = isOpenEnded ? Math.max(1, start.length) : k;
  const isSearched = isOpenEnded || (options.init === "search" && start.length < k);
  const effort = options.effort * (rows.points.rows.length > FEW_POINTS ? EFFORT_ON_MANY : 1);
  /** Whether one more site is needed, or saves more on straight trips than it costs. */
  const isWanted = (sites: site.Sites[], gain: number, next: site.Sites) =>
    sites.length < fewest ||
    (options.findsK &&
      (gain * objective.rate * travel.perChord > next[site.OPENING] ||
        sum(sites.map((one) => one[site.CAPACITY])) < (limits?.total ?? 0)));
  const cells = yield* levels.cells(seedingCells(fewest));
  const seeding = { k, stand, isWanted, random, blindly: options.init === "random" };
  return {
    ...{
      space,
      travel,
      objective,
      levels,
      candidates,
      terms,
      limits,
      loads,
      toRows,
      fixed,
      random,
    },
    findsK: options.findsK,
    effort: isSearched ? effort : 0,
    first: yield* seedSites(cells, objective.isSquared, start, seeding),
  };
}

function candidatesOf(
  { candidates, candidateTerms }: SitingOptions,
  { places }: Travel,
  termsOf: (own?: OwnTerms) => site.Terms,
): Candidates | null {
  const kind = {
    termsOf: (row: number) => termsOf(candidateTerms?.[row]),
    areDistinct: !!candidateTerms,
  };
  if (!candidates)
    return places ? new Candidates(places.tree, { ...kind, meritOf: places.meritOf }) : null;
  if (!candidateTerms) return new Candidates(candidates, kind);
  const meritOf = (index: number) => {
    const [capacity, cost] = kind.termsOf(candidates.points.rows[index]);
    return (capacity < Infinity ? capacity : 1) / (cost || Number.EPSILON);
  };
  return new Candidates(candidates, { ...kind, meritOf });
}

/** The k that was asked for, or with none the most there can be. Too few places lower it. */
function siteCount(
  [rows, { points }]: Space[],
  options: SitingOptions,
  candidates: Candidates | null,
  fixed: number,
  taken: number,
  isOpenEnded: boolean,
): number {
  const k = isOpenEnded ? MAX_K : options.k;
  // Two sites at one place are of use only under a capacity.
  const useful = hasLimits(options) ? Math.min(k, points.rows.length) : countPlaces(points, k);
  if (!candidates) return Math.max(fixed, useful);
  const free = candidates.count(k + taken) - taken;
  if (!options.candidates) return Math.max(fixed, Math.min(useful, fixed + free));
  if (fixed + free >= k || isOpenEnded || candidates.tree === rows.tree)
    return Math.min(k, fixed + free);
  throw new InputError(
    "impossible",
    `${plural(k - fixed, fixed > 0 ? "new site" : "site")} cannot stand on ${plural(free, "distinct candidate")}. Lower k to ${fixed + free}, or give more candidates.`,
    fixed + free,
  );
}

export const frameOf = (
  { space }: Study,
  stage: Stage,
  sites: site.Sites,
  cost: number,
): StagedStep => ({
  stage,
  centroids: site.centroidsOf(sites, space.metric.dims),
  cost,
});

/** How many of a shortlist's places may be open, apart from the first `fixed`. */
export function countFor(
  { findsK }: Pick<Study, "findsK">,
  { standing, length, fixed: pins }: Shortlist,
  fixed: number,
): Count {
  const [least, most] = findsK
    ? [Math.max(1, pins), Math.min(MAX_K, length)]
    : [standing.length, standing.length];
  return { least: least - fixed, most: most - fixed };
}

/** Runs work, and shows what it yields as frames. */
export function* shown<Item, Result>(
  work: Stream<Item, Result>,
  frame: (item: Item) => StagedStep,
): Stream<StagedStep, Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value && frame(step.value);
  }
}
