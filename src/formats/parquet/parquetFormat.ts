import { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
import type { ColumnChunk, FileMetaData } from "hyparquet/src/types.js";
import { InputError } from "../../base/inputError.ts";
import { MAX_COLUMNS, tooManyColumns } from "../../base/limits.ts";
import { uniqueNames } from "../../columns/columnNames.ts";
import { byteString } from "../bytes/ascii.ts";
import { asDamage, damaged, encrypted } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { seekable, viewOf } from "../bytes/unpacked.ts";
import type { Format, OpenContext, OpenFile, Partition, Span } from "../format.ts";
import { Places, withPlaceNames } from "../shapes/places.ts";
import { sampleSize, STORED_FILE } from "../stored/heldFile.ts";
import { emptyBatch, storedBatch } from "../stored/storedBatch.ts";
import { findGeometry } from "./geoParquet.ts";
import { leavesOf } from "./leaves.ts";
import type { Chunk } from "./pages.ts";
import { geometriesOf, type ParquetContent, readRecords } from "./readRecords.ts";

const WHAT = "a Parquet file";
/** A record takes about as long as this many bytes of plain text. */
const RECORD_EFFORT = 32;
/** Each place that the sample is taken from costs a page of every column. */
const MAX_PROBES = 3;

async function readFooter(source: Source): Promise<FileMetaData> {
  const tail = await source.read(Math.max(0, source.bytes - 8), 8);
  const magic = byteString(tail.subarray(4));
  if (magic === "PARE") throw encrypted(source.name, WHAT);
  const length = magic === "PAR1" ? viewOf(tail).getUint32(0, true) + 8 : Infinity;
  if (length > source.bytes) throw damaged(source.name, WHAT);
  const footer = await source.read(source.bytes - length, length);
  return parquetMetadata(footer.slice().buffer, { geoparquet: false });
}

function chunkOf(
  { name }: Source,
  { meta_data: data, crypto_metadata, file_path }: ColumnChunk,
): Chunk {
  if (crypto_metadata || !data) throw encrypted(name, WHAT);
  if (data.codec === "LZO" || file_path) {
    throw new InputError(
      "unsupported-format",
      `${name} ${file_path ? "only lists other Parquet files. Open those" : "is compressed with LZO, which is not read. Write it again with Snappy or Zstandard"}.`,
    );
  }
  // Where there is no dictionary, or no data, some writers put 0.
  const start = Math.min(
    ...[data.dictionary_page_offset, data.data_page_offset].map((at) => Number(at) || Infinity),
  );
  return { start, end: start + Number(data.total_compressed_size), codec: data.codec };
}

/** Spark and Hive put a column that they partition by into the folders' names: year=2024/part-0.parquet. */
export function folderColumns(path: string): [name: string, text: string][] {
  const unescaped = (text: string) =>
    text.replace(/(%[\da-f]{2})+/gi, (codes) =>
      new TextDecoder().decode(
        Uint8Array.from(codes.slice(1).split("%"), (code) => parseInt(code, 16)),
      ),
    );
  return [...path.matchAll(/(?<=^|[\\/])([^\\/=]+)=([^\\/]*)(?=[\\/])/g)].map(([, name, text]) => [
    unescaped(name),
    text === "__HIVE_DEFAULT_PARTITION__" ? "" : unescaped(text),
  ]);
}

/** Whole row groups where they are small, and equal pieces of those that are not. */
function partitionsOf({ groups, recordCount: all }: ParquetContent, records: number): Span[] {
  const starts = [0];
  for (const { firstRecord, recordCount } of groups) {
    const pieces = Math.max(1, Math.floor(recordCount / records / 2));
    for (let piece = 0; piece < pieces; piece++) {
      const start = firstRecord + Math.floor((piece * recordCount) / pieces);
      if (start - starts[starts.length - 1] >= records && start < all) starts.push(start);
    }
  }
  return starts.map((from, i) => ({ from, isExact: true, until: starts[i + 1] ?? Infinity }));
}

/** The file's start, and the starts of a few later row groups. */
async function sampleOf(
  source: Source,
  content: ParquetContent,
  size: number,
  { yieldIfDue }: OpenContext,
) {
  const { groups, recordCount } = content;
  const probes = recordCount > size && size > 200 ? Math.min(MAX_PROBES, groups.length - 1) : 0;
  const each = Math.floor(size / 2 / MAX_PROBES);
  const spans: [number, number][] = [[0, size - probes * each]];
  for (let probe = 1; probe <= probes; probe++) {
    const from = Math.max(
      groups[Math.floor((probe * (groups.length - 1)) / probes)].firstRecord,
      spans[probe - 1][1],
    );
    spans.push([from, from + each]);
  }
  const rows: string[][] = [];
  for (const span of spans) {
    for await (const stored of readRecords(source, content, span, () => true)) {
      const { rowCount, record } = storedBatch(stored, []);
      for (let row = 0; row < rowCount && rows.length < size; row++) rows.push(record(row).cells());
      await yieldIfDue();
    }
  }
  return rows;
}

async function open(source: Source, context: OpenContext): Promise<OpenFile> {
  const footer = await readFooter(source);
  const leaves = leavesOf(parquetSchema(footer));
  if (leaves.length > MAX_COLUMNS) throw tooManyColumns(source.name);
  let recordCount = 0;
  const groups = footer.row_groups
    .filter(({ num_rows }) => num_rows > 0)
    .map(({ num_rows, columns }) => {
      const firstRecord = (recordCount += Number(num_rows)) - Number(num_rows);
      return {
        firstRecord,
        recordCount: Number(num_rows),
        chunks: columns.map((chunk) => chunkOf(source, chunk)),
      };
    });
  const folders = folderColumns(source.name).filter(([name]) =>
    leaves.every((leaf) => leaf.name !== name),
  );
  const content: ParquetContent = {
    reader: "parquet",
    leaves,
    groups,
    recordCount,
    geometry: findGeometry(leaves, footer.key_value_metadata ?? []),
    placeCells: 0,
    fields: [],
    constants: folders.map(([, text]) => text),
  };

  const places = new Places();
  try {
    for await (const one of geometriesOf(source, content, context.sampleRows)) places.add(one, 0);
  } catch (error) {
    if (!content.geometry?.isGuessed) throw error;
    content.geometry = null;
  }
  const { geometry } = content;
  content.placeCells = geometry ? 2 + +places.hasHeights : 0;
  content.fields = [...leaves.keys()].filter((leaf) => !geometry?.leaves.includes(leaf));
  const own = [
    ...content.fields.map((leaf) => leaves[leaf].name),
    ...folders.map(([name]) => name),
  ];
  const names = geometry ? withPlaceNames(own, places.hasHeights) : own;

  return {
    ...STORED_FILE,
    source,
    content,
    format: geometry ? "GeoParquet" : "Parquet",
    geometry: geometry && {
      cells: [0, 1],
      crs: geometry.crs,
      hasOnlyShapes: places.hasOnlyShapes,
      all: () => geometriesOf(source, content, Infinity),
    },
    sample: {
      names: uniqueNames(names, names.length),
      rows: await sampleOf(source, content, sampleSize(context, names.length), context),
    },
    effort: recordCount * RECORD_EFFORT,
    seeksTo: geometry?.mayRepeat ? "record" : "row",
    partitions: (effort) => partitionsOf(content, Math.ceil(effort / RECORD_EFFORT)),
  };
}

export const format: Format = {
  async open(source, context) {
    try {
      return await open(await seekable(source, context.yieldIfDue), context);
    } catch (error) {
      throw asDamage(error, source.name, WHAT);
    }
  },

  async *read(source, partition, { wanted, wholeRecords, yieldIfDue, onRead }) {
    const { from, until, ...content } = partition as Partition & ParquetContent;
    const isWanted = (cell: number) => wholeRecords || wanted.some(({ index }) => index === cell);
    yield emptyBatch(from, wanted);
    try {
      for await (const rows of readRecords(source, content, [from, until], isWanted)) {
        onRead?.((source.bytes * (rows.end - from)) / content.recordCount);
        yield storedBatch(rows, wanted);
        await yieldIfDue();
      }
    } catch (error) {
      throw asDamage(error, source.name, WHAT);
    }
  },
};
