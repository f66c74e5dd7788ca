// Every objective with every travel, against all ways to open sites and share out the rows.
import { describe, expect, test } from "vitest";
import { sum } from "../base/arithmetic.ts";
import { seededRandom } from "../base/random.ts";
import { writeExtract } from "../formats/osm/testing/writeExtract.ts";
import { surfaceKm } from "../geo/arcs.ts";
import { withSiteTable } from "../recipe/siteTable.ts";
import { memorySource } from "../table/testing/memorySource.ts";
import { askerOf, createEngine } from "./engine.ts";
import { csvOf, recipeOf, resultFor, task } from "./testing/load.ts";
import { floydWarshall, makeTown, placeAt } from "./testing/town.ts";
import { verdictOn } from "./verdict.ts";

const [ROWS, SITES, SEEDS] = [7, 5, 8];
const [REACH, RATE, COVER] = [1, 3, 60];

async function study(seed, travel) {
  const random = seededRandom(seed);
  const whole = (below) => Math.floor(below * random());
  const anywhere = () => placeAt(4 * random(), 6 * random());
  const town = makeTown(random);
  const isLimited = seed % 4 !== 0;
  // Some share a place. Without capacities, two candidates at one place would count as one.
  const places = (count) =>
    Array.from({ length: count }, anywhere).map((at, i, all) =>
      isLimited && random() < 0.15 ? all[0] : at,
    );
  const rows = places(ROWS).map((at) => ({ at, weight: 1 + whole(4), load: 1 + whole(5) }));
  const sites = places(SITES).map(([lat, lon], j) => ({
    ...{ name: `s${j}`, lat, lon, cost: whole(12) },
    ...(isLimited && random() < 0.9 && { capacity: whole(18) }),
  }));
  const statuses = sites.map((_, j) =>
    j < 2 && random() < 0.4 ? ["required", "closed"][j] : "optional",
  );
  const { trip } = floydWarshall(town, "drive");
  const tripOf = {
    straight: (at, { lat, lon }) => surfaceKm(at[0], at[1], lat, lon),
    road: (at, { lat, lon }) => trip(at, [lat, lon]),
    table: () => (seed % 2 && random() < 0.3 ? Infinity : whole(30) / 10),
  }[travel];
  const trips = rows.map(({ at }) => sites.map((site) => tripOf(at, site)));

  const ask = askerOf(createEngine(), task);
  const read = (job, content, name) => ask(job, { sources: [memorySource(content, name)] });
  const pairs = trips.flatMap((own, i) =>
    own.map((km, j) => [i, `s${j}`, km < Infinity ? km : ""]),
  );
  const base = {
    weight: ["weight"],
    ...withSiteTable({ start: [] }, sites, statuses),
    ...(sites.some((site) => "capacity" in site) && { load: "load" }),
    ...(travel === "table" && { trips: await read("readTrips", csvOf("id,site,km", pairs)) }),
    ...(travel === "road" && {
      distance: "road",
      roads: await read("readRoads", writeExtract(town.nodes, town.ways), "town.osm.pbf"),
    }),
  };
  const cells = rows.map(({ at, weight, load }, i) => [i, ...at, weight, load]);
  const sources = [memorySource(csvOf("id,lat,lon,weight,load", cells))];
  await ask("prepare", { sources, recipe: recipeOf({ weight: ["weight"] }) });
  return { ask, base, rows, sites, statuses, trips, k: 2 + whole(3) };
}

/** Far more than any trip costs, so that as much as can be is served. */
const UNSERVED = 1e4;

/** What a unit of weight pays for a trip, which is infinite if it is not served. */
const served = (pay) => (trip) => (trip < Infinity ? pay(trip) : UNSERVED);
const GOALS = {
  sum: { settings: { method: "k-medians" }, pay: served((trip) => trip) },
  "beyond reach": {
    settings: { method: "coverage", reachKm: REACH },
    pay: (trip) => +(trip > REACH),
  },
  fewest: {
    settings: { method: "coverage", reachKm: REACH, cover: COVER },
    pay: (trip) => +(trip > REACH),
  },
  money: { settings: { method: "cost", rate: RATE }, pay: served((trip) => RATE * trip) },
  "money with a k": {
    settings: { method: "cost", rate: RATE, keepK: true },
    pay: served((trip) => RATE * trip),
  },
};

