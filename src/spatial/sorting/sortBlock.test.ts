import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { gridForSample } from "./curveGrid.ts";

afterEach(() => vi.unstubAllGlobals());

const grid = gridForSample([0, 4], [0, 8], 31);
const coordinate = fc.integer({ min: -20, max: 100 }).map((tenths) => tenths / 10);
const point = fc.tuple(fc.oneof(coordinate, coordinate, fc.constant(NaN)), coordinate);

/** Cells are one unit square, four by eight. Their numbers take bits from v and u in turn. */
function cellOf([u, v]) {
  const [column, row] = [Math.min(3, u), Math.min(7, v)].map((at) => Math.floor(Math.max(0, at)));
  return 16 * (row >> 2) + 8 * (column >> 1) + 4 * ((row >> 1) & 1) + 2 * (column & 1) + (row & 1);
}

test.each(["with", "without"])("%s WebAssembly, it is a stable sort by cell", async (word) => {
  if (word === "without") vi.stubGlobal("WebAssembly", undefined);
  vi.resetModules();
  const { sortBlock } = await import("./sortBlock.ts");
  const check = (points) => {
    const sorted = sortBlock(grid, {
      axes: [0, 1].map((axis) => Float64Array.from(points, (one) => one[axis])),
      weights: Float64Array.from(points.keys(), (row) => row / 2),
      rows: Uint32Array.from(points.keys()),
    });
    const rows = [...points.keys()]
      .filter((row) => !Number.isNaN(points[row][0]))
      .sort((a, b) => cellOf(points[a]) - cellOf(points[b]));
    expect([...sorted.rows]).toEqual(rows);
    expect([...sorted.weights]).toEqual(rows.map((row) => row / 2));
    expect(rows.map((_, i) => sorted.axes.map((axis) => axis[i]))).toEqual(
      rows.map((row) => points[row]),
    );
    const before = (cell) => rows.filter((row) => cellOf(points[row]) < cell).length;
    expect([...sorted.cellStarts]).toEqual(Array.from({ length: 33 }, (_, cell) => before(cell)));
  };
  fc.assert(fc.property(fc.array(point, { size: "medium" }), check), { seed: 1 });
});
