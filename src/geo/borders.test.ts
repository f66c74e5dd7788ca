import { describe, expect, test } from "vitest";
import { seededRandom } from "../base/random.ts";
import { arcBorders, dateLineBorders, flatBorders } from "./borders.ts";
import { surfaceKm } from "./arcs.ts";
import { toVector } from "./sphere.ts";

const MEASURES = {
  flat: { bordersOf: flatBorders, gap: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) },
  arc: {
    bordersOf: (centroids) => arcBorders(centroids.map((at) => toVector(...at))),
    gap: (a, b) => surfaceKm(...a, ...b) / 111.195,
  },
};

const random = seededRandom(1);
const scatter = (count, [lat, lon], [height, width]) =>
  Array.from({ length: count }, () => [
    lat + height * (random() - 0.5),
    lon + width * (random() - 0.5),
  ]);
const WORLD = [
  [0, 0],
  [180, 360],
];
const STREET = [
  [40.75, -73.99],
  [0.001, 0.001],
];
const LAYOUTS = {
  "two centroids": [scatter(2, ...WORLD), WORLD],
  "many centroids": [scatter(15, ...WORLD), WORLD],
  "centroids in a row": [[-120, -20, 30, 100].map((lon) => [0, lon]), WORLD],
  "both poles": [[-90, 90].map((lat) => [lat, 0]), WORLD],
  "centroids metres apart": [scatter(8, ...STREET), STREET],
};

describe.each(Object.keys(MEASURES))("%s borders", (measure) => {
  const { bordersOf, gap } = MEASURES[measure];
  const ranked = (centroids, at) =>
    centroids.map((centroid, c) => ({ c, gap: gap(centroid, at) })).sort((a, b) => a.gap - b.gap);
  const pairAt = (centroids, at) => {
    const [first, second] = ranked(centroids, at);
    return [first.c, second.c].sort().join();
  };

  test.each(Object.keys(LAYOUTS))("of %s are as far from the nearest two", (layout) => {
    const [centroids] = LAYOUTS[layout];
    const places = bordersOf(centroids).flatMap((border) => [0, 0.3, 0.5, 1].map(border));
    expect(places.length).toBeGreaterThan(0);
    for (const at of places) {
      const [first, second] = ranked(centroids, at);
      expect(second.gap - first.gap).toBeLessThan(1e-7);
      expect(Math.max(Math.abs(at[0]) - 90, Math.abs(at[1]) - 180)).toBeLessThan(1e-9);
    }
  });

  test.each(Object.keys(LAYOUTS))("of %s part every pair of neighbours", (layout) => {
    const [centroids, area] = LAYOUTS[layout];
    const drawn = bordersOf(centroids).map((border) => pairAt(centroids, border(0.5)));
    const nearest = (at) => ranked(centroids, at)[0].c;
    for (let trial = 0; trial < 60; trial++) {
      let [a, b] = scatter(2, ...area);
      if (nearest(a) === nearest(b)) continue;
      for (let halving = 0; halving < 30; halving++) {
        const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
        [a, b] = nearest(middle) === nearest(a) ? [middle, b] : [a, middle];
      }
      expect(drawn).toContain(pairAt(centroids, a));
    }
  });

  test("do not change when a centroid is there twice", () => {
    const centroids = scatter(6, ...WORLD);
    const middles = (list) => bordersOf(list).map((border) => border(0.5));
    expect(middles([...centroids, ...centroids])).toEqual(middles(centroids));
  });

  test("of one centroid are none", () => expect(bordersOf([[1, 2]])).toEqual([]));
});

test("the date line is a Euclidean border where its two sides have different centroids", () => {
  const ends = (centroids) => dateLineBorders(centroids).map((border) => [border(0), border(1)]);
  expect(
    ends([
      [10, 0],
      [-10, 0],
    ]),
  ).toEqual([]);
  expect(
    ends([
      [10, 170],
      [-10, 170],
      [0, -170],
    ]),
  ).toEqual(
    [
      [
        [0, 180],
        [90, 180],
      ],
      [
        [-90, 180],
        [0, 180],
      ],
    ].map((line) => line.map((end) => end.map((deg) => expect.closeTo(deg, 9)))),
  );
});
