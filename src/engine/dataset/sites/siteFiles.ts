import { InputError } from "../../../base/inputError.ts";
import { MAX_ROWS } from "../../../base/limits.ts";
import { count } from "../../../base/wording.ts";
import { looseName } from "../../../columns/columnNames.ts";
import type { Source } from "../../../formats/bytes/source.ts";
import { csvCell } from "../../../formats/csv/writeCsv.ts";
import { freshNames } from "../../../formats/outputTable.ts";
import { crsTitle } from "../../../geo/crs/crs.ts";
import type { FeatureAxes } from "../../../metrics/features.ts";
import { MAX_CANDIDATES, MAX_K, MEASURES } from "../../../recipe/choices.ts";
import { sitesPerSide } from "../../../recipe/edits.ts";
import type { Candidate, Recipe, Site } from "../../../recipe/schema.ts";
import type { Status } from "../../../recipe/siteTable.ts";
import { columnsOf } from "../../../table/locate/location.ts";
import { sharedSystem } from "../../../table/locate/projected.ts";
import { type Notice, plainNotices } from "../../../table/notice.ts";
import { openTable } from "../../../table/openTable.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import { readRows } from "../../../table/readRows.ts";
import type { Table } from "../../../table/table.ts";
import { ColumnStore } from "../../../table/typed/columnStore.ts";
import { FEATURE_TABLE_START, isCentroidTable } from "../../export/outputTables.ts";
import { nameColumn } from "../columns/nameColumn.ts";
import type { Dataset } from "../dataset.ts";
import { readStatuses, readTerms } from "./siteColumns.ts";
import { mapPositions } from "./sitePositions.ts";

/** They are held in the recipe, so that it stands alone. */
const MAX_PLACES = 50_000;

/**
 * Any file of points as a start. In an exported centroid table, each distance keeps its own.
 * The sites have the file's names, and the numbers in its column `cluster`.
 */
export async function readSites(
  sources: Source[],
  data: Dataset | null,
  task: ReadTask,
): Promise<{ sites: Site[]; notices: Notice[] }> {
  const table = await openBeside(data, sources, task);
  const rows = await smallTable(table, 2 * MAX_K, "a start", task);
  const { positions, doubts } = data?.features
    ? { positions: await featurePositions(table, data.features, rows.length, task), doubts: [] }
    : await mapPositions(table, data, task);
  const distance = table.sample.names.indexOf("distance");
  const pinned = table.sample.names.indexOf("pinned");
  const measures = rows.map(
    (cells) => MEASURES.find((measure) => measure === cells[distance]) ?? null,
  );
  const hasBoth = MEASURES.filter((measure) => measures.includes(measure)).length > 1;
  const named = siteNamesIn(table);
  const numbered = table.sample.names.findIndex((name) => looseName(name) === "cluster");
  const { terms, faults } = await readTerms(table, rows, task);
  const sites = [...positions]
    .sort(([a], [b]) => a - b)
    .map(([row, at]): Site => ({
      at,
      pinned: rows[row][pinned] === "1",
      only: hasBoth ? measures[row] : null,
      name: unguarded(rows[row][named]?.trim() ?? "") || undefined,
      number: clusterNumber(rows[row][numbered]),
      ...terms[row],
    }));
  if (sitesPerSide(sites) > MAX_K) throw tooMany(table, MAX_K, "a start");
  return { sites, notices: noticesOf(table, [...doubts, ...faults.map(unused)]) };
}

/** In our own table, the other columns of text say how and where a site was found. */
function siteNamesIn(table: Table): number {
  const { names } = table.sample;
  if (!isCentroidTable(names)) return namesIn(table, byId);
  return names.indexOf(names.includes("name") ? "name" : "candidate");
}

/** Takes off the apostrophe that keeps a spreadsheet from running an exported name. */
const unguarded = (name: string) =>
  csvCell(name.slice(1)).includes(name) && name[0] === "'" ? name.slice(1) : name;

/** That of "2.10" is 10. */
function clusterNumber(cell = ""): number | undefined {
  const number = Number(/^(?:\d+\.)*(\d+)$/.exec(cell.trim())?.[1]);
  return number >= 1 && number <= MAX_ROWS ? number : undefined;
}

const byId = (others: Columns) => others.find(({ name }) => /(^|[\W_])id$/i.test(name));

/** A file of named places. */
export async function readPlaces(
  sources: Source[],
  data: Dataset | null,
  task: ReadTask,
): Promise<{ places: NonNullable<Recipe["places"]>; notices: Notice[] }> {
  const table = await openBeside(data, sources, task);
  const rows = await smallTable(table, MAX_PLACES, "a list of places", task);
  const { positions, doubts } = await mapPositions(table, data, task);
  const named = namesIn(table, (others) => others[0]);
  if (named < 0) {
    throw new InputError(
      "missing-column",
      `${sources[0].name} has coordinates but no names. Add a column called "name".`,
    );
  }
  const places = [...positions].map(([row, [lat, lon]]) => ({
    name: rows[row][named].trim(),
    lat,
    lon,
  }));
  return { places, notices: noticesOf(table, doubts) };
}

