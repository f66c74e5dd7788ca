import type { encodeNames } from "../../../src/geo/places/names/nameFile.ts";
import { nameKey } from "../../../src/geo/places/names/nameKey.ts";

export type Entry = Parameters<typeof encodeNames>[0][number];

/** GeoNames lists them as countries. In an address they stand where a state does. */
export const US_TERRITORIES = ["PR", "VI", "GU", "AS", "MP"];

/** The path of an area, as far as its codes are known. */
export function areaOf(country: string, ...codes: string[]): string {
  const path = [...(US_TERRITORIES.includes(country) ? ["US"] : []), country, ...codes];
  const gap = path.findIndex((code) => !code || code === "00");
  return path.slice(0, gap < 0 ? 3 : Math.min(gap, 3)).join(".");
}

const SPELT_OUT: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", å: "aa", ø: "oe" };

/** Each name's key, and that of its spelling on a keyboard without umlauts. */
export const keysOf = (names: string[]): string[] =>
  names
    .flatMap((name) => [name, name.toLowerCase().replace(/[äöüåø]/g, (one) => SPELT_OUT[one])])
    .map(nameKey);

/** To about 10 m. */
export const rounded = (lat: number | string, lon: number | string) => ({
  lat: +Number(lat).toFixed(4),
  lon: +Number(lon).toFixed(4),
});

export function groupBy<Item>(items: Item[], groupsOf: (item: Item) => string[]) {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of groupsOf(item)) {
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
  }
  return groups;
}
