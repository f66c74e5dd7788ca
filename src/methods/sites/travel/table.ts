import { inSlices } from "../../../base/work.ts";
import { pointsBySite, tripIn, type TripTable } from "../../../metrics/tripTable.ts";
import { eachOfRanges, LabelWriter } from "../../labels.ts";
import { treeOf } from "../../space.ts";
import { eachPoint, servableLevels } from "../demand/levels.ts";
import { CANDIDATE, fieldOf, joinSites, NONE, type Sites } from "../sites.ts";
import { limitsOf, ready, type Travel, type TravelOn, type Trips } from "./travel.ts";

/** The user's own trips. Every site is one of the table's, and `CANDIDATE` says which. */
export const byTable =
  (table: TripTable): TravelOn =>
  (space) => {
    const { starts, sites: ends, trips: values } = table;
    const count = starts.length - 1;
    /** By the table's site: its slot among some, or `NONE`. */
    const slotsOf = (sites: Sites) => {
      const slots = new Int32Array(table.siteCount).fill(NONE);
      fieldOf(sites, CANDIDATE).forEach((site, slot) => (slots[site] = slot));
      return slots;
    };

    function* nearest(points: ArrayLike<number> | undefined, sites: Sites) {
      const slotOf = slotsOf(sites);
      const slots = new Int32Array(points?.length ?? count);
      const trips = new Float64Array(slots.length).fill(Infinity);
      yield* inSlices(0, slots.length, (from, to) => {
        for (let row = from; row < to; row++) {
          const point = points ? points[row] : row;
          for (let pair = starts[point]; pair < starts[point + 1]; pair++) {
            if (slotOf[ends[pair]] === NONE || values[pair] >= trips[row]) continue;
            slots[row] = slotOf[ends[pair]];
            trips[row] = values[pair];
          }
        }
      });
      return { slots, trips };
    }

    let within: { reach: number; pointsOf(site: number): Int32Array } | undefined;
    return ready<Travel>({
      perUnit: 1,
      perChord: 0,
      size: values.length,
      longest: table.isComplete ? undefined : table.longest,
      levels: (loads) =>
        servableLevels(eachPoint(treeOf(space)), loads, (i) => starts[i + 1] > starts[i]),
      nearest: ({ indexes }, sites) => nearest(indexes, sites),

      *label(sites) {
        const writer = new LabelWriter();
        (yield* nearest(undefined, sites)).slots.forEach((slot, i) => writer.add(i + 1, slot));
        return writer.done();
      },

      *reached(site, reach) {
        if (within?.reach !== reach)
          within = { reach, pointsOf: yield* pointsBySite(table, reach) };
        return { points: within.pointsOf(site[CANDIDATE]), searched: 0 };
      },

      link({ indexes }, { places, fixed }) {
        const all = joinSites(places);
        const [placeOf, siteOf] = [slotsOf(all), Int32Array.from(fieldOf(all, CANDIDATE))];
        const pointOf = (row: number) => (indexes ? indexes[row] : row);
        const trips: Trips = (row, place) => tripIn(table, pointOf(row), siteOf[place]);
        return ready({
          isExact: true,
          trips: () => ready(trips),
          near: (limits) =>
            ready((row, visit) => {
              const point = pointOf(row);
              for (let pair = starts[point]; pair < starts[point + 1]; pair++)
                if (placeOf[ends[pair]] >= fixed) visit(placeOf[ends[pair]], values[pair]);
              return limitsOf(trips, row, fixed, limits);
            }),
        });
      },

      eachTrip(sites, labels, visit) {
        const siteOf = fieldOf(sites, CANDIDATE);
        return eachOfRanges(labels, Infinity, (slot, from, to) => {
          const tripAt = (_: number, i: number) => tripIn(table, from + i, siteOf[slot]);
          if (slot < siteOf.length) visit(slot, from, to, new Float64Array(to - from).map(tripAt));
        });
      },
    });
  };
