// GeoParquet 1.1 with WKB points. Each row group is encoded alone, and placed in the file later.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import { DAY_MS } from "../../columns/types/dates.ts";
import { freshNames } from "../outputTable.ts";
import type { Bytes, Field, FieldType, FieldValue, PointRows, PointWriter } from "./pointWriter.ts";

type RowGroup = ParquetWriter["row_groups"][number];
type SchemaElement = ParquetWriter["schema"][number];
type Bounds = [west: number, south: number, east: number, north: number];

interface GroupFacts {
  /** Its offsets are those of a file that holds nothing else. */
  group: RowGroup;
  bounds: Bounds;
}

const MAGIC = "PAR1";
const POINT_BYTES = 21;
const NO_BOUNDS: Bounds = [Infinity, Infinity, -Infinity, -Infinity];

const timestamp = (isAdjustedToUTC: boolean): Partial<SchemaElement> => ({
  type: "INT64",
  logical_type: { type: "TIMESTAMP", isAdjustedToUTC, unit: "MILLIS" },
});

const ELEMENTS: Record<FieldType, Partial<SchemaElement>> = {
  int32: { type: "INT32" },
  int64: { type: "INT64" },
  double: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  day: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  time: timestamp(false),
  utc: timestamp(true),
  text: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
};

const geometryName = (fields: Field[]) =>
  freshNames(
    fields.map(({ name }) => name),
    ["geometry"],
  )[0];

function openWriter(fields: Field[]) {
  const leaves = [
    ...fields.map(({ name, type }) => ({ name, ...ELEMENTS[type] })),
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

function wkbPoints({ latDeg, lonDeg }: PointRows): (Uint8Array | null)[] {
  const bytes = new Uint8Array(POINT_BYTES * latDeg.length);
  const view = new DataView(bytes.buffer);
  return latDeg.map((lat, row) => {
    if (Number.isNaN(lat)) return null;
    const at = POINT_BYTES * row;
    // Little-endian, and a point.
    bytes[at] = bytes[at + 1] = 1;
    view.setFloat64(at + 5, lonDeg[row], true);
    view.setFloat64(at + 13, lat, true);
    return bytes.subarray(at, at + POINT_BYTES);
  });
}

function boundsOf({ latDeg, lonDeg }: PointRows): Bounds {
  const least = (values: number[]) => values.reduce((a, b) => (b < a ? b : a), Infinity);
  const most = (values: number[]) => values.reduce((a, b) => (b > a ? b : a), -Infinity);
  return [least(lonDeg), least(latDeg), most(lonDeg), most(latDeg)];
}

function shift({ columns }: RowGroup, bytes: bigint): void {
  for (const column of columns) {
    const { meta_data: chunk } = column;
    column.file_offset += bytes;
    if (chunk) chunk.data_page_offset += bytes;
    if (chunk?.dictionary_page_offset) chunk.dictionary_page_offset += bytes;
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

function storedAs(type: FieldType, values: FieldValue[]) {
  if (type === "day") return values.map((ms) => (ms === null ? null : Number(ms) / DAY_MS));
  if (ELEMENTS[type].type !== "INT64") return values;
  return values.map((value) => (value === null ? null : BigInt(value)));
}

export const geoParquetWriter: PointWriter<GroupFacts> = {
  groupCells: 2 ** 19,
  hasDates: true,

  encode(fields, rows) {
    const { parquet, written } = openWriter(fields);
    const own = fields.map(({ name, type }, i) => ({
      name,
      data: storedAs(type, rows.columns[i]),
    }));
    const geometry = { name: geometryName(fields), data: wkbPoints(rows), statistics: false };
    void parquet.write({
      columnData: [...own, geometry].map((column) => ({ ...column, offsetIndex: false })),
      rowGroupSize: rows.latDeg.length,
    });
    return { bytes: written(), facts: { group: parquet.row_groups[0], bounds: boundsOf(rows) } };
  },

  begin(fields) {
    const { parquet, written } = openWriter(fields);
    let [passed, all] = [0n, NO_BOUNDS];
    return {
      add({ bytes, facts: { group, bounds } }) {
        const lead = passed === 0n ? [new TextEncoder().encode(MAGIC)] : [];
        shift(group, passed);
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
