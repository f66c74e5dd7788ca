import type { Database, SqlValue } from "sql.js";
import initSqlite from "sql.js/dist/sql-wasm-browser.js";
import { InputError } from "../../base/inputError.ts";
import { geoPackageWkbStart } from "../../columns/places/wkb.ts";
import { checkHeldCells } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { asDamage, damaged } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { viewOf } from "../bytes/unpacked.ts";
import type { Format, OpenContext, OpenFile } from "../format.ts";
import { type Geometry, noGeometry } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import { addPlainPoint, readWkb } from "../shapes/wkb.ts";
import { heldFile, type HeldTable, readHeld } from "../stored/heldFile.ts";
import { asPart, findPart } from "../stored/parts.ts";
import { bytesText, type Value } from "../stored/values.ts";
import { TableRows } from "./tableRows.ts";
import { currentDatabase } from "./writeAheadLog.ts";

interface Layer {
  name: string;
  /** Null for a table of attributes alone. */
  geometryColumn: string | null;
  hasPoints: boolean;
  crs: string | null;
}

const WHAT = "a GeoPackage";
/** A table that is made in memory only. */
const COPY = "centroid_atlas_copy";
const ROWS_AT_ONCE = 1024;

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

function* rowsOf(database: Database, query: string): Generator<SqlValue[]> {
  const statement = database.prepare(query);
  while (statement.step()) yield statement.get();
}

const columnsOf = (database: Database, table: string) =>
  // `table_info` would leave out generated columns. A 1 marks those that a virtual table hides.
  [...rowsOf(database, `pragma table_xinfo(${quoted(table)})`)]
    .filter((row) => row[6] !== 1)
    .map(([, name, type, , fallback, key, generated]) => ({
      name: String(name),
      type: String(type).toLowerCase(),
      isKey: key !== 0,
      /** Whether a row's record has the value, or else it is null. */
      isStored: fallback === null && generated === 0,
    }));

/** The file's own definition, or else its code. */
function crsOf(database: Database, id: SqlValue): string | null {
  const [found] = database.exec("select * from gpkg_spatial_ref_sys where srs_id = ?", [id]);
  const field = (name: string) => String(found?.values[0][found.columns.indexOf(name)] ?? "");
  if (Number(id) <= 0 || /^Undefined/.test(field("srs_name"))) return null;
  const definition = ["definition", "definition_12_063"]
    .map(field)
    .find((text) => text.includes("["));
  return definition ?? `${field("organization")}:${field("organization_coordsys_id") || id}`;
}

function layersOf(database: Database, file: string): Layer[] {
  const has = (table: string) => columnsOf(database, table).length > 0;
  if (!has("gpkg_contents")) {
    throw new InputError(
      "unsupported-format",
      `${file} is an SQLite database, but no GeoPackage. Export its table as CSV or GeoPackage, and open that.`,
    );
  }
  const geometries = has("gpkg_geometry_columns")
    ? [
        ...rowsOf(
          database,
          "select table_name, column_name, geometry_type_name, srs_id from gpkg_geometry_columns",
        ),
      ]
    : [];
  const names = rowsOf(
    database,
    "select table_name from gpkg_contents where data_type in ('features', 'attributes', 'aspatial') and table_name != 'layer_styles' order by rowid",
  );
  const layers = [...names].map(([name]): Layer => {
    const [, column, type, id = null] = geometries.find(([table]) => table === name) ?? [];
    return {
      name: String(name),
      geometryColumn: column ? String(column) : null,
      hasPoints: /point/i.test(String(type)),
      crs: column ? crsOf(database, id) : null,
    };
  });
  if (layers.length > 0) return layers;
  throw new InputError(
    "no-rows",
    `${file} has no layer of features, only tiles or nothing. Choose another file.`,
  );
}

/** The pages that hold a table's values. A view, or a table with values worked out, is copied to a plain one. */
function storedTable(database: Database, bytes: Uint8Array, file: string, table: string) {
  const columns = columnsOf(database, table);
  const rootOf = (name: string) =>
    database.exec(
      `select rootpage from sqlite_master join pragma_table_list list using (name)
        where name = ? collate nocase and list.type = 'table' and not wr`,
      [name],
    )[0]?.values[0][0];
  const own = columns.every(({ isStored }) => isStored) && rootOf(table);
  if (own) {
    const keys = columns.filter(({ isKey }) => isKey);
    const id = keys.length === 1 && keys[0].type === "integer" ? columns.indexOf(keys[0]) : -1;
    return { columns, id, root: Number(own), bytes };
  }
  const [[count]] = rowsOf(
    database,
    `select count(*) from (select 1 from ${quoted(table)} limit 1e8)`,
  );
  checkHeldCells(file, Number(count) * (columns.length + 1));
  database.exec(`create table ${COPY} (${columns.map((_, i) => `c${i}`)});
    insert into ${COPY} select * from ${quoted(table)}`);
  return { columns, id: -1, root: Number(rootOf(COPY)), bytes: database.export() };
}

