import { release } from "../../base/memory/release.ts";
import type { ColumnType } from "../../columns/column.ts";
import type { Field, FieldType } from "../../formats/writers/pointWriter.ts";
import { loadPointWriter, type PointFormat } from "../../formats/writers/registry.ts";
import type { ReadTask } from "../readHost.ts";
import type { Table } from "../table.ts";
import type { PlannedColumn } from "../typed/columnStore.ts";
import { type CellRoute, encodeRange, type RowPlaces } from "./encodeRange.ts";
import { exactTypes } from "./exactTypes.ts";
import { exportedNames, type Labelling } from "./exportRows.ts";
import { type ExportChunk, inRowOrder } from "./inRowOrder.ts";
import { usedType } from "./usedTypes.ts";

export interface PointExport extends Labelling {
  format: PointFormat;
  /** Those whose type the run or the user has settled. */
  columns: PlannedColumn[];
  /** As `labelsOf`. */
  placesOf(firstRow: number, endRow: number): Promise<RowPlaces>;
}

const AS_TEXT = { type: { kind: "text" }, digitDates: 0 } as const;

/** How the cells of an exact type are read. */
const READINGS: Partial<Record<FieldType, ColumnType>> = {
  int64: { kind: "number", decimalMark: "." },
  double: { kind: "number", decimalMark: "." },
  day: { kind: "date", order: "year-first" },
  time: { kind: "date", order: "year-first" },
};

async function fieldsOf(table: Table, points: PointExport, hasDates: boolean, task: ReadTask) {
  const all = [...table.layout.columns.keys()];
  const settled = all.map((column) => points.columns.find((one) => one.column === column));
  const unused = all.filter((column) => !settled[column]);
  const has = (type: FieldType) => hasDates || READINGS[type]?.kind !== "date";
  const exact = points.isPart ? null : await exactTypes(table, unused, has, points.labelsOf, task);
  const cluster = points.prefix ? "text" : "int32";
  const types: FieldType[] = [
    ...settled.map((one, column) => (one ? usedType(one, table) : (exact?.get(column) ?? "text"))),
    ...(points.isPart ? [] : ["int64" as const]),
    ...points.header.map((_, i) => (i % 2 === 0 ? cluster : "double")),
    ...Array<FieldType>(table.extraCells).fill("text"),
    ...[...points.tails, points.ending].flatMap((one) => one?.fields.map(({ type }) => type) ?? []),
    ...(points.measures ?? []).map(() => "double" as const),
  ];
  return exportedNames(table, points).map((name, i): Field => ({ name, type: types[i] }));
}

function routesOf(
  table: Table,
  file: number,
  { columns, header, isPart }: PointExport,
  fields: Field[],
) {
  const { columnOf, names } = table.files[file];
  const own = columnOf.map((index, field): CellRoute => {
    const { type } = fields[field];
    const { readAs, digitDates = 0 } = columns.find((one) => one.column === field) ?? {};
    const reading = READINGS[type] || type === "utc" ? (readAs?.[file] ?? READINGS[type]) : null;
    return { index, field, ...(reading ? { type: reading, digitDates } : AS_TEXT) };
  });
  const extra = Array.from({ length: table.extraCells }, (_, i) => ({
    index: names.length + i,
    field: own.length + +!isPart + header.length + i,
    ...AS_TEXT,
  }));
  return [...own, ...extra];
}

/** Writes every kept row as a point, in order, with the columns that it has in CSV. */
export async function exportPoints(
  table: Table,
  points: PointExport,
  task: ReadTask,
  write: (chunk: ExportChunk) => Promise<void>,
): Promise<void> {
  const { format, prefix, tails } = points;
  const writer = await loadPointWriter(format);
  const fields = await fieldsOf(table, points, writer.hasDates, task);
  const output = writer.begin(fields);
  await inRowOrder(
    table,
    {
      work: encodeRange,
      jobFor: async ({ file, range, firstRow, endRow }) => ({
        format,
        range,
        firstRow,
        fields,
        routes: routesOf(table, file, points, fields),
        rowField: table.layout.columns.length,
        isNumbered: !points.isPart,
        prefix,
        shownSides: points.header.length / 2,
        tails,
        endings: points.ending?.of(firstRow, endRow),
        sides: await points.labelsOf(firstRow, endRow),
        places: await points.placesOf(firstRow, endRow),
      }),
      async take(encoded, done) {
        for (const bytes of output.add(encoded)) {
          await write({ bytes, done });
          release(bytes);
        }
      },
    },
    task,
  );
  await write({ bytes: output.end(), done: 1 });
}