/**
 * A file of the places where a site may stand, in the order of its rows. In a table of sites, a status,
 * capacity or cost that cannot be read is an error. Any other file may mean something else by those.
 */
export async function readCandidates(
  sources: Source[],
  data: Dataset | null,
  task: ReadTask,
  isSiteTable = false,
): Promise<{ candidates: Candidate[]; statuses: Status[]; notices: Notice[] }> {
  const table = await openBeside(data, sources, task);
  const rows = await smallTable(table, MAX_CANDIDATES, "a list of candidates", task);
  const { positions, doubts } = await mapPositions(table, data, task);
  const [named, id] = [
    namesIn(table, byId),
    table.layout.columns.indexOf(byId(table.layout.columns) as Columns[number]),
  ];
  const [{ terms, faults }, { statuses, fault }] = [
    await readTerms(table, rows, task),
    readStatuses(table, rows),
  ];
  const all = [...faults, ...(fault ? [fault] : [])];
  if (isSiteTable && all.length > 0)
    throw new InputError(
      "no-usable-points",
      `${table.layout.files[0].name}: ${all[0]} Correct the cell, or empty it.`,
    );
  if (isSiteTable && statuses.filter((status) => status === "required").length > MAX_K)
    throw new InputError(
      "limit",
      `${table.layout.files[0].name} has more than ${count(MAX_K)} required sites, which is the limit. Make some optional.`,
    );
  const candidates = [...positions]
    .sort(([a], [b]) => a - b)
    .map(([row, [lat, lon]]) => ({
      ...{ name: rows[row][named]?.trim() || null, lat, lon, ...terms[row] },
      ...(id !== named && rows[row][id]?.trim() && { id: rows[row][id].trim() }),
    }));
  return { candidates, statuses, notices: noticesOf(table, [...doubts, ...all.map(unused)]) };
}

const unused = (fault: string) => `${fault} That column is not used.`;

/** A file in a grid that it does not name is taken to be in that of the data. */
async function openBeside(data: Dataset | null, sources: Source[], { host, signal }: ReadTask) {
  const table = await openTable(sources, {}, host, signal);
  const crs = data && sharedSystem(data.table, data.recipe.location)?.crs;
  if (table.layout.noLocation?.code !== "projected" || !crs?.isProjected) return table;
  const choice = { crs: data?.recipe.format.crs ?? crs.code ?? crs.definition };
  const inGrid = await openTable(sources, choice, host, signal);
  inGrid.layout.notices.push({
    text: `It does not say which coordinate system it is in, and is taken to be in that of the data, ${crsTitle(crs)}.`,
  });
  return inGrid;
}

type Columns = Table["layout"]["columns"];

/** The index of the column called a name, or else of the first with text. -1 if there is none. */
function namesIn({ layout }: Table, lastResort: (others: Columns) => Columns[number] | undefined) {
  const { columns, locations } = layout;
  const located = locations.slice(0, 1).flatMap(columnsOf);
  const others = columns.filter(
    ({ name }) => !located.includes(name) && !/^(status|capacity|cost)$/i.test(name),
  );
  const named =
    nameColumn(others) ??
    others.find(({ kind }) => kind === "text" || kind === "category") ??
    lastResort(others);
  return named ? columns.indexOf(named) : -1;
}

/** They have no fixes, as a recipe holds these files' points and not how they were read. */
const noticesOf = ({ layout }: Table, doubts: string[]): Notice[] =>
  plainNotices(
    [...layout.notices.map(({ text }) => text), ...doubts].map(
      (text) => `${layout.files[0].name}: ${text}`,
    ),
  );

const tooMany = ({ layout }: Table, most: number, use: string) =>
  new InputError(
    "limit",
    `${layout.files[0].name} has more than ${count(most)} rows, too many for ${use}. Choose a smaller file.`,
  );

async function smallTable(
  table: Table,
  most: number,
  use: string,
  { host, signal }: ReadTask,
): Promise<string[][]> {
  const rows: string[][] = [];
  for await (const batch of readRows(table, table.sample.names, host, signal)) {
    for (const row of batch.rows) rows.push(row);
    if (rows.length > most) throw tooMany(table, most, use);
  }
  return rows;
}

async function featurePositions(
  table: Table,
  { names }: FeatureAxes,
  rowCount: number,
  task: ReadTask,
): Promise<Map<number, number[]>> {
  // In our own table, a feature gives way to a fixed column of the same name.
  const headings = isCentroidTable(table.sample.names)
    ? freshNames(FEATURE_TABLE_START, names)
    : names;
  const columns = await new ColumnStore(table).numbers(headings, task);
  const gap = columns.findIndex((values) => !values.every(Number.isFinite));
  if (gap >= 0) {
    throw new InputError(
      "no-usable-points",
      `The start has a row with no number in "${names[gap]}". Fill it in, or remove the row.`,
    );
  }
  return new Map(
    Array.from({ length: rowCount }, (_, row) => [row, columns.map((values) => values[row])]),
  );
}
