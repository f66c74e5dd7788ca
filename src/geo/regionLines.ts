// The lines between labelled dots, for clusters whose borders no formula gives.
import type { Dots, Pixel, Size } from "./cameras/projection.ts";

export interface Regions extends Size {
  dots: Dots;
  labels: ArrayLike<number>;
  /** A dot's ground is what lies nearer to it than to any other, and within this. */
  radiusPx: number;
}

/** Finer cells would not show, and a very large frame gets coarser ones. */
const LEAST_CELL_PX = 2;
const MAX_CELLS = 200_000;
const NONE = -1;

interface Grid {
  columns: number;
  rows: number;
  cellPx: number;
}

/** For each cell, the dot nearest to its middle: each hands its own on, in one sweep down and one up. */
function nearestDots({ columns, rows, cellPx }: Grid, { xs, ys }: Dots) {
  const nearest = new Int32Array(columns * rows).fill(NONE);
  const squares = new Float32Array(columns * rows).fill(Infinity);
  const offer = (column: number, row: number, dot: number) => {
    const cell = row * columns + column;
    if (dot === NONE || dot === nearest[cell]) return;
    const [across, down] = [xs[dot] - (column + 0.5) * cellPx, ys[dot] - (row + 0.5) * cellPx];
    const square = across * across + down * down;
    if (square >= squares[cell]) return;
    squares[cell] = square;
    nearest[cell] = dot;
  };
  const clamp = (px: number, cells: number) =>
    Math.max(0, Math.min(cells - 1, Math.floor(px / cellPx)));
  for (let dot = 0; dot < xs.length; dot++)
    if (!Number.isNaN(xs[dot])) offer(clamp(xs[dot], columns), clamp(ys[dot], rows), dot);

  for (const step of [1, -1]) {
    for (let i = 0, row = step > 0 ? 0 : rows - 1; i < rows; i++, row += step) {
      const start = row * columns;
      for (let column = 0; column < columns; column++) {
        if (i > 0) offer(column, row, nearest[start + column - step * columns]);
        if (column > 0) offer(column, row, nearest[start + column - 1]);
      }
      for (let column = columns - 2; column >= 0; column--)
        offer(column, row, nearest[start + column + 1]);
    }
  }
  return { nearest, squares };
}

/** The ways from a corner of the grid: right, left, down and up. Flipping the last bit turns back. */
const [RIGHT, LEFT, DOWN, UP] = [0, 1, 2, 3];

/** For each corner, one bit for each way in which a line leaves it. */
function linesAtCorners({ columns, rows }: Grid, owners: Int32Array): Uint8Array {
  const stride = columns + 1;
  const ways = new Uint8Array(stride * (rows + 1));
  const differ = (a: number, b: number) => a !== b && a !== NONE && b !== NONE;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const cell = row * columns + column;
      const corner = row * stride + column;
      if (row > 0 && differ(owners[cell], owners[cell - columns])) {
        ways[corner] |= 1 << RIGHT;
        ways[corner + 1] |= 1 << LEFT;
      }
      if (column > 0 && differ(owners[cell], owners[cell - 1])) {
        ways[corner] |= 1 << DOWN;
        ways[corner + stride] |= 1 << UP;
      }
    }
  }
  return ways;
}

/** Joins the edges of cells into lines, which end where three regions meet, or close in a ring. */
function joined({ columns, cellPx }: Grid, ways: Uint8Array): Pixel[][] {
  const stride = columns + 1;
  const steps = [1, -1, stride, -stride];
  const isPassed = ways.map(
    (bits) => +((bits & 1) + ((bits >> 1) & 1) + ((bits >> 2) & 1) + (bits >> 3) === 2),
  );
  const pixelAt = (corner: number): Pixel => [
    (corner % stride) * cellPx,
    Math.floor(corner / stride) * cellPx,
  ];
  const lines: Pixel[][] = [];
  for (const ringsToo of [false, true]) {
    for (let start = 0; start < ways.length; start++) {
      while (ways[start] !== 0 && (ringsToo || !isPassed[start])) {
        const line = [pixelAt(start)];
        let corner = start;
        do {
          const way = 31 - Math.clz32(ways[corner]);
          ways[corner] ^= 1 << way;
          corner += steps[way];
          ways[corner] ^= 1 << (way ^ 1);
          line.push(pixelAt(corner));
        } while (isPassed[corner] && ways[corner] !== 0);
        lines.push(line);
      }
    }
  }
  return lines;
}

/** Takes the stairs out of a line. Its ends stay, unless it is a ring. */
function smoothed(line: Pixel[]): Pixel[] {
  const last = line.length - 1;
  const isRing = line[0][0] === line[last][0] && line[0][1] === line[last][1];
  return line.map(([x, y], i) => {
    if (!isRing && (i === 0 || i === last)) return [x, y];
    const [before, after] = [line[i > 0 ? i - 1 : last - 1], line[i < last ? i + 1 : 1]];
    return [(before[0] + 2 * x + after[0]) / 4, (before[1] + 2 * y + after[1]) / 4];
  });
}

/** The lines between ground of different labels, in pixels. */
export function regionLines({ width, height, dots, labels, radiusPx }: Regions): Pixel[][] {
  const cellPx = Math.max(LEAST_CELL_PX, Math.sqrt((width * height) / MAX_CELLS));
  const grid = { cellPx, columns: Math.ceil(width / cellPx), rows: Math.ceil(height / cellPx) };
  const { nearest, squares } = nearestDots(grid, dots);
  const owners = nearest.map((dot, cell) =>
    squares[cell] <= radiusPx * radiusPx ? labels[dot] : NONE,
  );
  return joined(grid, linesAtCorners(grid, owners)).map((line) => smoothed(smoothed(line)));
}
