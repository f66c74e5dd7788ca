import { unnamedColumn } from "../../columns/columnNames.ts";
import { BYTE_ORDER_MARK, csvLine } from "../../formats/csv/writeCsv.ts";
import { freshNames } from "../../formats/outputTable.ts";
import type { Field } from "../../formats/writers/pointWriter.ts";
import type { ReadTask } from "../readHost.ts";
import type { Table } from "../table.ts";
import type { PlannedColumn } from "../typed/columnStore.ts";
import { type CopiedRows, type CopyJob, copyRange } from "./copyRange.ts";
import { degreeNames, gridCellsOf } from "./degreeCells.ts";
import { type ExportChunk, inRowOrder, type RowRange } from "./inRowOrder.ts";
import type { Endings, RowLabels, Tail } from "./labelledLine.ts";

/** As many as one range of rows fills. */
const MOST_SPARE_CHUNKS = 6;

/** What is added to the kept rows. */
export interface Labelling {
  /** Two names for each side. */
  header: string[];
  prefix: string;
  tails: Tail[];
  ending?: { fields: Field[]; of(firstRow: number, endRow: number): Endings };
  /** The names of the last columns, such as the trip in miles. Their labels follow those of the sides. */
  measures?: string[];
  /** Set for one part file of many. It has no row numbers and no byte-order mark, and infers no types. */
  isPart?: boolean;
  /** Each side's labels for some rows. It is asked for ranges in their order, one at a time. */
  labelsOf(firstRow: number, endRow: number): Promise<RowLabels[]>;
}

/** The table's own names, then the row's number, the labels, the cells past the header's width, `last`, the tails, the ending and the measures. */
export function exportedNames(
  { layout, extraCells }: Table,
  { header, tails, ending, measures = [], isPart }: Labelling,
  last: string[] = [],
): string[] {
  const names = layout.columns.map(({ name }) => name);
  const extra = Array.from({ length: extraCells }, (_, i) => unnamedColumn(names.length + i));
  const tail = [...tails, ending].flatMap((one) => one?.fields.map(({ name }) => name) ?? []);
  const number = isPart ? [] : ["row"];
  return [
    ...names,
    ...freshNames(names, [...number, ...header, ...extra, ...last, ...tail, ...measures]),
  ];
}

/** Writes every kept row as CSV, in order. */
export function exportRows(
  table: Table,
  labelling: Labelling & { respelled: PlannedColumn[] },
  task: ReadTask,
  write: (chunk: ExportChunk) => Promise<void>,
): Promise<void> {
  const { files, extraCells } = table;
  const names = exportedNames(table, labelling, degreeNames(table));
  // The header waits for the first rows, so that a file that is gone starts no download.
  let header: string | null = (labelling.isPart ? "" : BYTE_ORDER_MARK) + csvLine(names);
  const spare: CopyJob["spare"] = [];

  const jobFor = async ({ file, range, firstRow, endRow }: RowRange): Promise<CopyJob> => ({
    range,
    firstRow,
    sides: await labelling.labelsOf(firstRow, endRow),
    columnOf: files[file].columnOf,
    width: files[file].names.length,
    extraCells,
    grid: gridCellsOf(files[file]),
    spare: spare.splice(0),
    isNumbered: !labelling.isPart,
    prefix: labelling.prefix,
    shownSides: labelling.header.length / 2,
    tails: labelling.tails,
    endings: labelling.ending?.of(firstRow, endRow),
    respelled: labelling.respelled.map(({ column, readAs, digitDates }) => ({
      column,
      type: readAs[file],
      digitDates,
    })),
  });

  async function take({ bytes }: CopiedRows, done: number) {
    if (header) await write({ bytes: new TextEncoder().encode(header), done });
    header = null;
    await write({ bytes, done });
    const wasMoved = bytes.buffer.byteLength === 0;
    if (!wasMoved && spare.length < MOST_SPARE_CHUNKS) spare.push(bytes);
  }
  return inRowOrder(table, { work: copyRange, jobFor, take }, task);
}
