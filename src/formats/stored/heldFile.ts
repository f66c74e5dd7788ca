// For formats that are read into memory when they are opened.
import { MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import { uniqueNames } from "../../columns/columnNames.ts";
import { type Encoding, encodingNotices } from "../bytes/encoding.ts";
import type { Source } from "../bytes/source.ts";
import {
  type Content,
  type Format,
  type GeometryColumns,
  type OpenContext,
  type OpenFile,
  type Partition,
  wholeSpan,
} from "../format.ts";
import { type Places, withPlaceNames } from "../shapes/places.ts";
import { SAMPLE_CELLS } from "../structure.ts";
import {
  BATCH_ROWS,
  emptyBatch,
  placeColumns,
  storedBatch,
  type StoredRows,
} from "./storedBatch.ts";
import { type Value, storedText } from "./values.ts";

export interface HeldTable extends Partial<Encoding> {
  names: string[];
  recordCount: number;
  valueAt(record: number, column: number): Value;
  /** What users know a record by, from 1. Without this, they count the records. */
  lineOf?(record: number): number;
  geometry?: Pick<GeometryColumns, "crs" | "all"> & { places: Places };
}

interface HeldContent extends Content {
  rowCount: number;
  /** Lines are counted from that of row `first`. */
  rows(from: number, to: number, first: number): StoredRows;
}

/** What a format with types of its own has, unless it says otherwise. */
export const STORED_FILE = {
  encoding: null,
  delimiter: null,
  headerLine: 0,
  hasNames: true,
  hasOpenColumns: false,
  part: null,
  isBlank: false,
  notices: [],
  dataStart: 0,
  dataLine: 1,
  seeksTo: "row",
} satisfies Partial<OpenFile>;

/** How many rows make the sample of a table this wide. */
export const sampleSize = ({ sampleRows }: OpenContext, width: number): number =>
  Math.min(sampleRows, 5 + Math.floor(SAMPLE_CELLS / Math.max(width, 1)));

export function heldFile(
  source: Source,
  [reader, format]: [reader: string, format: string],
  table: HeldTable,
  context: OpenContext,
): OpenFile {
  const { geometry, encoding, guess, valueAt, lineOf = (record) => record + 1 } = table;
  const places = geometry?.places;
  const hasHeights = places?.hasHeights ?? false;
  const given = places ? withPlaceNames(table.names, hasHeights) : table.names;
  if (given.length > MAX_COLUMNS) throw tooManyColumns(source.name);
  const rowCount = places?.length ?? table.recordCount;
  const recordOf = (row: number) => places?.records[row] ?? row;
  const lineAt = (row: number) => lineOf(recordOf(Math.max(0, Math.min(row, rowCount - 1))));

  const content: HeldContent = {
    reader,
    rowCount,
    rows: (from, to, first) => ({
      count: to - from,
      columns: [
        ...(places ? placeColumns(places, hasHeights, from, to) : []),
        ...table.names.map((_, column) => ({
          valueAt: (row: number) => valueAt(recordOf(from + row), column),
        })),
      ],
      isShape: places && ((row) => places.isShape[from + row] === 1),
      lines: [lineAt(from) - lineAt(first), lineAt(to) - lineAt(first)],
      lineAt: (row) => lineAt(from + row) - lineAt(first),
      end: to,
    }),
  };

  // The first half of the sample is the file's start, and the rest is spread over all of it.
  const size = Math.min(rowCount, sampleSize(context, given.length));
  const half = Math.ceil(size / 2);
  const { columns } = content.rows(0, rowCount, 0);
  const rows = Array.from({ length: size }, (_, i) => {
    const row = i < half ? i : half + Math.floor(((i - half) * (rowCount - half)) / (size - half));
    return columns.map((column) => storedText(column?.valueAt(row) ?? null));
  });
  return {
    ...STORED_FILE,
    source: { ...source, handle: null },
    content,
    format,
    ...(encoding && { encoding, notices: encodingNotices(source.name, { encoding, guess }) }),
    geometry: geometry
      ? {
          cells: [0, 1],
          crs: geometry.crs,
          all: geometry.all,
          hasOnlyShapes: geometry.places.hasOnlyShapes,
        }
      : null,
    sample: { names: uniqueNames(given, given.length), rows },
    dataLine: rowCount > 0 ? lineAt(0) : 1,
    effort: 0,
    partitions: () => [wholeSpan(0)],
  };
}

export const readHeld: Format["read"] = async function* (source, partition, request) {
  const { rows, rowCount, from: first, until } = partition as Partition & HeldContent;
  const end = Math.min(until, rowCount);
  yield emptyBatch(first, request.wanted);
  for (let from = first; from < end; from += BATCH_ROWS) {
    const to = Math.min(from + BATCH_ROWS, end);
    request.onRead?.((source.bytes * (to - first)) / rowCount);
    yield storedBatch(rows(from, to, first), request.wanted);
    await request.yieldIfDue();
  }
};
