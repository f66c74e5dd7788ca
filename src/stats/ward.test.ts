import { expect, test } from "vitest";
import { sum } from "../base/arithmetic.ts";
import { seededRandom } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { countingRows } from "../spatial/pointSet.ts";
import { labelsAtK, wardMerges } from "./ward.ts";

test("the hierarchy is that of always joining the two groups that add least to the sum of squares", () => {
  const random = seededRandom(4);
  const [xs, ys, weights] = [0, 1, 2].map(() => Float64Array.from({ length: 30 }, random));
  const squaresOf = (group) => {
    const total = (of) => sum(group.map((i) => weights[i] * of(i)));
    return sum(
      [xs, ys].map(
        (axis) => total((i) => axis[i] ** 2) - total((i) => axis[i]) ** 2 / total(() => 1),
      ),
    );
  };
  const merges = finish(wardMerges({ axes: [xs, ys], weights, rows: countingRows(30) }));

  let groups = [...xs.keys()].map((i) => [i]);
  for (const { cost } of merges) {
    const [best] = groups
      .flatMap((a, i) =>
        groups
          .slice(0, i)
          .map((b) => ({ a, b, added: squaresOf([...a, ...b]) - squaresOf(a) - squaresOf(b) })),
      )
      .sort((one, other) => one.added - other.added);
    groups = [
      ...groups.filter((group) => group !== best.a && group !== best.b),
      [...best.a, ...best.b],
    ];
    const labels = labelsAtK(merges, groups.length);
    expect(cost).toBeCloseTo(best.added, 10);
    expect(
      groups
        .map((group) => [...new Set(group.map((i) => labels[i]))])
        .flat()
        .sort((a, b) => a - b),
    ).toEqual([...groups.keys()]);
  }
});
