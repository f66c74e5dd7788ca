import { runSliced } from "../../base/task.ts";
import { inSlices, type Work } from "../../base/work.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import { joinPoints } from "../../spatial/sorting/binnedPoints.ts";
import { indexBinned } from "../../spatial/sorting/parallelIndex.ts";
import type { Tree } from "../../spatial/tree.ts";
import type { PointRequest, RowReport } from "../../table/points/keptPoints.ts";
import { selectPoints } from "../../table/points/selectPoints.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { ReadProgress } from "../../table/scan/progress.ts";
import { poolFor } from "../../table/scan/schedule.ts";
import type { ColumnRequest, ColumnStore } from "../../table/typed/columnStore.ts";
import { EarlyAnswer, type EarlyView } from "./earlyAnswer.ts";

export type Progress =
  ({ stage: "reading" } & ReadProgress & EarlyView) | { stage: "indexing" | "columns" };

/** The rows that one request keeps. */
export interface Reading extends RowReport {
  request: PointRequest & Pick<Recipe, "types">;
  points: PointSet;
  /** The index in degrees. Null when no location was asked for. */
  tree: Tree | null;
  /** Its nodes as unit vectors, if they were asked for. */
  vectorNodes?: Float64Array;
  readMs: number;
  indexMs: number;
}

const NO_VIEW: EarlyView = { previewPoints: new Float32Array(), provisional: null };

interface ReadOptions {
  /** These are read in the same pass. */
  also: ColumnRequest[];
  /** With it, progress comes with an early answer to it. */
  earlyRecipe?: Recipe;
  /** Whether the first run will want unit vectors, which the pool measures sooner. */
  withVectors?: boolean;
}

export async function readAndIndex(
  store: ColumnStore,
  request: PointRequest & Pick<Recipe, "types">,
  task: ReadTask,
  onProgress: (progress: Progress) => void,
  { also, earlyRecipe, withVectors = false }: ReadOptions,
): Promise<Reading> {
  const began = performance.now();
  const report = (progress: ReadProgress & EarlyView) =>
    onProgress({ stage: "reading", ...progress });
  const early = earlyRecipe && new EarlyAnswer(earlyRecipe, task, report);
  const { parts, pages, release, ...rows } = await selectPoints(store, request, task, {
    also,
    isPaged: request.location !== null,
    onBatch: early?.add,
    onProgress: early?.report ?? ((progress) => report({ ...progress, ...NO_VIEW })),
  }).finally(() => early?.stop());
  const read = performance.now();

  onProgress({ stage: "indexing" });
  try {
    const pool = poolFor(store.table.files, task.host);
    const index =
      request.location && (await indexBinned({ parts, pages }, withVectors, pool, task));
    const tree = index?.tree ?? null;
    const points = tree?.points ?? (await runSliced(joinPoints(parts), task));
    return {
      ...rows,
      request,
      points,
      tree,
      vectorNodes: index?.vectorNodes,
      readMs: read - began,
      indexMs: performance.now() - read,
    };
  } finally {
    release();
  }
}

function invert(rows: Uint32Array, from: number, to: number, indexes: Int32Array): void {
  for (let i = from; i < to; i++) indexes[rows[i]] = i;
}

/** For each data row, the index of its point, or -1. */
export function* pointsByRow(rows: Uint32Array, rowsRead: number): Work<Int32Array> {
  const indexes = new Int32Array(rowsRead);
  yield* inSlices(0, rowsRead, (from, to) => indexes.fill(-1, from, to));
  yield* inSlices(0, rows.length, (from, to) => invert(rows, from, to, indexes));
  return indexes;
}
