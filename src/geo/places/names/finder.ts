// Finds the places that a row's cells may mean, and says how sure the likeliest is.
import type { Host } from "../../../base/host.ts";
import { surfaceKm } from "../../arcs.ts";
import { loadCountryIndex, loadNames } from "./loadNames.ts";
import {
  liesIn,
  type Named,
  type NameFile,
  overlaps,
  type Place,
  type PlaceKind,
} from "./nameFile.ts";
import { bareKey, nameKey } from "./nameKey.ts";
import { readingsOf } from "./readings.ts";

/** The cells that say where a row is. Any may be empty. */
export interface Written {
  name: string;
  /** Beside a ZIP code. */
  town?: string;
  /** Its county or state. */
  areas?: string[];
  country?: string;
}

/** An area that a list as a whole is of, and how much likelier that makes a place in it. */
export interface Home {
  area: string;
  odds: number;
}

export interface Match {
  place: Place;
  isGuess: boolean;
  /** Whether the row names areas, and the place lies in them all. */
  isConfirmed: boolean;
}

/** A namesake is ruled out by a place that is so many times as likely. */
const DECISIVE_ODDS = 50;
/** Namesakes within this are one town to whoever wrote the list. */
const SAME_TOWN_KM = 15;
/** A city's other names are in daily use, as "München" is. A village's are mostly history. */
const [LEAST_CITY, CITY_ALIAS_ODDS, ALIAS_ODDS] = [100_000, 0.1, 0.01];
/** A state of so many people is known abroad. */
const LEAST_KNOWN_STATE = 3_000_000;
/** For a place whose people nobody has counted. */
const LEAST_SIZE = 300;

export const countryOf = ({ area }: { area: string }): string => area.slice(0, 2);
export const liesInAny = (place: { area: string }, areas: Place[]): boolean =>
  areas.some(({ area }) => overlaps(place.area, area));

/** How likely a row is to mean it, in proportion. */
export const likelihoodOf = ({ size, isAlias }: Named): number =>
  Math.max(size, LEAST_SIZE) * (!isAlias ? 1 : size >= LEAST_CITY ? CITY_ALIAS_ODDS : ALIAS_ODDS);

export class PlaceFinder {
  readonly host: Host;
  readonly areas: NameFile;
  /** The country that the user chose. Nothing outside it is found. */
  readonly limit: Place | null;
  /** A country, and perhaps one of its states. */
  readonly homes: Home[];
  private readonly known = new Map<string, Named[]>();

  constructor(host: Host, areas: NameFile, limit: Place | null, homes: Home[] = []) {
    [this.host, this.areas, this.limit, this.homes] = [host, areas, limit, homes];
  }

  at = (homes: Home[]) => new PlaceFinder(this.host, this.areas, this.limit, homes);

  /** The counties, states and countries of a name or a code. */
  areasNamed(text: string): Named[] {
    let found = this.known.get(text);
    if (found) return found;
    found = this.areas.find(nameKey(text));
    if (found.length === 0) found = this.areas.find(bareKey(text));
    // A number is a county's only where it cannot be a state's.
    if (!/\p{L}/u.test(text) && found.some(({ kind }) => kind === "state"))
      found = found.filter(({ kind }) => kind === "state");
    this.known.set(text, found);
    return found;
  }

  readingsOf = (text: string) => readingsOf(text, (key) => this.areas.find(key));

  /** What each of a row's other cells may mean. A list is empty where that is not known. */
  areasAround({ areas = [], country }: Written): Named[][] {
    // "England" stands for a country, and "CA" under that heading for none of the states.
    const named = country ? this.areasNamed(country).filter(({ kind }) => kind !== "county") : [];
    const countries = named.filter(({ kind }) => kind === "country");
    const outer = countries.length > 0 ? countries : named;
    const bounds = outer.length > 0 ? outer : this.limit && [this.limit];
    const inner = areas
      .filter(Boolean)
      .map((text) => this.areasNamed(text).filter((one) => !bounds || liesInAny(one, bounds)));
    return country ? [...inner, outer] : inner;
  }

  /** The country that was chosen, or else inferred. */
  get home(): string | undefined {
    return (this.limit ?? this.homes[0])?.area;
  }

  /** The files that may have a place of this key in these areas. A later group is for want of any in an earlier. */
  async piecesFor(kind: PlaceKind, key: string, within: Place[][]): Promise<string[][]> {
    if (kind !== "town") return [[kind === "airport" ? "airports" : "areas"]];
    const home = this.home?.slice(0, 2);
    if (home && this.limit) return [[home]];
    if (within.length === 0)
      return [home ? [home, "cities"] : (await loadCountryIndex(this.host))(key)];
    const isNamed = (code: string) =>
      within.every((areas) => areas.some(({ area }) => area.startsWith(code)));
    if (home && isNamed(home)) return [[home], ["cities"]];
    return [[...new Set(within[0].map(countryOf))].filter(isNamed)];
  }

