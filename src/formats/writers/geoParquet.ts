// GeoParquet 1.1 with WKB points. Each row group is encoded alone, and placed in the file later.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import { sum } from "../../base/arithmetic.ts";
import { freshNames } from "../outputTable.ts";
import { ColumnChunks, extentOf, PHYSICAL_TYPES } from "./columnChunks.ts";
import type { Bytes, Field, FieldType, PointRows, PointWriter } from "./pointWriter.ts";

type RowGroup = ParquetWriter["row_groups"][number];
type SchemaElement = ParquetWriter["schema"][number];
type Bounds = [west: number, south: number, east: number, north: number];

interface GroupFacts {
  /** Its offsets count from its own first byte. */
  group: RowGroup;
  bounds: Bounds;
}

const MAGIC = "PAR1";
const NO_BOUNDS: Bounds = [Infinity, Infinity, -Infinity, -Infinity];

const timestamp = (isAdjustedToUTC: boolean): Partial<SchemaElement> => ({
  logical_type: { type: "TIMESTAMP", isAdjustedToUTC, unit: "MILLIS" },
});

const ANNOTATIONS: Partial<Record<FieldType, Partial<SchemaElement>>> = {
  day: { converted_type: "DATE", logical_type: { type: "DATE" } },
  time: timestamp(false),
  utc: timestamp(true),
  text: { converted_type: "UTF8", logical_type: { type: "STRING" } },
};

const geometryName = (fields: Field[]) =>
  freshNames(
    fields.map(({ name }) => name),
    ["geometry"],
  )[0];

function openWriter(fields: Field[]) {
  const leaves = [
    ...fields.map(({ name, type }) => ({ name, type: PHYSICAL_TYPES[type], ...ANNOTATIONS[type] })),
    { name: geometryName(fields), type: "BYTE_ARRAY" as const },
  ];
  const schema: SchemaElement[] = [
    { name: "schema", num_children: leaves.length },
    ...leaves.map((leaf) => ({ ...leaf, repetition_type: "OPTIONAL" as const })),
  ];
  const output = new ByteWriter();
  return {
    parquet: new ParquetWriter({ writer: output, schema }),
    /** All that follows the file's first bytes. */
    written: () => output.getBytes().slice(MAGIC.length) as Bytes,
  };
}

function boundsOf({ latDeg, lonDeg }: PointRows): Bounds {
  const [[west, east], [south, north]] = [lonDeg, latDeg].map(extentOf);
  return [west, south, east, north];
}

function shift({ columns }: RowGroup, bytes: bigint): void {
  for (const column of columns) {
    const { meta_data: chunk } = column;
    column.file_offset += bytes;
    if (chunk) chunk.data_page_offset += bytes;
    if (chunk?.dictionary_page_offset !== undefined) chunk.dictionary_page_offset += bytes;
  }
}

/** With no `crs`, the coordinates are longitude and latitude on WGS 84. */
function geoMetadata(column: string, bounds: Bounds): string {
  const bbox = bounds.every(Number.isFinite) ? bounds : undefined;
  return JSON.stringify({
    version: "1.1.0",
    primary_column: column,
    columns: { [column]: { encoding: "WKB", geometry_types: ["Point"], bbox } },
  });
}

export const geoParquetWriter: PointWriter<GroupFacts> = {
  groupCells: 2 ** 19,
  hasDates: true,

  encode(fields, rows) {
    const chunks = new ColumnChunks(rows);
    const columns = [
      ...fields.map((field, i) => chunks.addField(field, rows.columns[i])),
      chunks.addPoints(geometryName(fields), rows),
    ];
    const bytes = chunks.written();
    const sizes = columns.map(({ meta_data }) => Number(meta_data?.total_uncompressed_size));
    const group = {
      columns,
      num_rows: BigInt(rows.latDeg.length),
      total_byte_size: BigInt(sum(sizes)),
      total_compressed_size: BigInt(bytes.length),
    };
    return { bytes, facts: { group, bounds: boundsOf(rows) } };
  },

  begin(fields) {
    const { parquet, written } = openWriter(fields);
    let [passed, all] = [0n, NO_BOUNDS];
    return {
      add({ bytes, facts: { group, bounds } }) {
        const lead = passed === 0n ? [new TextEncoder().encode(MAGIC)] : [];
        shift(group, BigInt(MAGIC.length) + passed);
        passed += BigInt(bytes.length);
        parquet.row_groups.push(group);
        parquet.num_rows += group.num_rows;
        all = all.map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, bounds[i])) as Bounds;
        return [...lead, bytes];
      },
      end() {
        parquet.kvMetadata = [{ key: "geo", value: geoMetadata(geometryName(fields), all) }];
        void parquet.finish();
        return written();
      },
    };
  },
};
