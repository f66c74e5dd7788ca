import type { Dots, Size } from "../../../geo/cameras/projection.ts";

const CELL_PX = 12;
const REACH_PX = 34;

/** The part of a frame that lies near some drawn point, as a path to clip by. */
export function nearData({ xs, ys }: Dots, { width, height }: Size): Path2D {
  const [columns, rows] = [width, height].map((px) => Math.ceil(px / CELL_PX));
  const isFilled = new Uint8Array(columns * rows);
  for (let i = 0; i < xs.length; i++) {
    if (xs[i] >= 0 && xs[i] < width && ys[i] >= 0 && ys[i] < height)
      isFilled[Math.floor(ys[i] / CELL_PX) * columns + Math.floor(xs[i] / CELL_PX)] = 1;
  }
  const path = new Path2D();
  for (let row = 0; row < rows; row++) {
    const cells = isFilled.subarray(row * columns, (row + 1) * columns);
    // One rectangle for each run of filled cells.
    for (let from = cells.indexOf(1), to; from >= 0; from = cells.indexOf(1, to)) {
      for (to = from; cells[to];) to++;
      const [across, down] = [(to - from) * CELL_PX + 2 * REACH_PX, CELL_PX + 2 * REACH_PX];
      path.rect(from * CELL_PX - REACH_PX, row * CELL_PX - REACH_PX, across, down);
    }
  }
  return path;
}
