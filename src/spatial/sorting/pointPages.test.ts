import fc from "fast-check";
import { expect, test } from "vitest";
import { PointPages } from "./pointPages.ts";

const PAGE_POINTS = 4;

/** Each of a point's numbers tells its row. */
const pointsOf = (rows) => ({
  axes: [Float64Array.from(rows, (row) => row + 0.5), Float64Array.from(rows, (row) => -row)],
  weights: Float64Array.from(rows, (row) => 2 * row),
  rows: Uint32Array.from(rows),
});

/** Batches of three cells each. One that was scanned from a wrong start is taken back at once. */
const batch = fc.record({
  sizes: fc.array(fc.nat(11), { minLength: 3, maxLength: 3 }),
  isWrong: fc.constantFrom(false, false, false, true),
});

test("points that are sorted into their own pages all arrive, however many were expected", () => {
  const check = (batches, expected, writesLate) => {
    const pages = new PointPages(expected, true, PAGE_POINTS);
    const cells = [[], [], []];
    let row = 1;
    for (const { sizes, isWrong } of batches) {
      const lists = sizes.map((size) => Array.from({ length: size }, () => row++));
      let place = pages.add(pointsOf(lists.flat()));
      if (isWrong) pages.take(place, place + lists.flat().length);
      else
        lists.forEach((rows, c) =>
          cells[c].push({ rows, from: (place += rows.length) - rows.length }),
        );
    }

    const sorted = cells.flat().flatMap(({ rows }) => rows);
    const output = pages.outputFor(sorted.length);
    let end = 0;
    const writes = [];
    for (const cell of cells) {
      const taken = [[], [], [], []];
      for (const { rows, from } of cell)
        pages.take(from, from + rows.length, ({ axes, weights, rows }, start, stop) =>
          [...axes, weights, rows].forEach((all, i) => taken[i].push(...all.subarray(start, stop))),
        );
      const [start, stop] = [end, (end += taken[0].length)];
      writes.push(() => {
        pages.evictBefore(stop);
        [...output.axes, output.weights, output.rows].forEach((all, i) => all.set(taken[i], start));
      });
      // Workers finish in any order.
      if (!writesLate || writes.length > 1) writes.pop()();
    }
    writes.forEach((write) => write());
    pages.release();
    if (sorted.length > 0) expect(output).toEqual(pointsOf(sorted));
  };
  fc.assert(fc.property(fc.array(batch), fc.nat(300), fc.boolean(), check), {
    seed: 1,
    numRuns: 500,
  });
});

test("with room for all, the sorted points take the very arrays in which they waited", () => {
  const pages = new PointPages(100, false, PAGE_POINTS);
  const place = pages.add({ ...pointsOf([1, 2, 3, 4, 5, 6]), weights: null });
  const output = pages.outputFor(6);
  const buffers = new Set();
  pages.take(place, place + 6, ({ rows }) => buffers.add(rows.buffer));
  expect([buffers.size, buffers.has(output.rows.buffer)]).toEqual([1, true]);
});
