import { LEVEL } from "../../../base/tails.ts";
import { inSlices, type Work } from "../../../base/work.ts";
import { DATE_PARTS } from "../../../columns/conditions/dateParts.ts";
import { HOUR_MS } from "../../../columns/types/dates.ts";
import type { Period, SpaceName } from "../../../recipe/choices.ts";
import type { Time } from "../../../recipe/schema.ts";
import { type Amount, countChange, type Direction, shareChange } from "../../../stats/change.ts";
import { CALENDARS } from "./calendar.ts";

interface Named {
  label: string;
  name: string | null;
}

export interface ClusterChange extends Named {
  space: SpaceName;
  /** The weight of its members in the two periods, and its share of all there. */
  weights: number[];
  shares: (number | null)[];
  byCount: Direction;
  byShare: Direction;
}

export interface Change {
  periods: string[];
  /** How much of each the data spans, in a unit of their own. */
  lengths: number[];
  /** For each side: all points, labelled "all", and then each cluster. */
  clusters: ClusterChange[];
}

interface Compared {
  code: number;
  label: string;
  all: Amount;
  sides: { space: SpaceName; clusters: (Named & { members: Amount })[] }[];
}

const MONTH_HOURS = 28 * 24;

/** The hours of each period from the first point to the last, without such as Sundays if no point has one. */
function* lengthsOf(codes: number[], hours: number[], period: Period): Work<number[]> {
  const sorted = Float64Array.from(hours).sort();
  // Dates such as "2016-05" say nothing of how much of a period they cover.
  if (sorted.every((hour, i) => i === 0 || hour - sorted[i - 1] >= MONTH_HOURS)) return [1, 1];
  const parts = Object.values(DATE_PARTS).map(({ of }) => ({
    of,
    seen: new Set(hours.map((hour) => of(hour * HOUR_MS))),
  }));
  const lengths = [0, 0];
  yield* inSlices(sorted[0], sorted[sorted.length - 1] + 1, (from, to) => {
    for (let hour = from; hour < to; hour++) {
      const at = codes.indexOf(CALENDARS[period].code(hour));
      if (at >= 0 && parts.every(({ of, seen }) => seen.has(of(hour * HOUR_MS)))) lengths[at]++;
    }
  });
  return lengths.map((length) => Math.max(1, length));
}

/** Between the chosen periods or, for one that the data lacks, its first or last. */
export function* changeOver(periods: Compared[], hours: number[], time: Time): Work<Change | null> {
  const filled = periods.filter(({ all }) => all.rows > 0);
  if (filled.length < 2) return null;
  const two = [filled[0], filled[filled.length - 1]].map(
    (end, i) => periods.find(({ label }) => label === time.change?.[i]) ?? end,
  );
  const [codes, all] = [two.map(({ code }) => code), two.map(({ all }) => all)];
  const lengths = yield* lengthsOf(codes, hours, time.period);
  const clusters = two[0].sides.flatMap(({ space, clusters }, side) => {
    const level = LEVEL / (2 * clusters.length + 1);
    const changeOf = ({ label, name }: Named, own: Amount[]): ClusterChange => ({
      space,
      label,
      name,
      weights: own.map(({ weight }) => weight),
      shares: own.map(({ weight }, i) => (all[i].rows > 0 ? weight / all[i].weight : null)),
      byCount: countChange(own, lengths, level),
      byShare: shareChange(own, all, level),
    });
    const membersOf = (i: number) => two.map(({ sides }) => sides[side].clusters[i].members);
    return [
      changeOf({ label: "all", name: null }, all),
      ...clusters.map((cluster, i) => changeOf(cluster, membersOf(i))),
    ];
  });
  return { periods: two.map(({ label }) => label), lengths, clusters };
}
