import type { Source } from "../bytes/source.ts";
import type { Content } from "../format.ts";
import type { Geometry } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import { addPlainPoint } from "../shapes/wkb.ts";
import {
  BATCH_ROWS,
  placeColumns,
  type StoredColumn,
  type StoredRows,
} from "../stored/storedBatch.ts";
import type { Value } from "../stored/values.ts";
import { type GeometryLeaves, geometryOf } from "./geoParquet.ts";
import { type Leaf, type Stored, timeReader, valueReader } from "./leaves.ts";
import { type Chunk, type Nested, type Page, PageReader } from "./pages.ts";

/** A row's cells are those of the geometry, then the `fields`, then the `constants`. */
export interface ParquetContent extends Content {
  leaves: Leaf[];
  groups: { firstRecord: number; recordCount: number; chunks: Chunk[] }[];
  recordCount: number;
  geometry: GeometryLeaves | null;
  /** 0, 2, or 3 with the height. */
  placeCells: number;
  fields: number[];
  /** What the names of the folders around the file say of all its rows. */
  constants: string[];
}

/** The rows of a page from `first` on. */
interface Slice {
  page: Page;
  first: number;
}

const cellOf = ({ page: { values, indexes }, first }: Slice, row: number): Nested =>
  values[indexes ? indexes[first + row] : first + row] ?? null;

/** A function of its own, so that it is compiled early and stays so. */
function lookUp(stored: ArrayLike<number>, indexes: Int32Array, numbers: Float64Array): void {
  for (let row = 0; row < numbers.length; row++) {
    const index = indexes[row];
    if (index < 0) numbers[row] = NaN;
    else numbers[row] = stored[index];
  }
}

/** They are valid until `room` is used again. */
function numbersOf({ page, first }: Slice, count: number, room: Float64Array): Float64Array {
  const stored = page.values as Float64Array | Float32Array;
  const numbers = room.subarray(0, count);
  if (page.indexes) lookUp(stored, page.indexes.subarray(first), numbers);
  else numbers.set(stored.subarray(first, first + count));
  return numbers;
}

/** Returns a way to make a column of each slice of a leaf. */
function columnMaker({ path }: Leaf) {
  const element = path[path.length - 1];
  const [valueOf, timeOf] = [valueReader(element), timeReader(element)];
  const listed = (cell: Nested): unknown =>
    Array.isArray(cell) ? cell.map(listed) : cell === null ? null : valueOf(cell);
  let room: Float64Array | undefined;
  // The texts of a dictionary are decoded once.
  let known = { values: [] as ArrayLike<Nested>, texts: [] as Value[] };

  return (slice: Slice, count: number): StoredColumn => {
    const { page, first } = slice;
    const read =
      <Result>(convert: (stored: never) => Result, blank: Result) =>
      (row: number) => {
        const cell = cellOf(slice, row);
        return cell === null ? blank : convert(cell as never);
      };
    if (path.some(({ repetition_type }) => repetition_type === "REPEATED"))
      return { valueAt: read<Value>((cell) => JSON.stringify(listed(cell)), null) };

    const valueAt = read(valueOf, null);
    if (timeOf) return { valueAt, timeAt: read<number>(timeOf as (stored: Stored) => number, NaN) };
    if (element.type === "DOUBLE" || element.type === "FLOAT")
      return {
        valueAt,
        numbers: () => numbersOf(slice, count, (room ??= new Float64Array(BATCH_ROWS))),
      };
    const { indexes, values } = page;
    if (!indexes || element.type !== "BYTE_ARRAY") return { valueAt };
    if (known.values !== values) known = { values, texts: new Array<Value>(values.length) };
    const { texts } = known;
    return {
      valueAt: (row) =>
        indexes[first + row] < 0 ? null : (texts[indexes[first + row]] ??= valueAt(row)),
    };
  };
}

