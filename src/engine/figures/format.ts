import { kmPerUnit, kmText, unitName } from "../../base/units.ts";
import { amount, count, shorten } from "../../base/wording.ts";
import { tripUnitOf } from "../../recipe/goals.ts";
import { tripText } from "../describe.ts";
import { type Cluster, type Result } from "../run/result.ts";

type Scale = Pick<Result, "recipe" | "features">;

export const unitOf = ({ recipe, features }: Scale): string =>
  features ? (features.standardised ? "SD" : "units") : unitName(recipe);

/** How many of the engine's units make one of those. */
export const unitSize = ({ recipe, features }: Scale): number => (features ? 1 : kmPerUnit(recipe));

export const distanceText = (scale: Scale, value: number): string =>
  scale.features ? `${amount(value)} ${unitOf(scale)}` : kmText(value, scale.recipe);

/** As those three, but trips may be in minutes or at a cost. */
export const lengthUnit = (scale: Scale): string =>
  tripUnitOf(scale.recipe)?.replace("minutes", "min") ?? unitOf(scale);

export const lengthSize = (scale: Scale): number =>
  tripUnitOf(scale.recipe) ? 1 : unitSize(scale);

export const lengthText = (scale: Scale, value: number): string =>
  scale.features ? distanceText(scale, value) : tripText(scale.recipe, value);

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
