// What a result shows, in a few plain sentences. The page, the report and the command line say the same.
import { sum } from "../base/arithmetic.ts";
import { kmText } from "../base/units.ts";
import { count, percent, plural } from "../base/wording.ts";
import { applies, reachOf, reportsReach } from "../recipe/goals.ts";
import { costParts, maxTripOf, meanTripOf, moneyText, tripText } from "./describe.ts";
import type { Cluster, DistanceResult, Result } from "./run/result.ts";
import type { Comparison } from "./scenarios/compare.ts";

const NOUNS =
  /(?<![a-z])(customer|client|member|patient|pupil|student|order|deliverie|trip|pickup|call|case|incident|crime|store|shop|school|home|household|town|airport|station|earthquake)s(?![a-z])/i;

/** What the rows are, if the name of their file says so. */
export const nounOf = (fileName: string): string =>
  NOUNS.exec(fileName.replace(/^.*[\\/]/, ""))?.[0].toLowerCase() ?? "points";

const counted = (rows: number, noun: string) =>
  plural(rows, noun.replace(/ies$/, "y").replace(/s$/, ""), noun);

export const lastSide = ({ sides }: Result): DistanceResult => sides[sides.length - 1];

export const pointsOf = ({ clusters, noise, unserved }: DistanceResult): number =>
  sum(clusters.map(({ points }) => points)) + ((noise ?? unserved)?.points ?? 0);

export const longestOf = ({ clusters }: DistanceResult, lengthOf = maxTripOf): number =>
  clusters.reduce((most, cluster) => Math.max(most, lengthOf(cluster)), 0);

/** Whether its centroids are places that rows travel to, and not just the middles of groups. */
export const hasTrips = ({ recipe, sides }: Result): boolean =>
  !recipe.features &&
  (applies(recipe, "candidates") || sides[0].clusters.some(({ pinned }) => pinned));

/** "Memphis", or "site 3, near Dallas". */
export function calledOf({ name, label, place }: Cluster, kind: string): string {
  return name ?? `${kind} ${label}${place ? `, ${place.title.split(", ")[0]}` : ""}`;
}

export const kindOf = (result: Result): string =>
  lastSide(result).noise ? "hot spot" : hasTrips(result) ? "site" : "group";

export const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);

/** The answer in one line. */
export function headlineOf(result: Result, noun: string): string {
  const side = lastSide(result);
  const { clusters, noise, withinReach, unserved } = side;
  const trip = (value: number) => tripText(result.recipe, value);
  const [found, rows] = [plural(clusters.length, kindOf(result)), counted(pointsOf(side), noun)];
  const [one, isWeighted] = [clusters.length === 1, result.recipe.weight.length > 0];
  const whole = isWeighted ? "the demand" : rows;
  if (noise && clusters.length === 0) return `No hot spot stands out among ${rows}`;
  if (noise) return `${found} ${one ? "holds" : "hold"} ${percent(1 - noise.share)} of ${whole}`;
  if (!hasTrips(result)) return `${rows} fall into ${found}`;
  const served = `${one ? "serves" : "serve"} ${unserved ? `${count(pointsOf(side) - unserved.points)} of ` : ""}${rows}`;
  if (side.siteCosts !== null)
    return `${found} ${served}, at a cost of ${moneyText(side.objective)}`;
  if (withinReach !== null)
    return `${found} ${one ? "puts" : "put"} ${percent(withinReach)} of ${whole} within ${trip(reachOf(result.recipe) ?? 0)}`;
  return `${found} ${served}, with a mean trip of ${trip(meanTripOf(side))}`;
}

