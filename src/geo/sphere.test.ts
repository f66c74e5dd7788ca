import { geoDistance } from "d3-geo";
import fc from "fast-check";
import { expect, test } from "vitest";
import { surfaceKm } from "./arcs.ts";
import { EARTH_RADIUS_KM, toLatLon, toVector } from "./sphere.ts";

const degrees = (most) => fc.integer({ min: -most * 1e5, max: most * 1e5 }).map((n) => n / 1e5);
const place = fc.tuple(degrees(90), degrees(180));

test("the sine series agrees with the platform's to rounding", () => {
  fc.assert(
    fc.property(place, ([latDeg, lonDeg]) => {
      const [lat, lon] = [latDeg, lonDeg].map((deg) => (deg * Math.PI) / 180);
      const plain = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
      expect(toVector(latDeg, lonDeg)).toEqual(plain.map((value) => expect.closeTo(value, 14.5)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a pole is one place, and so are 180° and −180°", () => {
  expect(surfaceKm(90, 12, 90, -140)).toBe(0);
  expect(surfaceKm(33, 180, 33, -180)).toBe(0);
  expect(toLatLon(...toVector(-90, 135))).toEqual([-90, 0]);
});

test("antipodes are half a circumference apart", () => {
  expect(surfaceKm(0, -90, 0, 90)).toBeCloseTo(Math.PI * EARTH_RADIUS_KM, 3);
});

test.each([1e-5, 0.01, 1.5, 60])("distances over up to %d° are d3-geo's", (step) => {
  fc.assert(
    fc.property(degrees(29), degrees(119), degrees(1), (lat, lon, slope) => {
      const [toLat, toLon] = [lat + step * slope, lon + step];
      const expected = EARTH_RADIUS_KM * geoDistance([lon, lat], [toLon, toLat]);
      expect(surfaceKm(lat, lon, toLat, toLon)).toBeCloseTo(expected, 9);
    }),
    { seed: 2 },
  );
});
