import { type KernelLoops, kernelLoops } from "../../base/memory/kernelLoops.ts";
import { release } from "../../base/memory/release.ts";
import type { PointSet } from "../pointSet.ts";
import type { Batch, CellGrid, Chord } from "./cellGrid.ts";
import program from "./kernel.wasm.ts";
import { type Loops, plainLoops } from "./plainLoops.ts";

/** The cells that hold points, in the order of their first points. */
export interface Bins {
  /** The sum of the counts. */
  total: number;
  cells: Uint32Array;
  /** The index of each cell's first point, which stands for the rest. They ascend. */
  firstPoints: Uint32Array;
  counts: Uint32Array;
  /** Null when every point weighs 1. */
  weights: Float64Array | null;
}

/** Binning this many points one by one is quicker than opening their node. Even, for the kernel. */
export const BATCH_POINTS = 2048;

/** One memory serves every tally, as a new view's takes the place of the last. */
let kernel: KernelLoops<Loops> | undefined;
let talliesBegun = 0;

/** What each cell of a grid holds so far, and the batch of points that is being added to it. */
export class Tally implements Batch {
  start = 0;
  end = 0;
  readonly cells: Int32Array;
  private readonly loops: Loops;
  private readonly points: PointSet;
  private readonly columns: number;
  private readonly batchAxes: Float64Array[];
  private readonly counts: Uint32Array;
  private readonly weights: Float64Array | null;
  private readonly filledCells: Uint32Array;
  private readonly firstPoints: Uint32Array;
  private readonly turn = ++talliesBegun;
  private filled = 0;

  constructor({ columns, rows }: CellGrid, points: PointSet) {
    const cellCount = columns * rows;
    const [cellsAt, countsAt] = [16 * BATCH_POINTS, 20 * BATCH_POINTS];
    const bytes = countsAt + 12 * cellCount;
    if (!kernel || kernel.buffer.byteLength < bytes)
      kernel = kernelLoops(program, plainLoops, bytes);

    const { loops, buffer } = kernel;
    this.loops = loops;
    this.batchAxes = [0, 1].map(
      (i) => new Float64Array(buffer, 8 * BATCH_POINTS * i, BATCH_POINTS),
    );
    this.cells = new Int32Array(buffer, cellsAt, BATCH_POINTS);
    [this.counts, this.filledCells, this.firstPoints] = [0, 1, 2].map(
      (i) => new Uint32Array(buffer, countsAt + 4 * cellCount * i, cellCount),
    );
    this.counts.fill(0);
    this.weights = points.weights && new Float64Array(cellCount);
    [this.points, this.columns] = [points, columns];
  }

  add(cell: number, firstPoint: number, count: number, weight: number): void {
    if (this.counts[cell] === 0) {
      this.filledCells[this.filled] = cell;
      this.firstPoints[this.filled++] = firstPoint;
    }
    this.counts[cell] += count;
    if (this.weights !== null) this.weights[cell] += weight;
  }

  fillAlongChord({ west, north, x0, y0, xPerDeg, yPerDeg, doubt }: Chord): void {
    const { start, end, batchAxes, cells } = this;
    const [latDeg, lonDeg] = batchAxes;
    latDeg.set(this.points.axes[0].subarray(start, end));
    lonDeg.set(this.points.axes[1].subarray(start, end));
    this.loops.fillCells(
      end - start,
      latDeg.byteOffset,
      lonDeg.byteOffset,
      cells.byteOffset,
      this.columns,
      west,
      north,
      x0,
      y0 - doubt,
      xPerDeg,
      yPerDeg,
      2 * doubt,
    );
  }

  addBatch(): void {
    const { start, end, cells, counts, filledCells, firstPoints, weights, points } = this;
    this.filled = this.loops.countCells(
      end - start,
      start,
      cells.byteOffset,
      counts.byteOffset,
      filledCells.byteOffset,
      firstPoints.byteOffset,
      this.filled,
    );
    if (weights === null || points.weights === null) return;
    for (let i = start; i < end; i++)
      if (cells[i - start] >= 0) weights[cells[i - start]] += points.weights[i];
  }

  /** To be called before each slice of work, as another may have begun meanwhile. */
  checkOwnsMemory(): void {
    if (this.turn !== talliesBegun) throw new Error("two densities were counted at once");
  }

  toBins(): Bins {
    const { counts: allCounts, weights: allWeights } = this;
    const cells = this.filledCells.slice(0, this.filled);
    const counts = new Uint32Array(cells.length);
    const weights = allWeights && new Float64Array(cells.length);
    let total = 0;
    for (let i = 0; i < cells.length; i++) {
      total += counts[i] = allCounts[cells[i]];
      if (weights && allWeights) weights[i] = allWeights[cells[i]];
    }
    release(allWeights);
    return { total, cells, firstPoints: this.firstPoints.slice(0, this.filled), counts, weights };
  }
}
