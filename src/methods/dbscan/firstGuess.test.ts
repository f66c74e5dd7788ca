import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { euclidean } from "../../metrics/plane.ts";
import { indexDegrees } from "../../spatial/mapIndex.ts";
import { countingRows } from "../../spatial/pointSet.ts";
import { guessHotSpots } from "./firstGuess.ts";

const KM_PER_DEGREE = 111.195;
const COUNT = 1500;

test.each([
  [0.01, 1],
  [3, 1],
  [20, 1 / COUNT],
  [1, 4000],
])(
  "over %d degrees, with weights of %d, the guess makes about a third core points",
  (spanDeg, weight) => {
    const random = seededRandom(5);
    // With long tails, so that its busiest third is far beyond chance.
    const bell = () => (spanDeg / 8) * Math.log(random() / random());
    const [lats, lons] = [0, 1].map(() => Float64Array.from({ length: COUNT }, bell));
    const weights = new Float64Array(COUNT).fill(weight);
    const tree = finish(
      indexDegrees({ axes: [lats.slice(), lons.slice()], weights, rows: countingRows(COUNT) }),
    );
    const { reachKm, minPoints } = finish(
      guessHotSpots(tree, euclidean, { reachKm: null, minPoints: null }),
    );

    const squaredDeg = (reachKm / KM_PER_DEGREE) ** 2;
    const around = (i: number) =>
      lats.filter((lat, j) => (lat - lats[i]) ** 2 + (lons[j] - lons[i]) ** 2 <= squaredDeg).length;
    const share = lats.filter((_, i) => weight * around(i) >= minPoints).length / COUNT;
    expect(share).toBeGreaterThan(0.2);
    expect(share).toBeLessThan(0.45);
  },
);
