import type { Work } from "../../base/work.ts";
import { weightOf } from "../pointSet.ts";
import type { Tree } from "../tree.ts";
import { highSide, lowSide } from "../nodeBoxes.ts";
import { END, NODE_STRIDE, SECOND, SHAPE_STRIDE, STACK, START, WEIGHT } from "../treeLayout.ts";
import { type CellGrid, FILLED, SEVERAL } from "./cellGrid.ts";
import { BATCH_POINTS, type Bins, Tally } from "./tally.ts";

const NODES_PER_SLICE = 256;

/** Counts every point of a tree in degrees into its cell. A node within one cell is taken whole. */
export function* binPoints(tree: Tree, grid: CellGrid): Work<Bins> {
  const [tally, waiting] = [new Tally(grid, tree.points), [0]];
  for (;;) {
    binNodes(tree, grid, tally, waiting);
    if (waiting.length === 0) return tally.toBins();
    yield;
    tally.checkOwnsMemory();
  }
}

function binNodes(
  { shape, nodes, points }: Tree,
  grid: CellGrid,
  tally: Tally,
  waiting: number[],
): void {
  for (let visited = 0; visited < NODES_PER_SLICE; visited++) {
    const node = waiting.pop();
    if (node === undefined) return;
    const at = node * NODE_STRIDE;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const second = shape[node * SHAPE_STRIDE + SECOND];
    tally.start = start;
    tally.end = end;
    const batch = end - start <= BATCH_POINTS ? tally : null;
    const box = {
      south: lowSide(nodes, at),
      west: lowSide(nodes, at + 1),
      north: highSide(nodes, at),
      east: highSide(nodes, at + 1),
    };
    const cell = second === STACK ? grid.cellOfPoint(start) : grid.cellOfBox(box, batch);

    if (cell >= 0) tally.add(cell, start, end - start, nodes[at + WEIGHT]);
    else if (cell === FILLED) tally.addBatch();
    else if (cell === SEVERAL && second > 0) waiting.push(second, node + 1);
    else if (cell === SEVERAL) {
      for (let i = start; i < end; i++) {
        const own = grid.cellOfPoint(i);
        if (own >= 0) tally.add(own, i, 1, weightOf(points, i));
      }
    }
  }
}
