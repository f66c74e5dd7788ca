// Steps through one column of one row group, a page at a time, so that a group of any size needs little memory.
import { crc32 } from "@exodus/bytes/crc.js";
import { compressors as codecs, decompressLz4, decompressLz4Raw } from "hyparquet-compressors";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage, readDataPage } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import type {
  ColumnDecoder,
  CompressionCodec,
  DataPageHeader,
  Encoding,
  PageHeader,
} from "hyparquet/src/types.js";
import type { Source } from "../bytes/source.ts";
import { bufferedReader, viewOf } from "../bytes/unpacked.ts";
import type { Leaf, Stored } from "./leaves.ts";
import { isOneRun, readRuns } from "./runs.ts";
import { decompressZstd } from "./zstd.ts";

export interface Chunk {
  start: number;
  end: number;
  codec: CompressionCodec;
}

/** A row's cell in a column of lists. */
export type Nested = Stored | null | Nested[];

/** Some consecutive rows. */
export interface Page {
  rowCount: number;
  /** The page's own, or those of the dictionary. */
  values: ArrayLike<Nested>;
  /** For each row, an index into `values`, or -1 for null. Null where the two are the same. */
  indexes: Int32Array | null;
}

/** The three parts of a data page, in either version. Those of the levels may be empty. */
type Sections = [repetitions: Uint8Array, definitions: Uint8Array, values: Uint8Array];

const bitsFor = (most: number) => 32 - Math.clz32(most);

/** Enough for a header, unless its statistics hold long texts. */
const HEADER_BYTES = 2 ** 12;

/** Under the old name of LZ4, Hadoop puts frames around its blocks, and other writers do not. */
function eitherLz4(packed: Uint8Array, length: number): Uint8Array {
  const view = viewOf(packed);
  let [at, unpacked] = [0, 0];
  for (; at + 8 <= packed.length; at += 8 + view.getUint32(at + 4)) unpacked += view.getUint32(at);
  const isFramed = at === packed.length && unpacked === length;
  return (isFramed ? decompressLz4 : decompressLz4Raw)(packed, length);
}

const compressors = { ...codecs, LZ4: eitherLz4, ZSTD: decompressZstd };

export class PageReader {
  /** The page at hand, and the first of its rows that has not been taken. */
  page: Page = { rowCount: 0, values: [], indexes: null };
  row = 0;
  private offset: number;
  /** From the start of the next page to the last row that will be asked for. */
  private rowsLeft: number;
  private dictionary: ArrayLike<Stored> = [];
  /** The lists of the last row that was begun, from the outermost in. The next page may go on with it. */
  private openLists: (Nested[] | null)[] = [];
  private readonly chunk: Chunk;
  private readonly read: ReturnType<typeof bufferedReader>;
  private readonly decoder: ColumnDecoder;
  /** The definition level of a value, and that of an item in each list around it. */
  private readonly valueLevel: number;
  private readonly itemLevels: number[];

  constructor(source: Source, { path }: Leaf, chunk: Chunk, rowsWanted: number) {
    this.chunk = chunk;
    this.rowsLeft = rowsWanted;
    this.offset = chunk.start;
    this.read = bufferedReader(source, chunk.end);
    const element = path[path.length - 1];
    // Without a path, it looks for no levels.
    this.decoder = { type: element.type, element, schemaPath: [{ element }] } as ColumnDecoder;
    const optional = path.slice(1).filter(({ repetition_type }) => repetition_type !== "REQUIRED");
    this.valueLevel = optional.length;
    this.itemLevels = optional.flatMap(({ repetition_type }, i) =>
      repetition_type === "REPEATED" ? i + 1 : [],
    );
  }

  /** Moves on by so many rows, to a page that has the next. Pages in between are not decoded, if that can be helped. */
  async advance(rows: number): Promise<void> {
    this.row += rows;
    while (this.row >= this.page.rowCount) {
      this.row -= this.page.rowCount;
      this.page = await this.nextPage();
      this.rowsLeft -= this.page.rowCount;
    }
  }

  private async nextHeader(): Promise<PageHeader> {
    if (this.offset >= this.chunk.end) throw new Error("A column has fewer rows than its group");
    for (let length = HEADER_BYTES; ; length *= 16) {
      const reader = { view: viewOf(await this.read(this.offset, length)), offset: 0 };
      const isAll = this.offset + length >= this.chunk.end;
      try {
        const header = parquetHeader(reader);
        if (reader.offset >= length && !isAll) continue;
        this.offset += reader.offset;
        return header;
      } catch (error) {
        if (isAll) throw error;
      }
    }
  }

