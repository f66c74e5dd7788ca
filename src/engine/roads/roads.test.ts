import { describe, expect, test } from "vitest";
import { sum } from "../../base/arithmetic.ts";
import { seededRandom } from "../../base/random.ts";
import { writeExtract } from "../../formats/osm/testing/writeExtract.ts";
import type { Travel } from "../../formats/osm/travel.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { opened } from "../../recipe/edits.ts";
import { memorySource } from "../../table/testing/memorySource.ts";
import { meanTripOf } from "../describe.ts";
import { verdictOn } from "../verdict.ts";
import { askerOf, createEngine } from "../engine.ts";
import { csvOf, recipeOf, task } from "../testing/load.ts";
import { floydWarshall, makeTown, placeAt } from "../testing/town.ts";

/** Points are latitude, longitude and weight. */
async function study(
  seed: number,
  how: Travel | "drive in minutes",
  pointsOrCount: number[][] | number = 40,
) {
  const [travel, minutes] = how === "drive in minutes" ? (["drive", true] as const) : [how, false];
  const random = seededRandom(seed);
  const town = makeTown(random);
  const anywhere = () => placeAt(4 * random(), 6 * random());
  const points = Array.isArray(pointsOrCount)
    ? pointsOrCount
    : Array.from({ length: pointsOrCount }, () => [...anywhere(), 1 + Math.floor(4 * random())]);
  const plots = Array.from({ length: 10 }, anywhere);

  const ask = askerOf(createEngine(), task);
  const extract = memorySource(writeExtract(town.nodes, town.ways), "town.osm.pbf");
  const roads = await ask("readRoads", { sources: [extract] });
  const base = {
    method: "k-medians",
    distance: "road",
    weight: ["people"],
    k: 3,
    roads,
    travel,
    minutes,
  };
  const sources = [memorySource(csvOf("lat,lon,people", points))];
  await ask("prepare", { sources, recipe: recipeOf(base) });

  const { nodes, trip } = floydWarshall(town, travel, minutes);
  const total = sum(points.map((point) => point[2]));
  const trips = new Map<number[], number[]>();
  const tripsTo = (site: number[]) =>
    trips.get(site) ??
    trips
      .set(
        site,
        points.map((point) => trip(point, site)),
      )
      .get(site) ??
    [];
  /** The weighted mean of what each point's shortest trip costs. */
  const meanOf = (sites: number[][], costOf = (km: number) => km) =>
    sum(
      points.map(
        (point, i) => point[2] * costOf(Math.min(...sites.map((site) => tripsTo(site)[i]))),
      ),
    ) / total;
  const run = async (settings = {}) => {
    const result = await ask("cluster", recipeOf({ ...base, ...settings }));
    const side = result.sides[result.sides.length - 1];
    return { result, side, sites: side.clusters.map(({ position }) => position) };
  };
  const candidates = plots.map(([lat, lon]) => ({ lat, lon }));
  return { ask, sources, points, plots, candidates, nodes, trip, total, meanOf, run };
}

const choices = <Item>(items: Item[], count: number): Item[][] =>
  count === 0
    ? [[]]
    : items.flatMap((item, i) =>
        choices(items.slice(i + 1), count - 1).map((rest) => [item, ...rest]),
      );

const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b));