/** What stands out beside the headline. */
export function detailsOf(result: Result, noun: string): string[] {
  const side = lastSide(result);
  const { clusters, asGiven, meanDistance } = side;
  if (clusters.length === 0) return [];
  const kind = kindOf(result);
  const [largest] = clusters.toSorted((a, b) => b.share - a.share);
  const { weight } = result.recipe;
  const whole = weight.length > 0 ? `the demand, by ${weight.join(" × ")}` : `all ${noun}`;
  const trip = (value: number) => tripText(result.recipe, value);
  const parts = costParts(side);
  const details = parts ? [`It costs ${parts}.`] : [];
  if (clusters.length > 1) {
    details.push(
      `The largest is ${calledOf(largest, kind)}, with ${percent(largest.share)} of ${whole}.`,
    );
  }
  if (side.chance && (result.recipe.minPoints ?? 0) < side.chance.leastCount)
    details.unshift("Crowds of this size could be chance.");
  if (hasTrips(result)) {
    const worst = clusters.reduce((a, b) => (maxTripOf(b) > maxTripOf(a) ? b : a));
    details.push(`The longest trip is ${trip(maxTripOf(worst))}, to ${calledOf(worst, kind)}.`);
  } else if (!side.noise && !result.features) {
    details.push(
      `On average, the ${noun} lie ${kmText(meanDistance, result.recipe)} from the middle of their group.`,
    );
  }
  if (asGiven && clusters.some(({ pinned }) => pinned) && asGiven.sites < clusters.length) {
    const reach =
      asGiven.withinReach === null ? "" : `, and ${percent(asGiven.withinReach)} is within reach`;
    details.unshift(
      `With today's ${plural(asGiven.sites, "site")} alone, the mean trip is ${trip(meanTripOf(asGiven))}${reach}.`,
    );
  }
  return details;
}

/** What a map's colours and greys mean. */
export function colourKeyOf(result: Result): string {
  const { recipe, features } = result;
  const { clusters, noise, unserved } = lastSide(result);
  const reach = tripText(recipe, reachOf(recipe) ?? 0);
  return [
    `Each colour is one ${kindOf(result)}.`,
    !features && clusters.some(({ pinned }) => pinned) && "A square is a given site.",
    noise
      ? "Grey is in no hot spot."
      : reportsReach(recipe)
        ? `Grey is over ${reach} from its ${kindOf(result)}${unserved ? ", or not served" : ""}.`
        : unserved && "Grey is not served.",
  ]
    .filter(Boolean)
    .join(" ");
}

const MOST_LISTED = 3;

function listed(sites: Cluster[]): string {
  const names = sites.flatMap(({ name }) => name ?? []);
  if (sites.length === 1) return names[0] ?? `site ${sites[0].label}`;
  if (names.length < sites.length || names.length > MOST_LISTED)
    return `${count(sites.length)} sites`;
  return new Intl.ListFormat("en-GB").format(names);
}

export interface Named {
  name: string;
  result: Result;
}

/** "Closing Memphis moves 412 customers, and the mean trip from 310 to 368 km." */
export function changeBetween(
  first: Named,
  second: Named,
  comparison: Comparison | null,
  noun: string,
): string {
  const [before, after] = [lastSide(first.result), lastSide(second.result)];
  const kept = new Set(comparison?.matches.values());
  const closed = before.clusters.filter(({ number }) => !kept.has(number));
  const opened = after.clusters.filter(({ number }) => !comparison?.matches.has(number));
  const isOfSites = comparison && hasTrips(first.result) && pointsOf(before) === pointsOf(after);
  const acts = [
    closed.length > 0 && `closing ${listed(closed)}`,
    opened.length > 0 && `opening ${listed(opened).replace(/^site .*/, "a site")}`,
  ].filter(Boolean);
  const subject =
    (isOfSites && acts.join(" and ")) || `going from "${first.name}" to "${second.name}"`;

  const isPriced = before.siteCosts !== null && after.siteCosts !== null;
  const [from, to] = [first, second].map(({ result }) =>
    isPriced
      ? moneyText(lastSide(result).objective)
      : tripText(result.recipe, meanTripOf(lastSide(result))),
  );
  const measure = isPriced
    ? "the cost"
    : hasTrips(second.result)
      ? "the mean trip"
      : "the mean distance";
  const unit = to.replace(/^\S+/, "");
  const span = `from ${unit && from.endsWith(unit) ? from.slice(0, -unit.length) : from} to ${to}`;
  if (!comparison) return capitalised(`${subject} takes ${measure} ${span}.`);
  const moved = comparison.movedPoints > 0 ? counted(comparison.movedPoints, noun) : `no ${noun}`;
  const effect = from === to ? `and leaves ${measure} at ${to}` : `and ${measure} ${span}`;
  return capitalised(`${subject} moves ${moved}, ${effect}.`);
}
