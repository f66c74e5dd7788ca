import { sum } from "../../base/arithmetic.ts";
import type { PoolTask } from "../../base/workerPool.ts";
import { type ColumnType, isText } from "../../columns/column.ts";
import { cellValue, readCell } from "../../columns/types/readCell.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { CellBatch } from "../../formats/cellBatch.ts";
import type { Partition } from "../../formats/format.ts";
import { readCells } from "../../formats/registry.ts";
import type {
  EncodedRows,
  Field,
  FieldValue,
  PointRows,
} from "../../formats/writers/pointWriter.ts";
import { loadPointWriter, type PointFormat } from "../../formats/writers/registry.ts";
import { wantedCellOf } from "../scan/columnBatch.ts";
import {
  endingOf,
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

function valueOf(text: string, { type, digitDates, field }: CellRoute, job: EncodeJob): FieldValue {
  if (text === "") return null;
  if (job.fields[field].type === "boolean") return text === "true";
  if (isText(type)) return text;
  const value = cellValue(readCell(text, digitDates), type);
  return Number.isNaN(value) ? null : value;
}

const distanceValue = (distance: number) =>
  Number.isNaN(distance) ? null : roundedDistance(distance);

/** Adds the kept rows of a batch, whose first is the range's row `first`. Returns the length of their text. */
function addRows(group: PointRows, batch: CellBatch, first: number, job: EncodeJob): number {
  const { sides, places, prefix, rowField, tails, endings } = job;
  const kept: number[] = [];
  for (let row = 0; row < batch.rowCount; row++)
    if (sides[0].clusters[first + row] >= 0) kept.push(row);

  let characters = 0;
  for (const [i, route] of job.routes.entries()) {
    const { codes, values } = batch.columns[i];
    const column = group.columns[route.field];
    const known = new Map<number, FieldValue>();
    for (const row of kept) {
      const code = codes[row];
      if (code < 0) {
        column.push(Number.isNaN(values[row]) ? null : values[row]);
        continue;
      }
      if (!known.has(code)) known.set(code, valueOf(batch.texts[code], route, job));
      column.push(known.get(code) ?? null);
      characters += batch.texts[code].length;
    }
  }

  const [labels, measures] = [sides.slice(0, tails.length), sides.slice(tails.length)];
  const firstTailField =
    job.fields.length -
    sum(tails.map(({ fields }) => fields.length)) -
    endingOf(endings, 0).length -
    measures.length;
  for (const row of kept) {
    const at = first + row;
    let tailField = firstTailField;
    group.latDeg.push(places.latDeg[at]);
    group.lonDeg.push(places.lonDeg[at]);
    if (job.isNumbered) group.columns[rowField].push(job.firstRow + at + 1);
    labels.forEach(({ clusters, distances }, side) => {
      const [cluster, distance] = [clusters[at], distances[at]];
      for (const cell of tailCells(tails[side], cluster)) group.columns[tailField++].push(cell);
      if (side >= job.shownSides) return;
      const field = rowField + +job.isNumbered + 2 * side;
      group.columns[field].push(!prefix ? cluster : cluster > 0 ? prefix + cluster : "0");
      group.columns[field + 1].push(distanceValue(distance));
    });
    for (const cell of endingOf(endings, at)) group.columns[tailField++].push(cell);
    for (const { distances } of measures)
      group.columns[tailField++].push(distanceValue(distances[at]));
  }
  return characters;
}

/** Encodes the kept rows of a range as typed points, each with its number, cluster and distance. */
export const encodeRange: PoolTask<EncodeJob, EncodedRows & { rowsDone: number }, Source> = {
  name: "encode",
  async *run(job, yieldIfDue, source) {
    const { fields, range, routes } = job;
    const writer = await loadPointWriter(job.format);
    const noRows = (): PointRows => ({ latDeg: [], lonDeg: [], columns: fields.map(() => []) });
    let [group, characters, rowsDone] = [noRows(), 0, 0];

    for await (const batch of readCells(source, range, {
      wanted: routes.map(wantedCellOf),
      yieldIfDue,
    })) {
      characters += addRows(group, batch, rowsDone, job);
      rowsDone += batch.rowCount;
      const cells = group.latDeg.length * fields.length;
      if (cells < writer.groupCells && characters < GROUP_CHARACTERS) continue;
      const encoded = writer.encode(fields, group);
      [group, characters] = [noRows(), 0];
      yield { ...encoded, rowsDone };
    }
    if (group.latDeg.length > 0) yield { ...writer.encode(fields, group), rowsDone };
  },
};
