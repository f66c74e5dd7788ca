import { describe, expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { kmText, METRIC } from "../../base/units.ts";
import { suggestK } from "../../stats/suggestK.ts";
import { SCORED_ROWS } from "../../methods/testing/scoredFixture.ts";
import { groupsAround } from "../../methods/testing/spaces.ts";
import { finish } from "../../base/work.ts";
import { wrapLongitude } from "../../geo/box.ts";
import { DOUBT, marginOf } from "../../stats/naturalGroups.ts";
import { pooledHost } from "../../table/testing/localPool.ts";
import { smallestCoveringK } from "../run/coveringK.ts";
import { beyondSweep, sweep } from "./sweep.ts";
import { csvOf, load, task } from "../testing/load.ts";
import { noiseOn, SHAPES } from "../testing/noise.ts";

const km = (value) => kmText(value, METRIC);

async function sweepOf(csv, settings, from, to, host = task.host) {
  const { dataset, recipe } = await load(csv, settings);
  return sweep(dataset, { recipe, from, to }, { ...task, host });
}

// `KMeans(k, n_init=500, tol=0)`, then `inertia_`, `silhouette_score` and `calinski_harabasz_score`.
describe("cost, silhouette and Calinski–Harabasz are scikit-learn's", () => {
  const csv = csvOf("lat,lon,w", SCORED_ROWS);
  const scores = (rows) => rows.flatMap((row) => [row.cost, row.silhouette, row.calinskiHarabasz]);
  const near = (...rows) => rows.flat().map((value) => expect.closeTo(value, 7));

  test.each([
    { distance: "euclidean" },
    { features: { columns: ["lat", "lon"], standardise: false } },
  ])("with %j", async (settings) => {
    expect(scores(await sweepOf(csv, settings, 2, 4))).toEqual(
      near(
        [1035.1, 0.55520158, 24.04800395],
        [287.57390476, 0.68357145, 60.07016664],
        [207.44057143, 0.62113701, 53.61826369],
      ),
    );
  });

  test("with weights, as it scores repeated rows", async () => {
    expect(scores(await sweepOf(csv, { distance: "euclidean", weight: ["w"] }, 2, 4))).toEqual(
      near(
        [3226.24638889, 0.56161382, 56.74642618],
        [740.90532614, 0.73201187, 199.80613449],
        [564.4230235, 0.67435571, 175.92808167],
      ),
    );
  });

  test("on the sphere, as it scores unit vectors", async () => {
    expect(scores(await sweepOf(csv, {}, 3, 3)).slice(1)).toEqual(near([0.64998381, 42.26839868]));
  });
});

describe("the suggested k", () => {
  const suggested = async (points) =>
    suggestK(await sweepOf(csvOf("lat,lon", points), {}, 2, 15), km);

  test.each([3, 7, 12])("is %d for so many groups, one astride the date line", async (count) => {
    const centres = Array.from({ length: count }, (_, i) => [
      [0, 40, -35][i % 3],
      180 + (i * 360) / count,
    ]);
    const points = groupsAround(centres, 30, 2, seededRandom(count));
    const { offers, summary } = await suggested(
      points.map(([lat, lon]) => [lat, wrapLongitude(lon)]),
    );
    expect(offers[0].k).toBe(count);
    expect(summary).toContain(`k = ${count} gives well-separated clusters`);
    expect(summary).toContain(`The elbow is at k = ${count}.`);
  });

  test.each([
    ["a square", 300, 10, 10],
    ["a strip, where few points clump by chance", 200, 1, 40],
  ])(
    "is the elbow, and no natural one, for uniform noise over %s",
    async (_, length, height, width) => {
      const random = seededRandom(0);
      const noise = Array.from({ length }, () => [height * random(), width * random()]);
      const { summary, elbowK, offers } = await suggested(noise);
      expect(summary).toMatch(/no natural groups.* The elbow is at k = [3-7]\.$/);
      expect(offers[0].k).toBe(elbowK);
    },
  );
});

describe("beyond the range", () => {
  async function verdicts(points, from, to) {
    const { dataset, recipe } = await load(csvOf("lat,lon", points), { distance: "both" });
    const rows = await sweep(dataset, { recipe, from, to }, task);
    return Object.entries(finish(beyondSweep(dataset, recipe, from, to))).map(([name, further]) =>
      suggestK(
        rows.filter(({ space }) => space === name),
        km,
        further,
      ),
    );
  }

  test.each([
    [30, 2, 4],
    [4, 8, 9],
  ])("%d tight groups are named, though k went from %d to %d", async (count, from, to) => {
    const random = seededRandom(count);
    const centres = Array.from({ length: count }, (_, i) => [
      2 * (i % 6) + random(),
      2 * Math.floor(i / 6) + random(),
    ]);
    for (const { summary, offers } of await verdicts(
      groupsAround(centres, 20, 0.02, random),
      from,
      to,
    )) {
      expect(summary).toMatch(`natural: k = ${count} gives`);
      expect(offers[0].k).toBe(count);
    }
  });

  test.each(Object.keys(SHAPES))("noise on a %s has no groups there either", async (shape) => {
    for (let seed = 0; seed < 10; seed++) {
      const { dataset, recipe } = await load(csvOf("lat,lon", noiseOn(shape, 400, seed)[0]));
      const { best } = finish(beyondSweep(dataset, recipe, 2, 4))["great-circle"];
      expect(best && marginOf(best) >= DOUBT).toBeFalsy();
    }
  });

  test("as two groups draw apart, the distances never give opposite verdicts", async () => {
    const pairs = [];
    for (let gap = 2; gap < 9; gap += 0.5) {
      const points = groupsAround(
        [
          [35, 0],
          [35, gap],
        ],
        150,
        1,
        seededRandom(1),
      );
      const grades = (await verdicts(points, 2, 3)).map(({ summary }) =>
        ["no natural", "borderline", "are natural"].findIndex((words) => summary.includes(words)),
      );
      expect(Math.abs(grades[0] - grades[1])).toBeLessThan(2);
      pairs.push(...grades);
    }
    expect(new Set(pairs)).toEqual(new Set([0, 1, 2]));
  });
});

test.each([
  { distance: "both", weight: ["w"] },
  { features: { columns: ["lat", "lon", "w"] } },
  { method: "k-medians", start: [{ at: [1, 1], pinned: true }] },
  // Too little for the first k.
  { capacity: 2 },
])("a sweep gives the same rows on any number of workers: %j", async (settings) => {
  for (let seed = 0; seed < Number(process.env.FUZZ_RUNS ?? 1); seed++) {
    const random = seededRandom(seed);
    const rows = Array.from({ length: 32 }, () => [9 * random(), 9 * random(), 1 + random()]);
    const [from, to] = "method" in settings || "capacity" in settings ? [15, 17] : [2, 20];
    const host = pooledHost(2 + (seed % 3), 100);
    const on = (own) => sweepOf(csvOf("lat,lon,w", rows), settings, from, to, own);
    expect(await on(host)).toEqual(await on(task.host));
    expect(host.started).toBeGreaterThan(1);
  }
});

test("a sweep ends when the places run out", async () => {
  const rows = await sweepOf("lat,lon\n1,1\n1,1\n2,2\n9,9\n", { distance: "both" }, 1, 15);
  expect(rows.map(({ k }) => k)).toEqual([1, 1, 2, 2, 3, 3]);
  expect(rows[0]).toMatchObject({ silhouette: null, calinskiHarabasz: null, balance: 1 });
  expect(rows[2].balance).toBe(1 / 3);
});

test.each([
  [0.95, 2],
  [0.96, 3],
])("a share of %d within reach takes k = %d", async (share, k) => {
  const rows = [...Array(100).fill([1, 1]), ...Array(90).fill([1, 90]), ...Array(10).fill([1, 95])];
  const { dataset, recipe } = await load(csvOf("lat,lon", rows), { reachKm: 100 });
  expect(finish(smallestCoveringK(dataset, recipe, share))).toMatchObject({ k, enough: true });
});
