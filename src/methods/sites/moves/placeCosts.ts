import type { Random } from "../../../base/random.ts";
import type { Demand } from "../demand/pieces.ts";
import type { Objective } from "../objectives.ts";
import { CAPACITY_SEARCH } from "../parameters.ts";
import type { Shortlist } from "../shortlist.ts";
import * as site from "../sites.ts";
import type { Trips } from "../travel/travel.ts";
import type { Members, SiteCosts } from "./siteCosts.ts";

const { CAPACITY, NONE, OPENING, PLACE, SITE_STRIDE } = site;
type Sites = site.Sites;

/** A site looks at so many of the places around it. */
const PLACES_AROUND = 12;

/** For sites that stand on the places of a shortlist. One on none takes the rows that go unserved. */
export class PlaceCosts implements SiteCosts {
  readonly weights: Float64Array;
  readonly loads: Float64Array;
  readonly shortlist: Shortlist;
  readonly trips: Trips;
  private readonly objective: Objective;
  /** By place, then by row: the costs, where there is room to keep them. */
  private readonly columns: (Float64Array | undefined)[];
  private readonly isKept: boolean;
  /** By row, and by place: the free places nearest to it. */
  private readonly nearRow = new Map<number, number[]>();
  private readonly nearPlace = new Map<number, number[]>();

  constructor(
    { weights, loads }: Demand,
    objective: Objective,
    shortlist: Shortlist,
    trips: Trips,
  ) {
    this.weights = weights;
    this.loads = loads;
    this.objective = objective;
    this.shortlist = shortlist;
    this.trips = trips;
    this.columns = shortlist.places.map(() => undefined);
    this.isKept = weights.length * shortlist.length <= 2 * CAPACITY_SEARCH.pairs;
  }

  trip(row: number, sites: Sites, slot: number): number {
    const place = sites[slot * SITE_STRIDE + PLACE] | 0;
    return place === NONE ? Infinity : this.trips(row, place);
  }

  cost(row: number, sites: Sites, slot: number, detour = 0): number {
    const place = sites[slot * SITE_STRIDE + PLACE] | 0;
    if (place === NONE) return this.objective.unserved;
    if (detour !== 0 || !this.isKept) return this.costOf(this.trips(row, place) + detour);
    return (this.columns[place] ?? this.column(place))[row];
  }

  private column(place: number): Float64Array {
    return (this.columns[place] = this.weights.map((_, row) =>
      this.costOf(this.trips(row, place)),
    ));
  }

  /** Beyond reach it is dearer than going unserved, so that the row takes up no site's room. */
  private costOf(trip: number): number {
    const { objective } = this;
    return trip > objective.reach ? 2 * objective.unserved : objective.cost(trip);
  }

  halfway(): number {
    return 0;
  }

  /** The nearest free place half of the time, the next a quarter, and so on. */
  placeNear(row: number, sites: Sites, slot: number, random: Random): boolean {
    const free = this.placesNear(row).filter((place) => !isTaken(sites, place));
    if (free.length === 0) return false;
    const place = free[Math.clz32(random() * 2 ** 32) % free.length];
    sites.set(this.shortlist.places[place], slot * SITE_STRIDE);
    return true;
  }

  recentre({ rows, weights, from, to, load }: Members, sites: Sites, slot: number): boolean {
    const { places } = this.shortlist;
    const costAt = (place: number, enough: number) => {
      let cost = places[place][OPENING];
      for (let i = from; i < to && cost < enough; i++)
        cost += weights[i] * this.cost(rows[i], places[place], 0);
      return cost;
    };
    const own = sites[slot * SITE_STRIDE + PLACE];
    let [best, least] = [own, costAt(own, Infinity) * (1 - 1e-12)];
    for (const place of this.placesAround(own)) {
      if (places[place][CAPACITY] < Math.min(load, places[own][CAPACITY])) continue;
      const cost = costAt(place, least);
      if (cost < least && !isTaken(sites, place)) [best, least] = [place, cost];
    }
    sites.set(places[best], slot * SITE_STRIDE);
    return best !== own;
  }

  private placesNear(row: number): number[] {
    const { fixed, length } = this.shortlist;
    const near =
      this.nearRow.get(row) ??
      smallest(fixed, length, PLACES_AROUND, (place) => this.trips(row, place));
    this.nearRow.set(row, near);
    return near;
  }

  /** Those of its nearest row, as a table has no trips between places. */
  private placesAround(place: number): number[] {
    const near =
      this.nearPlace.get(place) ??
      this.placesNear(smallest(0, this.weights.length, 1, (row) => this.trips(row, place))[0]);
    this.nearPlace.set(place, near);
    return near;
  }
}

function isTaken(sites: Sites, place: number): boolean {
  for (let at = PLACE; at < sites.length; at += SITE_STRIDE) if (sites[at] === place) return true;
  return false;
}

/** The `count` indexes from `from` up to `to` with the smallest values, the smallest first. */
export function smallest(
  from: number,
  to: number,
  count: number,
  valueAt: (index: number) => number,
) {
  const indexes: number[] = [];
  const values: number[] = [];
  for (let index = from; index < to; index++) {
    const value = valueAt(index);
    if (indexes.length === count && value >= values[count - 1]) continue;
    let at = Math.min(indexes.length, count - 1);
    for (; at > 0 && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
      indexes[at] = indexes[at - 1];
    }
    values[at] = value;
    indexes[at] = index;
  }
  return indexes;
}
