import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeOutlines, encodeOutlines, OUTLINE_EXTENT } from "./outlineFile.ts";
import { tilesInView, traceShapes } from "./traceShapes.ts";

type Ring = number[][];

const encode = (land: number[][]) => encodeOutlines({ land });

/** Traces a ring in a view of 100 by 100, in which a unit of the file is a pixel. */
function trace(ring: Ring, left: number, top: number): Ring[] {
  const rings: Ring[] = [];
  const pen = {
    moveTo: (x: number, y: number) => rings.push([[x, y]]),
    lineTo: (x: number, y: number) => rings.at(-1)?.push([x, y]),
  };
  const view = { worldPx: OUTLINE_EXTENT, left, top, width: 100, height: 100 };
  const { land } = decodeOutlines(encode([ring.flat()]));
  for (const tile of tilesInView(view, 1)) traceShapes(pen, land, tile, view);
  return rings;
}

function contains(ring: Ring, x: number, y: number): boolean {
  const crossings = ring.filter(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

test("leaving out what lies beyond the view changes no point within it", () => {
  const corner = fc.nat(50).map((n) => 1000 + 10 * n);
  const rings = fc.array(fc.tuple(corner, corner), { minLength: 3, maxLength: 40, size: "max" });
  const agrees = fc.property(rings, fc.nat(99), fc.nat(99), (ring, column, row) => {
    const [x, y] = [column + Math.SQRT1_2, row + Math.LN2];
    const filled = trace(ring, 1200, 1200).some((traced) => contains(traced, x, y));
    return filled === contains(ring, 1200 + x, 1200 + y);
  });
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});

test("copies of the world meet exactly at the date line", () => {
  const band = [
    [0, 10],
    [OUTLINE_EXTENT, 10],
    [OUTLINE_EXTENT, 20],
    [0, 20],
  ];
  const [west, east] = trace(band, -50, 0);
  expect([west[1], east[0]]).toEqual([
    [50, 10],
    [50, 10],
  ]);
});

test("shapes come back from a file as they went in, however long their steps", () => {
  const point = fc.tuple(fc.nat(OUTLINE_EXTENT), fc.nat(OUTLINE_EXTENT));
  const shapes = fc.array(fc.array(point, { minLength: 1, maxLength: 200, size: "max" }));
  const agrees = fc.property(shapes, (shapes) => {
    const flat = shapes.map((shape) => shape.flat());
    expect(decodeOutlines(encode(flat)).land.map(({ points }) => [...points])).toEqual(flat);
  });
  fc.assert(agrees, { seed: 1, numRuns: 30 });
});

test("outlines that are cut short are refused", () => {
  expect(() => decodeOutlines(encode([[1, 2, 3, 4]]).slice(0, -1))).toThrow(/damaged/);
});
