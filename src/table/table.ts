import { plural } from "../base/wording.ts";
import type { Column } from "../columns/column.ts";
import type { RowSample } from "../columns/rowSample.ts";
import type { MarkHint } from "../columns/types/inferNumberType.ts";
import type { Typing } from "../columns/types/inferType.ts";
import type { OpenFile } from "../formats/format.ts";
import type { FormatChoice, Part } from "../formats/formatChoice.ts";
import type { System } from "../geo/crs/crs.ts";
import type { LocationGuess } from "./locate/guesses.ts";
import type { ColumnPair, Location, NoLocation } from "./locate/location.ts";
import type { Notice } from "./notice.ts";

/** What the head of the files shows. Plain data, so that it can be sent to the page. */
export interface TableLayout {
  files: { name: string; bytes: number }[];
  /** These are of the first file. */
  format: OpenFile["format"];
  encoding: string | null;
  delimiter: string | null;
  headerLine: number;
  part: Part | null;
  /** Those that mean something for at least one of the files. */
  choices: (keyof FormatChoice)[];
  columns: Column[];
  /** The first rows, aligned with `columns`. */
  preview: string[][];
  /** The ways to locate a row, best first. */
  locations: Location[];
  /** Why `locations` is empty, when it is. */
  noLocation: NoLocation | null;
  /** Doubtful guesses about the format. */
  notices: Notice[];
}

/** A place from which a file can be read on, with the row and the line that come next. */
export interface Checkpoint {
  file: number;
  offset: number;
  row: number;
  line: number;
  lineJumps: Uint32Array;
}

export interface TableFile extends Omit<OpenFile, "sample"> {
  /** The chosen coordinate system, or else that of its geometry. Null is WGS 84. */
  system: System | null;
  /** Whether a row that is too short is the exception. */
  isRegular: boolean;
  /** The file's own name for each of its cells, and some of its rows. */
  names: string[];
  sampleRows: string[][];
  markHint: MarkHint;
  /** Where each of the table's columns is among the file's cells, or -1. */
  columnOf: number[];
}

/** One or more files, read as one table. */
export interface Table {
  layout: TableLayout;
  files: TableFile[];
  sample: RowSample;
  /** The columns that hold the files' geometry, if they have any. */
  geometry: ColumnPair | null;
  isCrsChosen: boolean;
  locationGuesses: LocationGuess[];
  /** Left by the last scan, and empty before the first. */
  checkpoints: Checkpoint[];
  rowCount: number;
  /** How many cells the longest row has past its header's width. */
  extraCells: number;
  /** Set for a shard of a larger table: what only all rows could show. */
  whole?: {
    /** By `typingKey`. */
    typings: Map<string, Typing>;
    /** Names that tell which country the list is of. */
    tellingNames?: string[];
  };
}

/** "3 files", or "2 sheets" where each is one of a file's. */
export const countFiles = ({ files, part }: TableLayout): string =>
  plural(files.length, part?.read.length === files.length ? part.kind : "file");
