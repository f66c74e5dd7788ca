// Each optimum was proven by HiGHS on the plain integer program: bench/peers/program.py.
import { expect, test } from "vitest";
import { seededStudy } from "../testing/seededStudies.ts";
import { KM_PER_DEGREE, solve } from "../testing/smallCases.ts";

const capacity = { most: 250, balancePercent: null };
const priced = { findsK: true, rate: 1 };

function withTerms(study, ...used: ("capacities" | "costs")[]) {
  const own = (term, j) => (used.includes(term) ? study[term][j] : null);
  const terms = study.candidates.map((_, j) => ({
    capacity: own("capacities", j),
    cost: own("costs", j),
  }));
  return { ...study, terms };
}

test.each([
  ["k-medians", 1440.716543, seededStudy(1, 400, 120), { k: 15 }],
  ["coverage", 468, seededStudy(2, 400, 120), { k: 14, reach: 0.9 * KM_PER_DEGREE }],
  ["k-medians", 512.126376, seededStudy(3, 80, 30), { k: 7, capacity }],
  ["k-medians", 454.746819, withTerms(seededStudy(6, 100, 30), "capacities"), { k: 9 }],
  ["cost", 199519.027883, withTerms(seededStudy(4, 400, 120), "costs"), priced],
  ["cost", 82647.821435, withTerms(seededStudy(5, 100, 30), "costs", "capacities"), priced],
] as const)("%s comes within a thousandth of the optimum, %d", (method, best, study, options) => {
  const { cost, prove } = solve(method, study, options);
  expect(cost / best).toBeGreaterThan(1 - 1e-8);
  expect(cost / best).toBeLessThan(1.001);
  expect(prove() / best).toBeLessThan(1 + 1e-8);
  expect(prove() / best).toBeGreaterThan(0.97);
});
