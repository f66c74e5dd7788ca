// What a format must offer. `registry.ts` lists those that there are.
import type { Host } from "../base/host.ts";
import type { YieldIfDue } from "../base/yielding.ts";
import type { RowSample } from "../columns/rowSample.ts";
import type { Source } from "./bytes/source.ts";
import type { CellBatch, WantedCell } from "./cellBatch.ts";
import type { FormatChoice, FormatNotice, Part } from "./formatChoice.ts";
import type { Geometry } from "./shapes/geometry.ts";
import type { RateLocation } from "./structure.ts";

/** All that a format needs to read a file's rows. Plain data, unless the file's source has no handle. */
export interface Content {
  /** The format's key in the registry. */
  reader: string;
  /** Set where a row depends on what came before it, so that reading must begin at the start. */
  isSequential?: boolean;
}

/** Offsets are the format's own: bytes of text, or else records. */
export interface Span {
  from: number;
  /** Whether a record is known to start at `from`. If not, the first one from there is taken. */
  isExact: boolean;
  until: number;
}

export type Partition = Content & Span;

/** The places that a file states as geometry, apart from its other columns. */
export interface GeometryColumns {
  /** The cells of x and y. */
  cells: [x: number, y: number];
  /** A code or a definition, or null if the file does not say. */
  crs: string | null;
  /** Whether the sample has lines or areas, and no points. */
  hasOnlyShapes: boolean;
  all(yieldIfDue: YieldIfDue): AsyncIterable<Geometry>;
}

export interface OpenFile {
  source: Source;
  content: Content;
  /** As users know it: "delimited", "geojson", "Parquet". */
  format: string;
  /** Null where the format leaves no choice. */
  encoding: string | null;
  /** Null where cells cannot shift, and a program wrote the numbers. */
  delimiter: string | null;
  /** From 1, or 0 where no line holds the names. */
  headerLine: number;
  hasNames: boolean;
  /** Whether records leave out cells freely, so that more columns may turn up later. */
  hasOpenColumns: boolean;
  /** The content with the names that a scan came upon, and those of them that are new. */
  withLateNames?(content: Content, names: string[]): [Content, added: string[]];
  part: Part | null;
  geometry: GeometryColumns | null;
  sample: RowSample;
  /** Whether the file holds nothing at all, not even names. */
  isBlank: boolean;
  notices: FormatNotice[];

  /** Where the rows start, and on which line. */
  dataStart: number;
  dataLine: number;
  /** How many bytes of plain text take as long to scan. */
  effort: number;
  /** Where reading can start: only at the start, at any record's offset, or at a row's own number. */
  seeksTo: "start" | "record" | "row";
  /** Cuts the file into pieces of about this effort. */
  partitions(effort: number): Span[];
}

/** How surely a sheet, a layer or a file holds the places that are meant. */
export const RANKS = { none: 0, doubtful: 1, likely: 2, sure: 3, points: 4 } as const;

export interface OpenContext {
  /** A format opens one sheet or layer at a time. */
  choice: FormatChoice & { sheet?: string; layer?: string };
  /** Takes a text whose head is UTF-8 to be so throughout. A scan that finds otherwise throws "not-utf8". */
  byHead: boolean;
  sampleRows: number;
  rate: RateLocation;
  /** One of the `RANKS`, for a table without geometry. */
  rank(sample: RowSample): number;
  /** All that was opened together with the file. */
  siblings: Source[];
  host: Host;
  yieldIfDue: YieldIfDue;
}

export interface ReadRequest {
  wanted: WantedCell[];
  /** Without this, a batch's records may hold no more than the wanted cells. */
  wholeRecords?: boolean;
  yieldIfDue: YieldIfDue;
  /** Is told how many of the file's bytes have been dealt with since the partition's start. */
  onRead?: (bytes: number) => void;
}

export interface Format {
  open(source: Source, context: OpenContext): Promise<OpenFile>;
  /** The first batch is empty, and ends where the partition's rows start. */
  read(source: Source, partition: Partition, request: ReadRequest): AsyncGenerator<CellBatch, void>;
}

export const wholeSpan = (from: number): Span => ({ from, isExact: true, until: Infinity });
