import { sum } from "../../../base/arithmetic.ts";
import { MAX_K } from "../../../base/limits.ts";
import type { Stream, Work } from "../../../base/work.ts";
import type { Stage, StagedStep } from "../../method.ts";
import type { Demand, Pieces } from "../demand/pieces.ts";
import { alternate, type AssignRows, asWholeRows, inPortions } from "../moves/alternate.ts";
import { PlaceCosts } from "../moves/placeCosts.ts";
import { wholeRegion } from "../moves/region.ts";
import { type Layout, relocate } from "../moves/relocate.ts";
import { ContinuousCosts, type SiteCosts } from "../moves/siteCosts.ts";
import * as tuned from "../parameters.ts";
import { placesAround, spreadPlaces } from "../places.ts";
import { type Found, scored } from "../score.ts";
import { Shortlist } from "../shortlist.ts";
import {
  CAPACITY,
  eachSite,
  fieldOf,
  joinSites,
  keyOf,
  SITE_STRIDE,
  siteAt,
  siteCountOf,
  type Sites,
} from "../sites.ts";
import { frameOf, isContinuous, shown, type Study } from "../study.ts";
import type { Allocation } from "./allocation.ts";
import { dealRows, openBorders } from "./borders.ts";
import { chooseSites, withUnserved } from "./chooseSites.ts";
import { type Limits, noPacking } from "./limits.ts";
import { wholeRows } from "./wholeRows.ts";

const CENTRING_STEPS = 40;

/** Sites with each one's load within its limits, and each row whole at one of them. */
export function* share(study: Study, limits: Limits, start: Sites): Stream<StagedStep, Found> {
  let sites = start;
  const isShort = () => sum(fieldOf(sites, CAPACITY)) < limits.total * (1 - 1e-12);
  while (!study.objective.isCover && isShort()) sites = enlarged(study, limits, sites);
  for (let sharing = new Sharing(study, limits, sites); ;) {
    const found = yield* sharing.run();
    if (found) return found;
    // The rows do not pack, so the sites get more room, and stay.
    sites = enlarged(study, limits, sharing.sites());
    sharing = new Sharing({ ...study, effort: 0, fixed: siteCountOf(sites) }, limits, sites);
  }
}

/** With one more site, or the largest candidate in place of the smallest free one. It throws if neither can be. */
function enlarged(
  { candidates, terms, findsK, fixed }: Study,
  limits: Limits,
  sites: Sites,
): Sites {
  const all = eachSite(sites);
  const taken = new Set(all.map(keyOf));
  const larger = (a: Sites, b: Sites) => (b[CAPACITY] > a[CAPACITY] ? b : a);
  const others =
    candidates?.kind.areDistinct || findsK
      ? candidates?.all().filter((one) => !taken.has(keyOf(one)))
      : [];
  const [first, ...rest] = others ?? [siteAt(all[all.length - 1], terms)];
  const next = first && rest.reduce(larger, first);
  if (next && findsK && all.length < MAX_K) return joinSites([...all, next]);
  const free = fieldOf(sites, CAPACITY).subarray(fixed);
  const slot = fixed + free.indexOf(Math.min(...free));
  if (next && slot >= fixed && next[CAPACITY] > all[slot][CAPACITY])
    return joinSites(all.with(slot, next));
  throw noPacking(limits, fieldOf(sites, CAPACITY));
}

class Sharing {
  private readonly study: Study;
  private readonly limits: Limits;
  /** The sites, moved in place. Where rows may go unserved, those have one of their own before these. */
  private all: Sites;
  private readonly extra: number;
  private iterations = 0;

  constructor(study: Study, limits: Limits, sites: Sites) {
    this.study = study;
    this.limits = limits;
    this.all = withUnserved(study, sites.slice());
    this.extra = siteCountOf(this.all) - siteCountOf(sites);
  }

  get k(): number {
    return siteCountOf(this.all) - this.extra;
  }

  sites(all = this.all): Sites {
    return all.subarray(this.extra * SITE_STRIDE);
  }

