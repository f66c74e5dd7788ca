import { expect, test } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { centroidOf } from "../shapes/geometry.ts";
import { Places } from "../shapes/places.ts";
import { fuzz } from "../testing/fuzz.ts";
import { placesOf, shapesOf } from "./shp.ts";

const { runs, random, below, oneOf, many } = fuzz(31);

/** Clockwise, as an outer ring runs. */
const square = (x, y, side) => [x, y, x, y + side, x + side, y + side, x + side, y, x, y];
const hole = (x, y, side) => [x, y, x + side, y, x + side, y + side, x, y + side, x, y];

async function polygonOf(rings) {
  const counts = Int32Array.of(rings.length, 5 * rings.length, ...rings.map((_, i) => 5 * i));
  const arrays = [Int32Array.of(5), new Float64Array(4), counts, Float64Array.from(rings.flat())];
  const file = Buffer.concat([
    Buffer.alloc(108),
    ...arrays.map(({ buffer }) => Buffer.from(buffer)),
  ]);
  file.writeUint32BE(file.length / 2, 24);
  file.writeUint32BE((file.length - 108) / 2, 104);
  return (await shapesOf(memorySource(file), null, async () => {}).next()).value;
}

test("a polygon's rings may come in any order", async () => {
  // A mainland with a lake, in which lies an island with a pond, and an islet at sea.
  const rings = [square(0, 0, 10), hole(1, 1, 6), square(2, 2, 4), hole(3, 3, 1), square(20, 0, 2)];
  const x = (100 * 5 - 36 * 4 + 16 * 4 - 3.5 + 4 * 21) / 83;
  for (const order of ["01234", "04123", "31420", "43210"]) {
    const geometry = await polygonOf([...order].map((i) => rings[i]));
    expect(geometry.polygons.map(({ length }) => length).sort()).toEqual([1, 2, 2]);
    expect(centroidOf(geometry)[0]).toBeCloseTo(x, 9);
  }
});

test("records in any order and across blocks give the places that were written", async () => {
  const bytesOf = (...arrays) => Buffer.concat(arrays.map(({ buffer }) => Buffer.from(buffer)));
  function record() {
    const kind = oneOf([1, 1, 1, 0, 8, 11]);
    const count = kind === 8 ? below(oneOf([4, 4, 4, 30_000])) : Math.sign(kind);
    const points = many(count, () => many(kind === 11 ? 3 : 2, random));
    const isEmpty = kind === 1 && random() < 0.1;
    const numbers = Float64Array.from(isEmpty ? [-Number.MAX_VALUE, 0] : points.flat());
    const middle = kind === 8 ? [new Float64Array(4), Int32Array.of(count)] : [];
    const bytes = bytesOf(new Int32Array(2), Int32Array.of(kind), ...middle, numbers);
    bytes.writeUint32BE(bytes.length / 2 - 4, 4);
    return { bytes, points: isEmpty ? [] : points };
  }
  for (let run = 0; run < 6 * runs; run++) {
    const records = many(below(40), record);
    const file = Buffer.concat([Buffer.alloc(100), ...records.map(({ bytes }) => bytes)]);
    file.writeUint32BE(file.length / 2, 24);
    let at = 100;
    for (const one of records) one.offset = (at += one.bytes.length) - one.bytes.length;
    const index = run % 2 ? Buffer.alloc(100 + 8 * records.length) : null;
    if (index) records.sort(() => random() - 0.5);
    records.forEach(({ offset }, i) => index?.writeUint32BE(offset / 2, 100 + 8 * i));

    const dbf = { recordCount: 0, isDeleted: (i) => i % 7 === 3 };
    const expected = new Places();
    records.forEach(
      ({ points }, i) => dbf.isDeleted(i) || expected.add({ points, lines: [], polygons: [] }, i),
    );
    const [places, count] = await placesOf(memorySource(file), index, dbf, async () => {});
    expect([count, places.length]).toEqual([records.length, expected.length]);
    const all = ({ axes, records }) => bytesOf(...axes, records);
    expect(all(places).equals(all(expected))).toBe(true);
  }
});
