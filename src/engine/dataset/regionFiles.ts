// Regions as polygons: the user's own, or the built-in ones.
import { InputError } from "../../base/inputError.ts";
import { sum } from "../../base/arithmetic.ts";
import type { LruCache } from "../../base/lruCache.ts";
import { columnIndex, uniqueNames } from "../../columns/columnNames.ts";
import { bytesSource, type Source } from "../../formats/bytes/source.ts";
import { type Outline, outlineOf } from "../../geo/outline.ts";
import type { FileName, RegionChoice } from "../../recipe/schema.ts";
import type { Rings } from "../../spatial/regionLabels.ts";
import { openTable } from "../../table/openTable.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { readRows } from "../../table/readRows.ts";
import type { Table } from "../../table/table.ts";
import { ColumnStore } from "../../table/typed/columnStore.ts";
import { nameColumn } from "./columns/nameColumn.ts";
import { readShapes } from "./readOutline.ts";

export interface RegionFile {
  table: Table;
  /** The records that have polygons, each with its row of the table. */
  areas: { row: number; cells: string[]; polygons: Rings[] }[];
  /** All their rings, in order. */
  outline: Outline;
}

/** By the name and size of the user's file, or by the built-in one's name. */
export type RegionFiles = LruCache<RegionFile>;

async function readRegionFile(sources: Source[], task: ReadTask): Promise<RegionFile> {
  const table = await openTable(sources, {}, task.host, task.signal);
  const rows: string[][] = [];
  const shapes = await readShapes(table, task);
  if (!shapes.some(({ polygons }) => polygons.length > 0)) {
    throw new InputError(
      "no-usable-points",
      `${sources[0].name} has no polygons. Regions come as GeoJSON, a shapefile, GeoPackage, GeoParquet or KML.`,
    );
  }
  for await (const batch of readRows(table, table.sample.names, task.host, task.signal))
    for (const cells of batch.rows) rows.push(cells);
  let next = 0;
  const areas = shapes.flatMap(({ points, polygons }) => {
    const row = next;
    // A record has a row for each of its points, and one if it has none.
    next += points.length || 1;
    return polygons.length > 0 ? { row, cells: rows[row], polygons } : [];
  });
  return { table, areas, outline: outlineOf(areas.flatMap(({ polygons }) => polygons.flat())) };
}

/** Reads the user's file, and gives what a recipe calls it. A shapefile goes by its .shp. */
export async function holdRegions(held: RegionFiles, sources: Source[], task: ReadTask) {
  const { name, bytes } = sources.find(({ name }) => /\.shp$/i.test(name)) ?? sources[0];
  const file: FileName = { name: name.replace(/^.*[\\/]/, ""), bytes };
  held.set(file, await readRegionFile(sources, task));
  return file;
}

export async function regionFile(
  held: RegionFiles,
  { file, builtIn }: RegionChoice,
  task: ReadTask,
) {
  const known = held.get(file ?? builtIn);
  if (known) return known;
  if (file)
    throw new InputError("no-regions", `The regions are those of ${file.name}. Open it too.`);
  const name = `regions/${builtIn}.geojson`;
  const source = bytesSource(await task.host.loadAsset(name), name);
  return held.set(builtIn, await readRegionFile([source], task));
}

/** The columns besides the centroid's. */
export const fieldsOf = ({ table: { layout, geometry } }: RegionFile) =>
  layout.columns.filter(({ name }) => name !== geometry?.lat && name !== geometry?.lon);

/** Of the fields of words that tell most areas apart, one that is called a name, or else the first. */
function nameField(file: RegionFile): string | undefined {
  const fields = fieldsOf(file).map(({ name }) => {
    const column = columnIndex(file.table.layout, name);
    const cells = file.areas.map(({ cells }) => cells[column]);
    const words = cells.filter((cell) => /\p{L}/u.test(cell) && !/^[\d.e+-]+$/i.test(cell));
    return {
      name,
      isWords: 2 * words.length > cells.length,
      isKey: 2 * new Set(cells).size > cells.length,
    };
  });
  const keys = fields.filter(({ isKey }) => isKey);
  const named = keys.filter(({ isWords }) => isWords);
  return (nameColumn(named) ?? named[0] ?? keys[0])?.name;
}

/** Each area is a region, unless a field is chosen: then all those with one value of it are. */
export async function regionsIn(file: RegionFile, { field, per }: RegionChoice, task: ReadTask) {
  const by = field ?? nameField(file);
  const column = by === undefined ? -1 : columnIndex(file.table.layout, by);
  const [values] = per === null ? [] : await new ColumnStore(file.table).numbers([per], task);
  const groups = new Map<string | number, RegionFile["areas"]>();
  for (const area of file.areas) {
    const key = field === null ? area.row : area.cells[column].trim();
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(area);
  }
  const all = [...groups.values()];
  const names = all.map(([{ cells, row }]) => cells[column]?.trim() || `row ${row + 1}`);
  return {
    names: uniqueNames(names, names.length),
    divisors: all.map((areas) => (values ? sum(areas.map(({ row }) => values[row])) : NaN)),
    areas: all,
  };
}
