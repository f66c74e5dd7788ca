import { expect, test } from "vitest";
import { recipeOf, task } from "../testing/load.ts";
import { EarlyAnswer } from "./earlyAnswer.ts";

const JUST_BEGUN = { bytesRead: 1, bytesTotal: 1e15, rowsRead: 0 };
const batchAt = (...place) => ({
  axes: place.map((degrees) => new Float64Array(2560).fill(degrees)),
  weights: null,
});

test("the provisional centroids are those of the points that have come", async () => {
  const provisional = await new Promise((resolve) => {
    const early = new EarlyAnswer(recipeOf({ k: 2 }), task, ({ provisional }) => {
      if (provisional) resolve(provisional);
    });
    early.report(JUST_BEGUN);
    for (let i = 0; i < 6; i++) early.add(i % 2 ? batchAt(10, 20) : batchAt(-30, 140));
  });
  expect(provisional.map((place) => place.map((degrees) => degrees.toFixed(6))).sort()).toEqual([
    ["-30.000000", "140.000000"],
    ["10.000000", "20.000000"],
  ]);
});

test("preview points are sent once each, whenever they have grown fourfold", () => {
  const sent = [];
  const early = new EarlyAnswer(recipeOf({ k: 2 }), task, ({ previewPoints }) =>
    sent.push([...new Set(previewPoints)]),
  );
  for (let i = 1; i <= 4; i++) {
    early.add(batchAt(i, -i));
    early.report(JUST_BEGUN);
  }
  expect(sent).toEqual([[1, -1], [], [], [2, -2, 3, -3, 4, -4]]);
});
