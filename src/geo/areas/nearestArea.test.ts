import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { contains, WORLD } from "../box.ts";
import { surfaceKm } from "../arcs.ts";
import { frameAround } from "./frame.ts";
import { areaWithin, wallsAround } from "./nearestArea.ts";
import { FLAT, SPHERE } from "./walls.ts";

const sides = (ring) => ring.slice(1).map((end, i) => [...ring[i], ...end]);
const areaOf = (ring) => sides(ring).reduce((sum, [x, y, u, v]) => sum + (x - u) * (y + v), 0) / 2;
const holds = (ring, lat, lon) =>
  sides(ring).filter(
    ([x, y, u, v]) => y > lat !== v > lat && lon < x + ((lat - y) * (u - x)) / (v - y),
  ).length %
    2 ===
  1;

const random = seededRandom(3);
const anywhere = () => [180 * random() - 90, 360 * random() - 180];
const FIJI = { south: -30, west: 165, north: -10, east: -170 };
const BLOCK = { south: 40.7, west: -74.001, north: 40.701, east: -74 };

const CASES = {
  "one centroid": [[[10, 20]], WORLD],
  "the two poles": [
    [
      [90, 0],
      [-90, 0],
    ],
    WORLD,
  ],
  "a row on the equator": [
    [
      [0, -170],
      [0, 0],
      [0, 170],
    ],
    WORLD,
  ],
  "a ring around a pole": [
    [
      [90, 0],
      [80, 0],
      [80, 90],
      [80, 180],
      [80, -90],
    ],
    WORLD,
  ],
  "a square, whose four areas meet in a point": [
    [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ],
    WORLD,
  ],
  twins: [
    [
      [5, 5],
      [5, 5],
      [-20, 100],
    ],
    WORLD,
  ],
  "many, anywhere": [Array.from({ length: 20 }, anywhere), WORLD],
  "across the date line": [
    [
      [-20, 179],
      [-15, -178],
      [-25, -175],
      [-18, 168],
    ],
    FIJI,
  ],
  "metres apart": [
    [
      [40.7002, -74.0002],
      [40.7003, -74.0002],
      [40.7008, -74.0007],
    ],
    BLOCK,
  ],
};

describe.each([
  ["on the sphere", SPHERE, (a, b) => surfaceKm(...a, ...b)],
  ["in flat degrees", FLAT, (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1])],
])(
  "%s, the areas tile the box, and a place lies in its nearest centroid's",
  (_, surface, apart) => {
    test.each(Object.entries(CASES))("%s", (_, [centroids, box]) => {
      const areas = centroids.map((_, i) => {
        const walls = wallsAround(surface, centroids, i);
        return walls ? areaWithin(surface, box, walls) : [];
      });
      const [width, height] = [(box.east - box.west + 360) % 360 || 360, box.north - box.south];
      const rings = areas.flat();
      expect(rings.every((ring) => areaOf(ring) > 0)).toBe(true);
      expect(rings.flat().every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)).toBe(
        true,
      );
      expect(rings.reduce((sum, ring) => sum + areaOf(ring), 0) / (width * height)).toBeCloseTo(
        1,
        6,
      );

      for (let i = 0; i < 40; i++) {
        const place = [
          box.south + height * random(),
          ((box.west + width * random() + 180) % 360) - 180,
        ];
        const distances = centroids.map((centroid) => apart(centroid, place));
        const holders = areas.flatMap((own, i) =>
          own.some((ring) => holds(ring, ...place)) ? [i] : [],
        );
        expect(holders).toEqual([distances.indexOf(Math.min(...distances))]);
      }
    });
  },
);

test("a frame crosses the date line, or takes in a pole, where its points do", () => {
  const frameOf = (lats, lons) =>
    finish(frameAround(Float64Array.from(lats), Float64Array.from(lons)));
  expect(frameOf([-20, -10], [170, -170])).toEqual({
    south: -21,
    west: 169,
    north: -9,
    east: -169,
  });
  expect(frameOf([-80, -70, -60], [-120, 10, 130])).toEqual({ ...WORLD, north: -59 });
  expect(contains(frameOf([5], [180]), 5, -180)).toBe(true);
});
