import { allocate } from "../../base/limits.ts";
import { shorten } from "../../base/wording.ts";
import type { CellBatch } from "../../formats/cellBatch.ts";
import { type CurveGrid, ONE_CELL } from "../../spatial/sorting/curveGrid.ts";
import { BlockSorter } from "../../spatial/sorting/sortBlock.ts";
import { BatchRow } from "./batchRow.ts";
import type { PointPlan } from "./pointPlan.ts";
import type { RowParser } from "./rowParser.ts";
import { codeOfFault, EXAMPLES_PER_REASON, type SkipCount } from "./skipReasons.ts";

/** The usable points of consecutive rows, in the order of the plan's grid and then of their rows. */
export interface PointBatch {
  /** Latitude and longitude, or nothing if the plan has no location. */
  axes: Float64Array<ArrayBuffer>[];
  /** Counted from the batch's first row. */
  rows: Uint32Array<ArrayBuffer>;
  /** Where each of the grid's cells starts, and the last one ends. */
  cellStarts: Int32Array<ArrayBuffer>;
  /** For each row: 0, or why it has no point. */
  faults: Uint8Array<ArrayBuffer>;
  /** By the code of a fault. */
  skipped: Map<number, SkipCount>;
  /** The text of the first few rows with each fault. */
  examples: Map<number, string>;
}

/** Arrays for so many points. They share a buffer, and so are moved and freed as one. */
export function inOneBuffer(count: number, dims: number): Pick<PointBatch, "axes" | "rows"> {
  const buffer = new ArrayBuffer(count * (8 * dims + 4));
  return {
    axes: Array.from({ length: dims }, (_, a) => new Float64Array(buffer, 8 * a * count, count)),
    rows: new Uint32Array(buffer, 8 * dims * count, count),
  };
}

const EXAMPLE_LENGTH = 160;
/** Some of those rows may fail a condition, and be reported for that. */
const KEPT_EXAMPLES = 2 * EXAMPLES_PER_REASON;

const ZERO_ZERO = codeOfFault("zeroZero");

/** Counts the rows of a batch that have no point. */
export class Skips implements Pick<PointBatch, "skipped" | "examples"> {
  readonly skipped = new Map<number, SkipCount>();
  readonly examples = new Map<number, string>();

  /** `textOf` is asked only for the first few rows with each fault. */
  add(row: number, code: number, textOf: (row: number) => string): void {
    let skips = this.skipped.get(code);
    if (!skips) this.skipped.set(code, (skips = { count: 0, rows: [] }));
    if (skips.count < EXAMPLES_PER_REASON) skips.rows.push(row);
    if (skips.count++ >= KEPT_EXAMPLES) return;
    this.examples.set(row, shorten(textOf(row).replace(/[^\P{Cc}\t]+/gu, " "), EXAMPLE_LENGTH));
  }
}

/** The copy that has to be made in any case is the first step of the index's sort. */
export const sortedPoints = (
  sorter: BlockSorter,
  grid: CurveGrid | null,
  count: number,
  dims: number,
) =>
  allocate(() => {
    const { axes, rows, cellStarts } = sorter.sort(grid ?? ONE_CELL, count);
    const own = inOneBuffer(rows.length, dims);
    own.axes.forEach((axis, a) => axis.set(axes[a]));
    own.rows.set(rows);
    return { ...own, cellStarts };
  });

/** Gathers the points of one batch after another, in arrays that are reused. */
export class PointBatchBuilder {
  private readonly plan: PointPlan;
  private readonly parser: RowParser;
  private readonly sorter: BlockSorter;
  /** For each row. The latitude is NaN where it has a fault. */
  private readonly latDeg: Float64Array;
  private readonly lonDeg: Float64Array;
  private readonly faults: Uint8Array<ArrayBuffer>;
  private skips = new Skips();
  private rowCount = 0;

  constructor(plan: PointPlan, parser: RowParser, capacity: number) {
    this.plan = plan;
    this.parser = parser;
    this.sorter = allocate(() => BlockSorter.open(capacity));
    [this.latDeg, this.lonDeg] = this.sorter.axes;
    this.faults = allocate(() => new Uint8Array(capacity));
  }

  add(batch: CellBatch, oddRows: number[]): void {
    const { sorter, latDeg, lonDeg, rowCount: first } = this;
    const cells = new BatchRow(batch, this.plan.cells);
    const end = (this.rowCount += batch.rowCount);
    if (!this.plan.isPlainPair) {
      for (let row = first; row < end; row++) this.addParsed(cells.moveTo(row - first), row);
      return;
    }
    const [lats, lons] = batch.columns.map(({ values }) => values.subarray(0, batch.rowCount));
    latDeg.set(lats, first);
    lonDeg.set(lons, first);
    for (const row of oddRows) latDeg[first + row] = NaN;
    for (let row = first; (row = sorter.nextUnusual(row, end)) < end; row++)
      if (!this.countZeroZero(row)) this.addParsed(cells.moveTo(row - first), row);
  }

  take(): PointBatch {
    const { plan, rowCount, skips } = this;
    const faults = this.faults.slice(0, rowCount);
    this.faults.fill(0, 0, rowCount);
    this.skips = new Skips();
    this.rowCount = 0;
    const points = sortedPoints(this.sorter, plan.grid, rowCount, plan.locator ? 2 : 0);
    return { ...points, ...skips, faults };
  }

  /** Leaves its arrays to the next builder. */
  close(): void {
    this.sorter.close();
  }

  /** Some files have so many rows at 0,0 that the row parser would be felt. It gets the first, as examples. */
  private countZeroZero(row: number): boolean {
    const skips =
      this.latDeg[row] === 0 && this.lonDeg[row] === 0 && this.skips.skipped.get(ZERO_ZERO);
    if (!skips || skips.count < KEPT_EXAMPLES) return false;
    skips.count++;
    this.faults[row] = ZERO_ZERO;
    this.latDeg[row] = NaN;
    return true;
  }

  private addParsed(cells: BatchRow, row: number): void {
    const fault = this.parser.faultOf(cells);
    this.latDeg[row] = fault ? NaN : this.plan.locator ? this.parser.latDeg : 0;
    this.lonDeg[row] = this.parser.lonDeg;
    if (!fault) return;
    this.faults[row] = codeOfFault(fault);
    this.skips.add(row, this.faults[row], () => cells.record().source(4 * EXAMPLE_LENGTH));
  }
}
