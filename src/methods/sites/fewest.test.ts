import { describe, expect, test } from "vitest";
import { sum } from "../../base/arithmetic.ts";
import { seededRandom } from "../../base/random.ts";
import { choices, degreesApart, KM_PER_DEGREE, smallCases, solve } from "../testing/smallCases.ts";
import { groupsAround } from "../testing/spaces.ts";

const shareOf = ({ kind, points, weights = null }, sites, reach) => {
  const weightOf = (i) => weights?.[i] ?? 1;
  const isReached = (point) => sites.some((site) => degreesApart(kind, point, site) <= reach);
  const reached = sum(points.map((point, i) => (isReached(point) ? weightOf(i) : 0)));
  return (100 * reached) / sum(points.map((_, i) => weightOf(i)));
};

describe.each(smallCases(1))("$title", ({ kind, draw, weigh, random }) => {
  const study = { kind, points: draw(20), weights: weigh(20), pins: draw(random() < 0.5 ? 1 : 0) };
  const candidates = draw(10);
  const gapOf = (point) => Math.min(...candidates.map((at) => degreesApart(kind, point, at)));
  const reach = 1.0123 * Math.max(0.01, ...study.points.map(gapOf));

  test.each([60, 90, 100])("no fewer candidates put %d percent within reach", (coverPercent) => {
    const options = { coverPercent, reach: reach * KM_PER_DEGREE };
    const found = solve("coverage", { ...study, candidates }, options);
    expect(shareOf(study, found.sites, reach)).toBeGreaterThanOrEqual(coverPercent);
    const added = found.sites.slice(study.pins.length);
    added.forEach((site) => expect(gapOf(site)).toBeLessThan(1e-10));
    for (const fewer of added.length > 0 ? choices(candidates, added.length - 1) : [])
      expect(shareOf(study, [...study.pins, ...fewer], reach)).toBeLessThan(coverPercent);

    const free = solve("coverage", study, options);
    expect(shareOf(study, free.sites, reach)).toBeGreaterThanOrEqual(coverPercent);
    expect(free.sites.length).toBeLessThanOrEqual(found.sites.length);
    study.pins.forEach((pin) => expect(degreesApart(kind, pin, free.sites[0])).toBeLessThan(1e-10));
  });
});

test("where only a sample is searched, every point still ends within reach, strays too", () => {
  const points = [...groupsAround([[0, 10]], 40_000, 0.1, seededRandom(1)), [5, 5], [-5, 5]];
  const study = { kind: "euclidean", points };
  const options = { coverPercent: 100, reach: 0.2 * KM_PER_DEGREE, effort: 0.01 };
  const { sites, cost } = solve("coverage", study, options);
  expect([shareOf(study, sites, 0.2), cost]).toEqual([100, 0]);
  expect(sites.length).toBeLessThan(15);
});

test("a share that cannot be had says what can", () => {
  const points = Array.from({ length: 2000 }, (_, i) => [i % 50, Math.floor(i / 50)]);
  const options = { coverPercent: 90, reach: 1 };
  const study = { kind: "euclidean", points };
  expect(() => solve("coverage", study, options)).toThrow(/1,000 sites.*they reach 50%/);
  const few = { ...study, candidates: points.slice(0, 100), pins: [points[99], points[500]] };
  expect(() => solve("coverage", few, options)).toThrow(
    /90% within reach.*100 candidates it is 5%/,
  );
  expect(solve("coverage", few, { ...options, coverPercent: 5.05 }).sites).toHaveLength(101);
});
