import { expect, test } from "vitest";
import { LEVEL } from "../../base/tails.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { groupsAround } from "../../methods/testing/spaces.ts";
import { csvOf, resultFor } from "../testing/load.ts";
import { noiseOn, SHAPES } from "../testing/noise.ts";

const TRIALS = 40;

const hotSpotsOf = (rows, settings = {}) =>
  resultFor(csvOf("lat,lon,w", rows), { method: "dbscan", ...settings });

test.each(
  Object.keys(SHAPES).flatMap((shape) => [
    [shape, []],
    [shape, ["w"]],
  ]),
)(
  "noise on a %s, with weights %j, has hot spots no more often than the level, and says why",
  async (shape, weight) => {
    const results = [];
    for (let seed = 0; seed < TRIALS; seed++) {
      const [places, random] = noiseOn(shape, 300 + 20 * seed, seed);
      const rows = places.map((place) => [...place, Math.exp(3 * random()).toFixed(2)]);
      results.push(await hotSpotsOf(rows, { weight }));
    }
    const empty = results.filter(({ sides }) => sides[0].clusters.length === 0);
    expect(1 - empty.length / TRIALS).toBeLessThanOrEqual(LEVEL);
    for (const { notices } of empty) expect(notices[0]).toContain("than chance would make it");
  },
);

test.each(Object.keys(SHAPES))(
  "a crowd planted in noise on a %s is the one hot spot",
  async (shape) => {
    const [places, random] = noiseOn(shape, 3000, 1);
    const crowd = groupsAround([places[0]], 80, 0.01, random);
    const { sides, notices } = await hotSpotsOf(
      [...places, ...crowd].map((place) => [...place, 1]),
    );
    expect([sides[0].clusters.length, notices]).toEqual([1, []]);
    expect(surfaceKm(...sides[0].clusters[0].position, ...places[0])).toBeLessThan(3);
  },
);

test("the usual density is that of the land, without its sea or its strays", async () => {
  const [probes] = noiseOn("square", 20_000, 0);
  const land = probes.filter(([lat, lon]) => SHAPES.coast((lon - 5) / 3.2, (lat - 50) / 2));
  const landKm2 = (land.length / probes.length) * 222.4 * 223.9;
  const rows = [...noiseOn("coast", 8000, 3)[0], [10, 10], [-30, 80]].map((place) => [...place, 1]);
  for (const distance of ["great-circle", "euclidean"]) {
    const [{ chance }] = (await hotSpotsOf(rows, { distance })).sides;
    expect(Math.abs(chance.usualPerKm2 / (8000 / landKm2) - 1)).toBeLessThan(0.2);
  }
});

test("a few small clumps are hot spots, though each is even within", async () => {
  const [centres, random] = noiseOn("square", 4, 5);
  const rows = groupsAround(centres, 20, 0.005, random).map((place) => [...place, 1]);
  const [{ clusters }] = (await hotSpotsOf(rows)).sides;
  const timesAt = (centre) =>
    clusters.find(({ position }) => surfaceKm(...position, ...centre) < 1)?.timesUsual;
  expect(Math.min(...centres.map(timesAt))).toBeGreaterThan(20);
});

test("a least count that chance would meet is marked, with the one that it would not", async () => {
  const rows = noiseOn("square", 2000, 7)[0].map((place) => [...place, 1]);
  const { sides, notices } = await hotSpotsOf(rows, { reachKm: 10, minPoints: 18 });
  const { leastCount } = sides[0].chance;
  expect(notices).toEqual([
    expect.stringMatching(`^Chance alone .* 18 points .* takes ${leastCount} `),
  ]);
  const stricter = await hotSpotsOf(rows, { reachKm: 10, minPoints: leastCount });
  expect(stricter.sides[0].clusters).toEqual([]);
});
