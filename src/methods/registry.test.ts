import { describe, expect, test } from "vitest";
import { seededRandom } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { toCentroids } from "../metrics/metric.ts";
import { type MethodOptions, runMethod } from "./registry.ts";
import { PLAIN_OPTIONS } from "./testing/smallCases.ts";
import { groupsAround, spaceOf } from "./testing/spaces.ts";

const centres = [
  [60, 179.8],
  [61, -179],
  [59, -178],
];
const points = groupsAround(centres, 70, 0.4, seededRandom(1));
const newSpace = () => spaceOf("great-circle", points);

const CASES: [title: string, string, Partial<MethodOptions>][] = [
  ["equal sizes", "k-means", { capacity: { most: null, balancePercent: 5 } }],
  ["k-medians", "k-medians", {}],
  ["k-medians under a capacity", "k-medians", { capacity: { most: 60, balancePercent: null } }],
  ["coverage", "coverage", { reach: 30 }],
  ["the fewest sites", "coverage", { reach: 60, coverPercent: 90 }],
];

describe.each(CASES)("%s", (_, method, own) => {
  const given = toCentroids(newSpace().metric, [[60.5, 180]]);
  const options = { ...PLAIN_OPTIONS, k: 4, effort: 0.1, given, pinned: [true], ...own };

  test("streams frames up to its result, and the pin is in its place in each", () => {
    const frames = [...runMethod(method, newSpace(), options)].filter(
      (frame) => frame !== undefined,
    );
    expect([frames[0].stage, frames.at(-1).stage]).toEqual(["rough", "exact"]);
    for (const { centroids } of frames) expect(centroids.slice(0, 3)).toEqual(given);
    const { centroids, cost } = finish(runMethod(method, newSpace(), options));
    expect(frames.at(-1)).toMatchObject({ centroids, cost });
  });

  test("gives the same for a seed after other runs, and after cancelled ones", () => {
    const space = newSpace();
    for (const steps of [1, 3, 10, 30]) {
      const cancelled = runMethod(method, space, { ...options, seed: steps });
      for (let step = 0; step < steps; step++) cancelled.next();
      cancelled.return(null);
    }
    finish(runMethod(method, space, { ...options, k: 5 }));
    expect(finish(runMethod(method, space, options))).toEqual(
      finish(runMethod(method, newSpace(), options)),
    );
  });
});
