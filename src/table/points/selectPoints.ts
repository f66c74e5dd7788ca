import { MAX_ROWS, tooManyRows } from "../../base/limits.ts";
import { release } from "../../base/release.ts";
import { sameJson } from "../../base/sameJson.ts";
import { runSliced } from "../../base/task.ts";
import type { Work } from "../../base/work.ts";
import { isText } from "../../columns/column.ts";
import type { TypedCells } from "../../columns/typedCells.ts";
import { refuseIfProjected } from "../locate/noLocation.ts";
import { systemFor } from "../locate/projected.ts";
import type { Notice } from "../notice.ts";
import type { ReadTask } from "../readHost.ts";
import { lineFinder } from "../scan/checkpoints.ts";
import { checkCondition, conditionRequest, refuseIfUnitsDiffer } from "../typed/checkConditions.ts";
import {
  type ColumnRequest,
  type ColumnStore,
  KEPT_BYTES,
  type PlannedColumn,
} from "../typed/columnStore.ts";
import { countSkipped } from "./countSkipped.ts";
import { keepRows, type KeptBatch, type RowRules } from "./keepRows.ts";
import type { KeptPoints, PointRequest } from "./keptPoints.ts";
import { lacksColumn } from "./planPoints.ts";
import {
  type ScannedPoints,
  pointBytes,
  rulesOf,
  scanPoints,
  type SelectOptions,
} from "./scanPoints.ts";
import { noUsablePoints, refuseIfReordered, skipNotices } from "./skipReport.ts";

/** The points of so few bytes are kept even without a condition, since one may follow. */
const ALWAYS_KEPT_BYTES = 2 ** 25;

const bytesOfPoints = ({ batches }: ScannedPoints) =>
  batches.reduce((sum, batch) => sum + pointBytes(batch), 0);
const keyOfPoints = ({ location, keepZeroZero }: PointRequest) => [
  "points",
  location,
  keepZeroZero,
];

const requestsOf = ({ where, weight }: PointRequest): ColumnRequest[] => [
  ...where.map(conditionRequest),
  ...weight.map((name): ColumnRequest => ({ name, use: "weight" })),
];

/** A table cannot leave a column out, as JSON can, so the lack is more likely a wrong file. */
function refuseIfLacking({ table }: ColumnStore, columns: PlannedColumn[]): void {
  for (const { name, column } of columns) {
    const file = table.files.find((one) => !one.hasOpenColumns && one.columnOf[column] < 0);
    if (file) throw lacksColumn(file, name);
  }
}

function* keepAll({ batches, checkpoints }: ScannedPoints, rules: RowRules): Work<KeptBatch[]> {
  const kept: KeptBatch[] = [];
  for (const [i, batch] of batches.entries()) {
    kept.push(keepRows(batch, { ...rules, first: checkpoints[i].row }));
    yield;
  }
  return kept;
}

/** All that a condition's test depends on. */
const testKey = ({ key, typing }: PlannedColumn) => [
  key,
  typing.byFile.map((type) => (isText(type) ? type.digits : type)),
];

/** The rows that have a usable point and meet the conditions. The files are read only for what is not in memory. */
export async function selectPoints(
  store: ColumnStore,
  request: PointRequest,
  task: ReadTask,
  options: SelectOptions = {},
): Promise<KeptPoints> {
  const { table } = store;
  const { location, where } = request;
  const requests = requestsOf(request);
  const pointsKey = keyOfPoints(request);
  const fresh = new Map<string, TypedCells>();
  const plan = () => requests.map((one) => store.plan(one));
  refuseIfLacking(store, plan());

  let located = store.kept.get(pointsKey) as ScannedPoints | undefined;
  let isKept = located !== undefined;
  let batches: KeptBatch[] | null = null;
  while (!located) {
    const guessed = plan();
    const found = await scanPoints(store, request, guessed, fresh, task, options);
    // Rows that were filtered as they came are of no use if a type has changed since.
    if (found.filtered && !sameJson(guessed.map(testKey), plan().map(testKey))) continue;
    [located, batches] = [found.located, found.filtered];
    const bytes = bytesOfPoints(located);
    isKept = !batches && (requests.length > 0 || bytes <= ALWAYS_KEPT_BYTES);
    if (isKept) store.kept.set(pointsKey, located, bytes);
  }

  const read = batches ? null : await store.read(requests, task, options, fresh);
  const columns = read ?? plan();
  const cells = read?.map((one) => one.cells) ?? [];
  const notices: Notice[] = [];
  for (const [i, condition] of where.entries())
    notices.push(...(await checkCondition(condition, columns[i], cells[i] ?? null, task)));
  columns.slice(where.length).forEach(refuseIfUnitsDiffer);
  batches ??= await runSliced(
    keepAll(located, await runSliced(rulesOf(request, columns, cells), task)),
    task,
  );

  const { checkpoints } = located;
  const lineOf = lineFinder(table.files, checkpoints);
  const skipped = countSkipped(batches, checkpoints, lineOf, where, read ?? []);
  const count = batches.reduce((sum, { rows, picks }) => sum + (picks ?? rows).length, 0);
  refuseIfReordered(skipped);
  const { mostRows = MAX_ROWS } = options;
  if (count > mostRows) throw tooManyRows(mostRows);
  if (count === 0) {
    if (location && !table.files.some((file) => systemFor(table, file, location)))
      refuseIfProjected(table.sample, location);
    throw noUsablePoints(skipped);
  }

  const shared = new Set(isKept ? located.batches.map(({ rows }) => rows) : []);
  const parts = batches.map((batch, i) => ({ ...batch, firstRow: checkpoints[i].row }));
  return {
    parts,
    rowsRead: table.rowCount,
    skipped,
    notices: [...notices, ...skipNotices(skipped, count, location), ...located.notices],
    lineOf,
    release() {
      for (const { axes, rows, weights, picks = null } of parts)
        release(weights, picks, ...(shared.has(rows) ? [] : [rows, ...axes]));
    },
  };
}

/** Gives up a large table's kept points, to make room. The next change of a condition reads them again. */
export function forgetPoints({ kept }: ColumnStore, request: PointRequest): void {
  const located = kept.get(keyOfPoints(request)) as ScannedPoints | undefined;
  if (located && bytesOfPoints(located) > ALWAYS_KEPT_BYTES) kept.delete(keyOfPoints(request));
}

/** Reads some columns, and in the same pass the points if there is room for them. */
export async function keepPoints(
  store: ColumnStore,
  request: PointRequest,
  also: ColumnRequest[],
  task: ReadTask,
): Promise<void> {
  if (store.kept.get(keyOfPoints(request)) || store.table.rowCount > KEPT_BYTES / 32) return;
  const plain = { ...request, where: [], weight: [] };
  const { located } = await scanPoints(store, plain, [], new Map(), task, {
    also,
    mostHeldBytes: Infinity,
  });
  store.kept.set(keyOfPoints(request), located, bytesOfPoints(located));
}
