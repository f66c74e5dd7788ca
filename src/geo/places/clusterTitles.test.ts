import { expect, test } from "vitest";
import { titlesOf } from "./clusterTitles.ts";
import { gazetteerOf } from "./gazetteer.ts";

const gazetteer = gazetteerOf([
  { name: "Here", lat: 0, lon: 180 },
  { name: "There", lat: 40, lon: 0 },
]);
const titles = (radiusKm, ...positions) =>
  titlesOf(
    positions.map((position) => ({
      position,
      radiusKm,
      landmark: gazetteer.landmarkFor(...position),
    })),
  );

test("a place is near or not by the cluster's size, and never from far", () => {
  expect(titles(1, [0.01, 180], [40.1, 0])).toEqual(["near Here", "11 km N of There"]);
  expect(titles(900, [0.1, 180], [41, 0])).toEqual(["near Here", "110 km N of There"]);
});

test("clusters by one place get a direction, then a finer distance, then their number", () => {
  expect(titles(1, [0, -179.99], [-0.01, 179.99], [40, 0])).toEqual([
    "1.1 km E of Here",
    "1.6 km SW of Here",
    "near There",
  ]);
  expect(titles(1, [40.01, 0], [40.0102, 0])).toEqual(["1.11 km N of There", "1.13 km N of There"]);
  expect(new Set(titles(0, ...Array(5).fill([40, 0]))).size).toBe(5);
});
