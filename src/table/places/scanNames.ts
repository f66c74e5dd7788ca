// The points of rows that are located by name: one pass for the names, and then a look-up for each.
import { InputError } from "../../base/inputError.ts";
import { allocate } from "../../base/limits.ts";
import { lookUp } from "../../base/memory/gather.ts";
import { runSliced } from "../../base/task.ts";
import { count } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { columnIndex } from "../../columns/columnNames.ts";
import type { TypedCells } from "../../columns/typedCells.ts";
import { gridForSample } from "../../spatial/sorting/curveGrid.ts";
import { BlockSorter } from "../../spatial/sorting/sortBlock.ts";
import { columnsOf, type PlaceLocation } from "../locate/location.ts";
import type { Notice } from "../notice.ts";
import type { PointRequest } from "../points/keptPoints.ts";
import { GRID_CELLS, lacksColumn } from "../points/planPoints.ts";
import { type PointBatch, Skips, sortedPoints } from "../points/pointBatch.ts";
import { codeOfFault } from "../points/skipReasons.ts";
import { quoteNotices } from "../points/skipReport.ts";
import type { ReadTask } from "../readHost.ts";
import { type ScanListener, scanTable } from "../scan/scanTable.ts";
import { isLarge } from "../scan/schedule.ts";
import type { Checkpoint } from "../table.ts";
import type { ColumnStore, PlannedColumn } from "../typed/columnStore.ts";
import { type NameBatch, NOT_DATA } from "./nameBatch.ts";
import type { NamePlaces, PlacedRows } from "./placed.ts";
import { placeNames, withSettled } from "./placeNames.ts";
import { shownName } from "./placing.ts";

interface RowNames extends Pick<PlacedRows, "names" | "ids"> {
  checkpoints: Checkpoint[];
  notices: Notice[];
}

const MAX_NAMES = 2_000_000;
/** About what a name and its place take. */
const NAME_BYTES = 200;
const GRID_SAMPLE = 1000;

const tooManyNames = () =>
  new InputError(
    "limit",
    `The rows have more than ${count(MAX_NAMES)} different places to look up. Locate them by a column of towns or postal codes.`,
  );

/** Each range has numbered its own names. */
function* joined(batches: NameBatch[], rowCount: number): Work<Pick<RowNames, "names" | "ids">> {
  const known = new Map<string, number>();
  const ids = allocate(() => new Uint32Array(rowCount));
  const inTable = new Uint32Array(
    Math.max(0, ...batches.map((one) => one.firstAdded + one.added.length)),
  );
  inTable.set([...NOT_DATA.keys()]);
  let row = 0;
  for (const { ids: own, added, firstAdded } of batches) {
    added.forEach((name, i) => {
      let id = known.get(name);
      if (id === undefined) known.set(name, (id = NOT_DATA.length + known.size));
      inTable[firstAdded + i] = id;
    });
    if (known.size > MAX_NAMES) throw tooManyNames();
    lookUp(inTable, own, 0, own.length, ids.subarray(row));
    row += own.length;
    yield;
  }
  return { names: [...NOT_DATA.map(() => ""), ...known.keys()], ids };
}

/** `columns` are read in the same pass. */
export async function readNames(
  store: ColumnStore,
  location: PlaceLocation,
  columns: PlannedColumn[],
  fresh: Map<string, TypedCells>,
  task: ReadTask,
  onProgress: ScanListener["onProgress"],
): Promise<RowNames> {
  const { table } = store;
  const plans = table.files.map((file, i) => {
    const cells = columnsOf(location).map((name) => file.columnOf[columnIndex(table.layout, name)]);
    if (cells[0] < 0) throw lacksColumn(file, location.column);
    const names = { cells, isZip: location.by === "zip" };
    return { points: null, names, columns: store.columnPlans(columns, i, true) };
  });
  const byFile = await scanTable(table, plans, task, {
    onProgress,
    add({ names }) {
      if (names && names.firstAdded > MAX_NAMES) throw tooManyNames();
    },
  });
  const { checkpoints, rowCount, files } = table;
  const batches = byFile.flat();
  const notices = quoteNotices(files, batches, checkpoints);
  const rows = await runSliced(
    joined(
      batches.flatMap((one) => one.names ?? []),
      rowCount,
    ),
    task,
  );
  await store.absorb(columns, byFile, task, fresh);
  return { ...rows, checkpoints, notices };
}

function* pointsOf(
  { names, ids, checkpoints }: RowNames,
  { places }: NamePlaces,
  hasGrid: boolean,
): Work<PointBatch[]> {
  const [lats, lons] = (["lat", "lon"] as const).map((axis) =>
    Float64Array.from(places, (place) => (typeof place === "string" ? NaN : place[axis])),
  );
  const codes = Uint8Array.from(places, (place) =>
    typeof place === "string" ? codeOfFault(place) : 0,
  );
  const sample = Array.from(
    { length: GRID_SAMPLE },
    (_, i) => ids[Math.floor((i * ids.length) / GRID_SAMPLE)],
  ).filter((id) => codes[id] === 0);
  const grid =
    hasGrid &&
    gridForSample(
      sample.map((id) => lats[id]),
      sample.map((id) => lons[id]),
      GRID_CELLS,
    );

  const batches: PointBatch[] = [];
  for (const [i, { row }] of checkpoints.entries()) {
    const own = ids.subarray(row, checkpoints[i + 1]?.row);
    const [sorter, skips] = [BlockSorter.open(own.length), new Skips()];
    const [latDeg, lonDeg] = sorter.axes;
    const faults = new Uint8Array(own.length);
    const textOf = (at: number) => shownName(names[own[at]]);
    for (let at = 0; at < own.length; at++) {
      const id = own[at];
      latDeg[at] = lats[id];
      lonDeg[at] = lons[id];
      if (codes[id] !== 0) skips.add(at, (faults[at] = codes[id]), textOf);
    }
    batches.push({ ...sortedPoints(sorter, grid || null, own.length, 2), ...skips, faults });
    sorter.close();
    yield;
  }
  return batches;
}

/** The names and their places are kept, so that settling one reads and looks up nothing again. */
export async function scanNames(
  store: ColumnStore,
  request: PointRequest & { location: PlaceLocation },
  columns: PlannedColumn[],
  fresh: Map<string, TypedCells>,
  task: ReadTask,
  onProgress: ScanListener["onProgress"],
) {
  const { location, country, lookup, settled = [] } = request;
  async function kept<Value>(
    key: unknown[],
    find: () => Promise<Value>,
    bytesOf: (value: Value) => number,
  ) {
    const value = (store.kept.get(key) as Value | undefined) ?? (await find());
    return store.kept.set(key, value, bytesOf(value)) as Value;
  }
  const rows = await kept(
    ["names", columnsOf(location), location.by === "zip"],
    () => readNames(store, location, columns, fresh, task, onProgress),
    ({ ids }) => ids.byteLength,
  );
  const { names, ids, checkpoints, notices } = rows;
  const found = await kept(
    ["places", location, country, lookup],
    () => placeNames(names, location, request, task, store.table.whole?.tellingNames),
    () => NAME_BYTES * names.length,
  );
  const places = withSettled(found, names, settled);
  const hasGrid = isLarge(store.table.files, task.host.rangeBytes);
  const batches = await runSliced(pointsOf(rows, places, hasGrid), task);
  return { batches, checkpoints, notices, placed: { ...places, names, ids } };
}
