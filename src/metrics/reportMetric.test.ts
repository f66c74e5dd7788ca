import { geoDistance } from "d3-geo";
import { expect, test } from "vitest";
import { seededRandom } from "../base/random.ts";
import { wrapLongitude } from "../geo/box.ts";
import { EARTH_RADIUS_KM, toVector } from "../geo/sphere.ts";
import { measureRange } from "./reportMetric.ts";

const random = seededRandom(1);

test.each([
  ["a city", 40.7, -74, 0.5],
  ["the edge of the near series", 60, 10, 1.09],
  ["just past it", 60, 10, 1.2],
  ["the side of a pole", -89.8, 30, 0.4],
  ["the edge of the series", -60, 10, 1.6],
  ["the edge of seven terms", 35, -100, 13.6],
  ["the edge of the long series", 35, -100, 38],
  ["a continent", 10, 20, 60],
  ["the date line", -17, 180, 1],
  ["a pole", 89.9, 30, 1],
])("distances from degrees are d3's, around %s", (_, lat, lon, widthDeg) => {
  const spread = (place) => Float64Array.from({ length: 199 }, () => place(random() - 0.5));
  const lats = spread((offset) => Math.min(90, lat + widthDeg * offset));
  const lons = spread((offset) => wrapLongitude(lon + widthDeg * offset));
  const centroids = Float64Array.of(1, 0, 0, ...toVector(lat, lon));
  const metric = { points: { axes: [lats, lons] }, centroids, onSphere: true };
  const km = measureRange(metric, 1, 0, 199).subarray(0, 199);
  km.forEach((found, i) =>
    expect(found).toBeCloseTo(EARTH_RADIUS_KM * geoDistance([lon, lat], [lons[i], lats[i]]), 9),
  );
});
