import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { surfaceKm } from "../../geo/arcs.ts";
import { groupsAround } from "../../methods/testing/spaces.ts";
import { rowLabels } from "../run/rowLabels.ts";
import { csvOf, load } from "../testing/load.ts";
import { servedCurves } from "./served.ts";

const CENTRES = [
  [-17, 178],
  [-15, -178],
  [-20, 170],
];
const ROWS = groupsAround(CENTRES, 30, 1, seededRandom(2)).map((at, i) => [...at, 1 + (i % 7)]);
const PIN = [-18, 177];

test.each([{}, { balance: 10, method: "k-medians" }])(
  "each share is the weight within that distance of its own site, with %j",
  async (settings) => {
    const start = [{ at: PIN, pinned: true }];
    const asked = { ...settings, k: 2, weight: ["w"], start };
    const { dataset, recipe, run } = await load(csvOf("lat,lon,w", ROWS), asked);
    const [{ clusters }] = (await run()).sides;
    const labels = finish(rowLabels(dataset, recipe, ROWS.length));
    const siteOf = {
      result: (row: number) => clusters[labels[row] - 1].position,
      pinned: () => PIN,
    };
    const weightOf = (rows: number[][]) => rows.reduce((total, row) => total + row[2], 0);

    const curves = finish(servedCurves(dataset, recipe));
    expect(curves.map(({ of, sites }) => [of, sites])).toEqual([
      ["result", 2],
      ["pinned", 1],
    ]);
    for (const { of, steps } of curves) {
      expect(steps.at(-1).share).toBe(1);
      for (const { km, share } of steps) {
        const near = ROWS.filter(
          ([lat, lon], row) => surfaceKm(lat, lon, ...siteOf[of](row)) <= km,
        );
        expect(share).toBeCloseTo(weightOf(near) / weightOf(ROWS), 12);
      }
    }
  },
);
