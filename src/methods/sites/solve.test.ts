import { describe, expect, test } from "vitest";
import { sum } from "../../base/arithmetic.ts";
import { seededRandom } from "../../base/random.ts";
import { runMethod } from "../registry.ts";
import {
  choices,
  degreesApart,
  KM_PER_DEGREE,
  PLAIN_OPTIONS,
  smallCases,
  solve,
} from "../testing/smallCases.ts";
import { groupsAround, spaceOf } from "../testing/spaces.ts";

const costOf = ({ kind, points, weights }, sites, trip = (degrees) => degrees) =>
  sum(
    points.map(
      (point, i) =>
        (weights?.[i] ?? 1) *
        trip(Math.min(...sites.map((site) => degreesApart(kind, point, site)))),
    ),
  );

function expectPinsAndCandidates({ kind, pins = [], candidates }, { sites, candidateRows }) {
  pins.forEach((pin, slot) => expect(degreesApart(kind, pin, sites[slot])).toBeLessThan(1e-10));
  for (let slot = pins.length; candidates && slot < sites.length; slot++) {
    expect(degreesApart(kind, candidates[candidateRows[slot]], sites[slot])).toBeLessThan(1e-10);
    expect(candidateRows.indexOf(candidateRows[slot])).toBe(slot);
  }
}

describe.each(smallCases(2))("$title", ({ kind, draw, weigh, random }) => {
  const study = { kind, points: draw(30), weights: weigh(30), pins: draw(random() < 0.5 ? 1 : 0) };
  const candidates = draw(12);
  const layouts = [...choices(candidates, 3 - study.pins.length)].map((some) => [
    ...study.pins,
    ...some,
  ]);
  const reach = (0.4123 * costOf({ ...study, weights: null }, draw(1))) / 30;
  const beyond = (degrees) => +(degrees > reach);

  test("k-medians takes the best of all choices of candidates, and does no worse anywhere", () => {
    const least = Math.min(...layouts.map((sites) => costOf(study, sites)));
    const found = solve("k-medians", { ...study, candidates }, { k: 3 });
    expectPinsAndCandidates({ ...study, candidates }, found);
    expect(costOf(study, found.sites) / least).toBeCloseTo(1, 8);
    expect(found.cost * (kind === "euclidean" ? 1 : 180 / Math.PI)).toBeCloseTo(least, 5);

    const free = solve("k-medians", study, { k: 3 });
    expectPinsAndCandidates(study, free);
    const cost = costOf(study, free.sites);
    expect(cost).toBeLessThanOrEqual(least * (1 + 1e-8));
    // No site gains by a small step.
    for (let slot = study.pins.length; slot < 3; slot++) {
      for (const step of [-1e-3 * reach, 1e-3 * reach]) {
        for (const axis of [0, 1]) {
          const moved = free.sites.with(
            slot,
            free.sites[slot].with(axis, free.sites[slot][axis] + step),
          );
          expect(costOf(study, moved)).toBeGreaterThan(cost * (1 - 1e-8));
        }
      }
    }
  });

  test("coverage leaves out as little as any choice of candidates, and no more anywhere", () => {
    const least = Math.min(...layouts.map((sites) => costOf(study, sites, beyond)));
    const options = { k: 3, reach: reach * KM_PER_DEGREE };
    const found = solve("coverage", { ...study, candidates }, options);
    expectPinsAndCandidates({ ...study, candidates }, found);
    expect([found.cost, costOf(study, found.sites, beyond)]).toEqual([least, least]);

    const free = solve("coverage", study, options);
    expectPinsAndCandidates(study, free);
    expect(costOf(study, free.sites, beyond)).toBe(free.cost);
    expect(free.cost).toBeLessThanOrEqual(least);
  });

  test("under a capacity, whole rows cost the least that any sharing of them does", () => {
    const small = { kind, points: draw(8), weights: weigh(8), pins: study.pins, candidates };
    const loads = small.points.map(() => Math.ceil(5 * random()));
    const most = Math.ceil(sum(loads) / 2) + 1;
    const tripsTo = (sites, slotOf) =>
      sum(
        small.points.map(
          (at, i) => (small.weights?.[i] ?? 1) * degreesApart(kind, at, sites[slotOf(i)]),
        ),
      );
    const fits = (slotOf) =>
      [0, 1].every((slot) => sum(loads.filter((_, i) => slotOf(i) === slot)) <= most);
    const sharings = Array.from({ length: 256 }, (_, bits) => (i) => (bits >> i) & 1).filter(fits);
    const least = Math.min(
      ...[...choices(candidates, 2 - small.pins.length)]
        .map((some) => [...small.pins, ...some])
        .filter(([a, b]) => degreesApart(kind, a, b) > 1e-9)
        .flatMap((sites) => sharings.map((slotOf) => tripsTo(sites, slotOf))),
    );

    const found = solve(
      "k-medians",
      { ...small, loads },
      { capacity: { most, balancePercent: null } },
    );
    expectPinsAndCandidates(small, found);
    expect(fits((i) => found.labels[i])).toBe(true);
    expect(tripsTo(found.sites, (i) => found.labels[i]) / least).toBeCloseTo(1, 8);
  });

  test("k-means with equal sizes has the cheapest of all halvings for its centroids", () => {
    const small = { kind, points: draw(8), pins: study.pins };
    const found = solve("k-means", small, { capacity: { most: null, balancePercent: 0 } });
    expectPinsAndCandidates(small, found);
    const squared = (degrees) =>
      (kind === "euclidean" ? degrees : 2 * Math.sin((degrees * Math.PI) / 360)) ** 2;
    const rows = [...small.points.keys()];
    const costWith = (second) =>
      sum(
        small.points.map((at, i) =>
          squared(degreesApart(kind, at, found.sites[+second.includes(i)])),
        ),
      );
    const second = rows.filter((i) => found.labels[i] === 1);
    expect(second).toHaveLength(4);
    expect(costWith(second) / Math.min(...[...choices(rows, 4)].map(costWith))).toBeCloseTo(1, 8);
  });
});

