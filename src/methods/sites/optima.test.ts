// Each optimum was proven by HiGHS on the plain integer program: bench/peers/program.py.
import { expect, test } from "vitest";
import { seededStudy } from "../testing/seededStudies.ts";
import { KM_PER_DEGREE, solve } from "../testing/smallCases.ts";

const capacity = { most: 250, balancePercent: null };

test.each([
  ["k-medians", 1440.716543, seededStudy(1, 400, 120), { k: 15 }],
  ["coverage", 468, seededStudy(2, 400, 120), { k: 14, reach: 0.9 * KM_PER_DEGREE }],
  ["k-medians", 512.126376, seededStudy(3, 80, 30), { k: 7, capacity }],
] as const)("%s comes within a thousandth of the optimum, %d", (method, best, study, options) => {
  const { cost } = solve(method, study, options);
  expect(cost / best).toBeGreaterThan(1 - 1e-8);
  expect(cost / best).toBeLessThan(1.001);
});
