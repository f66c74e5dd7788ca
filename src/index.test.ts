import { expect, test } from "vitest";
import { seededRandom } from "./base/random.ts";
import { centroidRecords } from "./engine/export/outputTables.ts";
import { csvOf, resultFor } from "./engine/testing/load.ts";
import { surfaceKm } from "./geo/arcs.ts";
import { cluster, indexPoints } from "./index.ts";
import { groupsAround } from "./methods/testing/spaces.ts";

const places = [{ name: "Here", lat: 0, lon: 0 }];
const CENTRES = [-170, 20, 175].map((lon) => [lon / 4, lon]);
const ROWS = [
  ...groupsAround(CENTRES, 200, 3, seededRandom(1)).map(([lat, lon], i) => [lat, lon, 1 + (i % 4)]),
  [10, 200, 1],
];
const UNUSABLE = [
  [0, 0, 1],
  [95, 10, 1],
  [null, 10, 1],
  [10, NaN, 1],
  [10, 10, 0],
  [10, 10, -1],
];
const ALL = [...UNUSABLE, ...ROWS];
const [latitude, longitude, weight] = [0, 1, 2].map((axis) => ALL.map((row) => row[axis]));

test("the centroids are the table that the same rows give in a file", async () => {
  const settings = { k: 4, distance: "both", reachKm: 300, places };
  const { centroids } = await cluster({ latitude, longitude, weight }, settings);
  const fromFile = await resultFor(csvOf("lat,lon,w", ALL), { ...settings, weight: ["w"] });
  expect(centroids).toEqual([...centroidRecords(fromFile)]);
});

test("a row's label is its nearest centroid, also with a weight of zero, or 0 if it was not used", async () => {
  const { centroids, labels } = await cluster({ latitude, longitude, weight }, { k: 5, places });
  const nearestTo = ([lat, lon]) => {
    const km = centroids.map((at) => surfaceKm(lat, lon, at.latitude, at.longitude));
    return centroids[km.indexOf(Math.min(...km))].cluster;
  };
  expect([...labels]).toEqual([0, 0, 0, 0, nearestTo([10, 10]), 0, ...ROWS.map(nearestTo)]);
});

test("the caller's arrays are left alone, and may change afterwards", async () => {
  const arrays = () => ({
    latitude: Float64Array.from(ROWS, ([lat]) => lat),
    longitude: Float64Array.from(ROWS, ([, lon]) => lon),
    weight: Uint8Array.from(ROWS, ([, , size]) => size),
  });
  const points = arrays();
  const index = await indexPoints(points);
  expect(points).toEqual(arrays());
  points.latitude.fill(1);
  for (const k of [2, 6])
    expect(await index.cluster({ k, places })).toEqual(await cluster(arrays(), { k, places }));
});

test("GeoJSON gives what its coordinates give, and other geometries are not used", async () => {
  const features = ALL.map(([lat, lon, size]) => ({
    geometry: { type: "Point", coordinates: [lon, lat] },
    properties: { size },
  }));
  features[0].geometry = null;
  features[1].geometry = { type: "LineString", coordinates: [ROWS[0], ROWS[1]] };
  expect(
    await cluster({ type: "FeatureCollection", features }, { weight: "size", places }),
  ).toEqual(await cluster({ latitude, longitude, weight }, { places }));
});

test("the last frame has the result's centroids", async () => {
  const frames = [];
  const onFrame = (frame) => frames.push(frame);
  const { centroids } = await cluster({ latitude, longitude }, { k: 3, places, onFrame });
  const latitudes = (list) => list.map(({ latitude }) => +latitude.toFixed(9)).sort();
  expect([frames[0].stage, frames.at(-1).stage]).toEqual(["rough", "exact"]);
  expect(latitudes(frames.at(-1).centroids)).toEqual(latitudes(centroids));
});

