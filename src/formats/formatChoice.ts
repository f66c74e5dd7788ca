/** The user's corrections to how a file is read. Whatever is absent is detected. */
export interface FormatChoice {
  /** A `TextDecoder` label, or the number of a code page. */
  encoding?: string;
  /** One character, or "spaces" for runs of white space, or "mixed" when it changes by line. */
  delimiter?: string;
  /** The line that holds the column names, from 1; 0 when there is none. */
  headerLine?: number;
  /** Of a workbook, and of a GeoPackage, JSON or an archive: a name, or a position from 1. Several are one table. */
  sheet?: string | string[];
  layer?: string | string[];
  /** Leaves out the rows that a sheet hides. */
  skipHidden?: boolean;
  /** The coordinates' system, in place of any that a file states: a code, WKT or a PROJ string. */
  crs?: string;
}

/** A doubt about how a file was read, and the choice that may settle it. */
export interface FormatNotice {
  text: string;
  fix?: { label: string; change: { format: FormatChoice } };
}

/** A workbook's sheets, or the layers of a GeoPackage or TopoJSON, an archive's files, or the lists in JSON. */
export interface Part {
  kind: "sheet" | "layer";
  /** Empty for the like lists of JSON, of which a scan may find more. */
  read: string[];
  names: string[];
}