describe.each(["walk", "drive", "drive in minutes"] as const)(
  "against Floyd-Warshall, to %s",
  (travel) => {
    test.each([1, 2, 3, 4])("town %i has the best of all choices of candidates", async (seed) => {
      const { plots, candidates, meanOf, run } = await study(seed, travel);
      const { side, sites } = await run({ candidates, k: seed });
      expect(meanTripOf(side)).toBeCloseTo(meanOf(sites), 3);
      expect(meanTripOf(side)).toBeCloseTo(
        least(choices(plots, seed).map((one) => meanOf(one))),
        3,
      );
      expect(side.clusters.map(({ candidate }) => plots[(candidate?.row ?? 0) - 1])).toEqual(sites);
    });

    test("without candidates, the sites are no worse than the best two nodes", async () => {
      const { nodes, meanOf, run } = await study(5, travel);
      const { side, sites } = await run({ k: 2 });
      expect(meanTripOf(side)).toBeCloseTo(meanOf(sites), 3);
      expect(meanTripOf(side)).toBeLessThan(
        least(choices(nodes, 2).map((one) => meanOf(one))) + 1e-4,
      );
    });

    test("coverage puts as much within reach as any choice does, and needs no more sites", async () => {
      const { plots, candidates, meanOf, run } = await study(6, travel);
      const [key, reach] = travel === "drive in minutes" ? ["reachTrip", 1.8] : ["reachKm", 0.8];
      const most = (k: number) =>
        1 - least(choices(plots, k).map((one) => meanOf(one, (one) => +(one > reach))));
      const settings = { method: "coverage", [key]: reach, candidates };
      expect((await run(settings)).side.withinReach).toBeCloseTo(most(3), 9);
      expect(most(2)).toBeLessThan(most(3));
      expect((await run({ ...settings, cover: 100 * most(3) - 0.01 })).sites).toHaveLength(3);
      await expect(run({ ...settings, [key]: 0.1, cover: 100 })).rejects.toThrow(
        "No choice of sites",
      );
    });

    test("a pin stays off the roads, and the rest are the best beside it", async () => {
      const { plots, candidates, meanOf, run } = await study(7, travel);
      const pin = placeAt(-0.5, 1);
      const { side, sites } = await run({ candidates, start: [{ at: pin, pinned: true }] });
      expect(sites).toContainEqual(pin);
      expect(meanTripOf(side.asGiven)).toBeCloseTo(meanOf([pin]), 3);
      expect(meanTripOf(side)).toBeCloseTo(
        least(choices(plots, 2).map((one) => meanOf([pin, ...one]))),
        5,
      );
    });

    test("under a capacity, two sites share the rows in the cheapest way", async () => {
      const points = [0, 1, 2, 3].flatMap((north) =>
        [0, 1.1, 4].map((east) => [...placeAt(north, east), 1]),
      );
      const { ask, plots, candidates, trip, run } = await study(8, travel, points);
      const { result, side, sites } = await run({ candidates, k: 2, capacity: 6 });
      const costs = choices(plots, 2).map(([a, b]) => {
        const extra = points.map((point) => trip(point, b) - trip(point, a)).sort((x, y) => x - y);
        return sum(points.map((point) => trip(point, a))) + sum(extra.slice(0, 6));
      });
      expect(side.clusters.map(({ load }) => load)).toEqual([6, 6]);
      expect(side.cost).toBeCloseTo(least(costs), 2);
      const labels = await ask("labels", { recipe: result.recipe, rowCount: 12 });
      expect(sum(points.map((point, i) => trip(point, sites[labels[i] - 1])))).toBeCloseTo(
        12 * meanTripOf(side),
        3,
      );
    });

    test("a route runs from the point to its site, and is as long as its steps", async () => {
      const { ask, points, candidates, trip, run } = await study(9, travel);
      const { result, sites } = await run({ candidates, k: 1 });
      for (const row of [0, 10, 20]) {
        const [{ line, km, ...route }] = await ask("routes", { recipe: result.recipe, row });
        expect(route.trip).toBeCloseTo(trip(points[row], sites[0]), 3);
        expect(sum(line.slice(1).map((to, i) => surfaceKm(...line[i], ...to)))).toBeCloseTo(km, 4);
        const steps = line.slice(1).map((to, i) => trip(line[i], to));
        expect(sum(steps)).toBeCloseTo(route.trip, 2);
      }
    });
  },
);

test("across the river, the nearest site in a straight line is not the nearest by road", async () => {
  const points = [[...placeAt(3, 2), 1]];
  const { trip, run } = await study(1, "walk", points);
  const [across, along] = [placeAt(3, 3), placeAt(3, 0)];
  const candidates = [across, along].map(([lat, lon]) => ({ lat, lon }));
  const { result } = await run({ distance: "both", k: 1, candidates });
  expect(result.sides.map(({ space, clusters }) => [space, clusters[0].position])).toEqual([
    ["great-circle", across],
    ["road", along],
  ]);
  const [straight, road] = [across, along].map((site) => trip(points[0], site));
  expect(result.sides[0].meanDistance).toBeCloseTo(straight, 3);
  expect(verdictOn(result)).toContain(`${(100 * (straight / road - 1)).toFixed(1)}% longer`);
});

