import type { CellBatch } from "../../formats/cellBatch.ts";

/** What every scan learns of some consecutive rows, whichever columns it reads. */
export interface RowFacts {
  rowCount: number;
  lineCount: number;
  /** A row, its line, and the lines from each row to the next, wherever that changes from 1. */
  lineJumps: Uint32Array<ArrayBuffer>;
  /** The line of the first row whose quotes may hide other rows, or -1. */
  hidingLine: number;
  /** How many cells the longest row has past the table's width, bar empty ones at its end. */
  extraCells: number;
  /** How many rows are lines or areas. */
  shapeCount: number;
  lateNames: string[];
}

/** The first row from `from` on that is not `step` lines after the one before, or else `end`. */
function nextJump(lines: Uint32Array, from: number, end: number, step: number): number {
  let row = from;
  while (row < end && lines[row] === lines[row - 1] + step) row++;
  return row;
}

export class RowFactsBuilder {
  count = 0;
  private readonly width: number;
  private lineJumps: number[] = [];
  private lateNames: string[] = [];
  private hidingLine = -1;
  private extraCells = 0;
  private shapeCount = 0;
  private firstLine = 0;
  private expectedLine = 0;
  private step = 1;
  private linesPassed = 0;

  /** `width` is Infinity where no row can have more cells than its table. */
  constructor(width: number) {
    this.width = width;
  }

  /** Returns the rows that hold no data. */
  add({ rowCount, lines, linesPassed, record, lateNames }: CellBatch, oddRows: number[]): number[] {
    const { width, firstLine } = this;
    let { expectedLine, step } = this;
    for (let row = 0; row < rowCount;) {
      const ownStep = row + 1 < rowCount ? lines[row + 1] - lines[row] : step;
      if (lines[row] !== expectedLine || ownStep !== step)
        this.lineJumps.push(this.count + row, lines[row] - firstLine, (step = ownStep));
      // Delimited rows never share a line, so the first and the last tell whether any is missed.
      const isUnbroken =
        width < Infinity && lines[rowCount - 1] - lines[row] === rowCount - 1 - row;
      row = isUnbroken ? rowCount : nextJump(lines, row + 1, rowCount, step);
      expectedLine = lines[row - 1] + step;
    }

    const notData: number[] = [];
    for (const row of oddRows) {
      const { isComment, isMalformed, isShape, mayHideRows, cells } = record(row);
      if (isShape) this.shapeCount++;
      if (mayHideRows && this.hidingLine < 0) this.hidingLine = lines[row] - firstLine;
      if (isComment || isMalformed) notData.push(row);
      else if (width < Infinity && cells().length > width + this.extraCells) {
        const filled = cells().findLastIndex((cell) => cell.trim() !== "") + 1;
        this.extraCells = Math.max(this.extraCells, filled - width);
      }
    }

    [this.expectedLine, this.step] = [expectedLine, step];
    this.count += rowCount;
    this.linesPassed = linesPassed;
    this.lateNames.push(...lateNames);
    return notData;
  }

  take(): RowFacts {
    const { count: rowCount, hidingLine, extraCells, shapeCount } = this;
    const lineCount = this.linesPassed - this.firstLine;
    this.firstLine = this.expectedLine = this.linesPassed;
    this.count = this.extraCells = this.shapeCount = 0;
    this.hidingLine = -1;
    this.step = 1;
    const lineJumps = new Uint32Array(this.lineJumps.splice(0));
    return {
      rowCount,
      lineCount,
      lineJumps,
      hidingLine,
      extraCells,
      shapeCount,
      lateNames: this.lateNames.splice(0),
    };
  }
}
