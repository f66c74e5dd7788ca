import { release } from "../../base/memory/release.ts";
import type { Field, FieldType } from "../../formats/writers/pointWriter.ts";
import { loadPointWriter, type PointFormat } from "../../formats/writers/registry.ts";
import type { ReadTask } from "../readHost.ts";
import type { Table } from "../table.ts";
import type { PlannedColumn } from "../typed/columnStore.ts";
import { type CellRoute, encodeRange, type RowPlaces } from "./encodeRange.ts";
import { exportedNames, type Labelling } from "./exportRows.ts";
import { fieldTypeOf } from "./fieldTypes.ts";
import { type ExportChunk, inRowOrder } from "./inRowOrder.ts";

export interface PointExport extends Labelling {
  format: PointFormat;
  /** All of the table's columns, settled. */
  columns: PlannedColumn[];
  /** As `labelsOf`. */
  placesOf(firstRow: number, endRow: number): Promise<RowPlaces>;
}

const AS_TEXT = { type: { kind: "text" }, digitDates: 0 } as const;

function fieldsOf(table: Table, points: PointExport): Field[] {
  const cluster = points.prefix ? "text" : "int32";
  const types: FieldType[] = [
    ...points.columns.map((column) => fieldTypeOf(column, table)),
    "int64",
    ...points.header.map((_, i) => (i % 2 === 0 ? cluster : "double")),
    ...Array<FieldType>(table.extraCells).fill("text"),
    ...[...points.tails, points.ending].flatMap((one) => one?.fields.map(({ type }) => type) ?? []),
  ];
  return exportedNames(table, points).map((name, i) => ({ name, type: types[i] }));
}

function routesOf(table: Table, file: number, { columns, header }: PointExport, fields: Field[]) {
  const { columnOf, names } = table.files[file];
  const own = columns.map(({ column, readAs, digitDates }, field): CellRoute => {
    const reading = fields[field].type === "text" ? AS_TEXT : { type: readAs[file], digitDates };
    return { index: columnOf[column], field, ...reading };
  });
  const extra = Array.from({ length: table.extraCells }, (_, i) => ({
    index: names.length + i,
    field: columns.length + 1 + header.length + i,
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
  const { format, columns, prefix, tails } = points;
  const fields = fieldsOf(table, points);
  const output = (await loadPointWriter(format)).begin(fields);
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
        rowField: columns.length,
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
