import { MAX_ROWS, tooManyRows } from "../../base/limits.ts";
import { release } from "../../base/release.ts";
import { finish, type Work } from "../../base/work.ts";
import { compileCondition } from "../../columns/conditions/compileCondition.ts";
import { bytesOf, type TypedCells } from "../../columns/typedCells.ts";
import { isGeometry } from "../locate/projected.ts";
import type { Notice } from "../notice.ts";
import type { ReadTask } from "../readHost.ts";
import type { ReadProgress } from "../scan/progress.ts";
import type { ScanBatch } from "../scan/scanRange.ts";
import { scanTable } from "../scan/scanTable.ts";
import type { Checkpoint } from "../table.ts";
import {
  type ColumnRequest,
  type ColumnStore,
  distinct,
  KEPT_BYTES,
  type PlannedColumn,
} from "../typed/columnStore.ts";
import { compacted, keepRows, type KeptBatch, type RowRules } from "./keepRows.ts";
import type { PointRequest } from "./keptPoints.ts";
import { planPoints } from "./planPoints.ts";
import type { PointBatch } from "./pointBatch.ts";
import { quoteNotices, shapeNotices } from "./skipReport.ts";

export interface SelectOptions {
  /** Further columns that will be wanted, and so are read in the same pass. */
  also?: ColumnRequest[];
  /** Past so many bytes, rows are filtered as they come, and what was read is not kept. */
  mostHeldBytes?: number;
  /** The limit of kept rows. */
  mostRows?: number;
  onProgress?: (progress: ReadProgress) => void;
  /** Sees each batch's points as they come, under the types as first guessed. */
  onBatch?: (batch: KeptBatch) => void;
}

/** Every row's point or fault, before any condition. */
export interface ScannedPoints {
  batches: PointBatch[];
  checkpoints: Checkpoint[];
  notices: Notice[];
}

export const pointBytes = ({ axes, rows, faults }: PointBatch) =>
  rows.length * (4 + 8 * axes.length) + faults.length;

export function* rulesOf(
  { where }: PointRequest,
  columns: PlannedColumn[],
  cells: TypedCells[],
): Work<RowRules> {
  const tests = [];
  for (const [i, condition] of where.entries())
    tests.push(yield* compileCondition(condition, columns[i].typing, cells[i]));
  return { tests, factors: cells.slice(where.length).map(({ values }) => values), first: 0 };
}

/** Reads the points, and with them the columns. `filtered` is null if all that was read could be held. */
export async function scanPoints(
  store: ColumnStore,
  request: PointRequest,
  needed: PlannedColumn[],
  fresh: Map<string, TypedCells>,
  task: ReadTask,
  {
    also = [],
    mostHeldBytes = KEPT_BYTES,
    mostRows = MAX_ROWS,
    onBatch,
    onProgress,
  }: SelectOptions,
): Promise<{ located: ScannedPoints; filtered: KeptBatch[] | null }> {
  const { table } = store;
  const extra = also.map((one) => store.plan(one)).filter(({ key }) => !store.kept.get(key));
  const columns = distinct([...needed, ...extra]);
  const places = needed.map(({ key }) => columns.findIndex((one) => one.key === key));
  const plans = (await planPoints(table, request, task.host)).map((points, file) => ({
    points,
    columns: store.columnPlans(columns, file, true),
  }));

  const held = new Set<ScanBatch>();
  const filtered = new Map<ScanBatch, KeptBatch>();
  let [heldBytes, keptRows] = [0, 0];
  const filter = (batch: ScanBatch) => {
    const cells = places.map((place) => batch.columns[place].cells);
    return compacted(keepRows(batch.points as PointBatch, finish(rulesOf(request, needed, cells))));
  };
  const filterHeld = () => {
    for (const batch of held) {
      const kept = filter(batch);
      filtered.set(batch, kept);
      if ((keptRows += kept.rows.length) > mostRows) throw tooManyRows(mostRows);
      const { axes, rows, faults } = batch.points as PointBatch;
      release(faults, ...(kept.rows === rows ? [] : [rows, ...axes]));
      for (const { cells } of batch.columns) {
        release(cells.values, cells.forms, cells.codes);
        cells.texts = [];
      }
    }
    held.clear();
  };

  const byFile = await scanTable(table, plans, task, {
    onProgress,
    add(batch) {
      onBatch?.(filter(batch));
      held.add(batch);
      heldBytes += batch.columns.reduce(
        (sum, { cells }) => sum + bytesOf(cells),
        pointBytes(batch.points as PointBatch),
      );
      if (heldBytes > mostHeldBytes) filterHeld();
    },
    remove(batch) {
      keptRows -= filtered.get(batch)?.rows.length ?? 0;
      held.delete(batch);
      filtered.delete(batch);
    },
  });

  const batches = byFile.flat();
  const { checkpoints } = table;
  const located = {
    batches: batches.map(({ points }) => points as PointBatch),
    checkpoints,
    notices: [
      ...(request.location && isGeometry(table, request.location) ? shapeNotices(batches) : []),
      ...quoteNotices(table.files, batches, checkpoints),
    ],
  };
  if (heldBytes > mostHeldBytes) {
    store.noteEvidence(columns, byFile);
    return { located, filtered: batches.map((batch) => filtered.get(batch) as KeptBatch) };
  }
  await store.absorb(columns, byFile, task, fresh);
  return { located, filtered: null };
}