test("an abort, or a listener's error, ends a run and leaves the index usable", async () => {
  const index = await indexPoints({ latitude, longitude });
  const controller = new AbortController();
  const { signal } = controller;
  const abort = () => controller.abort(new Error("enough"));
  await expect(index.cluster({ places, signal, onFrame: abort })).rejects.toThrow("enough");
  await expect(index.cluster({ places, onFrame: () => JSON.parse("") })).rejects.toThrow(/JSON/);
  expect(await index.cluster({ places })).toEqual(
    await cluster({ latitude, longitude }, { places }),
  );
});

test("a run cannot change which points are indexed", async () => {
  const index = await indexPoints({ latitude, longitude });
  await expect(index.cluster({ keepZeroZero: true })).rejects.toThrow(/in indexPoints/);
});

test("under a balance, the labels give the table's loads", async () => {
  const options = { method: "k-medians", k: 2, balance: 1, places };
  const { centroids, labels } = await cluster(
    { latitude, longitude, load: latitude.map(() => 2) },
    options,
  );
  const members = (number) => ALL.filter((_, row) => labels[row] === number);
  expect(centroids.map(({ load }) => load)).toEqual(
    [1, 2].map((number) => 2 * members(number).length),
  );
  expect(centroids[0].load / centroids[1].load).toBeLessThanOrEqual(1.01 / 0.99);
});

test("the fewest sites stand on the candidates that are given", async () => {
  const spots = [[0, 90], ...CENTRES];
  const candidates = {
    latitude: spots.map(([lat]) => lat),
    longitude: spots.map(([, lon]) => lon),
  };
  const options = { method: "coverage", reachKm: 2000, cover: 95, candidates, places };
  const { centroids } = await cluster({ latitude, longitude }, options);
  expect(centroids.map((site) => site.candidate_row).sort()).toEqual([2, 3, 4]);
});

test("a point in no hot spot has the label 0", async () => {
  const options = { method: "dbscan", reachKm: 500, minPoints: 5, places };
  const { centroids, labels } = await cluster({ latitude, longitude, weight }, options);
  expect(centroids.map(({ points }) => points)).toEqual([200, 200, 200]);
  expect([labels.at(-2) > 0, labels.at(-1)]).toEqual([true, 0]);
});

const TWO = { latitude: [1, 2], longitude: [3, 4] };
test.each([
  [{ ...TWO, longitude: [3] }, {}, "longitude to have the length of latitude, 2, but got 1"],
  [{ ...TWO, weight: [1, 2, 3] }, {}, "weight to have the length of latitude, 2, but got 3"],
  [{ ...TWO, latitude: [1, "2"] }, {}, 'latitude[1] to be a number, but got the text "2"'],
  [{ latitude: [1] }, {}, "longitude to be an array, but got undefined"],
  [{ lat: [1], lon: [2] }, {}, "but got an object with lat, lon"],
  [[[1, 2]], {}, "but got an array"],
  [{ latitude: [0, 99], longitude: [0, 200] }, {}, "none in 2 rows: 1 at exactly 0,0; 1 with"],
  [{ latitude: [], longitude: [] }, {}, "at least one usable point, but got none in 0 rows."],
  [TWO, { k: 0 }, "k: expected a whole number from 1 to 1000, but got 0"],
  [TWO, { k: "7" }, 'k: expected a whole number from 1 to 1000, but got "7"'],
  [TWO, { distance: "haversine" }, /distance: expected .*"great-circle".*but got "haversine"/],
  [TWO, { method: "dbscan", k: 2 }, '"k" goes with "method" k-means, k-medians, coverage or cost'],
  [TWO, { method: "dbscan", reachKm: 1, cover: 90 }, '"cover" does not go with dbscan'],
  [TWO, { method: "coverage" }, 'coverage needs "reachKm"'],
  [TWO, { k: 1, capacity: 1 }, "1 site of 1 cannot serve 2; 2 can."],
  [
    TWO,
    { method: "cost", sites: [{ lat: 1, lon: 1, status: "shut" }] },
    "sites.0.status: expected",
  ],
  [
    TWO,
    { method: "cost", sites: [{ lat: 1, lon: 1 }], trips: { row: [2], site: [0], km: [1] } },
    "trips.row[0] to be an index below 2",
  ],
  [TWO, { clusters: 2 }, "clusters: there is no such field"],
  [TWO, { weight: "size" }, "no array of weights"],
  [TWO, { where: [{ column: "a", op: "=", values: ["1"] }] }, '"where", which needs a file'],
])("%j with %j is refused with what came and what was expected", async (points, options, text) => {
  await expect(cluster(points, options)).rejects.toThrow(text);
});

