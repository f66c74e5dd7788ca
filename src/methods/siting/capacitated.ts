import { release } from "../../base/memory/release.ts";
import type { Stream, Work } from "../../base/work.ts";
import type { Allocation, LoadLimits } from "../capacity/allocation.ts";
import { type Capacity, limitsFor, noPacking, summariseLoads } from "../capacity/limits.ts";
import { wholeRows } from "../capacity/wholeRows.ts";
import { expandLabels, type LabelRanges } from "../labels.ts";
import type { Outcome, Stage, StagedStep } from "../method.ts";
import { costOfAll } from "./allPoints.ts";
import { dealRows, openBorders, type Priced } from "./borders.ts";
import { FINE_PIECES } from "./levels.ts";
import type { Ground, Sites } from "../layouts/ground.ts";
import { searchSites } from "./kmedians.ts";
import type { Space } from "../space.ts";
import { MapGround } from "./mapGround.ts";
import type { Demand, Pieces } from "./pieces.ts";
import { wholeRegion } from "../layouts/region.ts";
import { relocate } from "../layouts/relocate.ts";
import { type Allot, asWholeRows, inPortions, settle } from "../layouts/settle.ts";
import { tripCost } from "./shortlist.ts";
import {
  beginSiting,
  endWith,
  frameOf,
  searchCells,
  shown,
  type Siting,
  type SitingOptions,
} from "./siting.ts";

export interface CapacityOptions extends SitingOptions {
  /** True for k-means, and false for k-medians. */
  squared: boolean;
  capacity: Capacity;
  /** By point, or null for the weights. */
  loads: Float64Array | null;
}

/** How trips are measured: in straight lines, or by road. */
export interface Terrain {
  /** The sites may be moved on it from where they stand now. */
  groundOf(siting: Siting, demand: Demand, sites: Sites): Work<Ground>;
  /** The best sites that can be found with no limit on their loads. */
  searchSites(siting: Siting): Stream<StagedStep, Sites>;
}

const STRAIGHT: Terrain = {
  *groundOf(siting, demand) {
    yield;
    return new MapGround(demand, siting);
  },
  searchSites,
};

/** With few rows to a site, which of them fit together matters, so the search is on whole rows. */
const fewRows = (k: number) => Math.min(FINE_PIECES, Math.max(2048, 64 * k));
const WHOLE_SEARCH = {
  visits: (k: number) => Math.min(3e8, 5e5 * k * k),
  trials: (k: number) => 2000 + 10 * k * k,
};
const SPLIT_SEARCH = {
  visits: (k: number) => Math.min(1.5e8, 2e5 * k * k),
  trials: (k: number) => 20 * k,
};
/** The costs that one level of detail may spend on its iterations. */
const LEVEL_VISITS = 2e7;
const BORDER_ROUNDS = 5;
const mostPieces = (k: number) => FINE_PIECES + Math.min(500_000, 6e6 / k);
const CENTRING_STEPS = 40;

interface Study extends Siting {
  limits: LoadLimits;
  /** Moved in place. */
  sites: Sites;
  iterations: number;
  groundOf(demand: Demand): Work<Ground>;
  /** Whether every row has the same load. Then the cheapest flow splits none. */
  isEven: boolean;
  /** An allocation of whole rows near one with splits. It throws if there is none. */
  made(whole: Allocation | null): Allocation;
}

/** k-means or k-medians with each site's load within limits, and each row whole at one site. */
export function* capacitated(
  space: Space,
  options: CapacityOptions,
  terrain = STRAIGHT,
): Stream<StagedStep, Outcome> {
  const { squared, loads, capacity } = options;
  const summary = summariseLoads(loads ?? space.points.weights, space.points.rows.length);
  const siting = yield* beginSiting(space, options, { squared, loads, mayCoincide: true });
  const { k, effort } = siting;
  const limits = limitsFor(capacity, summary, k);
  const made = (whole: Allocation | null) => {
    if (whole) return whole;
    throw noPacking(limits, summary, k);
  };
  // A capacity may bind at few sites or at none, so the best sites without it are a good start.
  const sites =
    effort > 0 && limits.least === 0 ? yield* terrain.searchSites(siting) : siting.first;
  const groundOf = (demand: Demand) => terrain.groundOf(siting, demand, sites);
  const study = { ...siting, groundOf, limits, sites, iterations: 0, isEven: summary.isEven, made };

  const isFew = summary.rows <= fewRows(k);
  const { pieces, demand, whole } = isFew
    ? yield* searchRows(study)
    : yield* searchPieces(study, loads);
  const region = wholeRegion(yield* study.groundOf(demand), sites);
  for (let step = 0; step < CENTRING_STEPS && region.recentre(whole, study.fixed); step++) {
    if (squared || region.visits > LEVEL_VISITS / 4) break;
    yield;
  }

  yield;
  const held = new Float64Array(k);
  whole.sites.forEach((slot, piece) => (held[slot] += demand.loads[piece]));
  const labels = pieces.labels(whole.sites);
  const byPoint = expandLabels(labels, k);
  const cost = yield* costOfAll(space, sites, byPoint, tripCost(squared, space.points));
  release(byPoint);
  return { ...(yield* endWith(study, sites, cost, study.iterations, labels)), loads: held };
}

