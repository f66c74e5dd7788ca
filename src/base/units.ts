// Every length is held in km. Miles are a way to show it and to type it.
import { amount } from "./wording.ts";

export const KM_PER_MILE = 1.609344;
const FEET_PER_MILE = 5280;

/** A recipe is one. */
export interface Units {
  miles: boolean;
}

export const METRIC: Units = { miles: false };

export const unitName = ({ miles }: Units) => (miles ? "mi" : "km");

export const kmPerUnit = ({ miles }: Units): number => (miles ? KM_PER_MILE : 1);

/** What was typed as 5 miles comes back as 5, whatever the rounding on the way. */
export const scaled = (value: number, factor: number): number =>
  factor === 1 ? value : Number((value * factor).toPrecision(12));

/** For a field to show. What was typed in the other unit would fill it with digits. */
export const inUnits = (value: number | null, size: number): number | null =>
  value && Number((value / size).toPrecision(size === 1 ? 15 : 6));

/** A short one is in metres or feet. `digits` rounds it in the unit that is shown. */
export function kmText(km: number, units: Units, digits = 15): string {
  const value = km / kmPerUnit(units);
  const text = (length: number) => amount(Number(length.toPrecision(digits)));
  const [shortest, parts, part] = units.miles
    ? [0.09995, FEET_PER_MILE, "ft"]
    : [0.9995, 1000, "m"];
  return Number(value.toPrecision(digits)) < shortest
    ? `${text(Math.round(value * parts * 100) / 100)} ${part}`
    : `${text(value)} ${unitName(units)}`;
}

export const areaUnit = ({ miles }: Units) => (miles ? "sq mi" : "km²");

export const areaText = (km2: number, units: Units): string =>
  `${amount(km2 / kmPerUnit(units) ** 2)} ${areaUnit(units)}`;

export const densityIn = (perKm2: number, units: Units): number => perKm2 * kmPerUnit(units) ** 2;
