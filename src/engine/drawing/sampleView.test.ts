import { geoDistance, geoMercator, geoOrthographic } from "d3-geo";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { sum } from "../../base/arithmetic.ts";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { wrapLongitude } from "../../geo/box.ts";
import { cameraFitting } from "../../geo/cameras/mercator.ts";
import { indexDegrees } from "../../spatial/mapIndex.ts";
import { countingRows } from "../../spatial/pointSet.ts";
import { indexedOnMap } from "../run/indexedPoints.ts";
import { sampleView } from "./sampleView.ts";

const FRAME = { width: 301, height: 203 };
const random = seededRandom(3);
const around = (lat, lon, widthDeg, count) =>
  Array.from({ length: count }, () => [
    Math.max(-90, Math.min(90, lat + widthDeg * (random() - 0.5) * random())),
    wrapLongitude(lon + widthDeg * (random() - 0.5) * random()),
  ]);
const PLACES = [
  ...around(40.7, -74, 0.3, 20_000),
  ...around(-17, 180, 12, 6000),
  ...around(10, 0, 700, 6000),
  ...around(88, 30, 30, 1000),
  ...Array(900).fill([40.71234, -74.01234]),
  ...Array(3).fill([40.65432, -73.95432]),
];

function index(places, weighted = false) {
  const axes = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  const weights = weighted ? Float64Array.from(places, (_, row) => 1 + (row % 7)) : null;
  return indexedOnMap(finish(indexDegrees({ axes, weights, rows: countingRows(places.length) })));
}
const [PLAIN, WEIGHTED] = [index(PLACES), index(PLACES, true)];
const sample = (indexed, camera, style, size = 100_000) =>
  finish(sampleView(indexed.tree, { camera, style, size }));
const mapOf = (south, west, north, east) => cameraFitting({ south, west, north, east }, FRAME, 0);
const CITY = mapOf(40.6, -74.1, 40.8, -73.9);

/** A place's pixel by d3, or null behind the globe. */
function oracleFor({ worldPx, left, top, width, height, radiusPx, latDeg, lonDeg }) {
  if (radiusPx) {
    const project = geoOrthographic()
      .rotate([-lonDeg, -latDeg])
      .scale(radiusPx)
      .translate([width / 2, height / 2]);
    return ([lat, lon]) =>
      geoDistance([lonDeg, latDeg], [lon, lat]) > Math.PI / 2 ? null : project([lon, lat]);
  }
  const project = geoMercator()
    .rotate([180 - (360 * (left + width / 2)) / worldPx, 0])
    .scale(worldPx / (2 * Math.PI))
    .translate([width / 2, worldPx / 2 - top]);
  return ([lat, lon]) => project([lon, Math.max(-85, Math.min(85, lat))]);
}