/** Like slices of some leaves, for the records from `from` to `until`. */
async function* slicesOf(
  source: Source,
  content: ParquetContent,
  leaves: number[],
  from: number,
  until: number,
) {
  for (const { firstRecord, recordCount, chunks } of content.groups) {
    const end = Math.min(until, firstRecord + recordCount);
    let record = Math.max(from, firstRecord);
    if (record >= end) continue;
    const readers = leaves.map(
      (leaf) => new PageReader(source, content.leaves[leaf], chunks[leaf], end - firstRecord),
    );
    for (let step = record - firstRecord; record < end; record += step) {
      await Promise.all(readers.map((reader) => reader.advance(step)));
      step = readers.reduce(
        (least, { page, row }) => Math.min(least, page.rowCount - row),
        Math.min(BATCH_ROWS, end - record),
      );
      yield {
        record,
        count: step,
        slices: readers.map(({ page, row }): Slice => ({ page, first: row })),
      };
    }
  }
}

const geometryAt = (geometry: GeometryLeaves, slices: Slice[], row: number) =>
  geometryOf(
    geometry,
    slices.map((slice) => cellOf(slice, row)),
  );

function addPlaces(places: Places, geometry: GeometryLeaves, slices: Slice[], count: number): void {
  let view: DataView | undefined;
  for (let row = 0; row < count; row++) {
    const cell = cellOf(slices[0], row);
    if (cell instanceof Uint8Array) {
      const { buffer, byteOffset, length } = cell;
      if (view?.buffer !== buffer) view = new DataView(buffer);
      if (addPlainPoint(places, view, byteOffset, byteOffset + length, row)) continue;
    }
    places.add(geometryAt(geometry, slices, row), row);
  }
}

export async function* geometriesOf(
  source: Source,
  content: ParquetContent,
  until: number,
): AsyncGenerator<Geometry, void> {
  const { geometry } = content;
  if (!geometry) return;
  for await (const { count, slices } of slicesOf(source, content, geometry.leaves, 0, until))
    for (let row = 0; row < count; row++) yield geometryAt(geometry, slices, row);
}

/** The records from `from` to `until`, with no more read than the cells that `isWanted`. */
export async function* readRecords(
  source: Source,
  content: ParquetContent,
  [from, until]: [number, number],
  isWanted: (cell: number) => boolean,
): AsyncGenerator<StoredRows, void> {
  const { placeCells, constants } = content;
  const needsPlaces = content.geometry?.mayRepeat || [0, 1, 2].slice(0, placeCells).some(isWanted);
  const geometry = needsPlaces ? content.geometry : null;
  const fields = content.fields
    .map((leaf, i) => ({ leaf, cell: placeCells + i }))
    .filter(({ cell }) => isWanted(cell))
    .map((field) => ({ ...field, make: columnMaker(content.leaves[field.leaf]) }));
  const leaves = [...fields.map(({ leaf }) => leaf), ...(geometry?.leaves ?? [])];

  for await (const { record, count, slices } of slicesOf(source, content, leaves, from, until)) {
    const columns: StoredRows["columns"] = [];
    const places = new Places(geometry ? count : 0);
    const own = slices.slice(fields.length);
    if (geometry) addPlaces(places, geometry, own, count);
    const { records } = places;
    if (geometry) columns.push(...placeColumns(places, placeCells === 3, 0, places.length));

    fields.forEach(({ cell, make }, i) => {
      const column = make(slices[i], count);
      columns[cell] =
        places.length > count ? { valueAt: (row) => column.valueAt(records[row]) } : column;
    });
    constants.forEach(
      (text, i) => (columns[placeCells + content.fields.length + i] = { valueAt: () => text }),
    );
    const repeats = places.length > count;
    yield {
      count: Math.max(count, places.length),
      columns,
      isShape: geometry ? (row) => places.isShape[row] === 1 : undefined,
      lines: [record - from, record - from + count],
      lineAt: repeats ? (row) => record - from + records[row] : undefined,
      end: record + count,
    };
  }
}
