import { expect, test } from "vitest";
import { binomialTail, hypergeometricTail, poissonTail } from "./tails.ts";

const choose = (n, k) => (k < 0 || k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
const sumFrom = (from, to, term) => (from > to ? 0 : term(from) + sumFrom(from + 1, to, term));
const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));

test.each([5, 6, 9, 12, 15])(
  "the chances of %d or more are the sums of their formulas",
  (count) => {
    const ratios = [
      poissonTail(count, 3.5) /
        sumFrom(count, 90, (i) => (Math.exp(-3.5) * 3.5 ** i) / factorial(i)),
      binomialTail(count, 15, 0.3) /
        sumFrom(count, 15, (i) => choose(15, i) * 0.3 ** i * 0.7 ** (15 - i)),
      hypergeometricTail(count, 15, 30, 40) /
        sumFrom(count, 15, (i) => (choose(30, i) * choose(10, 15 - i)) / choose(40, 15)),
    ];
    expect(ratios).toEqual(Array(3).fill(expect.closeTo(1, 9)));
  },
);

test("counts in the millions, and those far out or at the ends, are answered", () => {
  // Two standard deviations above the mean.
  expect(binomialTail(2_002_000, 4e6, 0.5)).toBeCloseTo(0.02275, 3.5);
  expect([poissonTail(9e6, 10), poissonTail(10, 9e6), poissonTail(0, 4)]).toEqual([0, 1, 1]);
  expect([hypergeometricTail(7, 7, 20, 20), binomialTail(0, 0, 0.5)]).toEqual([1, 1]);
});
