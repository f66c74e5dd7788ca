import { lastAtOrBefore } from "../../base/arithmetic.ts";
import type { Checkpoint, TableFile } from "../table.ts";
import type { ScanBatch } from "./scanRange.ts";

/** One checkpoint for each batch. */
export function checkpointsOf(files: TableFile[], batchesByFile: ScanBatch[][]): Checkpoint[] {
  const checkpoints: Checkpoint[] = [];
  let row = 0;
  batchesByFile.forEach((batches, file) => {
    let line = files[file].dataLine;
    for (const { start, lineJumps, rowCount, lineCount } of batches) {
      checkpoints.push({ file, offset: start, row, line, lineJumps });
      row += rowCount;
      line += lineCount;
    }
  });
  return checkpoints;
}

export const checkpointBefore = (checkpoints: Checkpoint[], row: number): Checkpoint | undefined =>
  checkpoints[lastAtOrBefore(row, checkpoints.length, (i) => checkpoints[i].row)];

export function lineFinder(files: TableFile[], checkpoints: Checkpoint[]) {
  return (row: number): { file: string; line: number } => {
    const checkpoint = checkpointBefore(checkpoints, row);
    if (!checkpoint) throw new RangeError(`There is no row ${row}`);
    const { lineJumps } = checkpoint;
    const within = row - checkpoint.row;
    const jump = lastAtOrBefore(within, lineJumps.length / 3, (i) => lineJumps[3 * i]);
    const [first, line, step] = jump < 0 ? [0, 0, 1] : lineJumps.subarray(3 * jump, 3 * jump + 3);
    return {
      file: files[checkpoint.file].source.name,
      line: checkpoint.line + line + (within - first) * step,
    };
  };
}