  oddsOf = (place: Named): number =>
    this.homes.reduce(
      (odds, home) => (liesIn(place.area, home.area) ? odds * home.odds : odds),
      likelihoodOf(place),
    );

  private async placesOf(kind: PlaceKind, key: string, within: Place[][]): Promise<Named[]> {
    // Towns straddle counties, and people name those of old, so a county only tips the scales.
    const firm = within.filter((areas) => areas.some(({ kind }) => kind !== "county"));
    const bounds = this.limit ? [...firm, [this.limit]] : firm;
    let places: Named[] = [];
    for (const pieces of await this.piecesFor(kind, key, firm)) {
      for (const file of await Promise.all(pieces.map((piece) => loadNames(this.host, piece))))
        places.push(
          ...file.find(key, (area) => bounds.every((areas) => liesInAny({ area }, areas))),
        );
      places = places.filter((place) => place.kind === kind);
      if (places.length > 0) break;
    }
    for (const areas of places.length > 1 ? within : []) {
      const inside = places.filter((place) => liesInAny(place, areas));
      if (inside.length > 0) places = inside;
    }
    return places.sort((a, b) => this.oddsOf(b) - this.oddsOf(a));
  }

  /** The places of the first reading that has any, the likeliest first. */
  async candidates(kind: PlaceKind, written: Written) {
    const around = this.areasAround(written);
    for (const { key, within, isLoose } of this.readingsOf(written.name)) {
      const places = await this.placesOf(kind, key, [...within, ...around]);
      // In an address, a street may be taken for a town, and its town for a county.
      const isOutside = (areas: Place[]) => !liesInAny(places[0], areas);
      if (places.length > 0 && !(within.some(isOutside) && /\d/.test(written.name)))
        return { places, within: [...within, ...around], isLoose };
    }
    return null;
  }

  /** "Texas" in a list of towns is not the village in Queensland, unless the list is of Queensland or the row of Australia. */
  private namesLargerArea({ name }: Written, town: Place, around: Place[][]): boolean {
    const isInState = this.homes.length > 1 || around.some(([{ kind }]) => kind !== "country");
    if (town.size >= LEAST_CITY || isInState) return false;
    return this.areasNamed(name).some(
      ({ kind, size, area, isAlias }) =>
        (kind === "country" || (kind === "state" && size > LEAST_KNOWN_STATE)) &&
        !isAlias &&
        !liesIn(town.area, area) &&
        around.every((areas) => liesInAny({ area }, areas)),
    );
  }

  async match(kind: PlaceKind, written: Written): Promise<Match | null> {
    const found = await this.candidates(kind, written);
    if (!found) return null;
    const [place, ...others] = found.places;
    const around = found.within.filter((areas) => liesInAny(place, areas));
    if (kind === "town" && this.namesLargerArea(written, place, around)) return null;

    const isLoose = found.isLoose || around.length < found.within.length;
    const isAtHome = ({ area }: Place) => !!this.home && liesIn(area, this.home);
    const isRival = (other: Named) =>
      (!other.isAlias || other.size >= LEAST_CITY || place.isAlias) &&
      (kind === "town" || isAtHome(other) || !isAtHome(place)) &&
      surfaceKm(place.lat, place.lon, other.lat, other.lon) > SAME_TOWN_KM &&
      (isLoose || this.oddsOf(other) * DECISIVE_ODDS > this.oddsOf(place));
    // Away from the rest of the list, it takes an area that cannot be read as one of theirs.
    const isVouchedFor = isAtHome(place) || around.some((areas) => !areas.some(isAtHome));
    const isUnlikely = !isVouchedFor && (isLoose || (!!this.home && kind === "town"));
    return {
      place,
      isGuess: isUnlikely || others.some(isRival),
      isConfirmed: around.length > 0 && !isLoose,
    };
  }

  /** "Austin, Texas, US". A British town goes by its county, and with `inFull` any does. */
  labelOf({ kind, name, area }: Place, inFull = area.startsWith("GB")): string {
    if (kind === "country") return name;
    const codes = area
      .split(".")
      .slice(0, kind === "state" ? 1 : kind === "county" || !inFull ? 2 : 3);
    const around = [3, 2].flatMap((depth) =>
      depth > codes.length ? [] : (this.areas.find(codes.slice(0, depth).join("."))[0]?.name ?? []),
    );
    // "Berlin, DE" says as much as "Berlin, State of Berlin, DE".
    return [name, ...around.filter((outer) => bareKey(outer) !== bareKey(name)), codes[0]].join(
      ", ",
    );
  }
}
