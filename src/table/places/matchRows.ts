// Matches the distinct names of a table, or of its sample, with the built-in places.
import { hashOf } from "../../base/hash.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { isMissing } from "../../columns/types/numbers.ts";
import type { Match, PlaceFinder, Written } from "../../geo/places/names/finder.ts";
import { atHome } from "../../geo/places/names/homes.ts";
import type { PlaceKind } from "../../geo/places/names/nameFile.ts";
import { matchRow } from "../../geo/places/names/zipCodes.ts";
import type { PlaceLocation } from "../locate/location.ts";
import { CELL_BREAK } from "./nameBatch.ts";

/** So many names tell a list's kind and its country. */
const TELLING_NAMES = 200;
/** So many are looked up at once, so that the pieces that they need load side by side. */
const NAMES_AT_ONCE = 1000;

/** `name` has the cells of the location's columns. */
export function writtenOf({ town, within = [], country }: PlaceLocation, name: string): Written {
  // "NA" is Naples as well, and "Nan" a town in Thailand, but both are far more often a gap.
  const [first, ...rest] = name
    .split(CELL_BREAK)
    .map((cell) => (isMissing(cell) ? "" : cell.trim()));
  const from = town ? 1 : 0;
  const areas = rest.slice(from, from + within.length);
  return { name: first, town: town && rest[0], areas, country: country && rest.at(-1) };
}

/** A sample that the order of the names has no part in. */
export function tellingNames(names: string[]): string[] {
  const bound = 2 ** 31 * ((2 * TELLING_NAMES) / names.length);
  return names
    .filter((name) => hashOf(name) < bound)
    .map((name) => ({ name, hash: hashOf(name) }))
    .sort((a, b) => a.hash - b.hash)
    .slice(0, TELLING_NAMES)
    .map(({ name }) => name);
}

/** The finder that comes back knows where the list as a whole is. */
export async function matchRows(
  anywhere: PlaceFinder,
  location: PlaceLocation & { by: PlaceKind },
  names: string[],
  yieldIfDue: YieldIfDue,
  ofWhole = names,
): Promise<{ finder: PlaceFinder; matches: (Match | null)[] }> {
  const { by } = location;
  const telling = tellingNames(ofWhole)
    .map((name) => writtenOf(location, name))
    .map((written) => (by === "zip" ? { ...written, name: written.town ?? "" } : written))
    .filter(({ name }) => name);
  const finder = await atHome(anywhere, by === "zip" ? "town" : by, telling);
  const matches: (Match | null)[] = [];
  for (let from = 0; from < names.length; from += NAMES_AT_ONCE) {
    const some = names.slice(from, from + NAMES_AT_ONCE).map((name) => writtenOf(location, name));
    matches.push(...(await Promise.all(some.map((written) => matchRow(finder, by, written)))));
    await yieldIfDue();
  }
  return { finder, matches };
}
