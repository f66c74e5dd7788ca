import { gatherInto, shift } from "../../base/memory/gather.ts";
import type { Work } from "../../base/work.ts";
import { copyPoints, emptyPoints, pointRange, type PointSet } from "../pointSet.ts";
import { releasePoints } from "../pointSet.ts";
import type { CurveGrid } from "./curveGrid.ts";
import type { PointPages } from "./pointPages.ts";
import { BLOCK_POINTS, sortBlock } from "./sortBlock.ts";

/** Points in the order of a grid's cells, and within a cell in the order of their rows. */
export interface BinnedPoints extends PointSet {
  /** Where each cell starts and the last one ends. Without a grid, all points are in one cell. */
  cellStarts: Int32Array;
  /** To be added to each of `rows`. */
  firstRow: number;
  /** If set, only these of `axes` and `rows` are meant. `weights` and `cellStarts` count along them. */
  picks?: Uint32Array;
  /** If set, the arrays are empty, and the points lie in pages from this place on. */
  firstPlace?: number;
}

/** Parts in the order of their rows, and the pages that hold their points if they do not. */
export interface BinnedParts {
  parts: BinnedPoints[];
  pages?: PointPages | null;
}

/** The `cellStarts` of all the parts together. */
export function joinedStarts(parts: BinnedPoints[]): Int32Array<ArrayBuffer> {
  const starts = new Int32Array(parts[0].cellStarts.length);
  for (const { cellStarts } of parts)
    for (let cell = 0; cell < starts.length; cell++) starts[cell] += cellStarts[cell];
  return starts;
}

function copyPicked(
  { axes, rows, firstRow }: BinnedPoints,
  picks: Uint32Array,
  into: PointSet,
  to: number,
): void {
  const intoRows = into.rows;
  for (let i = 0; i < picks.length; i++) intoRows[to + i] = firstRow + rows[picks[i]];
  for (let a = 0; a < axes.length; a++)
    gatherInto(axes[a], picks, 0, picks.length, into.axes[a], to);
}

function copyCells(
  part: BinnedPoints,
  firstCell: number,
  cursors: Int32Array,
  into: PointSet,
  pages: BinnedParts["pages"],
): void {
  const { cellStarts, firstRow, firstPlace = 0, picks } = part;
  let to = 0;
  const copy = ({ axes, weights, rows }: PointSet, start: number, end: number) => {
    if (picks) copyPicked(part, picks.subarray(start, end), into, to);
    else {
      into.rows.set(rows.subarray(start, end), to);
      shift(into.rows, to, to + end - start, firstRow);
      for (let a = 0; a < axes.length; a++) into.axes[a].set(axes[a].subarray(start, end), to);
    }
    if (weights) into.weights?.set(weights.subarray(start, end), to);
    to += end - start;
  };
  for (let cell = 0; cell < cursors.length; cell++) {
    const start = cellStarts[firstCell + cell];
    const end = cellStarts[firstCell + cell + 1];
    if (start === end) continue;
    to = cursors[cell];
    if (pages) pages.take(firstPlace + start, firstPlace + end, copy);
    else copy(part, start, end);
    cursors[cell] = to;
  }
}

/**
 * Copies some cells of all parts to where `starts` says. The order is that of cell and row, however
 * the rows were cut into parts.
 */
export function* gatherCells(
  { parts, pages }: BinnedParts,
  firstCell: number,
  starts: Int32Array,
  into: PointSet,
): Work<void> {
  const cursors = starts.slice(0, -1);
  const isLong = starts[cursors.length] > 2 ** 18;
  for (const part of parts) {
    copyCells(part, firstCell, cursors, into, pages);
    if (isLong) yield;
  }
}

/** All the parts as one set. */
export function* joinPoints(parts: BinnedPoints[]): Work<PointSet> {
  const starts = joinedStarts(parts);
  const [{ axes, weights }] = parts;
  const points = emptyPoints(starts[starts.length - 1], weights !== null, axes.length);
  yield* gatherCells({ parts }, 0, starts, points);
  return points;
}

/** Sorts points of two axes in place, by cell. Returns where each cell starts and the last one ends. */
export function* sortIntoCells(grid: CurveGrid, points: PointSet): Work<Int32Array> {
  if (points.rows.length > BLOCK_POINTS) return yield* sortByBlocks(grid, points);
  const sorted = sortBlock(grid, points);
  copyPoints(sorted, points);
  yield;
  return sorted.cellStarts;
}

function* sortByBlocks(grid: CurveGrid, points: PointSet): Work<Int32Array> {
  const count = points.rows.length;
  const spare = emptyPoints(count, points.weights !== null);
  const parts: BinnedPoints[] = [];
  for (let start = 0; start < count; start += BLOCK_POINTS) {
    const end = Math.min(count, start + BLOCK_POINTS);
    const sorted = sortBlock(grid, pointRange(points, start, end));
    const part = pointRange(spare, start, end);
    copyPoints(sorted, part);
    parts.push({ ...part, cellStarts: sorted.cellStarts, firstRow: 0 });
    yield;
  }
  const starts = joinedStarts(parts);
  yield* gatherCells({ parts }, 0, starts, points);
  releasePoints(spare);
  return starts;
}
