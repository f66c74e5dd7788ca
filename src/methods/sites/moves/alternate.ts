import type { Stream, Work } from "../../../base/work.ts";
import type { Allocation } from "../capacity/allocation.ts";
import { transport } from "../capacity/transport.ts";
import { wholeRowsNear } from "../capacity/wholeRows.ts";
import { RELOCATION } from "../parameters.ts";
import type { Region } from "./region.ts";

/** A way to give out a region's rows, given the last allocation. Null if it finds none. */
export type AssignRows<Found = Allocation | null> = (
  region: Region,
  last: Allocation | null,
) => Work<Found>;

export const toNearest: AssignRows<Allocation> = (region, last) => region.nearest(last?.sites);

/** Each site takes at least `least`, and at most its capacity less a margin. */
export const inPortions =
  (least: number, margin = 0): AssignRows =>
  (region, last) =>
    transport(region, region.limits(least, margin), last?.prices);

export const asWholeRows =
  (least: number): AssignRows =>
  (region, last) =>
    wholeRowsNear(region, region.limits(least), last);

export interface Alternation {
  /** The sites in the first so many slots stay. */
  fixed: number;
  /** It stops after an iteration that gains less than this share. */
  leastGain: number;
  iterations: number;
  /** It also stops once it looks unable to get below this. */
  toBeat?: number;
  from?: Allocation | null;
}

/**
 * Gives out the rows and moves the sites in turn, as Lloyd does. It yields each allocation, and
 * ends with one that is for the sites as they then stand. Their costs include the sites' own.
 */
export function* alternate<Found extends Allocation | null>(
  region: Region,
  assign: AssignRows<Found>,
  { fixed, leastGain, iterations, toBeat = Infinity, from = null }: Alternation,
): Stream<Allocation, Found> {
  let last = from;
  for (let iteration = 0; ; iteration++) {
    const next: Found = yield* assign(region, last);
    if (!next) return next;
    next.cost += region.opening();
    yield next;
    const gain = last && iteration > 0 ? last.cost - next.cost : Infinity;
    const isDone = gain <= leastGain * next.cost || next.cost - RELOCATION.patience * gain > toBeat;
    if (isDone || iteration === iterations || !region.recentre(next, fixed)) return next;
    last = next;
  }
}
