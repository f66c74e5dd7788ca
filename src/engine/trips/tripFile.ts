// The user's own trips, from a file with a pair in each row.
import { InputError } from "../../base/inputError.ts";
import { MAX_TRIP_PAIRS } from "../../base/limits.ts";
import { runSliced } from "../../base/task.ts";
import { KM_PER_MILE } from "../../base/units.ts";
import { count, listNames } from "../../base/wording.ts";
import { inSlices, type Work } from "../../base/work.ts";
import type { Categories } from "../../columns/categories.ts";
import { looseName } from "../../columns/columnNames.ts";
import type { Source } from "../../formats/bytes/source.ts";
import { TRIP_UNITS } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { openTable } from "../../table/openTable.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Table } from "../../table/table.ts";
import { ColumnStore } from "../../table/typed/columnStore.ts";
import { type GivenTrips, idKey } from "./listedTrips.ts";

export type TripsName = NonNullable<Recipe["trips"]>;

/** Opened, but read only once there is data whose rows it may name. */
export interface TripFile extends TripsName {
  table: Table;
  site: string;
  trip: string;
}

const FORM = `Give it a column of the data that names the rows, "site", and one of ${listNames([...TRIP_UNITS])}.`;

export async function openTrips(sources: Source[], { host, signal }: ReadTask): Promise<TripFile> {
  const table = await openTable(sources, {}, host, signal);
  const name = sources[0].name.replace(/^.*[\\/]/, "");
  const find = (wanted: string) =>
    table.layout.columns.find((column) => looseName(column.name) === wanted)?.name;
  const [site, units] = [find("site"), TRIP_UNITS.filter(find)];
  if (!site || units.length === 0)
    throw new InputError(
      "missing-column",
      `${name} has no column ${site ? "of trips" : '"site"'}. ${FORM}`,
    );
  if (units.length > 1)
    throw new InputError(
      "missing-column",
      `${name} has the columns ${listNames(units)}. Keep the one that trips are to go by.`,
    );
  const bytes = sources.reduce((total, source) => total + source.bytes, 0);
  return { name, bytes, unit: units[0], table, site, trip: find(units[0]) as string };
}

const asText = (name: string) => ({ name, use: "any", asText: () => true }) as const;

/** `rows` are those of the points, in the `data`. */
export async function readTrips(
  file: TripFile,
  data: ColumnStore,
  rows: Uint32Array,
  task: ReadTask,
): Promise<GivenTrips> {
  const { name, table, site, trip, unit } = file;
  const own = new Map(
    data.table.layout.columns.map((column) => [looseName(column.name), column.name]),
  );
  const shared = table.layout.columns
    .map((column) => column.name)
    .filter((column) => column !== site && column !== trip && own.has(looseName(column)));
  const id = shared.find((column) => /id$/i.test(column)) ?? shared[0];
  if (!id)
    throw new InputError("missing-column", `${name} shares no column with the data. ${FORM}`);

  const store = new ColumnStore(table);
  const refuseMany = ({ rowsRead }: { rowsRead: number }) => {
    if (rowsRead <= MAX_TRIP_PAIRS) return;
    throw new InputError(
      "limit",
      `${name} has more than ${count(MAX_TRIP_PAIRS)} pairs, which is the limit. Keep only each row's nearer sites.`,
    );
  };
  const columns = await store.read(
    [asText(id), asText(site), { name: trip, use: "weight" }],
    task,
    { onProgress: refuseMany },
  );
  const [ids, sites] = [
    await store.categories(columns[0], task),
    await store.categories(columns[1], task),
  ];
  const trips = columns[2].cells.values;
  refuseMany({ rowsRead: trips.length });
  const [ofRows] = await data.read([asText(own.get(looseName(id)) as string)], task);
  const { sameAs, idsOf, unknownIds } = await runSliced(
    matchIds(ids, await data.categories(ofRows, task)),
    task,
  );

  const bad = trips.findIndex((value) => value < 0);
  if (bad >= 0) {
    throw new InputError(
      "no-usable-points",
      `${name} has a trip of ${trips[bad]} from "${ids.valueOf(ids.codes[bad])}" to "${sites.valueOf(sites.codes[bad])}". A trip is 0 or more. Leave it empty where there is no way.`,
    );
  }
  return {
    idOf: idsOf(rows),
    idsOf,
    idCount: ids.size,
    ids: ids.codes.map((code) => sameAs[code]),
    sites: sites.codes,
    names: {
      sites: Array.from({ length: sites.size }, (_, code) => sites.valueOf(code)),
      column: id,
      unknownIds,
    },
    trips: unit === "miles" ? trips.map((miles) => miles * KM_PER_MILE) : trips,
  };
}

/** Ids that differ only in how they are written are one: the first stands for the others. */
function* matchIds(listed: Categories, own: Categories) {
  const codes = new Map<string, number>();
  const [sameAs, byOwn] = [new Uint32Array(listed.size), new Int32Array(own.size)];
  const isKnown = new Uint8Array(listed.size);
  const each = (size: number, visit: (code: number) => void): Work<void> =>
    inSlices(0, size, (from, to) => {
      for (let code = from; code < to; code++) visit(code);
    });
  yield* each(listed.size, (code) => {
    const key = idKey(listed.valueOf(code));
    sameAs[code] = codes.get(key) ?? code;
    if (key !== "") codes.set(key, sameAs[code]);
  });
  yield* each(
    own.size,
    (code) => (isKnown[(byOwn[code] = codes.get(idKey(own.valueOf(code))) ?? -1)] = 1),
  );
  const unknown = sameAs.filter((first, code) => first === code && !isKnown[code]);
  return {
    sameAs,
    idsOf: (rows: Uint32Array) => Int32Array.from(rows, (row) => byOwn[own.codes[row]]),
    unknownIds: {
      count: unknown.length,
      examples: Array.from(unknown.subarray(0, 3), listed.valueOf),
    },
  };
}
