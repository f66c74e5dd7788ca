import { sum } from "../../base/arithmetic.ts";
import { MAX_ROWS, tooManyRows } from "../../base/limits.ts";
import { release } from "../../base/memory/release.ts";
import { sameJson } from "../../base/sameJson.ts";
import { runSliced } from "../../base/task.ts";
import type { Work } from "../../base/work.ts";
import { isText } from "../../columns/column.ts";
import type { TypedCells } from "../../columns/typedCells.ts";
import { refuseIfProjected } from "../locate/noLocation.ts";
import { systemFor } from "../locate/projected.ts";
import type { Notice } from "../notice.ts";
import { placingNotices, placingOf } from "../places/placing.ts";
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
import { pointBytes } from "./heldBatches.ts";
import { keepRows, type KeptBatch, type RowRules } from "./keepRows.ts";
import { type KeptPoints, pointCount, type PointRequest } from "./keptPoints.ts";
import { lacksColumn } from "./planPoints.ts";
import {
  type FoundPoints,
  type ScannedPoints,
  rulesOf,
  scanPoints,
  type SelectOptions,
} from "./scanPoints.ts";
import { noUsablePoints, refuseIfReordered, skipNotices } from "./skipReport.ts";

/** The points of so few bytes are kept even without a condition, since one may follow. */
const ALWAYS_KEPT_BYTES = 2 ** 25;

const bytesOfPoints = ({ batches }: ScannedPoints) => sum(batches.map(pointBytes));
const keyOfPoints = ({ location, keepZeroZero, country, lookup, settled }: PointRequest) => [
  "points",
  { location, keepZeroZero, country, lookup, settled },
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
  typing.byFile.map((type) => (isText(type) ? [type.kind, type.digits] : type)),
];

/** The kept points, or else those of a new scan, which are kept if they were held as they were read. */
async function findPoints(
  store: ColumnStore,
  request: PointRequest,
  fresh: Map<string, TypedCells>,
  task: ReadTask,
  options: SelectOptions,
): Promise<FoundPoints> {
  const known = store.kept.get(keyOfPoints(request)) as ScannedPoints | undefined;
  if (known) return { located: known, filtered: null, pages: null };
  const requests = requestsOf(request);
  const limits = { mostPointBytes: requests.length > 0 ? Infinity : ALWAYS_KEPT_BYTES, ...options };
  const plan = () => requests.map((one) => store.plan(one));
  for (;;) {
    const guessed = plan();
    const found = await scanPoints(store, request, guessed, fresh, task, limits);
    const { located, filtered, pages } = found;
    if (!filtered) store.kept.set(keyOfPoints(request), located, bytesOfPoints(located));
    // Rows that were filtered as they came are of no use if a type has changed since.
    if (!filtered || sameJson(guessed.map(testKey), plan().map(testKey))) return found;
    pages?.release();
  }
}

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
  const fresh = new Map<string, TypedCells>();
  const plan = () => requests.map((one) => store.plan(one));
  refuseIfLacking(store, plan());

  const { located, filtered, pages } = await findPoints(store, request, fresh, task, options);
  let batches = filtered ?? [];
  located.readers++;
  const releaseAll = () => {
    located.readers--;
    pages?.release();
    for (const { rows, weights, picks = null } of batches)
      release(weights, picks, filtered && rows);
  };

  try {
    const read = filtered ? null : await store.read(requests, task, options, fresh);
    const columns = read ?? plan();
    const cells = read?.map((one) => one.cells) ?? [];
    const notices: Notice[] = [];
    // A word that one shard lacks may be in another, so the whole table is checked instead.
    for (const [i, condition] of table.whole ? [] : where.entries())
      notices.push(...(await checkCondition(condition, columns[i], cells[i] ?? null, task)));
    columns.slice(where.length).forEach(refuseIfUnitsDiffer);
    let byName: KeptPoints["byName"];
    if (!filtered) {
      const rules = await runSliced(rulesOf(request, columns, cells), task);
      batches = await runSliced(keepAll(located, rules), task);
      const { placed } = located;
      byName = placed && { ...placed, placing: await runSliced(placingOf(placed, rules), task) };
      if (byName) notices.push(...placingNotices(byName.placing));
    }

    const { checkpoints } = located;
    const lineOf = lineFinder(table.files, checkpoints);
    const skipped = countSkipped(batches, checkpoints, lineOf, where, read ?? []);
    const count = sum(batches.map(pointCount));
    refuseIfReordered(skipped);
    const { mostRows = MAX_ROWS } = options;
    if (count > mostRows) throw tooManyRows(mostRows);
    if (count === 0) {
      if (location && !table.files.some((file) => systemFor(table, file, location)))
        refuseIfProjected(table.sample, location);
      throw noUsablePoints(skipped, notices);
    }
    return {
      parts: batches.map((batch, i) => ({ ...batch, firstRow: checkpoints[i].row })),
      pages,
      rowsRead: table.rowCount,
      skipped,
      notices: [...notices, ...skipNotices(skipped, count, location), ...located.notices],
      byName,
      lineOf,
      release: releaseAll,
    };
  } catch (error) {
    releaseAll();
    throw error;
  }
}

/** Gives up a large table's kept points, to make room. The next change of a condition reads them again. */
export function forgetPoints({ kept }: ColumnStore, request: PointRequest): void {
  const located = kept.get(keyOfPoints(request)) as ScannedPoints | undefined;
  if (!located || bytesOfPoints(located) <= ALWAYS_KEPT_BYTES) return;
  kept.delete(keyOfPoints(request));
  if (located.readers === 0) for (const { rows, faults } of located.batches) release(rows, faults);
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
