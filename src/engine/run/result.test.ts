import { geoDistance } from "d3-geo";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { wrapLongitude } from "../../geo/box.ts";
import { groupsAround } from "../../methods/testing/spaces.ts";
import { named, startFrom, withK } from "../../recipe/edits.ts";
import { writeRows } from "../export/labelledRows.ts";
import { centroidTable } from "../export/outputTables.ts";
import { csvOf, load, resultFor, task } from "../testing/load.ts";

const random = seededRandom(1);
const group = (centre, size, spread = 1) =>
  groupsAround([centre], size, spread, random).map(([lat, lon]) => [lat, wrapLongitude(lon)]);
const points = [...group([60, 10], 20), ...group([-20, 60], 50), ...group([10, -80], 30)];
const THREE_GROUPS = csvOf("lat,lon", points);
const kmBetween = (a, b) => 6371.0088 * geoDistance(a.toReversed(), b.toReversed());
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const sizes = ({ clusters }) => clusters.map((cluster) => cluster.points);

test("a group astride 180° is one great-circle cluster, and two Euclidean ones", async () => {
  const astride = [-0.3, -0.2, -0.1, 0.1, 0.2].map((east) => [-17, wrapLongitude(180 + east)]);
  const apart = group([-17, 120], 4, 0.1);
  const { run } = await load(csvOf("lat,lon", [...astride, ...apart]));
  const [flat, round] = (await run({ k: 2, distance: "both" })).sides;
  expect(sizes(round)).toEqual([5, 4]);
  expect(Math.abs(round.clusters[0].position[1])).toBeCloseTo(180, 0);
  expect(sizes(flat)).toEqual([2, 7]);
  const { differShare, differingPoints, sphereCosts } = (await run({ k: 2, distance: "both" }))
    .sideBySide;
  expect([differShare, differingPoints]).toEqual([expect.closeTo(3 / 9, 12), { 1: 3, 2: 3 }]);
  const squaredChords = ({ position }, places) =>
    places.reduce(
      (total, at) => total + (2 * Math.sin(kmBetween(at, position) / 2 / 6371.0088)) ** 2,
      0,
    );
  const flatCost =
    squaredChords(flat.clusters[0], astride.slice(3)) +
    squaredChords(flat.clusters[1], [...astride.slice(0, 3), ...apart]);
  expect(sphereCosts).toEqual([expect.closeTo(flatCost, 9), expect.closeTo(round.cost, 12)]);
});

test("both distances report kilometres along the surface, and the share within reach", async () => {
  const { sides, sideBySide } = await resultFor(THREE_GROUPS, {
    k: 3,
    distance: "both",
    reachKm: 120,
  });
  expect(sideBySide).toMatchObject({ differShare: 0, differingPoints: { 1: 0, 2: 0, 3: 0 } });
  for (const side of sides) {
    expect(sizes(side)).toEqual([50, 30, 20]);
    for (const { position, ...cluster } of side.clusters) {
      const own = points.map((at) => kmBetween(at, position)).filter((km) => km < 1000);
      expect(cluster).toMatchObject({
        share: own.length / 100,
        meanDistance: expect.closeTo(mean(own), 8),
        maxDistance: expect.closeTo(Math.max(...own), 8),
        withinReach: expect.closeTo(mean(own.map((km) => +(km <= 120))), 12),
      });
    }
  }
});

test("k above the number of places is lowered, with a notice", async () => {
  const { sides, notices } = await resultFor("lat,lon\n1,2\n1,2\n3,4\n", { k: 5 });
  expect(sizes(sides[0])).toEqual([2, 1]);
  expect(notices).toEqual(["k was lowered from 5 to 2: the data has only 2 distinct points."]);
});

test("side by side, each number is used once even when the sphere has fewer places", async () => {
  const csv = "lat,lon\n90,1\n90,50\n90,50\n3,4\n";
  const { sides } = await resultFor(csv, { k: 3, distance: "both" });
  expect(sides.map(({ clusters }) => clusters.map(({ number }) => number))).toEqual([
    [1, 2, 3],
    [1, 2],
  ]);
});

describe("weights", () => {
  const rows = group([30, 40], 80, 10).map((at, i) => [...at, 1 + (i % 3), 1 + (i % 2)]);
  const repeated = rows.flatMap((row) => Array(row[2] * row[3]).fill(row));

  test.each([
    { distance: "both" },
    { features: { columns: ["lat", "lon"] } },
    { distance: "both", start: [0, 1, 2, 3].map((lat) => ({ at: [lat, 0] })) },
  ])("in whole numbers equal repeated rows, with %j", async (settings) => {
    const common = { k: 4, reachKm: settings.features ? 1 : 900, ...settings };
    const ours = await resultFor(csvOf("lat,lon,a,b", rows), { ...common, weight: ["a", "b"] });
    const plain = await resultFor(csvOf("lat,lon,a,b", repeated), common);
    const figures = ({ sides }) =>
      sides.flatMap(({ cost, explained, clusters }) => [
        cost,
        explained,
        ...clusters.flatMap((c) => [
          ...c.position,
          c.weight,
          c.share,
          c.meanDistance,
          c.withinReach,
        ]),
      ]);
    expect(figures(ours)).toEqual(figures(plain).map((value) => expect.closeTo(value, 7)));
  });

  test("that are missing, negative or zero are skipped and reported", async () => {
    const csv = "lat,lon,w\n10,10,1\n20,30,3\n50,50,\n50,50,-1\n50,50,0\n";
    const { dataset, run } = await load(csv, { k: 1, distance: "euclidean", weight: ["w"] });
    expect(dataset.skipped.reduce((total, { count }) => total + count, 0)).toBe(3);
    expect((await run()).sides[0].clusters).toMatchObject([
      { position: [17.5, 25], points: 2, weight: 4 },
    ]);
  });
});

