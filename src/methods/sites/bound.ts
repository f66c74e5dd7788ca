// The proof: a value that no choice among the candidates can beat, for the rows themselves.
import { sum } from "../../base/arithmetic.ts";
import type { Work } from "../../base/work.ts";
import type { LabelRanges } from "../labels.ts";
import type { Outcome } from "../method.ts";
import { type Space, treeOf } from "../space.ts";
import { chooseSites } from "./capacity/chooseSites.ts";
import { listNear, shareListed } from "./choose.ts";
import { eachPoint } from "./demand/levels.ts";
import type { Demand } from "./demand/pieces.ts";
import { allowedBeyond } from "./fewest.ts";
import { OpenSites } from "./moves/openSites.ts";
import { PlaceCosts } from "./moves/placeCosts.ts";
import { chooseExactly } from "./moves/swap.ts";
import type { ObjectiveName } from "./objectives.ts";
import { PROOF, PROVEN, SMALL_PAIRS, WIDE } from "./parameters.ts";
import { Shortlist } from "./shortlist.ts";
import { fieldOf, OPENING, SITE_STRIDE, siteCountOf, type Sites } from "./sites.ts";
import { beginStudy, countFor, type SitingOptions, type Study } from "./study.ts";

/**
 * A bound on an outcome's cost or, for the fewest sites, on their number. Null where sites stand
 * anywhere, or the problem is too large for a sound one.
 */
export function* boundOn(
  space: Space,
  options: SitingOptions,
  name: ObjectiveName,
  { layout, cost, labels }: Outcome,
): Work<number | null> {
  if (!layout || !options.candidates || space.points.rows.length > PROOF.rows) return null;
  const study = yield* beginStudy(space, options, name);
  const { objective, levels, fixed } = study;
  const isRows = levels.pieces.length === study.space.points.rows.length;
  const demand = isRows ? levels.fine : eachPoint(treeOf(study.space)).demand(study.loads);
  const k = siteCountOf(layout);
  if (objective.isCover) objective.rate = 0;
  else if (labels && leavesServable(labels, k, demand)) return null;

  if (options.coverPercent === null) {
    const bound = yield* lowestCost(study, demand, layout, cost, PROOF.visits);
    if (bound === null) return null;
    // Whole weights leave a whole number beyond reach.
    const sound = Math.max(0, bound * (1 - PROVEN));
    const lowest =
      objective.isCover && demand.weights.every(Number.isInteger) ? Math.ceil(sound - 1e-6) : sound;
    return lowest >= cost * (1 - 3 * PROVEN) ? cost : lowest;
  }
  const allowed = allowedBeyond(study, options.coverPercent);
  const enough =
    allowed + Math.min(...demand.weights.subarray(0, 1000).filter((weight) => weight > 0)) / 2;
  for (let fewer = 1; k - fewer >= Math.max(1, fixed); fewer *= 2) {
    const sites = layout.subarray(0, (k - fewer) * SITE_STRIDE);
    const bound = yield* lowestCost(study, demand, sites, enough, PROOF.visits / 4);
    if (bound === null) return null;
    if (bound > allowed * (1 + 1e-6) + 1e-6 * (enough - allowed)) return k - fewer + 1;
  }
  return Math.max(1, fixed);
}

/** Then the cost is not that of all the rows. */
function leavesServable({ ends, slots }: LabelRanges, k: number, { weights }: Demand): boolean {
  return slots.some(
    (slot, i) => slot === k && sum(weights.subarray(ends[i - 1] ?? 0, ends[i])) > 0,
  );
}

/** No choice of as many sites as these, or of any number where k is found, costs less. */
function* lowestCost(study: Study, demand: Demand, sites: Sites, known: number, visits: number) {
  const { travel, objective, candidates, limits, fixed } = study;
  const pairs = demand.weights.length * (candidates?.length ?? Infinity);
  const share = limits ? 1 : yield* shareListed(study, siteCountOf(sites));
  if (!candidates || pairs * share > (limits ? PROOF.scanned : PROOF.pairs)) return null;
  const shortlist = new Shortlist(sites, fixed).add(candidates.all());
  const links = yield* travel.link(
    demand,
    shortlist,
    PROOF.nodeVisits / (share * shortlist.length),
  );
  if (!links.isExact) return null;
  const effort = Math.min(visits, PROOF.visitsPerPair * pairs + PROOF.leastVisits);
  if (limits) {
    const costs = new PlaceCosts(demand, objective, shortlist, yield* links.trips());
    return (yield* chooseSites(study, costs, { isWhole: true, visits: effort, known })).bound;
  }
  const layouts = objective.isCover || pairs <= 20 * SMALL_PAIRS ? [] : [shortlist.standing];
  const { near } = yield* listNear(links, objective, demand, shortlist, {
    layouts,
    margin: WIDE.margin,
  });
  const open = new OpenSites(near, countFor(study, shortlist, fixed), [
    ...Array(siteCountOf(sites) - fixed).keys(),
  ]);
  const pinned = sum(fieldOf(sites, OPENING).subarray(0, fixed));
  return (
    pinned +
    (shortlist.length > fixed ? yield* chooseExactly(open, effort, known - pinned) : open.cost)
  );
}
