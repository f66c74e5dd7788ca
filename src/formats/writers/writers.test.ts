import fc from "fast-check";
import { parquetReadObjects, snappyUncompress } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { expect, test } from "vitest";
import { DAY_MS } from "../../columns/types/dates.ts";
import { loadPointWriter } from "./registry.ts";
import { appendSnappy } from "./snappy.ts";

const RUNS = { seed: 28, numRuns: 60 * Number(process.env.FUZZ_RUNS ?? 1) };

const decimal = fc
  .tuple(fc.maxSafeInteger(), fc.integer({ min: 1, max: 16 }), fc.nat(12))
  .map(([digits, kept, decimals]) => Number(`${digits % 10 ** kept}e-${decimals}`));
const moment = fc.oneof(
  fc.integer({ min: -1e14, max: 1e15 }),
  fc.integer().map((seconds) => 1000 * seconds),
);
const VALUES = {
  int32: fc.integer(),
  int64: fc.oneof(fc.integer(), fc.maxSafeInteger()),
  double: fc
    .oneof(decimal, fc.double({ noNaN: true, noDefaultInfinity: true }))
    .map((value) => value + 0),
  boolean: fc.boolean(),
  day: fc.integer({ min: -1e6, max: 4e6 }).map((days) => days * DAY_MS),
  time: moment,
  utc: moment,
  text: fc.oneof(fc.string(), fc.string({ unit: "binary" })),
};

/** Cells are drawn from pools of any size, so that some columns get a dictionary. */
const cellsOf = (value, count) =>
  fc
    .tuple(
      fc.array(fc.option(value, { freq: 20 }), { minLength: 1, maxLength: count, size: "max" }),
      fc.array(fc.nat(), { minLength: count, maxLength: count }),
    )
    .map(([pool, picks]) => picks.map((pick) => pool[pick % pool.length]));
const tables = fc.integer({ min: 1, max: 70 }).chain((count) =>
  fc.record({
    places: cellsOf(fc.tuple(VALUES.double, VALUES.double), count),
    cells: fc.record(
      Object.fromEntries(Object.entries(VALUES).map(([type, one]) => [type, cellsOf(one, count)])),
    ),
  }),
);

/** Writes the table twice over, as two groups. */
async function written(format, { places, cells }) {
  const writer = await loadPointWriter(format);
  const fields = Object.keys(cells).map((type) => ({ name: type, type }));
  const rows = () => ({
    lonDeg: Float64Array.from(places, (place) => place?.[0] ?? NaN),
    latDeg: Float64Array.from(places, (place) => place?.[1] ?? NaN),
    columns: fields.map(({ type }) => {
      const texts = type === "text" ? [...new Set(cells.text)].filter((one) => one !== null) : [];
      const valueOf = (cell) => (type === "text" ? texts.indexOf(cell) : +cell);
      const values = Float64Array.from(cells[type], (cell) =>
        cell === null ? NaN : valueOf(cell),
      );
      return { values, texts };
    }),
  });
  const file = writer.begin(fields);
  const parts = [0, 1].flatMap(() => file.add(writer.encode(fields, rows())));
  return new Uint8Array(Buffer.concat([...parts, file.end()]));
}

const pointOf = (place) => place && { type: "Point", coordinates: place };
const recordOf = (cells, row, spell) =>
  Object.fromEntries(
    Object.entries(cells).map(([type, own]) => [
      type,
      own[row] !== null && spell[type] ? spell[type](own[row]) : own[row],
    ]),
  );

test("GeoJSON is spelled as JSON.stringify spells it, but for a point in whole doubles", () =>
  fc.assert(
    fc.asyncProperty(tables, async (table) => {
      const iso = (ms) => new Date(ms).toISOString().replace(".000Z", "Z");
      const spell = {
        day: (ms) => iso(ms).split("T")[0],
        time: (ms) => iso(ms).slice(0, -1),
        utc: iso,
      };
      const lines = table.places.map((place, row) =>
        JSON.stringify({
          type: "Feature",
          geometry: pointOf(place),
          properties: recordOf(table.cells, row, spell),
        }).replace(/"double":-?\d+(?=,)/, "$&.0"),
      );
      expect(new TextDecoder().decode(await written("geojson", table))).toBe(
        `{"type":"FeatureCollection","features":[\n${[...lines, ...lines].join(",\n")}\n]}\n`,
      );
    }),
    RUNS,
  ));

test("Parquet is read back with every value", () =>
  fc.assert(
    fc.asyncProperty(tables, async (table) => {
      const date = (ms) => new Date(ms);
      const spell = { int64: BigInt, day: date, time: date, utc: date };
      const rows = table.places.map((place, row) => ({
        ...recordOf(table.cells, row, spell),
        geometry: pointOf(place),
      }));
      const { buffer: file } = await written("parquet", table);
      expect(await parquetReadObjects({ file })).toEqual([...rows, ...rows]);
    }),
    RUNS,
  ));

test("Snappy gives back any bytes, with repeats near, far and across blocks", () => {
  const piece = fc.tuple(fc.uint8Array({ maxLength: 3000, size: "max" }), fc.nat(70), fc.nat(60));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const bytes = Buffer.concat(
        pieces.flatMap(([noise, length, times]) => [
          noise,
          ...Array(times).fill(noise.subarray(0, length ** 2)),
        ]),
      );
      const [packed, back] = [new ByteWriter(), new Uint8Array(bytes.length)];
      appendSnappy(packed, bytes);
      if (bytes.length > 0) snappyUncompress(packed.getBytes(), back);
      expect(bytes.equals(back)).toBe(true);
    }),
    RUNS,
  );
});