  /** Null if it finds no packing. */
  *run(): Stream<StagedStep, Found | null> {
    const { study, limits } = this;
    const { levels, travel, objective } = study;
    const { fine } = levels;
    const isFew = limits.rows <= tuned.fewRows(this.k);
    let found = yield* this.search(
      isFew ? fine : yield* levels.cells(tuned.sharingCells(this.k)),
      isFew,
    );
    if (!found) return null;

    const isRoomy = fine.weights.length * this.k * tuned.NEIGHBOURS <= tuned.CAPACITY_SEARCH.pairs;
    const isTable = travel.perChord === 0;
    const near = isTable
      ? yield* spreadPlaces(study, this.sites(), 0)
      : isRoomy && placesAround(study, this.sites(), () => 0);
    let costs = yield* this.costsOn(fine, near);
    // Where nearly all sites are full, the rounding of split rows has nowhere to go but a margin.
    const spare = (sum(fieldOf(this.all, CAPACITY)) - limits.total) / this.k;
    const margin =
      limits.isEven || limits.least > 0
        ? 0
        : Math.min(limits.largest, (4 * limits.total) / limits.rows, spare / 2);
    const assign = isFew
      ? asWholeRows(limits.least)
      : inPortions(limits.least, Math.max(0, margin));
    found = yield* this.alternating(costs, fine, assign, "exact", found);
    // A sample of a table may have missed rows that few sites can serve.
    const isMissed = (slot: number, row: number) => slot < this.extra && fine.weights[row] > 0;
    if (isTable && !isFew && !objective.isCover && found?.sites.some(isMissed)) {
      found = yield* this.relocating(costs, fine, found, false);
      found = yield* this.alternating(costs, fine, assign, "exact", found);
    }

    // The sites have settled. From here on only the borders between them are refined.
    let { pieces } = levels;
    for (let round = 0; found && !isFew && round < tuned.BORDERS.rounds; round++) {
      const priced = { pieces, costs, sites: this.all, allocation: found };
      const opened: Pieces | null = yield* openBorders(
        priced,
        travel.usualPerChord ?? travel.perChord,
        tuned.BORDERS.pieces(this.k),
      );
      if (!opened) break;
      costs = yield* this.costsOn((pieces = opened).demand(study.loads));
      found = yield* assign(wholeRegion(costs, this.all), found);
    }
    if (found?.splits.length) {
      const dealt = dealRows({ pieces, costs, sites: this.all, allocation: found }, study.loads);
      if (dealt.pieces.length > pieces.length)
        costs = yield* this.costsOn((pieces = dealt.pieces).demand(study.loads));
      found = { ...found, sites: dealt.sites, splits: [] };
    }
    if (found && !limits.isEven) found = yield* this.packed(costs, found);
    if (!found) return null;

    const region = wholeRegion(costs, this.all);
    const steps = !isContinuous(study) ? 0 : objective.isSquared ? 1 : CENTRING_STEPS;
    for (let step = 0; step < steps && region.visits < tuned.LEVEL_VISITS / 4; step++)
      if (region.recentre(found, study.fixed)) yield;
      else break;
    const labels = this.labelsOf(pieces, found.sites);
    return { ...(yield* scored(study, this.sites(), labels)), iterations: this.iterations };
  }

  /** On candidates, branch and bound chooses the sites. Annealing then moves them. */
  private *search(demand: Demand, isWhole: boolean): Stream<StagedStep, Allocation | null> {
    const { study } = this;
    const { effort } = study;
    const { places, pairs, visits } = tuned.CAPACITY_SEARCH;
    const size = Math.min(Math.max(places, 8 * this.k), pairs / demand.weights.length);
    const wide =
      effort > 0 && !isContinuous(study) && (yield* spreadPlaces(study, this.sites(), size));
    const costs = yield* this.costsOn(demand, wide);
    const split = inPortions(this.limits.least);
    let found: Allocation | null = null;
    if (wide && costs instanceof PlaceCosts) {
      const plan = { isWhole, visits: effort * visits, known: Infinity };
      const { best, bound } = yield* chooseSites(study, costs, plan);
      if (best) yield this.frame("improve", demand, best);
      found = best && this.adopt(best);
      if (best && bound >= best.cost * (1 - tuned.PROVEN)) return found;
    }
    if (!found) {
      const stage = effort > 0 && this.limits.least === 0 ? "improve" : "rough";
      found = yield* this.alternating(costs, demand, split, stage);
      if (found && isWhole) found = yield* this.packed(costs, found);
    }
    if (!found || effort === 0) return found;
    found = yield* this.relocating(costs, demand, found, isWhole);
    return isWhole ? found : yield* this.alternating(costs, demand, split, "improve");
  }

