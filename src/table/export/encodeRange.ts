import type { PoolTask } from "../../base/workerPool.ts";
import { type ColumnType, isText } from "../../columns/column.ts";
import { cellValue, readCell } from "../../columns/types/readCell.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { CellBatch } from "../../formats/cellBatch.ts";
import type { Partition } from "../../formats/format.ts";
import { readCells } from "../../formats/registry.ts";
import type { Cell } from "../../formats/outputTable.ts";
import type {
  EncodedRows,
  Field,
  FieldValues,
  PointRows,
} from "../../formats/writers/pointWriter.ts";
import { loadPointWriter, type PointFormat } from "../../formats/writers/registry.ts";
import { wantedCellOf } from "../scan/columnBatch.ts";
import {
  type Endings,
  roundedDistance,
  type RowLabels,
  type Tail,
  tailCells,
} from "./labelledLine.ts";

/** Where one of a file's cells goes, and how it is read. */
export interface CellRoute {
  index: number;
  field: number;
  type: ColumnType;
  digitDates: number;
}

/** For each of some consecutive rows. NaN for a row with no place. */
export interface RowPlaces {
  latDeg: Float64Array<ArrayBuffer>;
  lonDeg: Float64Array<ArrayBuffer>;
}

export interface EncodeJob {
  format: PointFormat;
  range: Partition;
  firstRow: number;
  fields: Field[];
  routes: CellRoute[];
  /** The field of the row's number, if it has one. Each side's cluster and distance follow it. */
  rowField: number;
  isNumbered: boolean;
  prefix: string;
  shownSides: number;
  tails: Tail[];
  endings?: Endings;
  sides: RowLabels[];
  places: RowPlaces;
}

/** So much text ends a group, however few its cells. */
const GROUP_CHARACTERS = 2 ** 23;

/** A column that is read as text, and is none, holds booleans. */
const numberOf = (text: string, { type, digitDates }: CellRoute): number =>
  isText(type) ? +(text === "true") : cellValue(readCell(text, digitDates), type);

/** Gathers kept rows for a writer. Its arrays serve one group after another. */
class RowGroup {
  count = 0;
  characters = 0;
  private readonly job: EncodeJob;
  private readonly columns: FieldValues[];
  /** Each row's place in the range. */
  private readonly rows: Int32Array;
  private readonly places: Float64Array[];

  constructor(job: EncodeJob, capacity: number) {
    this.job = job;
    this.rows = new Int32Array(capacity);
    this.columns = job.fields.map(() => ({ values: new Float64Array(capacity), texts: [] }));
    this.places = [0, 1].map(() => new Float64Array(capacity));
  }

  get isFull(): boolean {
    return this.count === this.rows.length || this.characters >= GROUP_CHARACTERS;
  }

  /** Adds a batch's kept rows, from `from` on, and returns where it stopped. Its row 0 is the range's row `first`. */
  add(batch: CellBatch, first: number, from: number): number {
    const { job, rows, count: start } = this;
    const { clusters } = job.sides[0];
    let [row, end] = [from, start];
    for (; row < batch.rowCount && end < rows.length; row++)
      if (clusters[first + row] >= 0) rows[end++] = first + row;
    this.count = end;

    // Columns share the batch's texts, so each known value is marked with the column that it is for.
    const known = new Float64Array(batch.texts.length);
    const knownFor = new Int32Array(batch.texts.length).fill(-1);
    job.routes.forEach((route, i) => {
      const { codes, values: read } = batch.columns[i];
      const { values, texts } = this.columns[route.field];
      const isTextual = job.fields[route.field].type === "text";
      for (let at = start; at < end; at++) {
        const code = codes[rows[at] - first];
        if (code >= 0 && knownFor[code] !== i) {
          const text = batch.texts[code];
          knownFor[code] = i;
          known[code] = !text ? NaN : isTextual ? texts.push(text) - 1 : numberOf(text, route);
        }
        values[at] = code < 0 ? read[rows[at] - first] : known[code];
        if (isTextual && code >= 0) this.characters += batch.texts[code].length;
      }
    });
    return row;
  }

  /** The rows with their labels. They are good until more are added. */
  take(): PointRows {
    const { job, count } = this;
    const rows = this.rows.subarray(0, count);
    const [latDeg, lonDeg] = this.places.map((all) => all.subarray(0, count));
    for (let i = 0; i < count; i++) {
      latDeg[i] = job.places.latDeg[rows[i]];
      lonDeg[i] = job.places.lonDeg[rows[i]];
    }
    this.addLabels(rows);
    this.count = this.characters = 0;
    const columns = this.columns.map(({ values, texts }) => ({
      values: values.subarray(0, count),
      texts: texts.splice(0),
    }));
    return { latDeg, lonDeg, columns };
  }

  private addLabels(rows: Int32Array): void {
    const { sides, prefix, tails, endings, firstRow, fields, ...job } = this.job;
    let field = job.rowField;
    if (job.isNumbered) {
      const { values } = this.columns[field++];
      for (let i = 0; i < rows.length; i++) values[i] = firstRow + rows[i] + 1;
    }
    const addDistances = ({ distances }: RowLabels) => {
      const { values } = this.columns[field++];
      for (let i = 0; i < rows.length; i++) values[i] = roundedDistance(distances[rows[i]]);
    };
    for (const side of sides.slice(0, job.shownSides)) {
      this.fill(field++, rows, side.clusters, (cluster) => (cluster > 0 ? prefix + cluster : 0));
      addDistances(side);
    }
    field += job.routes.length - job.rowField;
    tails.forEach((tail, side) => {
      for (const i of tail.fields.keys())
        this.fill(field++, rows, sides[side].clusters, (cluster) => tailCells(tail, cluster)[i]);
    });
    const measures = sides.slice(tails.length);
    for (let i = 0; endings && field < fields.length - measures.length; i++)
      this.fill(field++, rows, endings.ids, (id) => endings.cells[id][i]);
    measures.forEach(addDistances);
  }

  /** Fills a column whose cell follows from a small number, such as the row's cluster. */
  private fill(
    field: number,
    rows: Int32Array,
    ids: Int32Array | Uint32Array,
    cellOf: (id: number) => Cell,
  ): void {
    const { values, texts } = this.columns[field];
    const isTextual = this.job.fields[field].type === "text";
    const valueOf = (cell: Cell) =>
      cell === null ? NaN : isTextual ? texts.push(String(cell)) - 1 : Number(cell);
    const known: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      const id = ids[rows[i]];
      values[i] = known[id] ??= valueOf(cellOf(id));
    }
  }
}

/** Encodes the kept rows of a range as typed points, each with its number, cluster and distance. */
export const encodeRange: PoolTask<EncodeJob, EncodedRows & { rowsDone: number }, Source> = {
  name: "encode",
  async *run(job, yieldIfDue, source) {
    const { fields, range, routes } = job;
    const writer = await loadPointWriter(job.format);
    const rowCount = job.sides[0].clusters.length;
    const groups = Math.ceil((rowCount * fields.length) / writer.groupCells);
    const group = new RowGroup(job, Math.ceil(rowCount / groups));
    let rowsDone = 0;

    for await (const batch of readCells(source, range, {
      wanted: routes.map(wantedCellOf),
      yieldIfDue,
    })) {
      for (let row = 0; row < batch.rowCount;) {
        row = group.add(batch, rowsDone, row);
        if (group.isFull)
          yield { ...writer.encode(fields, group.take()), rowsDone: rowsDone + row };
      }
      rowsDone += batch.rowCount;
    }
    if (group.count > 0) yield { ...writer.encode(fields, group.take()), rowsDone };
  },
};
