import { expect, test } from "vitest";
import { kmText, METRIC } from "../base/units.ts";
import { elbowOf } from "./elbow.ts";
import { suggestK } from "./suggestK.ts";

const km = (value) => kmText(value, METRIC);

/** Scores from k = 2 on, of the mean distances from k = 1 on. */
const scoresOf = (means) =>
  means.slice(1).map((mean, i) => ({
    k: i + 2,
    points: 1e6,
    silhouette: 0.4,
    cost: mean ** 2,
    meanDistance: mean,
    previousCost: means[i] ** 2,
    previousMeanDistance: means[i],
  }));

test("the elbow of 1/k from a to b is at the root of ab, where its slope is the chord's", () => {
  const curve = (a, b) =>
    Array.from({ length: b - a + 1 }, (_, i) => ({ k: a + i, cost: 1 / (a + i) }));
  expect([curve(2, 18), curve(1, 100), curve(2, 3)].map(elbowOf)).toEqual([6, 10, null]);
});

test("after the elbow come the values whose next centroid gains least beside their own", () => {
  const { summary, offers } = suggestK(scoresOf([500, 400, 310, 230, 190, 159, 150, 142, 135]), km);
  expect(summary).toBe(
    "This data has no natural groups, so no clear k: the best silhouette is 0.40. The elbow is at k = 4.",
  );
  expect(offers.map(({ k }) => k)).toEqual([4, 6, 5]);
  expect(offers[1].reason).toBe(
    "the 6th centroid brings points 31 km nearer on average, the 7th only 9 km.",
  );
});

test("a centroid whose next gains as much is set beside all that follow", () => {
  const scores = scoresOf([500, 400, 300, 280, 270]).map((score) => ({
    ...score,
    silhouette: score.k === 2 ? 0.9 : 0.4,
  }));
  expect(suggestK(scores, km).offers[0].reason).toBe(
    "the 2nd centroid brings points 100 km nearer on average, each of the next 3 only 43 km.",
  );
});

test("an elbow that gains no more than those after it is explained by those up to it", () => {
  const scores = scoresOf([900, 700, 500, 440, 380, 320, 260]).map((score) => ({
    ...score,
    cost: score.k < 4 ? 100 - 20 * score.k : 14 - score.k,
  }));
  expect(suggestK(scores, km).offers[0].reason).toBe(
    "each centroid from the 2nd to the 4th brings points 150 km nearer on average, each of the next 3 only 60 km.",
  );
});

test("the end of the range is no elbow, however well its clusters are separated", () => {
  const scores = scoresOf([900, 500, 200, 150, 100, 20]).map((score) => ({
    ...score,
    silhouette: score.k === 6 ? 0.9 : 0.4,
  }));
  const { summary, offers } = suggestK(scores, km);
  expect(summary).toMatch(/k = 6 gives .* try a wider one. The elbow is at k = 3.$/);
  expect(offers[0].k).toBe(6);
});

test("a range of one value, or of none, is still answered", () => {
  expect(suggestK(scoresOf([5, 3]), km).offers).toEqual([
    { k: 2, reason: "the 2nd centroid brings points 2 km nearer on average." },
  ]);
  expect(suggestK([], km)).toMatchObject({ elbowK: null, offers: [] });
});