/** The least that the rows pay at some open sites. */
function bestSharing({ rows, sites, trips }, open, pay, mayGoUnserved) {
  const room = sites.map(({ capacity = Infinity }) => capacity);
  function from(i) {
    if (i === rows.length) return 0;
    const { weight, load } = rows[i];
    let least = mayGoUnserved ? weight * pay(Infinity) + from(i + 1) : Infinity;
    for (const j of open.filter((j) => load <= room[j] && trips[i][j] < Infinity)) {
      room[j] -= load;
      least = Math.min(least, weight * pay(trips[i][j]) + from(i + 1));
      room[j] += load;
    }
    return least;
  }
  return from(0);
}

const subsets = (items) =>
  items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);

describe.each(["straight", "road", "table"])("by %s trips", (travel) => {
  test.each(Object.keys(GOALS))("%s is the least that brute force finds", async (name) => {
    const { settings, pay } = GOALS[name];
    let solved = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const given = await study(seed, travel);
      const { ask, base, rows, sites, statuses, trips, k } = given;
      const recipe = recipeOf({ ...base, ...settings, k });
      const opening = (open) =>
        name.startsWith("money") ? sum(open.map((j) => sites[j].cost)) : 0;
      const mayGoUnserved = !!settings.reachKm || trips.flat().includes(Infinity);
      const allowedBeyond = (1 - COVER / 100) * sum(rows.map(({ weight }) => weight)) + 1e-9;
      const valueOf = (open, paid) =>
        name !== "fewest" ? opening(open) + paid : paid <= allowedBeyond ? open.length : Infinity;
      const isAllowed = (open) =>
        statuses.every((status, j) => status !== (open.includes(j) ? "closed" : "required")) &&
        (name === "fewest" || name === "money" ? open.length > 0 : open.length === k);
      const optimum = Math.min(
        ...subsets([...sites.keys()])
          .filter(isAllowed)
          .map((open) => valueOf(open, bestSharing(given, open, pay, mayGoUnserved))),
      );

      const answer = await ask("cluster", recipe).catch((error) => error);
      if (answer instanceof Error) {
        expect(answer.code).toBe("impossible");
        expect(optimum, `seed ${seed}: ${answer.message}`).toBeGreaterThanOrEqual(UNSERVED);
        continue;
      }
      const [{ clusters, objective }] = answer.sides;
      const open = clusters.map(({ name }) => Number(name.slice(1)));
      const labels = await ask("labels", { recipe, rowCount: ROWS });
      const siteOf = Array.from(
        labels,
        (number) => open[clusters.findIndex((one) => one.number === number)],
      );
      const paid = rows.map(({ weight }, i) => weight * pay(trips[i][siteOf[i]] ?? Infinity));
      const value = valueOf(open, sum(paid));
      const [bound] = await ask("prove", recipe);

      expect(isAllowed(open) && new Set(open).size === open.length, `seed ${seed}`).toBe(true);
      for (const j of open) {
        const load = sum(rows.map((row, i) => (siteOf[i] === j ? row.load : 0)));
        expect(load, `seed ${seed}`).toBeLessThanOrEqual(sites[j].capacity ?? Infinity);
      }
      expect(value, `seed ${seed}`).toBeCloseTo(optimum, 3);
      expect(objective, `seed ${seed}`).toBeCloseTo(value % UNSERVED, 3);
      expect(bound ?? 0, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-3);
      solved += +(bound !== null);
    }
    expect(solved).toBeGreaterThanOrEqual(SEEDS / 4);
  });
});

test("squared trips to pins with their own capacities are the least that brute force finds", async () => {
  for (let seed = 1; seed <= 3; seed++) {
    const given = await study(seed, "straight");
    const { ask, sites } = given;
    const start = sites.map(({ lat, lon, capacity }) => ({
      at: [lat, lon],
      pinned: true,
      capacity,
    }));
    const recipe = recipeOf({ weight: ["weight"], load: "load", start, k: SITES });
    const [{ objective }] = (await ask("cluster", recipe)).sides;
    expect(objective).toBeCloseTo(
      bestSharing(given, [...sites.keys()], (km) => km * km, false),
      4,
    );
  }
});

test("side by side, the fewest sites are counted on each side", async () => {
  // At 80° north, these lie 19 km apart, and a degree of raw longitude counts for 111 km.
  const rows = [0, 1, 2].map((lon) => [80, lon]);
  const settings = { method: "coverage", reachKm: 30, cover: 100, distance: "both" };
  expect(verdictOn(await resultFor(csvOf("lat,lon", rows), settings))).toContain(
    "Euclidean takes 3 sites, and great-circle 1",
  );
});
