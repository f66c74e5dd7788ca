// Small maps on the equator, whose trips can be added up by hand. Places are km north and east.
import { geoContains } from "d3-geo";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { writeExtract } from "../../formats/osm/testing/writeExtract.ts";
import { KM_PER_DEGREE } from "../../metrics/mapDistance.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { askerOf, createEngine } from "../engine.ts";
import { csvOf, recipeOf, task } from "../testing/load.ts";

const degrees = ([north, east]) => [north / KM_PER_DEGREE, 10 + east / KM_PER_DEGREE];
const placesOf = (text) => text.split(" ").map((place) => degrees(place.split(",").map(Number)));
const pins = (text) => placesOf(text).map((at) => ({ at, pinned: true }));

/** Ways by their places, and the tags of some nodes. */
async function mapOf(ways, points, nodeTags = {}) {
  const names = [...new Set(Object.keys(ways).flatMap((line) => line.split(" ")))];
  const nodes = names.map((name, i) => {
    const [[lat, lon]] = placesOf(name);
    return { id: i + 1, lat, lon, tags: nodeTags[name] };
  });
  const extract = writeExtract(
    nodes,
    Object.entries(ways).map(([line, tags]) => ({
      nodes: line.split(" ").map((name) => names.indexOf(name) + 1),
      tags: tags.route ? tags : { highway: "residential", ...tags },
    })),
  );
  const ask = askerOf(createEngine(), task);
  const roads = await ask("readRoads", { sources: [memorySource(extract, "map.osm.pbf")] });
  const base = { method: "k-medians", distance: "road", k: 1, roads };
  await ask("prepare", {
    sources: [memorySource(csvOf("lat,lon", placesOf(points)))],
    recipe: recipeOf(base),
  });
  const run = async (settings = {}) => {
    const result = await ask("cluster", recipeOf({ ...base, ...settings }));
    return { ...result, ...result.sides.at(-1) };
  };
  const kmTo = async (site, more = {}) =>
    +(await run({ start: pins(site), ...more })).meanDistance.toFixed(2);
  return { ask, run, kmTo };
}

test("a farm joins a long road between its nodes, and a site may stand just there", async () => {
  const { run, kmTo } = await mapOf({ "0,0 0,4": {} }, "0.02,1.13");
  expect(await kmTo("-0.03,1.18")).toBe(0.1);
  expect(await kmTo("0,3.13")).toBe(2.02);
  expect((await run()).meanDistance).toBeCloseTo(0.02, 4);
});

test("on a one-way street, a site just behind the point is round the block", async () => {
  const { kmTo } = await mapOf({ "0,0 0,1 1,1 1,0 0,0": { oneway: "yes" } }, "0,0.55");
  expect([await kmTo("0,0.57"), await kmTo("0,0.53"), await kmTo("0,0.55")]).toEqual([
    0.02, 3.98, 0,
  ]);
});

test("a home over a tunnel joins the street beside it", async () => {
  const ways = { "0,-2 0,0 0,2": {}, "0,-2 0.05,-2 0.05,2 0,2": { tunnel: "yes" } };
  expect(await (await mapOf(ways, "0.05,0.1")).kmTo("0,0")).toBe(0.15);
});

describe("a bollard", () => {
  const BLOCK = { "0,0 0,0.5 0,1": {}, "0,0 1,0 1,1 0,1": {} };
  const bollard = { "0,0.5": { barrier: "bollard" } };

  test("stops cars and no walker, and the street is open up to it", async () => {
    const { kmTo } = await mapOf(BLOCK, "0,0.45", bollard);
    expect([await kmTo("0,0.55"), await kmTo("0,0.55", { travel: "walk" })]).toEqual([3.9, 0.1]);
  });

  test("on a junction closes the side street alone", async () => {
    const { kmTo } = await mapOf({ ...BLOCK, "0,0.5 0.5,0.5 1,0": {} }, "0,0.4", bollard);
    expect([await kmTo("0,0.6"), await kmTo("0.5,0.5")]).toEqual([0.2, 2.11]);
  });
});

test("by minutes the way is the quickest, and the km are its length", async () => {
  const ways = { "0,0 0,4": {}, "0,0 1,0 1,4 0,4": { maxspeed: "100" } };
  const { run, kmTo } = await mapOf(ways, "0,0");
  expect([await kmTo("0,4"), await kmTo("0,4", { minutes: true })]).toEqual([4, 6]);
  const both = await run({
    start: pins("0,4"),
    minutes: true,
    distance: "both",
    method: "coverage",
  });
  expect(both.sides.map(({ meanTrip }) => +meanTrip.toFixed(3))).toEqual([4.5, 4.5]);
  expect(both.recipe.reachTrip).toBeGreaterThanOrEqual(4);
});

