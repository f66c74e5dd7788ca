import type { PoolTask } from "../../base/workerPool.ts";
import type { Source } from "../../formats/bytes/source.ts";
import { oddRowsOf } from "../../formats/cellBatch.ts";
import type { Partition } from "../../formats/format.ts";
import { readCells } from "../../formats/registry.ts";
import { widthOf } from "../../formats/text/textFormat.ts";
import { type NameBatch, NameBatchBuilder, type NamePlan } from "../places/nameBatch.ts";
import { type PointBatch, PointBatchBuilder } from "../points/pointBatch.ts";
import type { PointPlan } from "../points/pointPlan.ts";
import { RowParser } from "../points/rowParser.ts";
import {
  type ColumnBatch,
  ColumnBatchBuilder,
  type ColumnPlan,
  wantedCellOf,
} from "./columnBatch.ts";
import { type RowFacts, RowFactsBuilder } from "./rowFacts.ts";

/** All that one pass is to read from one file. Plain data, so that it can go to a worker. */
export interface ScanPlan {
  points: PointPlan | null;
  /** In place of the points, where rows are located by name. */
  names?: NamePlan;
  columns: ColumnPlan[];
}

/** What was found in consecutive rows. Its rows and lines are counted from its own start. */
export interface ScanBatch extends RowFacts {
  /** Offsets in the content. */
  start: number;
  end: number;
  /** Bytes of the file itself, for progress. */
  bytesRead: number;
  points: PointBatch | null;
  names?: NameBatch;
  columns: ColumnBatch[];
}

/** So many rows make a batch, or fewer where they have many columns. */
export const FULL_ROWS = 2 ** 17;
const FULL_CELLS = 2 ** 20;
/** A batch's start is a checkpoint, so this is the most that is scanned to find one row again. */
const FULL_BYTES = 2 ** 24;
/** On the slow paths, batches are cut sooner, so that progress still shows. */
const FULL_MS = 400;

/** Scans a range into one batch or more. Where they are cut makes no difference to the result. */
export const scanRange: PoolTask<{ range: Partition; plan: ScanPlan }, ScanBatch, Source> = {
  name: "scan",
  async *run({ range, plan }, yieldIfDue, source) {
    const names = plan.names && new NameBatchBuilder(plan.names);
    const pointCells = plan.points?.cells ?? names?.wanted ?? [];
    const wanted = [...pointCells, ...plan.columns.map(wantedCellOf)];
    const fullRows = Math.min(FULL_ROWS, Math.ceil(FULL_CELLS / (wanted.length + 1)));
    const rows = new RowFactsBuilder(widthOf(range));
    const parser = plan.points && (await RowParser.open(plan.points));
    let builders: ReturnType<typeof buildersFor> | undefined;
    let [start, end, fileOffset, reportedOffset, cutAt] = [-1, -1, 0, 0, Date.now()];

    const take = ({ points, columns }: NonNullable<typeof builders>): ScanBatch => {
      const bytesRead = fileOffset - reportedOffset;
      const batch = { start, end, bytesRead, ...rows.take() };
      [start, reportedOffset, cutAt] = [end, fileOffset, Date.now()];
      return {
        ...batch,
        points: points?.take() ?? null,
        names: names?.take(batch.rowCount),
        columns: columns.map((one) => one.take()),
      };
    };

    const onRead = (bytes: number) => (fileOffset = Math.floor(bytes));
    for await (const cells of readCells(source, range, { wanted, yieldIfDue, onRead })) {
      if (start < 0) start = cells.end;
      if (builders && rows.count + cells.rowCount > builders.capacity) {
        if (rows.count > 0) yield take(builders);
        if (cells.rowCount > builders.capacity) builders = undefined;
      }
      builders ??= buildersFor(plan, parser, Math.max(fullRows, cells.rowCount));

      const oddRows = oddRowsOf(cells);
      const notData = rows.add(cells, oddRows);
      builders.points?.add(cells, oddRows);
      names?.add(cells, notData);
      builders.columns.forEach((one, i) =>
        one.add(cells, cells.columns[pointCells.length + i], notData),
      );
      end = cells.end;
      if (end - start >= FULL_BYTES || Date.now() - cutAt >= FULL_MS) yield take(builders);
    }
    if (builders) yield take(builders);
    builders?.points?.close();
  },
};

const buildersFor = (
  { points, columns }: ScanPlan,
  parser: RowParser | null,
  capacity: number,
) => ({
  capacity,
  points: points && parser && new PointBatchBuilder(points, parser, capacity),
  columns: columns.map((column) => new ColumnBatchBuilder(column, capacity)),
});
