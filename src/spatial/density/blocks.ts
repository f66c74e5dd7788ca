import { release } from "../../base/memory/release.ts";
import { countingRows } from "../pointSet.ts";
import type { CellGrid } from "./cellGrid.ts";
import type { Bins } from "./tally.ts";

/** One point for each square block of filled cells, and for each cell the number of its block. */
export function blocksOf({ cells, firstPoints }: Bins, { columns, rows }: CellGrid, side: number) {
  if (side === 1) return { points: firstPoints, blocks: countingRows(cells.length) };
  const blockColumns = Math.ceil(columns / side);
  /** From 1, so that 0 is a block not yet met. */
  const numbers = new Uint32Array(blockColumns * Math.ceil(rows / side));
  const [points, blocks] = [new Uint32Array(cells.length), new Uint32Array(cells.length)];
  const blockAlong = Int32Array.from({ length: Math.max(columns, rows) }, (_, i) => i / side);
  let count = 0;
  for (let i = 0; i < cells.length; i++) {
    const row = (cells[i] / columns) | 0;
    const at = blockAlong[row] * blockColumns + blockAlong[cells[i] - row * columns];
    if (numbers[at] === 0) {
      points[count] = firstPoints[i];
      numbers[at] = ++count;
    }
    blocks[i] = numbers[at] - 1;
  }
  release(numbers);
  return { points: points.slice(0, count), blocks };
}
