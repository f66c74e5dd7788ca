// The column chunks of a Parquet row group. The library would take an object for every value.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import type { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import { DAY_MS } from "../../columns/types/dates.ts";
import {
  appendPacked,
  appendPoints,
  appendTexts,
  dictionaryOf,
  PLAIN,
} from "./parquetEncodings.ts";
import type { Bytes, Field, FieldType, FieldValues, PointRows } from "./pointWriter.ts";
import { appendSnappy } from "./snappy.ts";
import { textBytes } from "./textBytes.ts";

type ColumnChunk = ParquetWriter["row_groups"][number]["columns"][number];
type Metadata = NonNullable<ColumnChunk["meta_data"]>;
type PageHeader = Parameters<typeof writePageHeader>[1];

export const PHYSICAL_TYPES = {
  int32: "INT32",
  int64: "INT64",
  double: "DOUBLE",
  boolean: "BOOLEAN",
  day: "INT32",
  time: "INT64",
  utc: "INT64",
  text: "BYTE_ARRAY",
} as const satisfies Record<FieldType, Metadata["type"]>;

/** The least and the greatest of the values that are not NaN, and how many are. */
export function extentOf(values: Float64Array): [least: number, most: number, nulls: number] {
  let [least, most, nulls] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
    if (value !== value) nulls++;
  }
  return [least, most, nulls];
}

function withoutNulls(values: Float64Array, nulls: number): Float64Array {
  if (nulls === 0) return values;
  const present = new Float64Array(values.length - nulls);
  for (let i = 0, at = 0; i < values.length; i++)
    if (!Number.isNaN(values[i])) present[at++] = values[i];
  return present;
}

/** Gives equal texts one index, where there are few enough for a dictionary. */
function withTextsMerged({ values, texts }: FieldValues): Float64Array {
  if (2 * texts.length > values.length) return values;
  const last = new Map(texts.map((text, i) => [text, i]));
  const merged = texts.map((text) => last.get(text) as number);
  for (let i = 0; i < values.length; i++) if (values[i] >= 0) values[i] = merged[values[i] | 0];
  return values;
}

/** A page as it is, and compressed. Nothing in them outlasts a call. */
const [page, packed] = [new ByteWriter(), new ByteWriter()];

export class ColumnChunks {
  private readonly output: ByteWriter;
  /** What compression has saved in the chunk that is being written. */
  private saved = 0;

  constructor({ latDeg, columns }: PointRows) {
    this.output = new ByteWriter((latDeg.length + 8) * (8 * columns.length + 32));
  }

  written = (): Bytes => this.output.getBytes() as Bytes;

  addField({ name, type }: Field, column: FieldValues): ColumnChunk {
    const physical = PHYSICAL_TYPES[type];
    let values = type === "text" ? withTextsMerged(column) : column.values;
    if (type === "day") values = values.map((ms) => ms / DAY_MS);
    const [least, most, nulls] = extentOf(values);
    const present = withoutNulls(values, nulls);
    const appendPlain = (some: Float64Array) =>
      physical === "BYTE_ARRAY"
        ? appendTexts(page, some, textBytes(column.texts))
        : PLAIN[physical](page, some);

    const start = this.output.index;
    const dictionary = type === "boolean" ? null : dictionaryOf(present);
    if (dictionary) {
      appendPlain(dictionary.distinct);
      const header = { num_values: dictionary.distinct.length, encoding: "PLAIN" } as const;
      this.endPage({ type: "DICTIONARY_PAGE", dictionary_page_header: header });
    }
    beginDataPage(values, nulls);
    if (dictionary) {
      const width = 32 - Math.clz32((dictionary.distinct.length - 1) | 1);
      page.appendUint8(width);
      appendPacked(page, dictionary.indexes, width);
    } else appendPlain(present);

    const stored = physical === "INT64" ? BigInt : type === "boolean" ? Boolean : Number;
    // The format wants a least zero negative, and a greatest one positive.
    const extent = type !== "text" &&
      present.length > 0 && { min_value: stored(least || -0), max_value: stored(most || 0) };
    const statistics = { null_count: BigInt(nulls), ...extent };
    return this.endChunk(name, physical, values.length, start, statistics);
  }

  addPoints(name: string, { latDeg, lonDeg }: PointRows): ColumnChunk {
    const [, , nulls] = extentOf(latDeg);
    beginDataPage(latDeg, nulls);
    appendPoints(page, withoutNulls(latDeg, nulls), withoutNulls(lonDeg, nulls));
    return this.endChunk(name, "BYTE_ARRAY", latDeg.length, this.output.index);
  }

  /** Ends the one data page of a chunk. All that was written from `start` on is its dictionary. */
  private endChunk(
    name: string,
    type: Metadata["type"],
    count: number,
    start: number,
    statistics?: Metadata["statistics"],
  ): ColumnChunk {
    const dataStart = this.output.index;
    const hasDictionary = dataStart > start;
    const encoding = hasDictionary ? "RLE_DICTIONARY" : "PLAIN";
    this.endPage({
      type: "DATA_PAGE",
      data_page_header: {
        num_values: count,
        encoding,
        definition_level_encoding: "RLE",
        repetition_level_encoding: "RLE",
      },
    });
    const [size, saved] = [this.output.index - start, this.saved];
    this.saved = 0;
    return {
      file_offset: BigInt(start),
      meta_data: {
        type,
        encodings: hasDictionary ? ["PLAIN", "RLE", encoding] : ["PLAIN", "RLE"],
        path_in_schema: [name],
        codec: "SNAPPY",
        num_values: BigInt(count),
        total_compressed_size: BigInt(size),
        total_uncompressed_size: BigInt(size + saved),
        data_page_offset: BigInt(dataStart),
        dictionary_page_offset: hasDictionary ? BigInt(start) : undefined,
        statistics,
      },
    };
  }

  private endPage(header: Omit<PageHeader, `${string}_size`>): void {
    appendSnappy(packed, page.getBytes());
    const sizes = { uncompressed_page_size: page.index, compressed_page_size: packed.index };
    writePageHeader(this.output, { ...header, ...sizes });
    this.output.appendBytes(packed.getBytes());
    this.saved += page.index - packed.index;
    page.index = page.offset = packed.index = packed.offset = 0;
  }
}

/** Starts a page with its definition levels, which say what rows have a value. */
function beginDataPage(values: Float64Array, nulls: number): void {
  page.appendUint32(0);
  if (nulls === 0) {
    page.appendVarInt(2 * values.length);
    page.appendUint8(1);
  } else {
    const levels = new Uint16Array(values.length);
    for (let i = 0; i < levels.length; i++) levels[i] = +!Number.isNaN(values[i]);
    appendPacked(page, levels, 1);
  }
  page.view.setUint32(0, page.index - 4, true);
}
