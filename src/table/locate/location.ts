import type { AngleFormat } from "../../columns/places/notations.ts";
import type { PlaceKind } from "../../geo/places/names/nameFile.ts";

export interface ColumnPair {
  lat: string;
  lon: string;
}

/** Where a field is absent, it is detected. */
export type Location =
  | (ColumnPair & {
      kind: "pair";
      angles?: AngleFormat;
      /** For rows that have neither coordinate in the first pair. */
      fallback?: ColumnPair | null;
    })
  | { kind: "point"; column: string; order: "lat-lon" | "lon-lat"; angles?: AngleFormat }
  | PlaceLocation;

/** Rows stand at the places that they name. */
export interface PlaceLocation {
  kind: "place";
  column: string;
  by?: PlaceKind | "lookup";
  /** The column of towns, which bears out a ZIP code or stands in for it. */
  town?: string;
  /** The columns of counties and states, and that of countries. */
  within?: string[];
  country?: string;
  /** The lookup's own column. */
  key?: string;
}

export const KIND_NAMES: Record<NonNullable<PlaceLocation["by"]>, string> = {
  zip: "US ZIP codes",
  town: "towns",
  airport: "airports",
  county: "counties",
  state: "states or provinces",
  country: "countries",
  lookup: "keys of the lookup",
};

export type Coordinates = Exclude<Location, PlaceLocation>;

/** Why a table has no location. */
export interface NoLocation {
  code: "no-coordinates" | "projected";
  message: string;
  /** The part of the message that names what the table has in their place, if it has anything. */
  cause?: string;
  /** The columns that the message is about, if another notation might make coordinates of them. */
  closest?: Coordinates;
}

const crossed = ({ lat, lon }: ColumnPair): ColumnPair => ({ lat: lon, lon: lat });

export function swapped(location: Location): Location {
  if (location.kind === "place") return location;
  if (location.kind === "point")
    return { ...location, order: location.order === "lat-lon" ? "lon-lat" : "lat-lon" };
  const { fallback } = location;
  return { ...location, ...crossed(location), ...(fallback && { fallback: crossed(fallback) }) };
}

export function columnsOf(location: Location): string[] {
  if (location.kind === "pair") return [location.lat, location.lon];
  if (location.kind === "point") return [location.column];
  const { column, town = [], within = [], country = [] } = location;
  return [column, town, within, country].flat();
}

const keyOf = (location: Location) =>
  JSON.stringify([location.kind, columnsOf(location), location.kind === "point" && location.order]);

/** Whether two locations take the same cells in the same order. */
export const sameColumns = (a: Location, b: Location): boolean => keyOf(a) === keyOf(b);
