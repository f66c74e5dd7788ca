import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { KM_PER_DEGREE, solve } from "../testing/smallCases.ts";
import { groupsAround } from "../testing/spaces.ts";

// More rows than there are pieces, most of them strewn far wider than any reach below.
const random = seededRandom(5);
const anywhere = () => [100 * random() - 50, 100 * random()];
const points = [
  ...Array.from({ length: 40_000 }, anywhere),
  ...Array.from({ length: 60 }, (_, i) =>
    groupsAround([anywhere()], 5 + (i % 20), 0.01, random),
  ).flat(),
];
const K = 6;

/** Plain greedy choice among the points, with a grid to find neighbours. */
function greedyBeyond(reach: number): number {
  const cells = new Map();
  const keyOf = ([lat, lon], up = 0, across = 0) =>
    `${Math.floor(lat / reach) + up},${Math.floor(lon / reach) + across}`;
  points.forEach((point, i) => cells.get(keyOf(point))?.push(i) ?? cells.set(keyOf(point), [i]));
  const near = points.map((point) =>
    [-1, 0, 1]
      .flatMap((up) => [-1, 0, 1].flatMap((across) => cells.get(keyOf(point, up, across)) ?? []))
      .filter((i) => Math.hypot(points[i][0] - point[0], points[i][1] - point[1]) <= reach),
  );
  const covered = new Set();
  for (let site = 0; site < K; site++) {
    const gains = near.map((own) => own.filter((i) => !covered.has(i)));
    for (const i of gains.reduce((a, b) => (b.length > a.length ? b : a))) covered.add(i);
  }
  return points.length - covered.size;
}

test.each([0.01, 0.5])(
  "at a reach of %d°, sites on the points beat greedy choice, and sites anywhere those",
  (reach) => {
    const beyond = (candidates) =>
      solve(
        "coverage",
        { kind: "euclidean", points, candidates },
        { k: K, reach: reach * KM_PER_DEGREE },
      ).cost;
    const onPoints = beyond(points);
    expect(onPoints).toBeLessThanOrEqual(greedyBeyond(reach));
    expect(beyond(undefined)).toBeLessThanOrEqual(onPoints);
  },
);

test("sites that need no move report no iterations", () => {
  const study = {
    kind: "euclidean",
    points: [
      [1, 1],
      [5, 5],
    ],
  };
  expect(solve("coverage", study, { k: 2, reach: 1 })).toMatchObject({ cost: 0, iterations: 0 });
});
