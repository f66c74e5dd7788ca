import { expect, test } from "vitest";
import { memorySource } from "../../table/testing/memorySource.ts";
import { centroidOf } from "../shapes/geometry.ts";
import { shapesOf } from "./shp.ts";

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