test("a drive goes from the point to the site, the long way round a one-way loop", async () => {
  const [point, site] = [placeAt(4.1, 6.1), placeAt(3.1, 6.1)];
  const { trip, run } = await study(1, "drive", [[...point, 1]]);
  const { side } = await run({ k: 1, start: [{ at: site, pinned: true }] });
  expect(meanTripOf(side)).toBeCloseTo(trip(point, site), 3);
  expect(meanTripOf(side)).toBeGreaterThan(1.5 * trip(site, point));
});

test("many points keep to a capacity, and are each measured to their own site", async () => {
  const { ask, points, total, trip, run } = await study(3, "drive", 2500);
  const capacity = Math.ceil(total / 3) + 20;
  const { result, side, sites } = await run({ capacity });
  const labels = await ask("labels", { recipe: result.recipe, rowCount: points.length });
  for (const { number } of side.clusters)
    expect(sum(points.map((point, i) => point[2] * +(labels[i] === number)))).toBeLessThanOrEqual(
      capacity,
    );
  const trips = points.map((point, i) => point[2] * trip(point, sites[labels[i] - 1]));
  expect(meanTripOf(side)).toBeCloseTo(sum(trips) / total, 3);
});

test("an opened cluster has the points that went to its site by road", async () => {
  const { ask, sources, run } = await study(2, "walk");
  const { result, side } = await run();
  const recipe = { ...result.recipe, ...opened(result.recipe, side, side.clusters[1]) };
  expect((await ask("prepare", { sources, recipe })).points).toBe(side.clusters[1].points);
});

test("streets beyond reach are drawn apart from those that a site serves", async () => {
  const { ask, run } = await study(2, "walk");
  const camera = { latDeg: 45.008, lonDeg: 7.012, radiusPx: 1e6, width: 800, height: 800 };
  const endsWith = async (reachKm: number | null) => {
    const { recipe } = (await run({ reachKm })).result;
    return (await ask("streets", { recipe, camera }))[0].ends;
  };
  const [all, near] = [await endsWith(null), await endsWith(0.3)];
  // Only the island's three pieces of street have no way to a site. Each has two ends.
  expect(all[3] - all[2]).toBe(6);
  expect(near[3]).toBe(all[3]);
  expect(near[2]).toBeGreaterThan(0);
  expect(near[2]).toBeLessThan(all[3] / 2);
});

describe("points off the roads", () => {
  test("are counted, and still served", async () => {
    const points = [placeAt(0, 0), placeAt(20, 0), placeAt(30, 0)].map((place) => [...place, 1]);
    const { result, side } = await (await study(1, "walk", points)).run({ k: 1 });
    expect(result.roads).toMatchObject({ outside: 2, far: 0 });
    expect(result.notices).toEqual([expect.stringContaining("2 points lie outside town.osm.pbf")]);
    expect(side.clusters[0].points).toBe(3);
  });

  test("are refused when they are all there is", async () => {
    const { run } = await study(1, "walk", [[10, 10, 1]]);
    await expect(run()).rejects.toThrow("All the points lie outside town.osm.pbf");
  });
});

test("an extract with no roads is refused, and the one before stays", async () => {
  const { ask, run } = await study(1, "walk");
  const nodes = [1, 2].map((id) => ({ id, lat: 45, lon: 7 + id / 100 }));
  const read = (tags: Record<string, string>) =>
    ask("readRoads", {
      sources: [memorySource(writeExtract(nodes, [{ nodes: [1, 2], tags }]), "x.pbf")],
    });
  await expect(read({ waterway: "river" })).rejects.toThrow("x.pbf has no roads or paths");
  const roads = await read({ highway: "path" });
  await expect(run({ roads, travel: "drive" })).rejects.toThrow(
    "no roads for driving. Choose walking",
  );
  expect((await run()).sites).toHaveLength(3);
});
