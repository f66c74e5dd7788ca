import type { Work } from "../../base/work.ts";
import { pointRange, type PointSet } from "../pointSet.ts";
import { LEAF, SECOND, SHAPE_STRIDE, STACK } from "../treeLayout.ts";
import { sortIntoCells } from "./binnedPoints.ts";
import { gridOver } from "./curveGrid.ts";

/** A binary tree over ranges of sorted points, as treeLayout.ts lays it out. */
export type TreeShape = Int32Array;

/** Some cells of a grid, waiting to become a node. */
interface Pending {
  /** Where each cell's points start, counted from `base`. */
  starts: Int32Array;
  base: number;
  firstCell: number;
  endCell: number;
  /** The node whose second child this is, or -1. */
  parent: number;
}

/** Several cells to a leaf, so that most leaves need no further grid. */
const CELLS_PER_LEAF = 8;

/**
 * Sorts points of two axes in place along a space-filling curve, and returns the tree that the
 * curve implies. Each crowded cell gets a grid of its own, so skewed data is as quick as even data.
 */
export function* sortAlongCurve(
  points: PointSet,
  leafSize: number,
  /** Where each cell starts and the last one ends, if the points are sorted into a grid already. */
  cellStarts: Int32Array = Int32Array.of(0, points.rows.length),
): Work<TreeShape> {
  const shape: number[] = [];
  const pending: Pending[] = [
    { starts: cellStarts, base: 0, firstCell: 0, endCell: cellStarts.length - 1, parent: -1 },
  ];
  for (let crowded; (crowded = addNodes(pending, shape, leafSize));) {
    const start = crowded.base + crowded.starts[crowded.firstCell];
    const end = crowded.base + crowded.starts[crowded.endCell];
    const cellsWanted = (CELLS_PER_LEAF * (end - start)) / leafSize;
    const grid = gridOver(points.axes[0], points.axes[1], start, end, cellsWanted);
    if (!grid) addNode(shape, crowded, STACK);
    else {
      const starts = yield* sortIntoCells(grid, pointRange(points, start, end));
      pending.push({
        starts,
        base: start,
        firstCell: 0,
        endCell: grid.cells,
        parent: crowded.parent,
      });
    }
  }
  return new Int32Array(shape);
}

function addNode(shape: number[], cells: Pending, second: number): number {
  const { starts, base, parent } = cells;
  const node = shape.length / SHAPE_STRIDE;
  if (parent >= 0) shape[parent * SHAPE_STRIDE + SECOND] = node;
  shape.push(base + starts[cells.firstCell], base + starts[cells.endCell], second);
  return node;
}

/** Makes nodes by halving cells, until it comes to one cell with too many points, which it returns. */
function addNodes(pending: Pending[], shape: number[], leafSize: number): Pending | null {
  for (let cells; (cells = pending.pop());) {
    const { starts, base } = cells;
    const start = starts[cells.firstCell];
    const end = starts[cells.endCell];
    let middle = -1;
    // Halve the cells until both halves hold points.
    while (end - start > leafSize) {
      if (cells.endCell - cells.firstCell === 1) return cells;
      middle = (cells.firstCell + cells.endCell) / 2;
      if (starts[middle] === start) cells.firstCell = middle;
      else if (starts[middle] === end) cells.endCell = middle;
      else break;
    }
    const node = addNode(shape, cells, LEAF);
    if (middle < 0) continue;
    pending.push({ starts, base, firstCell: middle, endCell: cells.endCell, parent: node });
    pending.push({ starts, base, firstCell: cells.firstCell, endCell: middle, parent: -1 });
  }
  return null;
}