  private async nextPage(): Promise<Page> {
    const header = await this.nextHeader();
    const {
      data_page_header: first,
      data_page_header_v2: second,
      dictionary_page_header: words,
    } = header;
    const start = this.offset;
    this.offset += header.compressed_page_size;
    if (!(this.offset >= start && this.offset <= this.chunk.end))
      throw new Error("A page lies outside its column");
    const { num_values: all = 0, encoding = "PLAIN" } = first ?? second ?? {};
    const isFlat = this.itemLevels.length === 0;
    // A sample wants only the first few, and each text is an object.
    const count = isFlat && encoding === "PLAIN" ? Math.min(all, this.rowsLeft) : all;
    const unread: Page = { rowCount: count, values: [], indexes: null };
    if (!words && (count === 0 || (isFlat && this.row >= count))) return unread;

    const packed = await this.read(start, header.compressed_page_size);
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(packed))
      throw new Error("A page does not match its checksum");
    if (words) {
      const { type, element } = this.decoder;
      const view = viewOf(this.unpacked(packed, header.uncompressed_page_size));
      this.dictionary = readPlain({ view, offset: 0 }, type, words.num_values, element.type_length);
      return unread;
    }

    const { valueLevel, itemLevels } = this;
    const [repetitions, definitions, stored] = this.sectionsOf(packed, header);
    const isFull = valueLevel === 0 || isOneRun(definitions, valueLevel, count);
    const levels = isFull ? null : readRuns(definitions, bitsFor(valueLevel), count);
    const page = levels
      ? this.withNulls(stored, encoding, levels)
      : this.valuesOf(stored, encoding, count);
    if (isFlat) return page;
    return this.asLists(page, levels, readRuns(repetitions, bitsFor(itemLevels.length), count));
  }

  private unpacked(packed: Uint8Array, length: number): Uint8Array {
    // A page of nothing but nulls may have no bytes to unpack.
    return length === 0
      ? new Uint8Array()
      : decompressPage(packed, length, this.chunk.codec, compressors);
  }

  private sectionsOf(packed: Uint8Array, header: PageHeader): Sections {
    const { data_page_header_v2: second, uncompressed_page_size: length } = header;
    if (second) {
      const middle = second.repetition_levels_byte_length;
      const end = middle + second.definition_levels_byte_length;
      const rest = packed.subarray(end);
      const values = second.is_compressed === false ? rest : this.unpacked(rest, length - end);
      return [packed.subarray(0, middle), packed.subarray(middle, end), values];
    }
    let rest = this.unpacked(packed, length);
    const take = (isThere: boolean) => {
      const end = isThere ? 4 + viewOf(rest).getUint32(0, true) : 0;
      const section = rest.subarray(4, end);
      rest = rest.subarray(end);
      return section;
    };
    return [take(this.itemLevels.length > 0), take(this.valueLevel > 0), rest];
  }

  private valuesOf(bytes: Uint8Array, encoding: Encoding, rowCount: number): Page {
    if (rowCount === 0) return { rowCount, values: [], indexes: null };
    if (encoding.endsWith("_DICTIONARY")) {
      const indexes = readRuns(bytes.subarray(1), bytes[0], rowCount);
      return { rowCount, values: this.dictionary, indexes };
    }
    const header = { num_values: rowCount, encoding } as DataPageHeader;
    return { rowCount, values: readDataPage(bytes, header, this.decoder).dataPage, indexes: null };
  }

  private withNulls(bytes: Uint8Array, encoding: Encoding, levels: Int32Array): Page {
    const all = new Int32Array(levels.length);
    let filled = 0;
    for (let row = 0; row < all.length; row++)
      all[row] = levels[row] === this.valueLevel ? filled++ : -1;
    const { values, indexes } = this.valuesOf(bytes, encoding, filled);
    for (let row = 0; indexes && row < all.length; row++)
      if (all[row] >= 0) all[row] = indexes[all[row]];
    return { rowCount: all.length, values, indexes: all };
  }

  /** Puts a page's items into lists, as their levels say. */
  private asLists(
    { rowCount, values, indexes }: Page,
    definitionLevels: Int32Array | null,
    repetitionLevels: Int32Array,
  ): Page {
    const { itemLevels, openLists: lists } = this;
    const rows: Nested[] = lists.slice(0, 1);
    for (let i = 0; i < rowCount; i++) {
      const level = definitionLevels?.[i] ?? this.valueLevel;
      const listAt = (depth: number) => (lists[depth] = level >= itemLevels[depth] - 1 ? [] : null);
      if (repetitionLevels[i] === 0) rows.push(listAt(0));
      for (let depth = Math.max(repetitionLevels[i] - 1, 0); level >= itemLevels[depth]; depth++)
        lists[depth]?.push(
          depth + 1 < itemLevels.length ? listAt(depth + 1) : (values[indexes?.[i] ?? i] ?? null),
        );
    }
    return { rowCount: rows.length - +(this.offset < this.chunk.end), values: rows, indexes: null };
  }
}
