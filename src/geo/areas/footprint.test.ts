import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { wrapLongitude } from "../box.ts";
import { surfaceKm } from "../arcs.ts";
import { EARTH_RADIUS_KM } from "../sphere.ts";
import { areaKm2Of, isInside } from "../testing/polygons.ts";
import { Footprint } from "./footprint.ts";

function footprintOf(places, reachKm, isOnSphere = true) {
  const footprint = new Footprint(reachKm, isOnSphere);
  for (const [lat, lon] of places) footprint.add(lat, lon);
  return footprint;
}

test.each([
  ["in a town", [48, 11], [0.02, 0.03], 0.12, true],
  ["across the date line", [-17, 179], [2, 2], 12, true],
  ["around a pole", [89, -180], [1, 360], 10, true],
  ["over a continent", [-30, 0], [80, 120], 500, true],
  ["in degrees", [60, 10], [2, 2], 12, false],
])(
  "the outline holds the ground within reach and no other, %s",
  (_, from, span, reachKm, isOnSphere) => {
    const random = seededRandom(2);
    const draw = () => [from[0] + span[0] * random(), wrapLongitude(from[1] + span[1] * random())];
    const places = Array.from({ length: 110 }, draw);
    const footprint = footprintOf(places, reachKm, isOnSphere);
    const polygons = footprint.polygons();
    const apart = ([a, b], [c, d]) =>
      isOnSphere ? surfaceKm(a, b, c, d) : 111.195 * Math.hypot(a - c, b - d);

    const reaches = Array.from({ length: 1500 }, draw).map((probe) => ({
      gap: Math.min(...places.map((place) => apart(place, probe))) / reachKm,
      isIn: isInside(polygons, probe),
    }));
    expect(reaches.filter(({ gap, isIn }) => (isIn ? gap > 1.12 : gap < 0.88))).toEqual([]);
    expect(new Set(reaches.map(({ isIn }) => isIn)).size).toBe(2);
    expect(polygons.some((rings) => rings.length > 1)).toBe(true);
    expect(
      polygons.flat(2).every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90),
    ).toBe(true);
    expect(areaKm2Of(polygons) / footprint.areaKm2()).toBeCloseTo(1, 1.7);
  },
);

test.each([0.001, 30, 3000, 12_000, 30_000])(
  "one place with a reach of %d km has a cap's area",
  (reachKm) => {
    const angle = Math.min(Math.PI, reachKm / EARTH_RADIUS_KM);
    const cap = 4 * Math.PI * (EARTH_RADIUS_KM * Math.sin(angle / 2)) ** 2;
    const footprint = footprintOf([[35, 170]], reachKm);
    expect(footprint.areaKm2() / cap).toBeCloseTo(1, 1.7);
    expect(areaKm2Of(footprint.polygons()) / cap).toBeCloseTo(1, 1.7);
  },
);
