import { expect, test } from "vitest";
import { seededRandom } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { isInside } from "../geo/testing/polygons.ts";
import { indexDegrees } from "./mapIndex.ts";
import { countingRows } from "./pointSet.ts";
import { regionLabels } from "./regionLabels.ts";

/** By row. */
function labelsOf(places, regions, snapDeg = 0) {
  const axes = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  const tree = finish(indexDegrees({ axes, weights: null, rows: countingRows(places.length) }));
  const labels = finish(regionLabels(tree, regions, snapDeg));
  return places.map((_, row) => labels[tree.points.rows.indexOf(row)]);
}

const box = (west, south, east, north) =>
  [west, east, east, west, west].map((lon, i) => [lon, i === 2 || i === 3 ? north : south]);

test.each([1, 2, 3])("each point is in the first region that holds it, seed %d", (seed) => {
  const random = seededRandom(seed);
  const star = (lon, lat, size) => {
    const ring = Array.from({ length: 25 }, (_, i) => {
      const [radius, angle] = [size * (0.5 + random() / 2), (2 * Math.PI * i) / 25];
      return [lon + radius * Math.cos(angle), lat + radius * Math.sin(angle)];
    });
    return [...ring, ring[0]];
  };
  const withHole = (lon, lat) => [star(lon, lat, 2), star(lon, lat, 0.9)];
  const regions = Array.from({ length: 8 }, () =>
    [0, 1].map(() => withHole(10 * random(), 10 * random())),
  );
  const places = Array.from({ length: 6000 }, () => [12 * random() - 1, 12 * random() - 1]);
  places.push(...Array(200).fill(places[0]));
  expect(labelsOf(places, regions)).toEqual(
    places.map((place) => regions.findIndex((polygons) => isInside(polygons, place))),
  );
});

test("a point on a border between regions is in just one, in whatever order they come", () => {
  const squares = [0, 1].flatMap((x) => [0, 1].map((y) => [[box(x, y, x + 1, y + 1)]]));
  const places = [
    [1, 1],
    [1, 0.5],
    [0.5, 1],
  ];
  expect(labelsOf(places, squares)).toEqual([3, 1, 2]);
  expect(labelsOf(places, squares.toReversed())).toEqual([0, 2, 1]);
});

test.each([
  ["across the date line", box(170, -10, -170, 10), [0, 0, -1, -1]],
  ["in longitudes up to 360", box(170, -10, 190, 10), [0, 0, -1, -1]],
  ["round the world", box(-180, -10, 180, 10), [0, 0, 0, -1]],
  ["round a pole", [-180, -60, 60, 180, -180].map((lon) => [lon, -70]), [-1, -1, -1, 0]],
])("a ring %s holds its points", (_, ring, labels) => {
  expect(
    labelsOf(
      [
        [0, 175],
        [0, -175],
        [0, 10],
        [-90, 0],
      ],
      [[[ring]]],
    ),
  ).toEqual(labels);
});

test("a point just off a rough coast goes to the nearest region", () => {
  const regions = [[[box(0, 0, 1, 1)]], [[box(1.15, 0, 2, 1)]]];
  const places = [
    [0.5, 1.05],
    [0.5, 1.1],
    [1.05, 0.5],
    [1.2, 0.5],
  ];
  expect(labelsOf(places, regions, 0.1)).toEqual([0, 1, 0, -1]);
});
