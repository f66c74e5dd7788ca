import { sum } from "../../base/arithmetic.ts";
import type { Work } from "../../base/work.ts";
import { weightOf } from "../../spatial/pointSet.ts";
import { nearestRanges } from "../assign/treeAssigner.ts";
import { type LabelRanges, LabelWriter } from "../labels.ts";
import type { StopReason } from "../method.ts";
import { treeOf } from "../space.ts";
import { Cover } from "./moves/greedyCover.ts";
import { centroidsOf, fieldOf, OPENING, siteCountOf, type Sites } from "./sites.ts";
import type { Study } from "./study.ts";

/** Sites, as they do for all the points themselves. */
export interface Found {
  sites: Sites;
  cost: number;
  iterations: number;
  stoppedBy?: StopReason;
  /** Left out when each point goes to the site that is nearest on the axes. */
  labels?: LabelRanges;
  /** By slot, under limits. */
  loads?: Float64Array;
}

/** With no labels `given`, each point goes to its nearest site. A row that its site cannot serve has none. */
export function* scored(study: Study, sites: Sites, given?: LabelRanges): Work<Found> {
  const { space, travel, objective, loads: ownLoads } = study;
  const { points } = space;
  const k = siteCountOf(sites);
  const own = given ?? (travel.label && (yield* travel.label(sites)));
  if (objective.isCover && !own) {
    const { uncovered } = yield* new Cover(study).add(sites);
    return { sites, cost: uncovered.weight, iterations: 0 };
  }

  // With no limits, a row beyond reach still has a nearest site.
  const longest = given ? Math.min(objective.reach, Number.MAX_VALUE) : Number.MAX_VALUE;
  const labels =
    own ?? nearestRanges(treeOf(space), k, centroidsOf(sites, space.metric.dims)).ranges;
  const [writer, loads] = [new LabelWriter(), new Float64Array(k)];
  let [end, cost, beyond] = [0, sum(fieldOf(sites, OPENING)), 0];
  const leaveOut = (to: number) => {
    if (end < to) writer.add(to, k);
    for (; end < to; end++) beyond += weightOf(points, end);
  };
  yield* travel.eachTrip(sites, labels, (slot, from, to, trips) => {
    leaveOut(from);
    let [paid, load] = [0, 0];
    for (let i = from; i < to; i++) {
      const [trip, weight] = [trips[i - from], weightOf(points, i)];
      if (trip > objective.reach) beyond += weight;
      else paid += weight * objective.cost(trip);
      if (trip <= longest) load += ownLoads ? ownLoads[i] : weight;
      if (own) writer.add(i + 1, trip > longest ? k : slot);
    }
    [end, cost, loads[slot]] = [to, cost + paid, loads[slot] + load];
  });
  leaveOut(points.rows.length);
  return {
    ...{ sites, cost: objective.isCover ? beyond : cost, iterations: 0 },
    ...(own && { labels: writer.done() }),
    ...(given && { loads }),
  };
}