describe.each([
  ["a city", CITY],
  ["a street", mapOf(40.71, -74.015, 40.715, -74.01)],
  ["a city as a speck", mapOf(20, -110, 55, -60)],
  ["the date line", mapOf(-20, 175, -14, 184)],
  ["more than the world, panned round twice", { worldPx: 180, left: 333, top: -11, ...FRAME }],
  ["a whole globe", { latDeg: 20, lonDeg: -120, radiusPx: 90, ...FRAME }],
  ["a pole", { latDeg: 90, lonDeg: 10, radiusPx: 500, ...FRAME }],
  ["a globe close up", { latDeg: -17, lonDeg: 179, radiusPx: 3000, ...FRAME }],
])("the density of %s", (_, camera) => {
  test("equals a brute-force binning, and sums to the points in view", () => {
    const { density, inView, rows, indexes } = sample(WEIGHTED, camera, "density");
    const { cellPx, columns, cells, counts, weights } = density;
    const project = oracleFor(camera);
    const cellOf = (place) => {
      const [x, y] = project(place) ?? [-1, -1];
      const shows = x >= 0 && x < FRAME.width && y >= 0 && y < FRAME.height;
      return shows ? Math.floor(y / cellPx) * columns + Math.floor(x / cellPx) : null;
    };
    const expected = new Map();
    for (const [row, cell] of PLACES.map(cellOf).entries()) {
      const [count, weight] = expected.get(cell) ?? [0, 0];
      expected.set(cell, [count + 1, weight + 1 + (row % 7)]);
    }
    const [outside] = expected.get(null) ?? [0];
    expected.delete(null);

    expect(
      Object.fromEntries(Array.from(cells, (cell, i) => [cell, [counts[i], weights[i]]])),
    ).toEqual(Object.fromEntries(expected));
    expect([inView, sum(counts)]).toEqual([PLACES.length - outside, PLACES.length - outside]);
    expect(inView).toBeGreaterThan(900);
    expect(sample(PLAIN, camera, "dots")).toMatchObject({ inView, rows: { length: inView } });
    // Each cell's point lies in it, and can be found again in the indexed set.
    expect(Array.from(rows, (row) => cellOf(PLACES[row]))).toEqual([...cells]);
    expect(density.firstPoints).toEqual(indexes);
    expect(indexes.map((at) => WEIGHTED.points.rows[at])).toEqual(rows);
  });
});

test("without WebAssembly, the density is the same", async () => {
  const expected = sample(WEIGHTED, CITY, "density").density;
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.resetModules();
  const plain = await import("./sampleView.ts");
  const request = { camera: CITY, style: "density", size: 0 };
  expect(finish(plain.sampleView(WEIGHTED.tree, request)).density).toEqual(expected);
});

test("a fuller cell is never lighter, and the legend's ticks have the cells' own shades", () => {
  const { counts, shades, ticks } = sample(PLAIN, mapOf(40, -75, 41, -73), "density").density;
  const shadeOf = new Map(Array.from(counts, (count, i) => [count, shades[i]]));
  const rising = [...shadeOf].sort(([a], [b]) => a - b).map(([, shade]) => shade);
  expect(rising).toEqual(rising.toSorted((a, b) => a - b));
  expect([rising[0], rising.at(-1)]).toEqual([0, 255]);
  expect(ticks.map(({ amount }) => amount)).toEqual([1, 10, 100, Math.max(...counts)]);
  expect(ticks[1].shade).toBe(shadeOf.get(10));
});

test("crowded places are drawn as density, and few places as dots, however many rows they hold", () => {
  expect(sample(PLAIN, CITY, null).density).not.toBeNull();
  expect(sample(PLAIN, mapOf(40.71, -74.015, 40.715, -74.01), null).density).toBeNull();
  const stations = around(40.7, -74, 0.1, 50).flatMap((place) => Array(400).fill(place));
  expect(sample(index(stations), CITY, null)).toMatchObject({ density: null, inView: 20_000 });
});

test("dots are a sample of the view, and each stack counts all its rows", () => {
  const stacksOf = ({ stacks: { sizes, members, ends }, rows }) =>
    Array.from(sizes, (size, i) => [size, PLACES[rows[members[ends[i] - 1]]]]);
  const [large, small] = [
    [900, PLACES.at(-4)],
    [3, PLACES.at(-1)],
  ];
  const all = sample(PLAIN, CITY, "dots");
  expect([all.rows.length, stacksOf(all)]).toEqual([all.inView, [large, small]]);
  expect([...all.lonDeg]).toEqual(Array.from(all.rows, (row) => PLACES[row][1]));

  const some = sample(PLAIN, CITY, "dots", 500);
  expect([some.rows.length, some.inView, stacksOf(some)[0]]).toEqual([500, all.inView, large]);
  expect([...sample(PLAIN, CITY, "density").stacks.sizes]).toEqual([900]);
  expect(sample(index(PLACES.slice(0, 9)), mapOf(0, 0, 1, 1), "density")).toMatchObject({
    inView: 0,
    index: null,
  });
});
