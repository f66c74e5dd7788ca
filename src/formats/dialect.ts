export interface Delimited {
  kind: "delimited";
  /** One character, "spaces" or "mixed". */
  delimiter: string;
  /** The number of cells in a row, or 0 while that is unknown. */
  width: number;
  /** Columns whose unquoted decimal comma cuts them in two, from left to right. */
  cutColumns: number[];
  /** Whether whole rows are in quotes, as a spreadsheet saves a file that it took for one column. */
  isWrapped: boolean;
}

export interface Json {
  /** A record on each line, the items of a list, an object's members, or values in a row. */
  kind: "json-lines" | "json-list" | "json-members" | "json-sequence";
  /** The dotted names that become the cells of a row. */
  keys: string[];
  /** Set where records are bare GeoJSON geometries, lines or areas among them. Each is read as a feature. */
  hasBareShapes?: true;
  /** Set where the list lies in an object, which may hold more of them. */
  lists?: JsonLists;
  /** The keys that lead from a record to a list inside it, whose items are the rows. */
  inner?: string[];
}

export interface JsonLists {
  /** The keys that lead to the list in which reading starts. */
  path: string[];
  /** The keys of its first record. A list whose first record has most of them is read too. */
  like: string[];
  /** The name of the one list to read, in place of all that are alike. */
  only?: string;
  /** The column that names a record's list. */
  column: string;
}

/** How content is cut into records, and records into cells. */
export type Dialect = Delimited | Json;

export const LOG_DELIMITERS = [",", "\t", ";", "|", "/"];

/** The delimiter as a byte, or -1 if rows can only be split as text. */
export function delimiterByte({ delimiter }: Delimited): number {
  const code = delimiter.charCodeAt(0);
  return delimiter.length === 1 && code < 128 && delimiter !== " " ? code : -1;
}
