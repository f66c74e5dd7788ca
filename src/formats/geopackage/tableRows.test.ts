// A seeded fuzz against SQLite itself. For a long run: FUZZ_RUNS=50 npx vitest run tableRows
import initSqlite from "sql.js";
import { expect, test } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { bytesText, integerValue, storedText } from "../stored/values.ts";
import { allCells } from "../testing/allCells.ts";
import { fuzz } from "../testing/fuzz.ts";

const { runs, random, below, oneOf, many, digits } = fuzz(30);
const { Database } = await initSqlite();

const integer = () => `${oneOf(["", "-"])}${BigInt(digits(1 + below(18)))}`;
const length = () => below(oneOf([3, 30, 3000]));
const value = () =>
  oneOf([
    integer,
    () => oneOf(["null", "0", "1", "2.0"]),
    () => String(1e4 * random()),
    () => `'${"é東a".repeat(length())}'`,
    () => `x'${digits(2 * length())}'`,
  ])();

/** A GeoPackage's header, perhaps with an envelope, and then a point with or without a height. */
function point([x, y]) {
  const [hasEnvelope, type] = [random() < 0.2, oneOf([1, 1, 1, 2001])];
  const parts = [
    Uint8Array.of(0x47, 0x50, 0, hasEnvelope ? 3 : 1, 0, 0, 0, 0),
    Float64Array.from(hasEnvelope ? [x, x, y, y] : []),
    Uint8Array.of(1),
    Uint32Array.of(type),
    Float64Array.from(type === 1 ? [x, y] : [x, y, 9]),
  ];
  return `x'${parts.map(({ buffer }) => Buffer.from(buffer).toString("hex")).join("")}'`;
}

const textOf = (cell) =>
  cell instanceof Uint8Array
    ? bytesText(cell)
    : storedText(typeof cell === "bigint" ? integerValue(cell) : cell);

test("any table or view has the cells that SQLite gives", async () => {
  for (let run = 0; run < 40 * runs; run++) {
    const database = new Database();
    const [key, ending] = oneOf([
      ["integer primary key", ""],
      ["integer primary key", ""],
      ["int primary key", ""],
      ["integer primary key", "without rowid"],
    ]);
    const layer = oneOf(["t", "t", "t", "v"]);
    database.exec(`pragma page_size = ${oneOf([512, 4096, 65536])};
      pragma encoding = '${oneOf(["UTF-8", "UTF-8", "UTF-16le", "UTF-16be"])}';
      create table gpkg_contents (table_name, data_type);
      insert into gpkg_contents values ('${layer}', 'features');
      create table gpkg_spatial_ref_sys (srs_id);
      create table gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
      insert into gpkg_geometry_columns values ('${layer}', 'geom', 'POINT', 0);
      create table t (id ${key}, a, geom, b real, c text, x, y) ${ending};
      create view v as select * from t where x > 20`);
    for (let row = below(150); row >= 0; row--) {
      const place = many(2, () => 80 * random());
      const cells = [integer(), value(), point(place), value(), value(), "?", "?"];
      database.run(`replace into t values (${cells})`, place);
    }
    database.exec(`delete from t where y < 10;
      alter table t add column d ${oneOf(["", "", "default 7", "as (x + 1)"])}`);
    const query = `select x, y, id, a, b, c, x, y, d from ${layer}`;
    const expected = database.exec(query, [], { useBigInt: true })[0]?.values ?? [];
    const { rows } = await allCells(memorySource(database.export()));
    database.close();
    expect(rows).toEqual(expected.map((cells) => cells.map(textOf)));
  }
});
