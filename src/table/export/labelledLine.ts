import type { ColumnType } from "../../columns/column.ts";
import { cellValue, readCell, valueText } from "../../columns/types/readCell.ts";
import { csvLine } from "../../formats/csv/writeCsv.ts";
import type { Cell } from "../../formats/outputTable.ts";
import type { Field } from "../../formats/writers/pointWriter.ts";

/** For each of some consecutive rows. */
export interface RowLabels {
  /** The cluster's number; 0 for a point in no cluster, and -1 for a row that was not kept. */
  clusters: Int32Array<ArrayBuffer>;
  /** NaN for a point in no cluster. */
  distances: Float64Array<ArrayBuffer>;
}

/** The columns that end a row, such as its cluster's name, and their cells by the cluster's number. */
export interface Tail {
  fields: Field[];
  cells: Map<number, Cell[]>;
}

export const tailCells = ({ fields, cells }: Tail, cluster: number): Cell[] =>
  cells.get(cluster) ?? fields.map(() => null);

/** The very last cells of some consecutive rows, such as the places that they matched. Rows share them by id. */
export interface Endings {
  ids: Uint32Array<ArrayBuffer>;
  cells: Cell[][];
}

export const endingOf = (endings: Endings | undefined, index: number): Cell[] =>
  endings?.cells[endings.ids[index]] ?? [];

/** A column that is written in a spelling of its own, as its cells would be read otherwise in the export. */
export interface Respelling {
  column: number;
  type: ColumnType;
  digitDates: number;
}

/** How one file's rows become lines. */
export interface LineForm {
  /** Where each of the table's columns is among the file's cells, and how many cells its header has. */
  columnOf: number[];
  width: number;
  /** So many columns at the very end take the cells past that width. */
  extraCells: number;
  respelled: Respelling[];
  isNumbered: boolean;
  /** What stands before a cluster's number, such as "3." inside cluster 3. */
  prefix: string;
  /** So many sides give a row a cluster and a distance. A later one, such as a baseline, gives only its tail. */
  shownSides: number;
  /** One for each side. Any labels after those are measures, which give only a distance, at the very end. */
  tails: Tail[];
  endings?: Endings;
}

function respell(cell: string, { type, digitDates }: Respelling): string {
  const value = cellValue(readCell(cell, digitDates), type);
  if (Number.isNaN(value)) return cell;
  const [text, unit] = [valueText(value, type), type.kind === "number" && type.unit];
  return !unit ? text : unit === "%" ? text + unit : `${text} ${unit}`;
}

/** Six decimals, rounded as the kernel rounds them. */
export const roundedDistance = (distance: number): number =>
  distance < 1e9 ? Math.floor(distance * 1e6 + 0.5) / 1e6 : distance;

const distanceText = (distance: number) =>
  Number.isNaN(distance) ? "" : roundedDistance(distance).toFixed(6);

/** The slow path's line for one row, whose labels are at `index`. */
export function labelledLine(
  cells: string[],
  rowNumber: number,
  sides: RowLabels[],
  index: number,
  {
    columnOf,
    width,
    extraCells,
    respelled,
    isNumbered,
    prefix,
    shownSides,
    tails,
    endings,
  }: LineForm,
  last: string[] = [],
): string {
  const own = columnOf.map((cell) => cells[cell] ?? "");
  for (const one of respelled) own[one.column] = respell(own[one.column], one);
  const labels = sides
    .slice(0, shownSides)
    .flatMap(({ clusters, distances }) => [
      clusters[index] > 0 ? prefix + clusters[index] : "0",
      distanceText(distances[index]),
    ]);
  const extra = Array.from({ length: extraCells }, (_, i) => cells[width + i] ?? "");
  const tail = tails.flatMap((one, side) => tailCells(one, sides[side].clusters[index]));
  return csvLine([
    ...own,
    ...(isNumbered ? [rowNumber] : []),
    ...labels,
    ...extra,
    ...last,
    ...tail,
    ...endingOf(endings, index),
    ...sides.slice(tails.length).map(({ distances }) => distanceText(distances[index])),
  ]);
}
