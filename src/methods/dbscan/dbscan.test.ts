import { expect, test } from "vitest";
import { sum } from "../../base/arithmetic.ts";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { squaredReach } from "../../metrics/mapDistance.ts";
import { degreesApart, KM_PER_DEGREE, smallCases, solve } from "../testing/smallCases.ts";
import { spaceOf } from "../testing/spaces.ts";
import { markCores } from "./cores.ts";
import { Reach } from "./reach.ts";

/** For each row, the first core row of its cluster, or -1. */
function plainDbscan(kind, points, weights, reach, minPoints) {
  const gaps = points.map((a) => points.map((b) => degreesApart(kind, a, b)));
  const near = gaps.map((own) => [...own.keys()].filter((j) => own[j] <= reach));
  const isCore = near.map((rows) => sum(rows.map((j) => weights?.[j] ?? 1)) >= minPoints);
  const labels = points.map(() => -1);
  for (const first of points.keys()) {
    if (!isCore[first] || labels[first] >= 0) continue;
    const group = new Set([first]);
    for (const i of group) for (const j of near[i]) if (isCore[j]) group.add(j);
    for (const i of group) labels[i] = first;
  }
  return near.map((rows, i) => {
    const [nearest] = rows.filter((j) => isCore[j]).sort((a, b) => gaps[i][a] - gaps[i][b]);
    return labels[nearest] ?? -1;
  });
}

/** Each label as the first row that has it. */
const canonical = (labels, noise) =>
  labels.map((label) => (label === noise ? -1 : labels.indexOf(label)));

test.each(smallCases(2))(
  "the labels are those of plain DBSCAN $title",
  ({ kind, draw, weigh, random }) => {
    const some = draw(300);
    const points = [...some, ...some.slice(0, 30), ...Array(40).fill(some[0])];
    const weights = weigh(points.length);
    const reach =
      ((0.06 + 0.04 * random()) * sum(some.map((at) => degreesApart(kind, at, draw(1)[0])))) / 300;
    const minPoints = Math.ceil(5 * random()) * (weights ? 5 : 1);

    const found = solve(
      "dbscan",
      { kind, points, weights },
      { reachKm: reach * KM_PER_DEGREE, minPoints },
    );
    const expected = plainDbscan(kind, points, weights, reach, minPoints);
    expect(canonical(found.labels, found.sites.length)).toEqual(canonical(expected, -1));
    expect(found.cost).toBeCloseTo(
      sum(expected.map((label, i) => (label < 0 ? (weights?.[i] ?? 1) : 0))),
    );
  },
);

test.each(smallCases(1))(
  "in a crowd, where cells are counted whole, the core points are still exact $title",
  ({ kind, draw, weigh, random }) => {
    const points = draw(600);
    const weights = weigh(600)?.map((weight, i) => (i === 0 ? 1e18 : weight / 8)) ?? null;
    const gaps = points.map((a) => points.map((b) => degreesApart(kind, a, b)));
    const reach = 1.0123 * gaps[1].toSorted((a, b) => a - b)[60 + Math.floor(200 * random())];
    const around = gaps.map((own) =>
      sum(own.map((gap, j) => +(gap <= reach) * (weights?.[j] ?? 1))),
    );
    const least = Math.min(around[2], around[3], 200);

    const { tree, metric } = spaceOf(kind, points, weights);
    const squared = squaredReach(metric, reach * KM_PER_DEGREE);
    const isCore = finish(markCores(new Reach(tree, squared), least));
    const placeOf = (row) => points[row].join();
    const found = new Set([...tree.points.rows].filter((_, i) => isCore[i]).map(placeOf));
    expect(found).toEqual(
      new Set([...points.keys()].filter((i) => around[i] >= least).map(placeOf)),
    );
  },
);

test("a hot spot's area is the ground within reach of its core points, at a pole too", () => {
  const random = seededRandom(1);
  const disc = Array.from({ length: 5000 }, () => [
    90 - Math.sqrt(random()) / 10,
    360 * random() - 180,
  ]);
  const points = [...disc, ...Array(9).fill([5, 180])];
  const { areasKm2 } = solve(
    "dbscan",
    { kind: "great-circle", points },
    { reachKm: 2, minPoints: 9 },
  );
  const [stack, cap] = areasKm2.toSorted((a, b) => a - b);
  expect(stack / (Math.PI * 4)).toBeCloseTo(1, 2);
  expect(cap / (Math.PI * (KM_PER_DEGREE / 10 + 2) ** 2)).toBeCloseTo(1, 1);
});

test("under Euclidean distance a reach at 60° is half as wide, and so is the area", () => {
  const study = { kind: "euclidean", points: Array(3).fill([60, 10]) };
  const [area] = solve("dbscan", study, { reachKm: 2, minPoints: 3 }).areasKm2;
  expect(area / (Math.PI * 4)).toBeCloseTo(0.5, 2);
});

test("there may be no hot spot, or more than 16 bits can number", () => {
  const points = Array.from({ length: 66_000 }, (_, i) => [
    (i % 300) / 10,
    Math.floor(i / 300) / 10,
  ]);
  const study = { kind: "euclidean", points };
  expect(solve("dbscan", study, { reachKm: 1, minPoints: 2 })).toMatchObject({
    sites: [],
    cost: 66_000,
  });
  expect(new Set(solve("dbscan", study, { reachKm: 0, minPoints: 1 }).labels).size).toBe(66_000);
});
