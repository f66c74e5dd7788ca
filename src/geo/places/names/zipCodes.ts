// Many countries' postal codes have five digits, so a ZIP code holds only as far as its row agrees.
import { surfaceKm } from "../../arcs.ts";
import { liesInAny, type Match, type PlaceFinder, type Written } from "./finder.ts";
import { loadNames } from "./loadNames.ts";
import type { Place, PlaceKind } from "./nameFile.ts";
import { nameKey } from "./nameKey.ts";

/** A spreadsheet drops leading zeros, and a column of floats adds ".0". */
const ZIP = /^(?:(\d{3,5})(?:[- ]\d{4}|-)?|(\d{3,5})\d{4})(?:\.0+)?$/;
const ENDS_IN_ZIP = /\p{L}.*[\s,](\d{5})(?:-\d{4})?\W*(?:U\W?S\W?A?|United States[ a-z]*)?\W*$/iu;
/** The United States, and the associated states that its post serves. */
const SERVED = /^(US|UM|FM|MH|PW)/;
/** A code's area is no farther than this from the town that it is written with. */
const NEAR_TOWN_KM = 50;

/** The five-digit code of a ZIP or ZIP+4, as a number, or -1. */
export function parseZip(text: string): number {
  const match = ZIP.exec(text.trim());
  return match ? Number(match[1] ?? match[2]) : -1;
}

const isServed = (areas: Place[]) => areas.some(({ area }) => SERVED.test(area));

/** A number may be a key into a table of countries, and says nothing. */
export const isAbroad = (finder: PlaceFinder, { country = "" }: Written): boolean =>
  finder.limit && !isServed([finder.limit])
    ? true
    : /\p{L}/u.test(country) &&
      !/^\s*unknown/i.test(country) &&
      !isServed(finder.areasAround({ name: "", country })[0]);

async function matchZip(finder: PlaceFinder, written: Written): Promise<Match | null> {
  const { name, town = "", areas } = written;
  const ofTown = { ...written, name: town };
  const byTown = () => (town ? finder.match("town", ofTown) : null);
  if (isAbroad(finder, written)) return byTown();
  const [place] = (await loadNames(finder.host, "zip")).find(String(parseZip(name)));
  if (!place) return byTown();

  const readings = town ? [...finder.readingsOf(town)] : [];
  const states = [...finder.areasAround({ name, areas }), ...readings.flatMap((one) => one.within)]
    .map((named) => named.filter(({ kind }) => kind === "state"))
    .filter((named) => named.length > 0);
  const isNear = (other: Place) =>
    surfaceKm(place.lat, place.lon, other.lat, other.lon) < NEAR_TOWN_KM;
  const isConfirmed =
    states.some((named) => liesInAny(place, named)) ||
    readings.some(({ key }) => key === nameKey(place.name)) ||
    (!!town &&
      !!(await finder.at([{ area: "US", odds: 1 }]).candidates("town", ofTown))?.places.some(
        isNear,
      ));
  if (isConfirmed || (!town && states.length === 0)) return { place, isGuess: false, isConfirmed };
  return (
    (await byTown()) ?? (states.every(isServed) ? { place, isGuess: true, isConfirmed } : null)
  );
}

/** A row's place. An address that ends in a ZIP code goes by that. */
export function matchRow(finder: PlaceFinder, kind: PlaceKind, written: Written) {
  if (kind === "zip") return matchZip(finder, written);
  const zip = kind === "town" && ENDS_IN_ZIP.exec(written.name.slice(-100))?.[1];
  return zip
    ? matchZip(finder, { ...written, name: zip, town: written.name })
    : finder.match(kind, written);
}