async function readLayer(
  database: Database,
  saved: Uint8Array,
  file: string,
  { name: table, geometryColumn, crs }: Layer,
  yieldIfDue: YieldIfDue,
): Promise<HeldTable> {
  const { columns, id, root, bytes } = storedTable(database, saved, file, table);
  const shapes = columns.findIndex(
    ({ name }) => name.toLowerCase() === geometryColumn?.toLowerCase(),
  );
  if (geometryColumn && shapes < 0) throw damaged(file, WHAT);
  const fields = [...columns.keys()].filter((column) => column !== shapes);
  const rows = new TableRows(bytes);
  await rows.find(root, (count) => checkHeldCells(file, count * (fields.length + 2)), yieldIfDue);

  function geometryAt(row: number): Geometry {
    const blob = rows.value(row, shapes);
    if (!(blob instanceof Uint8Array) || blob.length === 0) return noGeometry();
    return readWkb(blob.subarray(geoPackageWkbStart(blob)));
  }
  const places = new Places(geometryColumn ? rows.count : 0);
  function addPlaces(from: number, to: number): void {
    for (let row = from; row < to; row++) {
      const isBlob = rows.seek(row, shapes) % 2 === 0;
      const { view, start, end } = rows;
      // After a header with no envelope.
      const isBare = isBlob && end - start > 8 && (view.getUint8(start + 3) & 0b1110) === 0;
      if (!(isBare && addPlainPoint(places, view, start + 8, end, row)))
        places.add(geometryAt(row), row);
    }
  }
  for (let row = 0; geometryColumn && row < rows.count; row += ROWS_AT_ONCE) {
    addPlaces(row, Math.min(rows.count, row + ROWS_AT_ONCE));
    await yieldIfDue();
  }
  async function* all() {
    for (let row = 0; row < places.length; row++)
      if (places.isShape[row]) yield geometryAt(places.records[row]);
  }

  function valueAt(record: number, field: number): Value {
    const column = fields[field];
    try {
      const value = column === id ? rows.id(record) : rows.value(record, column);
      if (value instanceof Uint8Array) return bytesText(value);
      return columns[column].type === "boolean" && value !== null ? String(value !== 0) : value;
    } catch (error) {
      throw asDamage(error, file, WHAT);
    }
  }
  return {
    names: fields.map((column) => columns[column].name),
    recordCount: rows.count,
    valueAt,
    geometry: geometryColumn ? { places, crs, all } : undefined,
  };
}

async function openLayer(
  database: Database,
  bytes: Uint8Array,
  source: Source,
  context: OpenContext,
): Promise<OpenFile> {
  const layers = layersOf(database, source.name);
  const names = layers.map(({ name }) => name);
  const wanted = context.choice.layer;
  // Points come before shapes, those before bare tables, and any rows before none.
  const rank = ({ name, geometryColumn, hasPoints }: Layer) =>
    +hasPoints +
    +(geometryColumn !== null) +
    3 * database.exec(`select 1 from ${quoted(name)} limit 1`).length;
  const layer = wanted
    ? layers[findPart(source.name, "layer", names, wanted)]
    : layers.toSorted((a, b) => rank(b) - rank(a))[0];
  const unread = wanted
    ? []
    : layers.filter((one) => one !== layer && one.geometryColumn).map(({ name }) => name);
  const table = await readLayer(database, bytes, source.name, layer, context.yieldIfDue);
  const file = await heldFile(source, ["geopackage", "GeoPackage"], table, context);
  return asPart(file, "layer", names, { holder: source.name, read: [layer.name], unread });
}

export const format: Format = {
  async open(source, context) {
    const { bytes, notices } = await currentDatabase(source, context);
    // SQLite would read on until it met a missing page. The header has the size and count of pages.
    if (
      bytes.length < 100 ||
      viewOf(bytes).getUint16(16) * viewOf(bytes).getUint32(28) > bytes.length
    )
      throw damaged(source.name, WHAT);
    const wasmBinary = (await context.host.loadAsset("sqlite.wasm")) as unknown as ArrayBuffer;
    const database = new (await initSqlite({ wasmBinary })).Database(bytes);
    try {
      // With this, a file in write-ahead mode needs no shared memory.
      database.exec("pragma locking_mode = exclusive");
      const file = await openLayer(database, bytes, source, context);
      return { ...file, notices: [...notices, ...file.notices] };
    } catch (error) {
      throw asDamage(error, source.name, WHAT);
    } finally {
      database.close();
    }
  },
  read: readHeld,
};