describe("on more rows than are looked at one by one", () => {
  const random = seededRandom(3);
  const points = [
    ...groupsAround([[-17, 179.5]], 25_000, 0.1, random),
    ...groupsAround([[-18, -179]], 5000, 0.2, random),
    ...Array(10_000).fill([-17.5, 179.9]),
  ];
  const loadsOf = ({ labels, sites }, loads) =>
    sites.map((_, slot) => sum(labels.map((label, i) => (label === slot ? (loads?.[i] ?? 1) : 0))));

  test("equal sizes split a stack, no two rows gain by changing places, and centroids are means", () => {
    const found = solve(
      "k-means",
      { kind: "euclidean", points },
      { k: 5, capacity: { most: null, balancePercent: 0 } },
    );
    expect(loadsOf(found)).toEqual([8000, 8000, 8000, 8000, 8000]);
    const gains = found.sites.map(() => found.sites.map(() => -Infinity));
    points.forEach((point, i) => {
      const costs = found.sites.map((site) => degreesApart("euclidean", point, site) ** 2);
      const own = found.labels[i];
      costs.forEach((cost, to) => (gains[own][to] = Math.max(gains[own][to], costs[own] - cost)));
    });
    for (const [a, b] of choices([0, 1, 2, 3, 4], 2))
      expect(gains[a][b] + gains[b][a]).toBeLessThan(1e-3);
    found.sites.forEach(([lat], slot) =>
      expect(
        sum(points.filter((_, i) => found.labels[i] === slot).map(([at]) => at)) / 8000,
      ).toBeCloseTo(lat, 8),
    );
  });

  test("with a place's rows together, no stack is split", () => {
    const stacked = points
      .slice(0, 30_000)
      .map((point) => point.map((degrees) => +degrees.toFixed(2)));
    const options = { k: 4, together: true, capacity: { most: null, balancePercent: 2 } };
    const found = solve("k-means", { kind: "euclidean", points: stacked }, options);
    const placed = stacked.map((point, i) => `${point},${found.labels[i]}`);
    expect(new Set(placed).size).toBe(new Set(stacked.map(String)).size);
    for (const load of loadsOf(found))
      expect(Math.abs(load / 7500 - 1)).toBeLessThanOrEqual(0.02 + 1e-9);
  });

  test("every step of equal sizes has labels that are about equal too", () => {
    const options = { ...PLAIN_OPTIONS, k: 3, capacity: { most: null, balancePercent: 0 } };
    const steps = [
      ...runMethod("k-means", spaceOf("euclidean", points.slice(0, 30_000)), options),
    ].filter(Boolean);
    expect(new Set(steps.map(({ stage }) => stage))).toContain("rough");
    for (const { labels } of steps) {
      const sizes = [0, 0, 0];
      labels.slots.forEach(
        (slot, i) => (sizes[slot] += labels.ends[i] - (labels.ends[i - 1] ?? 0)),
      );
      expect(sum(sizes)).toBe(30_000);
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThan(500);
    }
  });

  test("uneven loads stay within both limits, and a pin stays", () => {
    const loads = points.map(() => 20 * random() ** 4);
    const study = { kind: "great-circle", points, loads, pins: [[-16, 178]] };
    const mean = sum(loads) / 4;
    const found = solve("k-medians", study, {
      k: 4,
      capacity: { most: 1.001 * mean, balancePercent: 1 },
    });
    expectPinsAndCandidates(study, found);
    expect(Math.max(...loadsOf(found, loads))).toBeLessThanOrEqual(1.001 * mean + 1e-6);
    expect(Math.min(...loadsOf(found, loads))).toBeGreaterThanOrEqual(0.99 * mean - 1e-6);
  });
});

