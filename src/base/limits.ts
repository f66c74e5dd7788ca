import { InputError } from "./inputError.ts";
import { count } from "./wording.ts";

/** Kept rows. Those that a filter leaves out take no memory, and do not count. */
export const MAX_ROWS = 120_000_000;
/** Kept or not, a row's number must fit in a `Uint32Array`. */
export const MAX_ROWS_READ = 2 ** 32 - 1;
/** One line, one row with quoted line breaks, or one JSON record. */
export const MAX_RECORD_BYTES = 16 * 2 ** 20;
/** Clusters, or sites. */
export const MAX_K = 1000;
export const MAX_COLUMNS = 20_000;
export const MAX_JSON_DEPTH = 100;
/** An OpenStreetMap extract, and the nodes of its roads and paths. */
export const MAX_EXTRACT_BYTES = 500 * 2 ** 20;
export const MAX_ROAD_NODES = 8_000_000;
/** The rows of a table of trips. */
export const MAX_TRIP_PAIRS = 20_000_000;
export const MAX_XML_DEPTH = 100;
/** A file, or a part of one, that is read whole: a GeoPackage, a sheet's XML, a shapefile's fields. */
export const MAX_HELD_BYTES = 1e9;
const MAX_HELD_CELLS = 30_000_000;
/** Workbooks other than xlsx, whose reader needs many times their size. */
export const MAX_OTHER_WORKBOOK_BYTES = 1e8;
/** It is parsed whole, into ten times its size. */
export const MAX_TOPOJSON_BYTES = 4e7;
/** What the data files of one archive may inflate to. Text in it is streamed, and never held. */
export const MAX_ARCHIVE_BYTES = 2e10;
export const MAX_ARCHIVE_FILES = 10_000;

const FEWER_ROWS =
  "Filter the rows with a condition, or explore a part of the data and run the whole with Advanced ▸ Spark job.";

export const tooManyRows = (limit: number) =>
  new InputError(
    "limit",
    `The data has more than ${count(limit)} rows, which is the limit. ${FEWER_ROWS}`,
  );

const outOfMemory = () =>
  new InputError("limit", `There is not enough memory for this many rows. ${FEWER_ROWS}`);

export const recordTooLong = (file: string) =>
  new InputError(
    "limit",
    `${file} has a line or record that is longer than the limit of ${MAX_RECORD_BYTES / 2 ** 20} MB. Check that it is a table with one row on each line, or remove its longest column.`,
  );

export const tooManyColumns = (file: string) =>
  new InputError(
    "limit",
    `${file} has more than ${count(MAX_COLUMNS)} columns, which is the limit. Save it with only the columns that you need.`,
  );

export const nestedTooDeep = (file: string) =>
  new InputError(
    "limit",
    `${file} has JSON nested deeper than the limit of ${MAX_JSON_DEPTH} levels. Flatten the records, or save them as CSV.`,
  );

const AS_STREAM = "Save it as CSV or Parquet, which can be of any size.";

export const tooLargeToHold = (file: string, mostBytes: number) =>
  new InputError(
    "limit",
    `${file} holds more than ${count(mostBytes / 1e6)} MB, which is the limit for a file that must be read whole. ${AS_STREAM}`,
  );

export function checkHeldCells(file: string, cells: number): void {
  if (cells <= MAX_HELD_CELLS) return;
  throw new InputError(
    "limit",
    `${file} has more than ${count(MAX_HELD_CELLS)} cells, which is the limit for a file that must be read whole. ${AS_STREAM}`,
  );
}

/** Runs an allocation, and turns its failure into a message. */
export function allocate<T>(create: () => T): T {
  try {
    return create();
  } catch (error) {
    throw error instanceof RangeError ? outOfMemory() : error;
  }
}