test("each call has its own sites and trips, and a proof if it asks for one", async () => {
  const index = await indexPoints(TWO);
  const sites = [10, 1, 0].map((cost, i) => ({
    lat: 1,
    lon: i,
    cost,
    status: cost ? "optional" : "closed",
  }));
  const pairs = { row: [0, 0, 0, 1, 1, 1], site: [0, 1, 2, 0, 1, 2] };
  const run = (minutes, prove) =>
    index.cluster({ method: "cost", sites, trips: { ...pairs, minutes }, prove, places });
  const [near, far] = await Promise.all([
    run([1, 2, 0, 1, 2, 0], true),
    run([1, 20, 0, 1, null, 0], false),
  ]);
  expect(near.totals).toMatchObject([{ k: 1, objective: 5, bound: 5 }]);
  expect(far.totals).toMatchObject([{ k: 1, objective: 12, bound: null }]);
});

test("a misspelt array of weights is refused, and other columns may come along", async () => {
  for (const key of ["weights", "Weight", "wieght", "loads"])
    await expect(cluster({ latitude, longitude, [key]: weight })).rejects.toThrow(`got "${key}"`);
  await expect(cluster({ latitude, longitude }, { weights: "w" })).rejects.toThrow("weights");
  expect(
    (await cluster({ latitude, longitude, height: weight }, { places })).centroids,
  ).toHaveLength(5);
});

test("coordinates that seem swapped come back with a notice", async () => {
  const swapped = { latitude: ROWS.map(([, lon]) => lon), longitude: ROWS.map(([lat]) => lat) };
  expect((await cluster(swapped, { places })).notices.join()).toContain("wrong way round");
  const paris = { latitude: [48.85, 48.86, 48.87], longitude: [2.35, 2.36, 2.33] };
  expect((await cluster(paris, { k: 1 })).notices).toEqual([]);
  const atSea = { latitude: paris.longitude, longitude: paris.latitude };
  expect((await cluster(atSea, { k: 1 })).notices.join()).toMatch(/swapped.*near Paris/);
});

test("a row with a weight of zero goes by the given trips too", async () => {
  const homes = { latitude: [1, 1, 1], longitude: [1, 9, 1.1], weight: [2, 1, 0] };
  const sites = [1, 9].map((lon) => ({ lat: 1, lon }));
  const trips = { row: [0, 1, 2, 2], site: [0, 1, 0, 1], minutes: [1, 1, 50, 5] };
  const { labels } = await cluster(homes, { method: "k-medians", k: 2, sites, trips, places });
  expect([...labels]).toEqual([1, 2, 2]);
});

test("a reach in miles is that in km, and gives the tables their twins", async () => {
  const points = { latitude, longitude, weight };
  const [inKm] = (await cluster(points, { k: 1, places, reachKm: 1609.344 * 3 })).totals;
  const [{ mean_mi, max_mi, ...rest }] = (await cluster(points, { k: 1, places, reachMi: 3000 }))
    .totals;
  expect(rest).toEqual(inKm);
  expect([mean_mi, max_mi]).toEqual(
    [inKm.mean_km, inKm.max_km].map((km) => expect.closeTo(km / 1.609344, 5)),
  );
});
