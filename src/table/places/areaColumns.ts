// The columns that say which county, state and country a row's place is in.
import { share } from "../../base/arithmetic.ts";
import { isPlaceholder } from "../../columns/nameHints.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import type { PlaceFinder } from "../../geo/places/names/finder.ts";
import type { PlaceKind } from "../../geo/places/names/nameFile.ts";
import { cellsOf, ofSameOwner, POSTAL, says } from "./headings.ts";

/** Sales regions, though Cameroon and Fiji have states of these names. */
const COMPASS = /^\W*((north|south|east|west|mid|centr(al|e)|ern)\W*)+(region)?$/i;
const JUDGED_CELLS = 100;

export const isCode = (cell: string): boolean => /^\W*\p{L}{1,3}\W*$/u.test(cell);

/** The share of a column's cells that name an area of some kind. */
export function shareOfAreas(
  finder: PlaceFinder,
  sample: RowSample,
  name: string,
  kind: PlaceKind,
) {
  // Any small number is some area's code.
  const takesNumbers = says(name, "fips") || (kind === "county" && says(name, "county"));
  return share(
    cellsOf(sample, name).slice(0, JUDGED_CELLS),
    (cell) =>
      (takesNumbers || /\p{L}/u.test(cell)) &&
      !COMPASS.test(cell) &&
      finder.areasNamed(cell).some((area) => area.kind === kind),
  );
}

export interface AreaColumns {
  within: string[];
  country?: string;
  /** They hold areas, but only the rows can show whether those are the places' own. */
  unproven: string[];
}

/** `isChosen` if the user named all of the sample's columns as the location. */
export function areaColumns(
  finder: PlaceFinder,
  sample: RowSample,
  column: string,
  by: PlaceKind,
  isChosen: boolean,
): AreaColumns {
  if (by === "country" || by === "airport") return { within: [], unproven: [] };
  const others = sample.names.filter((name) => name !== column);
  const owned = isChosen ? others : ofSameOwner(column, others);
  const holds = (name: string, kind: PlaceKind, least: number) =>
    shareOfAreas(finder, sample, name, kind) >= least;
  // Georgia is a state as well.
  const spellsCountries = (name: string) =>
    holds(name, "country", 0.8) &&
    share(cellsOf(sample, name), (cell) => isCode(cell) || /georgia/i.test(cell)) < 0.5;

  const country =
    owned.find((name) => says(name, "country") && holds(name, "country", 0.5)) ??
    others.find(
      (name) =>
        (isChosen || isPlaceholder(name) || says(name, "place", "state")) && spellsCountries(name),
    );
  const rest = (names: string[]) => names.filter((name) => name !== country);
  if (isChosen) return { within: rest(others), country, unproven: [] };
  if (by === "state") return { within: [], country, unproven: [] };

  const state = rest(owned).find((name) => says(name, "state") && holds(name, "state", 0.5));
  const county = rest(owned).find(
    (name) =>
      by === "town" &&
      name !== state &&
      says(name, "county", "state") &&
      holds(name, "county", 0.5),
  );
  const unproven = rest(others).filter(
    (name) =>
      !state &&
      name !== county &&
      !says(name, "town", ...POSTAL) &&
      (holds(name, "state", 0.7) || (!country && holds(name, "country", 0.7))),
  );
  return { within: [county ?? [], state ?? []].flat(), country, unproven };
}