describe("a given start", () => {
  test("keeps a pinned site, and shows how it does alone", async () => {
    const start = [{ at: [11, -81], pinned: true }];
    const [side] = (await resultFor(THREE_GROUPS, { k: 3, start })).sides;
    expect(side.clusters[1]).toMatchObject({ position: [11, -81], pinned: true, points: 30 });
    expect(side.asGiven).toMatchObject({
      sites: 1,
      meanDistance: expect.closeTo(mean(points.map((at) => kmBetween(at, [11, -81]))), 6),
    });
  });

  test("serves each point from its nearest pin when alone, whatever the sizes", async () => {
    const rows = [1, 1, 1, 1, 2, 4].map((lat) => [lat, 9]);
    const start = [1, 4].map((lat) => ({ at: [lat, 9], pinned: true }));
    const { run } = await load(csvOf("lat,lon", rows), { k: 3, start });
    for (const sizes of [{ capacity: 3 }, { capacity: 2 }, { balance: 0 }]) {
      const { asGiven } = (await run(sizes)).sides[0];
      expect(asGiven.meanDistance).toBeCloseTo(kmBetween([1, 9], [2, 9]) / 6, 6);
    }
  });

  test("from a result needs no iteration", async () => {
    const { run } = await load(THREE_GROUPS, { k: 7, distance: "both" });
    const first = await run();
    const again = await run(startFrom(first.sides));
    expect(again.sides.map(({ iterations }) => iterations)).toEqual([0, 0]);
    expect(centroidTable(again)).toEqual(centroidTable(first));
  });

  test("keeps only its pinned sites when k changes, and holds k above them", () => {
    const start = [true, false, true].map((pinned) => ({ at: [1, 2], pinned, only: null }));
    expect(withK({ start }, 1)).toEqual({ k: 2, start: [start[0], start[2]], cover: null });
  });

  test.each([
    [[[91, 0]], /a latitude and a longitude/],
    [Array(3).fill([1, 1]), /3 sites, but k is 2/],
  ])("at %j is refused", async (sites, message) => {
    const start = sites.map((at) => ({ at }));
    await expect(resultFor(THREE_GROUPS, { k: 2, start })).rejects.toThrow(message);
  });
});

describe("names", () => {
  const namesOf = ({ sides }) => sides[0].clusters.map(({ name }) => name);
  async function rename(...changes) {
    const { run } = await load(THREE_GROUPS, { k: 3 });
    let result = await run();
    for (const [index, name] of changes) {
      const { recipe, sides } = result;
      result = await run(named(recipe, sides[0].clusters[index], name));
    }
    return { run, result };
  }

  test("follow their place to another seed and distance", async () => {
    const { run, result } = await rename([1, "West"], [2, "Old"], [2, "North"]);
    const { names } = result.recipe;
    expect(names).toHaveLength(2);
    const other = await run({ names, seed: 7, distance: "euclidean" });
    expect(namesOf(other)).toEqual([null, "West", "North"]);
  });

  test("are taken from one cluster only, when two share one", async () => {
    const { result } = await rename([0, "Depot"], [1, "Depot"], [0, ""]);
    expect(namesOf(result)).toEqual([null, "Depot", null]);
  });

  test("of places come from the recipe's own list", async () => {
    const places = [
      { name: "Far", lat: 0, lon: 170 },
      { name: "Near", lat: 0, lon: -179 },
    ];
    const { sides } = await resultFor("lat,lon\n0,180\n", { k: 1, places });
    expect(sides[0].clusters[0].place).toMatchObject({
      label: "Near",
      km: expect.closeTo(111.195, 3),
    });
  });

  test("of places are left out, with a notice, when the gazetteer cannot be loaded", async () => {
    const { sides, notices } = await resultFor(THREE_GROUPS, { k: 1, places: null });
    expect(sides[0].clusters[0]).toMatchObject({ points: 100, place: null });
    expect(notices).toEqual(["The centroids have no place names. no places.bin"]);
  });
});

test("labelled rows keep their order, cells and row numbers, and run no formula", async () => {
  const csv = "row,lat,lon\n=1+1,0,10\nbad,,\nZoë,0,-100\nc,0,12\n";
  const { dataset, recipe } = await load(csv, { k: 2 });
  let all = "";
  await writeRows(dataset, recipe, {
    ...task,
    emit: async ({ bytes }) => void (all += Buffer.from(bytes)),
  });
  expect(all.split("\n")).toEqual([
    "\uFEFFrow,lat,lon,row_2,cluster,distance_km",
    "'=1+1,0,10,1,1,111.195080",
    "Zoë,0,-100,3,2,0.000000",
    "c,0,12,4,1,111.195080",
    "",
  ]);
});
