import { sum } from "../../../base/arithmetic.ts";
import { InputError } from "../../../base/inputError.ts";
import { count, plural } from "../../../base/wording.ts";
import { CAPACITY, type Sites } from "../sites.ts";

/** What the user asks of each site's load. Null for no such limit. */
export interface Capacity {
  most: number | null;
  /** How far a load may lie from the mean. */
  balancePercent: number | null;
}

export interface LoadSummary {
  /** What goes whole to one site. */
  unit: "row" | "place";
  rows: number;
  total: number;
  largest: number;
  /** Every load is a multiple of this. 0 if there is no such number. */
  grain: number;
  isEven: boolean;
}

/** `loads` is null when each of the rows has a load of 1. */
export function summariseLoads(
  loads: Float64Array | null,
  rows: number,
  unit: LoadSummary["unit"],
): LoadSummary {
  if (!loads) return { unit, rows, total: rows, largest: 1, grain: 1, isEven: true };
  let [total, largest, grain] = [0, 0, 0];
  let [isWhole, isEven] = [true, true];
  for (let i = 0; i < rows; i++) {
    const load = loads[i];
    total += load;
    if (load > largest) largest = load;
    isEven &&= load === loads[0];
    isWhole &&= Number.isSafeInteger(load);
    if (isWhole && grain !== 1) grain = commonDivisor(load, grain);
  }
  return { unit, rows, total, largest, grain: isEven ? largest : isWhole ? grain : 0, isEven };
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** 0.1 + 0.2 fits a capacity of 0.3. */
const ROUNDING = 1e-12;

const figure = (value: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 10 });

const impossible = (message: string, k?: number) => new InputError("impossible", message, k);

const roundedDown = (load: number, { grain }: LoadSummary): number =>
  grain > 0 ? grain * Math.floor((load / grain) * (1 + ROUNDING)) : load;

const roundedUp = (load: number, { grain }: LoadSummary): number =>
  grain > 0 ? grain * Math.ceil((load / grain) * (1 - ROUNDING)) : load;

export interface Limits extends LoadSummary {
  /** The load that every site must have. */
  least: number;
  /** How much of a capacity whole rows can take up, within the balance. */
  usable(capacity: number): number;
}

/** The sites that there are to choose from. */
interface Offer {
  pins: Sites[];
  /** The free candidates, if they have terms of their own. Otherwise each holds `most`. */
  others?: Sites[] | null;
  most: number;
  /** How many there are to be, or `isOpenEnded` the most. */
  k: number;
  isOpenEnded: boolean;
  servesAll: boolean;
}

/** If the totals alone show that the limits cannot be kept, it says why. */
export function limitsFor(offer: Offer, balancePercent: number | null, loads: LoadSummary): Limits {
  if (offer.servesAll) checkRoom(offer, loads);
  const [least, most] =
    balancePercent === null ? [0, Infinity] : balanced(offer.k, balancePercent, loads);
  return { ...loads, least, usable: (capacity) => Math.min(most, roundedDown(capacity, loads)) };
}

function checkRoom({ pins, others, most, k, isOpenEnded }: Offer, loads: LoadSummary): void {
  const { unit, total, largest } = loads;
  const capacitiesOf = (sites: Sites[]) => sites.map((site) => site[CAPACITY]);
  const free = others
    ? capacitiesOf(others).sort((a, b) => b - a || 0)
    : Array<number>(k - pins.length).fill(most);
  const all = [...capacitiesOf(pins), ...free];
  const [best, top] = [all.slice(0, k), Math.max(...all.slice(0, k))];
  if (largest > top * (1 + ROUNDING)) {
    throw impossible(
      `A ${unit} has a load of ${figure(largest)}, and goes whole to one site, so a capacity of ${figure(top)} cannot serve it. Raise the capacity to ${figure(largest)} or more.`,
    );
  }
  const room = sum(best.map((capacity) => roundedDown(capacity, loads)));
  let [short, needed] = [total * (1 - ROUNDING) - room, k];
  if (short <= 0) return;
  if (others) while (short > 0 && needed < all.length) short -= roundedDown(all[needed++], loads);
  else [needed, short] = [k + Math.ceil(short / roundedDown(most, loads)), 0];
  needed = Math.max(needed, k + 1);
  if (short > 0 || isOpenEnded || needed === Infinity) {
    throw impossible(
      `${short > 0 ? `All ${plural(all.length, "site")}` : plural(k, "site")} together can serve ${figure(short > 0 ? total - short : room)}, but the load is ${figure(total)}. Raise the capacities, or give more sites.`,
    );
  }
  throw impossible(
    best.every((capacity) => capacity === most)
      ? `${plural(k, "site")} of ${figure(most)} cannot serve ${figure(total)}; ${count(needed)} can. Raise k, or the capacity to ${figure(roundedUp(total / k, loads))} or more.`
      : `${plural(k, "site")} can serve ${figure(room)} at most, not ${figure(total)}; ${count(needed)} can. Raise k, or the capacities.`,
    needed,
  );
}

function balanced(k: number, percent: number, loads: LoadSummary): [least: number, most: number] {
  const { unit, total, largest } = loads;
  const mean = total / k;
  const slack = (mean * percent) / 100;
  const top = Math.max(largest, roundedUp(mean, loads));
  const bottom = loads.rows < k ? 0 : Math.min(roundedDown(mean, loads), restOf(loads, k));
  const needed = Math.max(top - mean, mean - bottom);
  if (needed <= slack + ROUNDING * mean)
    return [Math.max(0, roundedUp(mean - slack, loads)), roundedDown(mean + slack, loads)];
  const reason =
    largest > roundedUp(mean, loads)
      ? `one ${unit} has a load of ${figure(largest)}`
      : `some must have ${figure(bottom)}, and some ${figure(top)}`;
  throw impossible(
    `${plural(k, "site")} cannot share ${figure(total)} within ${figure(percent)}% of the mean, ${figure(+mean.toPrecision(7))}: ${reason}. Allow ${figure(ceilToTwoDigits((100 * needed) / mean))}% or more, or change k.`,
  );
}

/** The mean load of the sites that do not have the largest row, at the most. */
const restOf = ({ total, largest }: LoadSummary, k: number): number =>
  k > 1 ? (total - largest) / (k - 1) : total;

function ceilToTwoDigits(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return step * Math.ceil(value / step);
}

/** For when the totals fit, but no packing of whole rows was found. */
export function noPacking({ unit, least, total, largest }: Limits, capacities: Float64Array) {
  const most = capacities.every((one) => one === capacities[0])
    ? figure(capacities[0])
    : "its capacity";
  return impossible(
    `No way was found to give each ${unit} whole to one of ${plural(capacities.length, "site")} with a load ${least > 0 ? `from ${figure(least)} to` : "up to"} ${most}: the ${unit}s have loads up to ${figure(largest)}, and ${figure(total)} in all. Leave the sites more room, or change k.`,
  );
}
