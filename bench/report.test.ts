import { expect, test } from "vitest";
import { median } from "./measure.ts";
import { budget, markdown, multiple, samePositions, speedUp, time } from "./report.ts";

test("a median is the middle value, or the mean of the middle two", () => {
  expect([median([100, 9, 20]), median([4, 1, 2, 30])]).toEqual([20, 3]);
});

test("a missed target is shown as missed", () => {
  const lines = [
    speedUp("a", 10, ["peer", 240], 25),
    multiple("b", time, 30, ["small", 10], 12),
    budget("c", time, 101, 100),
  ];
  expect(markdown(lines).split("\n").slice(2)).toEqual([
    "| a | 10 ms | peer | 240 ms | 24× as fast | ≥ 25× | **no** |",
    "| b | 30 ms | small | 10 ms | 3× as much | ≤ 12× | yes |",
    "| c | 101 ms |  |  |  | ≤ 100 ms | **no** |",
  ]);
});

test.each([
  [[[1, 2 + 1e-9]], true],
  [[[1, 2.001]], false],
  [[[1, NaN]], false],
  [Array(2).fill([1, 2]), false],
])("centroids at %j agree with one at 1, 2: %s", (theirs, agrees) => {
  expect(samePositions("", [[1, 2]], theirs).agrees).toBe(agrees);
});
