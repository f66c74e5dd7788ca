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

export type ValueAt = (record: number, column: number) => Value;

export interface HeldTable extends Partial<Encoding> {
  names: string[];
  recordCount: number;
  valueAt: ValueAt;
  /** Set where the values are left in the file. They are blank, but for those that this has read. */
  fetch?(firstRecord: number, lastRecord: number): Promise<ValueAt>;
  /** What users know a record by, from 1. Without this, they count the records. */
  lineOf?(record: number): number;
  geometry?: Pick<GeometryColumns, "crs" | "all"> & { places: Places };
}

interface HeldContent extends Content {
  rowCount: number;
  /** Lines are counted from that of row `first`. */
  rows(from: number, to: number, first: number, cells: number[] | "all"): Promise<StoredRows>;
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

export async function heldFile(
  source: Source,
  [reader, format]: [reader: string, format: string],
  table: HeldTable,
  context: OpenContext,
): Promise<OpenFile> {
  const { geometry, encoding, guess, fetch, lineOf = (record) => record + 1 } = table;
  const places = geometry?.places;
  const hasHeights = places?.hasHeights ?? false;
  const given = places ? withPlaceNames(table.names, hasHeights) : table.names;
  if (given.length > MAX_COLUMNS) throw tooManyColumns(source.name);
  const rowCount = places?.length ?? table.recordCount;
  const recordOf = (row: number) => places?.records[row] ?? row;
  const lineAt = (row: number) => lineOf(recordOf(Math.max(0, Math.min(row, rowCount - 1))));

  const placeCells = given.length - table.names.length;

  const rows: HeldContent["rows"] = async (from, to, first, cells) => {
    const needsFields = from < to && (cells === "all" || cells.some((cell) => cell >= placeCells));
    const valueAt =
      fetch && needsFields ? await fetch(recordOf(from), recordOf(to - 1)) : table.valueAt;
    return {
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
    };
  };
  async function textsOf(from: number, count: number): Promise<string[][]> {
    const { columns } = await rows(from, from + count, 0, "all");
    return Array.from({ length: count }, (_, row) =>
      columns.map((column) => storedText(column?.valueAt(row) ?? null)),
    );
  }

  // The first half of the sample is the file's start, and the rest is spread over all of it.
  const size = Math.min(rowCount, sampleSize(context, given.length));
  const half = Math.ceil(size / 2);
  const spread = Array.from({ length: size - half }, (_, i) =>
    textsOf(half + Math.floor((i * (rowCount - half)) / (size - half)), 1),
  );
  const sampled = (await Promise.all([textsOf(0, half), ...spread])).flat();
  const content: HeldContent = { reader, rowCount, rows };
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
    sample: { names: uniqueNames(given, given.length), rows: sampled },
    dataLine: rowCount > 0 ? lineAt(0) : 1,
    effort: 0,
    partitions: () => [wholeSpan(0)],
  };
}

export const readHeld: Format["read"] = async function* (source, partition, request) {
  const { rows, rowCount, from: first, until } = partition as Partition & HeldContent;
  const end = Math.min(until, rowCount);
  const cells = request.wholeRecords ? "all" : request.wanted.map(({ index }) => index);
  yield emptyBatch(first, request.wanted);
  for (let from = first; from < end; from += BATCH_ROWS) {
    const to = Math.min(from + BATCH_ROWS, end);
    request.onRead?.((source.bytes * (to - first)) / rowCount);
    yield storedBatch(await rows(from, to, first, cells), request.wanted);
    await request.yieldIfDue();
  }
};
