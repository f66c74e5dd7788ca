import { geoDistance, geoOrthographic } from "d3-geo";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contains } from "../box.ts";
import { surfaceKm } from "../arcs.ts";
import { globeProjection } from "./globe.ts";
import { isInFrame } from "./projection.ts";

const place = fc.tuple(fc.integer({ min: -90, max: 90 }), fc.integer({ min: -179, max: 180 }));

test("a globe shows what d3's does, inverts it, and bounds it by its box", () => {
  const agrees = fc.property(place, place, fc.constantFrom(150, 700), (above, at, radiusPx) => {
    const [latDeg, lonDeg] = above;
    const globe = globeProjection({ latDeg, lonDeg, radiusPx, width: 800, height: 400 });
    const oracle = geoOrthographic()
      .rotate([-lonDeg, -latDeg])
      .scale(radiusPx)
      .translate([400, 200]);
    const angle = geoDistance([lonDeg, latDeg], at.toReversed());
    fc.pre(Math.abs(angle - Math.PI / 2) > 1e-3);
    const pixel = globe.project(at);
    const { xs, ys } = globe.projectAll({
      latDeg: Float64Array.of(at[0]),
      lonDeg: Float64Array.of(at[1]),
    });
    if (angle > Math.PI / 2) return void expect([pixel, xs[0]]).toEqual([null, NaN]);

    const expected = oracle(at.toReversed()).map((px) => expect.closeTo(px, 3));
    expect([pixel, [xs[0], ys[0]]]).toEqual([expected, expected]);
    expect(surfaceKm(...globe.invert(pixel), ...at)).toBeLessThan(0.001);
    if (isInFrame(globe, pixel)) expect(contains(globe.box, ...at)).toBe(true);
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});