describe("an island", () => {
  const SHORES = { "0,0 0,5 0,10": {}, "0.4,0 0.4,1": {} };
  const HOMES = "0,1 0,2 0,3 0,9 0.4,0";

  test("is reached by its ferry, in the time that it takes", async () => {
    const ferry = { route: "ferry", foot: "yes", duration: "00:20" };
    const { run } = await mapOf({ ...SHORES, "0.4,1 0.4,5 0,5": ferry }, "0.4,0");
    const walk = await run({ start: pins("0,0"), travel: "walk", minutes: true });
    expect([walk.meanDistance, walk.meanTrip]).toEqual([
      expect.closeTo(10.4),
      expect.closeTo(6 * 12 + 20),
    ]);
    expect((await run({ start: pins("0,0") })).unserved).toEqual({ points: 1, share: 1 });
  });

  test.each([
    {},
    { capacity: 5 },
    { method: "coverage", reachKm: 20 },
    { method: "cost", siteCost: 100 },
    { distance: "both" },
  ])("with no ferry is not served from the mainland, under %j", async (settings) => {
    const { ask, run } = await mapOf(SHORES, HOMES);
    const candidates = placesOf("0,2.5 0,8").map(([lat, lon]) => ({ lat, lon }));
    const { sides, recipe, notices } = await run({ candidates, ...settings });
    for (const { unserved, meanDistance } of sides)
      expect([unserved.points, meanDistance]).toEqual([1, expect.closeTo(9 / 4)]);
    expect(notices.join()).toMatch(/1 point is not served.*1 point lies on roads with no link/);
    expect([...(await ask("labels", { recipe, rowCount: 5 }))]).toEqual([1, 1, 1, 1, 0]);
    expect((await ask("routes", { recipe, row: 4 })).at(-1).line).toHaveLength(1);
  });

  test("gets a site of its own where it can, and never the only one", async () => {
    const { run } = await mapOf(SHORES, HOMES);
    expect((await run()).clusters.map(({ points }) => points)).toEqual([4]);
    expect((await run({ k: 2 })).clusters.map(({ points }) => points)).toEqual([4, 1]);
  });

  test("among many points leaves the others' sites as they were", async () => {
    const random = seededRandom(1);
    const many = Array.from({ length: 3000 }, () => `0.01,${10 * random()}`).join(" ");
    const candidates = Array.from({ length: 100 }, (_, i) => degrees([0, i / 10])).map(
      ([lat, lon]) => ({ lat, lon }),
    );
    const meanOf = async (points) =>
      (await (await mapOf(SHORES, points)).run({ k: 4, candidates })).meanDistance;
    const alone = await meanOf(many);
    expect(await meanOf(`${many} 0.4,0`)).toBeCloseTo(alone, 4);
    candidates.push({ lat: degrees([0.4, 0])[0], lon: 10 });
    expect(await meanOf(`${many} 0.4,0`)).toBeCloseTo(alone, 4);
  });

  test("is not a yard behind a private road, nor a stray path by the street", async () => {
    const yard = await mapOf({ ...SHORES, "0,0 0.4,0": { access: "private" } }, "0.4,0");
    const stray = await mapOf({ "0,0 0,10": {}, "0.1,0 0.1,1": {} }, "0.1,0");
    expect([await yard.kmTo("0,1"), await stray.kmTo("0,1")]).toEqual([1.4, 1.1]);
  });
});

test("a site's area is the ground along its streets within reach", async () => {
  const { ask, run } = await mapOf(
    { "0,0 0,3": {}, "0,0 0.6,0 0.6,3": {} },
    "0,1 -0.3,0.5 0.6,2.9",
  );
  const { recipe } = await run({ start: pins("0,1"), reachKm: 1.8 });
  let text = "";
  await ask(
    "exportFile",
    { recipe, name: "areas.geojson" },
    ({ bytes }) => void (text += new TextDecoder().decode(bytes)),
  );
  const { type, coordinates } = JSON.parse(text).features[0].geometry;
  // d3 winds its rings the other way.
  const polygons = (type === "Polygon" ? [coordinates] : coordinates).map((rings) =>
    rings.map((ring) => ring.toReversed()),
  );
  const holds = ([lat, lon]) =>
    geoContains({ type: "MultiPolygon", coordinates: polygons }, [lon, lat]);
  expect(polygons).toHaveLength(1);
  expect(placesOf("0,2.75 0.05,1.5 0.6,0.15 -0.3,0.5").map(holds)).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(placesOf("0,2.95 0.3,0.5 0.6,0.35 0.6,2.9").map(holds)).toEqual([
    false,
    false,
    false,
    false,
  ]);
});
