import { MAX_ROWS_READ, tooManyRows } from "../../base/limits.ts";
import { untilAborted } from "../../base/yielding.ts";
import { addLateColumns } from "../lateColumns.ts";
import type { ReadTask } from "../readHost.ts";
import type { Table } from "../table.ts";
import { checkpointsOf } from "./checkpoints.ts";
import { ProgressMeter, type ReadProgress } from "./progress.ts";
import type { ScanBatch, ScanPlan } from "./scanRange.ts";
import { scanFiles, type ScanObserver } from "./schedule.ts";

export interface ScanListener extends Partial<ScanObserver> {
  onProgress?: (progress: ReadProgress) => void;
}

export const totalBytes = ({ files }: Table): number =>
  files.reduce((sum, { source }) => sum + source.bytes, 0);

/** One pass over all files, with a plan for each. The table learns its checkpoints and any late columns. */
export function scanTable(
  table: Table,
  plans: ScanPlan[],
  task: ReadTask,
  { add, remove, onProgress = () => {} }: ScanListener = {},
): Promise<ScanBatch[][]> {
  return untilAborted(task.signal, async () => {
    const { files } = table;
    const { mostRowsRead = MAX_ROWS_READ } = task.host;
    const meter = new ProgressMeter(totalBytes(table), onProgress);
    const byFile = await scanFiles(files, plans, task, {
      add(batch, file) {
        add?.(batch, file);
        meter.count(batch, 1);
        if (meter.rowsRead > mostRowsRead) throw tooManyRows(mostRowsRead);
      },
      remove(batch) {
        remove?.(batch);
        meter.count(batch, -1);
      },
    });
    meter.finish();

    const batches = byFile.flat();
    table.checkpoints = checkpointsOf(files, byFile);
    table.rowCount = batches.reduce((sum, { rowCount }) => sum + rowCount, 0);
    table.extraCells = batches.reduce((most, { extraCells }) => Math.max(most, extraCells), 0);
    byFile.forEach((own, file) =>
      addLateColumns(
        table,
        file,
        own.flatMap((one) => one.lateNames),
      ),
    );
    return byFile;
  });
}
