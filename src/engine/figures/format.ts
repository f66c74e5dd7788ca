import { amount, count, km, shorten } from "../../base/wording.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { tripUnitOf } from "../../recipe/goals.ts";
import { tripText } from "../describe.ts";
import { type Cluster, type Result } from "../run/result.ts";

export const unitOf = (features: FeatureAxes | null): string =>
  features ? (features.standardised ? "SD" : "units") : "km";

export const distanceText = (value: number, features: FeatureAxes | null): string =>
  features ? `${amount(value)} ${unitOf(features)}` : km(value);

type Scale = Pick<Result, "recipe" | "features">;

/** As those two, but a table of trips may be in minutes or at a cost. */
export const lengthUnit = ({ recipe, features }: Scale): string =>
  tripUnitOf(recipe)?.replace("minutes", "min") ?? unitOf(features);

export const lengthText = ({ recipe, features }: Scale, value: number): string =>
  features ? distanceText(value, features) : tripText(recipe, value);

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.max(1, Math.round(ms))} ms`;
  return ms < 100_000 ? `${amount(Math.round(ms / 100) / 10)} s` : `${Math.round(ms / 60_000)} min`;
}

/** The user's name for a cluster, or else where it is. */
export const titleOf = ({ name, place }: Cluster): string => name ?? place?.title ?? "";

const LONGEST_CAPTION = 18;

/** How a chart or a plot names a cluster. */
export const captionOf = ({ label, name }: Pick<Cluster, "label" | "name">): string =>
  name === null ? label : `${label} ${shorten(name, LONGEST_CAPTION)}`;

/** The candidate that a site stands on. A pin may stand on none. */
export function candidateText({ candidate }: Pick<Cluster, "candidate">): string {
  if (!candidate) return "–";
  const row = `row ${count(candidate.row)}`;
  return candidate.name === null ? row : `${candidate.name} (${row})`;
}

/** The greatest of 1, 2, 5, 10, 20 and so on that is no more than a value. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((times) => times * power <= value) ?? 1);
}

export const timesText = (times: number): string => `${amount(+times.toPrecision(2))}×`;
