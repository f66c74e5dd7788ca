import type { Database, SqlValue } from "sql.js";
import initSqlite from "sql.js/dist/sql-wasm-browser.js";
import { InputError } from "../../base/inputError.ts";
import { geoPackageWkbStart } from "../../columns/places/wkb.ts";
import { checkHeldCells } from "../../base/limits.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { asDamage, damaged } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { viewOf } from "../bytes/unpacked.ts";
import { ByteWindow } from "../bytes/window.ts";
import type { Format, OpenContext, OpenFile } from "../format.ts";
import { type Geometry, isShape, noGeometry } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import { readWkb } from "../shapes/wkb.ts";
import { heldFile, type HeldTable, readHeld } from "../stored/heldFile.ts";
import { asPart, findPart } from "../stored/parts.ts";
import { ValueList } from "../stored/valueList.ts";
import { bytesText } from "../stored/values.ts";
import { currentDatabase } from "./writeAheadLog.ts";

interface Layer {
  name: string;
  /** Null for a table of attributes alone. */
  geometryColumn: string | null;
  hasPoints: boolean;
  crs: string | null;
}

const WHAT = "a GeoPackage";

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

function* rowsOf(database: Database, query: string): Generator<SqlValue[]> {
  const statement = database.prepare(query);
  while (statement.step()) yield statement.get();
}

const columnsOf = (database: Database, table: string) =>
  // `table_info` would leave out generated columns. A 1 marks those that a virtual table hides.
  [...rowsOf(database, `pragma table_xinfo(${quoted(table)})`)]
    .filter((row) => row[6] !== 1)
    .map(([, name, type]) => ({
      name: String(name),
      isBoolean: /^boolean$/i.test(String(type)),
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

function geometryOf(blob: SqlValue): Geometry {
  if (!(blob instanceof Uint8Array) || blob.length === 0) return noGeometry();
  return readWkb(blob.subarray(geoPackageWkbStart(blob)));
}

async function readLayer(
  database: Database,
  file: string,
  layer: Layer,
  yieldIfDue: YieldIfDue,
): Promise<HeldTable> {
  const { name: table, geometryColumn, crs } = layer;
  const fields = columnsOf(database, table).filter(
    ({ name }) => name.toLowerCase() !== geometryColumn?.toLowerCase(),
  );
  const [[count]] = rowsOf(
    database,
    `select count(*) from (select 1 from ${quoted(table)} limit 1e8)`,
  );
  checkHeldCells(file, Number(count) * (fields.length + 2));

  // Integers that a double would round come as text.
  const selected = fields
    .map(({ name }) => quoted(name))
    .map(
      (name) =>
        `iif(typeof(${name}) = 'integer' and ${name} not between -9007199254740991 and 9007199254740991, cast(${name} as text), ${name})`,
    );
  const columns = fields.map(() => new ValueList());
  const places = new Places();
  // The lines and areas are kept for an outline: one after another, and where each ends.
  const [shapes, ends] = [new ByteWindow(0), new ValueList()];
  let recordCount = 0;
  for (const row of rowsOf(
    database,
    `select ${[...selected, geometryColumn ? quoted(geometryColumn) : "null"]} from ${quoted(table)}`,
  )) {
    fields.forEach(({ isBoolean }, i) => {
      const value = row[i];
      columns[i].push(
        value instanceof Uint8Array
          ? bytesText(value)
          : isBoolean && value !== null
            ? String(value !== 0)
            : value,
      );
    });
    const blob = row[fields.length];
    const geometry = geometryOf(blob);
    places.add(geometry, recordCount);
    if (isShape(geometry)) {
      shapes.append(blob as Uint8Array);
      ends.push(shapes.length);
    }
    if (++recordCount % 256 === 0) await yieldIfDue();
  }
  async function* all() {
    for (let i = 0; i < ends.length; i++)
      yield geometryOf(shapes.bytes.subarray(Number(ends.at(i - 1)), Number(ends.at(i))));
  }
  return {
    names: fields.map(({ name }) => name),
    recordCount,
    valueAt: (record, column) => columns[column].at(record),
    geometry: geometryColumn ? { places, crs, all } : undefined,
  };
}

async function openLayer(
  database: Database,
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
  const table = await readLayer(database, source.name, layer, context.yieldIfDue);
  const file = heldFile(source, ["geopackage", "GeoPackage"], table, context);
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
      const file = await openLayer(database, source, context);
      return { ...file, notices: [...notices, ...file.notices] };
    } catch (error) {
      throw asDamage(error, source.name, WHAT);
    } finally {
      database.close();
    }
  },
  read: readHeld,
};
