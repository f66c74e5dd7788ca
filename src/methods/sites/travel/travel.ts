// The Travel seam: what a trip is, and where a site may stand. A trip is a number in the travel's
// own unit, be that an angle, km, minutes or money. The search never asks which.
import type { Work } from "../../../base/work.ts";
import type { Tree } from "../../../spatial/tree.ts";
import type { LabelRanges } from "../../labels.ts";
import type { Space } from "../../space.ts";
import type { Levels } from "../demand/levels.ts";
import type { Demand } from "../demand/pieces.ts";
import type { Shortlist } from "../shortlist.ts";
import type { Sites } from "../sites.ts";

/** The trips from the points of one space. It holds scratch memory, so each run has its own. */
export interface Travel {
  /** The trip for one of the user's units, in which a reach and a rate are given. */
  perUnit: number;
  /** No trip is less than this for each unit between its ends on the axes. 0 if the map tells nothing. */
  perChord: number;
  /** Set where most trips are much more than that, as minutes are off the motorway. */
  usualPerChord?: number;
  /** What a round of refining takes, counted as for so many nodes of a network. */
  size: number;
  /** Where sites stand if the user names no candidates, and which to prefer. Otherwise anywhere. */
  places?: { tree: Tree; meritOf(index: number): number };
  /** Set where some trips cannot be made, and so are infinite: about the longest of the others. */
  longest?: number;
  /** Whether a missing trip may be a fault of the map, and so should not claim a site at any price. */
  isDoubtful?: boolean;

  /** `loads` are by point, or null for the weights. */
  levels(loads: Float64Array | null): Levels;
  /** By road, the trips are exact only if the network has no more than `junctions`. */
  link(demand: Demand, shortlist: Shortlist, junctions: number): Work<Links>;
  /** Each row's nearest site, and its trip there. */
  nearest(demand: Demand, sites: Sites): Work<{ slots: Int32Array; trips: Float64Array }>;
  /** Each point's nearest site. Left out where that is the nearest on the axes. */
  label?(sites: Sites): Work<LabelRanges>;
  /** The points within reach of a site, and the nodes of a network that were searched for them. Left out likewise. */
  reached?(site: Sites, reach: number): Work<{ points: ArrayLike<number>; searched: number }>;
  /** Visits the trips of all the points that have a site, some neighbours of one slot at a time. */
  eachTrip(sites: Sites, labels: LabelRanges, visit: TripVisitor): Work<void>;
}

export type TravelOn = (space: Space) => Work<Travel>;

/** `trips` starts at the point `from`. */
export type TripVisitor = (
  slot: number,
  from: number,
  to: number,
  trips: ArrayLike<number>,
) => void;

/** The trips between some demand and the places of a shortlist. */
export interface Links {
  isExact: boolean;
  /** Any of them. */
  trips(): Work<Trips>;
  /** Only the short ones. */
  near(limits: Limits): Work<NearTrips>;
}

export type Trips = (row: number, place: number) => number;

/** No trip is listed that is longer than the reach, or than that to a pin. */
export interface Limits {
  reach: number;
  /** Nor one past the second site of all these, each a list of places, and a `margin` of that more. */
  layouts: number[][];
  margin: number;
}

/** Visits a row's free places within the limits. Returns its trip to a pin, and where it cut the list. */
export type NearTrips = (
  row: number,
  visit: (place: number, trip: number) => void,
) => { pinned: number; cut: number };

/** A row's limits, for a travel that can work out any one trip. */
export function limitsOf(trips: Trips, row: number, fixed: number, { layouts, margin }: Limits) {
  let [pinned, cut] = [Infinity, layouts.length > 0 ? 0 : Infinity];
  for (let pin = 0; pin < fixed; pin++) pinned = Math.min(pinned, trips(row, pin));
  for (const layout of layouts) {
    let [first, second] = [Infinity, Infinity];
    for (let slot = 0; slot < layout.length; slot++) {
      const trip = trips(row, layout[slot]);
      if (trip >= second) continue;
      second = Math.max(first, trip);
      first = Math.min(first, trip);
    }
    cut = Math.max(cut, (1 + margin) * second);
  }
  return { pinned, cut };
}

/** Work that is done already. */
export function* ready<Result>(result: Result): Work<Result> {
  yield;
  return result;
}
