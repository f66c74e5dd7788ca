import type { RowSample } from "../columns/rowSample.ts";
import type { Dialect } from "./dialect.ts";
import type { FormatNotice, Part } from "./formatChoice.ts";

/** "json" is a list of records in one document. */
export type FormatName = "delimited" | "json-lines" | "json" | "geojson";

/** How one file is built, as its head shows. */
export interface Structure {
  format: FormatName;
  dialect: Dialect;
  /** From 1, or 0 when the columns have no names. JSON has names, but no line for them. */
  headerLine: number;
  /** Where in the content the rows start, and on which line. */
  dataStart: number;
  dataLine: number;
  /** Whether lines that start with "#" are comments. */
  hasComments: boolean;
  sample: RowSample;
  /** Whether the sample has GeoJSON lines or areas, and no points. */
  hasOnlyShapes?: boolean;
  part?: Part;
  notices: FormatNotice[];
}

export const SAMPLE_ROWS = 1000;
/** Keeps the sample of a very wide table quick to judge. */
export const SAMPLE_CELLS = 40_000;

/** How surely some rows hold a location. A format cuts its rows in the way that rates highest. */
export type RateLocation = (sample: RowSample) => LocationRating;

export interface LocationRating {
  /** 0 when there is no location. */
  score: number;
  /** Whether two columns are named as coordinates, and hold them. */
  isNamedPair: boolean;
  /** The two columns, if the location is a pair. */
  pair: number[];
}
