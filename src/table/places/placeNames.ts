// Gives each of a table's distinct names its place.
import { createYieldIfDue } from "../../base/yielding.ts";
import type { PlaceFinder } from "../../geo/places/names/finder.ts";
import { openFinder } from "../../geo/places/names/search.ts";
import { isAbroad } from "../../geo/places/names/zipCodes.ts";
import { columnsOf, type PlaceLocation } from "../locate/location.ts";
import type { Fault } from "../points/skipReasons.ts";
import type { ReadTask } from "../readHost.ts";
import { joinNames } from "./joinLookup.ts";
import { matchRows, writtenOf } from "./matchRows.ts";
import { CELL_BREAK, NOT_DATA } from "./nameBatch.ts";
import type { Asked, NamePlace, NamePlaces, Settled } from "./placed.ts";
import { settledKey, shownName } from "./placing.ts";

export async function placeNames(
  all: string[],
  location: PlaceLocation,
  { country, lookup }: Asked,
  { host, signal }: ReadTask,
  ofWhole?: string[],
): Promise<NamePlaces> {
  const names = all.slice(NOT_DATA.length);
  const { by = "town", key = "" } = location;
  const header = columnsOf(location).join(CELL_BREAK);
  const faultOf = (name: string, finder: PlaceFinder | null): Fault => {
    const written = writtenOf(location, name);
    if (name === header) return "header";
    if (by !== "zip" || written.town)
      return written.name || written.town ? "unknownName" : "noName";
    return finder && isAbroad(finder, written) ? "abroad" : written.name ? "unknownZip" : "noZip";
  };

  if (by === "lookup") {
    const places = (lookup ? joinNames(lookup, key, names) : []).map((place, i) =>
      place ? { ...place, level: by, label: () => place.label } : faultOf(names[i], null),
    );
    return { places: [...NOT_DATA, ...places], finder: null };
  }
  const anywhere = await openFinder(host, country);
  const yieldIfDue = createYieldIfDue(host, signal);
  const { finder, matches } = await matchRows(
    anywhere,
    { ...location, by },
    names,
    yieldIfDue,
    ofWhole,
  );
  const places = matches.map((match, i): NamePlace | Fault => {
    if (!match || names[i] === header) return faultOf(names[i], finder);
    const { place, isGuess } = match;
    const label = () => finder.labelOf(place, (isGuess && match.isConfirmed) || undefined);
    return { lat: place.lat, lon: place.lon, level: place.kind, isGuess, label };
  });
  return { places: [...NOT_DATA, ...places], finder };
}

export function withSettled(found: NamePlaces, names: string[], settled: Settled[]): NamePlaces {
  if (settled.length === 0) return found;
  const byKey = new Map(settled.map((one) => [settledKey(one.name), one]));
  const places = found.places.map((place, id): NamePlace | Fault => {
    const own = id >= NOT_DATA.length && byKey.get(settledKey(shownName(names[id])));
    return own ? { ...own, level: "settled", isGuess: false, label: () => own.label } : place;
  });
  return { ...found, places };
}