  private *relocating(costs: SiteCosts, demand: Demand, start: Allocation, isWhole: boolean) {
    const { fixed, findsK, random, effort } = this.study;
    const { least } = this.limits;
    const search = isWhole ? tuned.WHOLE_SEARCH : tuned.SPLIT_SEARCH;
    const plan = {
      ...{ fixed: fixed + this.extra, findsK, random },
      assigns: isWhole ? [inPortions(least), asWholeRows(least)] : [inPortions(least)],
      // Where every site must be nearly full, a move ripples through them all.
      isLocal: isWhole || least === 0,
      trials: effort * search.trials(this.k),
      visits: effort * search.visits(this.k),
    };
    const steps = relocate(costs, { sites: this.all, allocation: start, cost: start.cost }, plan);
    return this.adopt(yield* shown(steps, (layout) => this.frame("improve", demand, layout)));
  }

  /** Sites on candidates may move among those of a shortlist, which begins with them. */
  private *costsOn(demand: Demand, shortlist?: Shortlist | false): Work<SiteCosts> {
    const { study } = this;
    yield;
    if (isContinuous(study)) return new ContinuousCosts(demand, study.objective, study.terms);
    shortlist ||= new Shortlist(this.sites(), study.fixed);
    this.all = withUnserved(study, shortlist.sitesAt(shortlist.standing));
    const links = yield* study.travel.link(
      demand,
      shortlist,
      tuned.WIDE.nodeVisits / shortlist.length,
    );
    return new PlaceCosts(demand, study.objective, shortlist, yield* links.trips());
  }

  private adopt({ sites, allocation, cost }: Layout): Allocation {
    this.all = sites.slice();
    return { ...allocation, cost };
  }

  private *packed(costs: SiteCosts, start: Allocation): Work<Allocation | null> {
    const region = wholeRegion(costs, this.all);
    const found = yield* wholeRows(region, region.limits(this.limits.least), start);
    return found && { ...found, cost: found.cost + region.opening() };
  }

  private alternating(
    costs: SiteCosts,
    demand: Demand,
    assign: AssignRows,
    stage: Stage,
    from?: Allocation | null,
  ) {
    const { all: sites } = this;
    const iterations = Math.min(
      200,
      Math.floor(tuned.LEVEL_VISITS / (2 * siteCountOf(sites) * demand.weights.length)),
    );
    const plan = { fixed: this.study.fixed + this.extra, leastGain: 1e-6, iterations, from };
    return shown(alternate(wholeRegion(costs, sites), assign, plan), (allocation) => {
      if (stage === "exact") this.iterations++;
      return this.frame(stage, demand, { sites, allocation, cost: allocation.cost });
    });
  }

  private frame(stage: Stage, { cellOf }: Demand, { sites, allocation, cost }: Layout): StagedStep {
    const { study } = this;
    const labels = this.labelsOf(study.levels.pieces, allocation.sites, cellOf, sites);
    return { ...frameOf(study, stage, this.sites(sites), cost), labels: study.toRows(labels) };
  }

  private labelsOf(pieces: Pieces, slots: Int32Array, cellOf?: Uint32Array, all = this.all) {
    const k = siteCountOf(all) - this.extra;
    return pieces.labels(
      slots.map((slot) => (slot < this.extra ? k : slot - this.extra)),
      k,
      cellOf,
    );
  }
}
