import { expect, test } from "vitest";
import { sum } from "../../../base/arithmetic.ts";
import { seededRandom } from "../../../base/random.ts";
import { finish } from "../../../base/work.ts";
import { transport } from "./transport.ts";

// Any prices give a lower bound on the cost, so a flow that meets the bound is the cheapest.
test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "the flow keeps the limits and meets its dual bound (%d)",
  (seed) => {
    const random = seededRandom(seed);
    const siteCount = 2 + seed;
    const loads = Float64Array.from({ length: 100 * seed }, () =>
      seed % 2 ? 1 : Math.floor(40 * random() ** 3),
    );
    // Few distinct costs make many ties, and the first sites are the cheapest.
    const table = Array.from(loads, () =>
      Array.from({ length: siteCount }, (_, site) => Math.floor((5 + 3 * site) * random())),
    );
    const mean = sum(loads) / siteCount;
    const limits = { least: seed % 3 ? Math.floor(0.9 * mean) : 0, most: Math.ceil(1.05 * mean) };
    const each = (load) => new Float64Array(siteCount).fill(load);
    const costs = { siteCount, loads, visits: 0, of: (row, site) => table[row][site] };
    const first = Float64Array.from({ length: siteCount }, () => (seed > 4 ? 4 * random() - 2 : 0));
    const { sites, splits, cost, prices } = finish(
      transport(costs, { least: each(limits.least), most: each(limits.most) }, first),
    );

    const whole = [...sites.entries()]
      .filter(([row]) => !splits.some((split) => split.row === row))
      .map(([row, site]) => ({ row, site, share: 1 }));
    const portions = [...whole, ...splits];
    expect(sum(portions.map(({ share }) => share))).toBeCloseTo(loads.length, 8);
    expect(sum(portions.map(({ row, site, share }) => share * table[row][site]))).toBeCloseTo(
      cost,
      8,
    );
    for (let at = 0; at < siteCount; at++) {
      const load = sum(
        portions.map(({ row, site, share }) => (site === at ? share * loads[row] : 0)),
      );
      expect(load).toBeGreaterThan(limits.least - 1e-8);
      expect(load).toBeLessThan(limits.most + 1e-8);
    }
    const bound =
      sum(
        table.map((own, row) =>
          Math.min(...own.map((one, site) => one + loads[row] * prices[site])),
        ),
      ) - sum(prices.map((price) => price * (price > 0 ? limits.most : limits.least)));
    expect(cost).toBeCloseTo(bound, 6);
    if (seed % 2) expect(splits).toEqual([]);
  },
);