/** Whole pieces within the limits, for the sites as they stand. */
interface Found {
  pieces: Pieces;
  demand: Demand;
  whole: Allocation;
}

function* searchRows(study: Study): Stream<StagedStep, Found> {
  const { levels, limits, sites, k, effort, fixed, random } = study;
  const { pieces, fine: demand } = levels;
  const ground = yield* study.groundOf(demand);
  const split = yield* settling(study, demand, inPortions(limits), firstStage(study));
  let whole = study.made(yield* wholeRows(wholeRegion(ground, sites), limits, split));
  if (effort > 0) {
    const best = yield* improving(study, demand, ground, whole, {
      ...{ fixed, random, allots: [inPortions(limits), asWholeRows(limits)], isLocal: true },
      trials: effort * WHOLE_SEARCH.trials(k),
      visits: effort * WHOLE_SEARCH.visits(k),
    });
    whole = { ...whole, sites: best.labels, cost: best.cost };
  }
  whole = yield* settling(study, demand, asWholeRows(limits), "exact", whole);
  return { pieces, demand, whole };
}

/** Rows may be split until the end, when few are. */
function* searchPieces(study: Study, loads: Float64Array | null): Stream<StagedStep, Found> {
  const { levels, limits, sites, k, effort, fixed, random, squared } = study;
  const allot = inPortions(limits);
  const cells = yield* searchCells(study);
  let allocation = yield* settling(study, cells, allot, firstStage(study));
  if (effort > 0) {
    yield* improving(study, cells, yield* study.groundOf(cells), allocation, {
      ...{ fixed, random, allots: [allot], isLocal: false },
      trials: effort * SPLIT_SEARCH.trials(k),
      visits: effort * SPLIT_SEARCH.visits(k),
    });
    allocation = yield* settling(study, cells, allot, "improve");
  }

  let { pieces, fine: demand } = levels;
  allocation = yield* settling(study, demand, allot, "exact", allocation);
  let priced: Priced;
  // The sites have settled. From here on only the borders between them are refined.
  for (let round = 0; ; round++) {
    const region = wholeRegion(new MapGround(demand, study), sites);
    if (round > 0) allocation = yield* allot(region, allocation);
    priced = { pieces, demand, sites, region, allocation, squared };
    const opened = round < BORDER_ROUNDS && (yield* openBorders(priced, mostPieces(k)));
    if (!opened) break;
    yield;
    [pieces, demand] = [opened, opened.demand(loads)];
    yield;
  }

  const dealt = dealRows(priced, loads);
  yield;
  demand = dealt.pieces.demand(loads);
  yield;
  const region = wholeRegion(yield* study.groundOf(demand), sites);
  const start = { ...allocation, sites: dealt.sites, splits: [] };
  const whole = study.isEven ? start : study.made(yield* wholeRows(region, limits, start));
  return { pieces: dealt.pieces, demand, whole };
}

const firstStage = ({ effort, limits }: Study): Stage =>
  effort > 0 && limits.least === 0 ? "improve" : "rough";

const labelsOf = ({ levels }: Study, { cellOf }: Demand, slots: Int32Array): LabelRanges =>
  levels.pieces.labels(slots, cellOf);

function* settling(study: Study, demand: Demand, allot: Allot, stage: Stage, from?: Allocation) {
  const { sites, fixed, k } = study;
  const region = wholeRegion(yield* study.groundOf(demand), sites);
  const iterations = Math.min(200, Math.floor(LEVEL_VISITS / (2 * k * demand.weights.length)));
  const steps = settle(region, allot, { fixed, leastGain: 1e-6, iterations, from });
  return study.made(
    yield* shown(steps, ({ cost, sites: slots }) => {
      if (stage === "exact") study.iterations++;
      return { ...frameOf(study, stage, sites, cost), labels: labelsOf(study, demand, slots) };
    }),
  );
}

function* improving(
  study: Study,
  demand: Demand,
  ground: Ground,
  { sites: labels, cost }: Allocation,
  plan: Parameters<typeof relocate>[2],
) {
  const steps = relocate(ground, { sites: study.sites.slice(), labels, cost }, plan);
  const best = yield* shown(steps, (layout) => ({
    ...frameOf(study, "improve", layout.sites, layout.cost),
    labels: labelsOf(study, demand, layout.labels),
  }));
  study.sites.set(best.sites);
  return best;
}
