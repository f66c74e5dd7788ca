// What is known of rows that are located by name.
import type { Categories } from "../../columns/categories.ts";
import type { PlaceFinder } from "../../geo/places/names/finder.ts";
import type { LabelledPlace } from "../../geo/places/names/search.ts";
import type { Location, PlaceLocation } from "../locate/location.ts";
import type { Fault } from "../points/skipReasons.ts";

/** What a recipe calls a lookup. A small file may be corrected and keep its size, so it has a checksum. */
export interface LookupName {
  name: string;
  bytes: number;
  checksum?: number;
}

export interface Lookup {
  /** It stands for the whole in the keys of caches. */
  toJSON(): LookupName;
  /** Those that may be keys, by name. */
  columns: Map<string, Categories>;
  /** For each row that has a place: its number, its position, and its area if it is a shape. */
  rows: Uint32Array;
  latDeg: Float64Array;
  lonDeg: Float64Array;
  areas: Float64Array;
}

export interface Asked {
  location: Location | null;
  /** The code or the name of the country that all rows are in. */
  country?: string | null;
  lookup?: Lookup | null;
}

/** A place that the user gave a name. */
export interface Settled extends LabelledPlace {
  name: string;
}

export type Level = NonNullable<PlaceLocation["by"]> | "settled";

export interface NamePlace {
  lat: number;
  lon: number;
  level: Level;
  isGuess: boolean;
  label(): string;
}

/** By the id of a name: its place, or why it has none. */
export interface NamePlaces {
  places: (NamePlace | Fault)[];
  /** It knows the list's country. Null for a lookup. */
  finder: PlaceFinder | null;
}

export interface PlacedRows extends NamePlaces {
  /** The distinct names, and each row's among them. */
  names: string[];
  ids: Uint32Array;
}

/** A name that is unplaced, or placed by a guess. */
export interface OpenName {
  /** Among the table's distinct names. */
  id: number;
  name: string;
  rows: number;
  weight: number;
  /** The place that it was given. */
  guess: string | null;
}

export interface OpenNames {
  names: number;
  rows: number;
  /** Those with most weight. */
  heaviest: OpenName[];
}

/** Of the rows that meet the conditions. */
export interface Placing {
  /** The rows at each level, the commonest first. */
  levels: [Level, number][];
  /** The country or state that the list was found to be of. */
  home: string | null;
  guessed: OpenNames;
  unplaced: OpenNames;
}