test.each([1, 2, 3])(
  "twenty rows that fill five sites to the brim are shared out, case %i",
  (seed) => {
    const random = seededRandom(seed);
    const loads = Array.from({ length: 5 }, () => {
      const three = [0, 1, 2].map(() => 150 + Math.floor(150 * random()));
      return [...three, 1000 - sum(three)];
    }).flat();
    const study = { kind: "euclidean", points: loads.map(() => [random(), random()]), loads };
    const found = solve("k-medians", study, {
      k: 5,
      capacity: { most: 1000, balancePercent: null },
    });
    expect([...found.loads]).toEqual([1000, 1000, 1000, 1000, 1000]);
  },
);

test("a median lands right on a place that outweighs the rest", () => {
  const study = {
    kind: "euclidean",
    points: [
      [1, 1],
      [2, 5],
      [7, 3],
      [4, 4],
    ],
    weights: [3.1, 1, 1, 1],
  };
  expect(solve("k-medians", study, { k: 1 }).sites).toEqual([[1, 1]]);
});

test.each([
  [
    { most: 500, balancePercent: null },
    12,
    Array(734).fill(10),
    "12 sites of 500 cannot serve 7,340; 15 can.",
  ],
  [{ most: 8, balancePercent: null }, 3, [9, 1, 1], "A row has a load of 9"],
  [
    { most: null, balancePercent: 0 },
    3,
    Array(10).fill(1),
    "some must have 3, and some 4. Allow 20%",
  ],
  [{ most: null, balancePercent: 10 }, 2, [8, 1, 1], "one row has a load of 8. Allow 60%"],
  [{ most: 10, balancePercent: null }, 2, [6, 6, 7], "No way was found to give each row whole"],
])("an impossible demand says why: %j", (capacity, k, loads, message) => {
  const study = { kind: "euclidean", points: loads.map((_, i) => [1, i / 10]), loads };
  expect(() => solve("k-means", study, { k, capacity })).toThrow(message);
});
