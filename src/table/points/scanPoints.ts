import { finish, type Work } from "../../base/work.ts";
import { compileCondition } from "../../columns/conditions/compileCondition.ts";
import type { TypedCells } from "../../columns/typedCells.ts";
import type { PointPages } from "../../spatial/sorting/pointPages.ts";
import { isGeometry } from "../locate/projected.ts";
import type { Notice } from "../notice.ts";
import type { PlacedRows } from "../places/placed.ts";
import type { ReadTask } from "../readHost.ts";
import type { ReadProgress } from "../scan/progress.ts";
import type { ScanBatch } from "../scan/scanRange.ts";
import { scanTable, totalBytes } from "../scan/scanTable.ts";
import type { Checkpoint } from "../table.ts";
import {
  type ColumnRequest,
  type ColumnStore,
  distinct,
  type PlannedColumn,
} from "../typed/columnStore.ts";
import { HeldBatches, type HoldLimits } from "./heldBatches.ts";
import { compacted, keepRows, type KeptBatch, type RowRules } from "./keepRows.ts";
import type { PointRequest } from "./keptPoints.ts";
import { planPoints } from "./planPoints.ts";
import type { PointBatch } from "./pointBatch.ts";
import { quoteNotices, shapeNotices } from "./skipReport.ts";

export interface SelectOptions extends HoldLimits {
  /** Further columns that will be wanted, and so are read in the same pass. */
  also?: ColumnRequest[];
  onProgress?: (progress: ReadProgress) => void;
  /** Sees each batch's points as they come, under the types as first guessed. */
  onBatch?: (batch: KeptBatch) => void;
}

/** Every row's point or fault, before any condition. */
export interface ScannedPoints {
  batches: PointBatch[];
  checkpoints: Checkpoint[];
  notices: Notice[];
  /** How many selections are reading the batches, which must not be freed meanwhile. */
  readers: number;
  placed?: PlacedRows;
}

export interface FoundPoints {
  located: ScannedPoints;
  /** The batches, filtered as they came. Null if the points are held as they were read. */
  filtered: KeptBatch[] | null;
  /** Where the filtered points lie, if not in their batches. */
  pages: PointPages | null;
}

export function* rulesOf(
  { where, weightless }: PointRequest,
  columns: PlannedColumn[],
  cells: TypedCells[],
): Work<RowRules> {
  const tests = [];
  for (const [i, condition] of where.entries())
    tests.push(yield* compileCondition(condition, columns[i].typing, cells[i]));
  const factors = cells.slice(where.length).map(({ values }) => values);
  return { tests, factors, weightless, first: 0 };
}

/** Reads the points, and with them the columns. */
export async function scanPoints(
  store: ColumnStore,
  request: PointRequest,
  needed: PlannedColumn[],
  fresh: Map<string, TypedCells>,
  task: ReadTask,
  { also = [], onBatch, onProgress, ...limits }: SelectOptions,
): Promise<FoundPoints> {
  const { table } = store;
  const extra = also.map((one) => store.plan(one)).filter(({ key }) => !store.kept.get(key));
  const columns = distinct([...needed, ...extra]);
  const { location } = request;
  if (location?.kind === "place") {
    const { scanNames } = await import("../places/scanNames.ts");
    const found = await scanNames(
      store,
      { ...request, location },
      columns,
      fresh,
      task,
      onProgress,
    );
    return { located: { ...found, readers: 0 }, filtered: null, pages: null };
  }
  const places = needed.map(({ key }) => columns.findIndex((one) => one.key === key));
  const plans = planPoints(table, { ...request, location }, task.host).map((points, file) => ({
    points,
    columns: store.columnPlans(columns, file, true),
  }));

  const filter = (batch: ScanBatch) => {
    const cells = places.map((place) => batch.columns[place].cells);
    return compacted(keepRows(batch.points as PointBatch, finish(rulesOf(request, needed, cells))));
  };
  const held = new HeldBatches(totalBytes(table), filter, limits);
  const byFile = await scanTable(table, plans, task, {
    onProgress,
    add(batch) {
      onBatch?.(filter(batch));
      held.add(batch);
    },
    remove: (batch) => held.remove(batch),
  });

  const batches = byFile.flat();
  const { checkpoints } = table;
  const located: ScannedPoints = {
    batches: batches.map(({ points }) => points as PointBatch),
    checkpoints,
    readers: 0,
    notices: [
      ...(location && isGeometry(table, location) ? shapeNotices(batches) : []),
      ...quoteNotices(table.files, batches, checkpoints),
    ],
  };
  if (held.holdsColumns) await store.absorb(columns, byFile, task, fresh);
  else store.noteEvidence(columns, byFile);
  const filtered = held.holdsPoints
    ? null
    : batches.map((one) => held.filtered.get(one) as KeptBatch);
  return { located, filtered, pages: held.pages };
}
