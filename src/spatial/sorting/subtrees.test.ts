import { expect, test } from "vitest";
import { finish } from "../../base/work.ts";
import { countingRows, pointRange } from "../pointSet.ts";
import { measureNodes } from "../tree.ts";
import { sortAlongCurve } from "./curveSort.ts";
import { branchOver, chunksOf, joinSubtrees } from "./subtrees.ts";

test("subtrees join in any order of arrival, and with more nodes than expected", () => {
  const starts = Int32Array.of(0, 100, 100, 250, 400);
  const axis = (step) => Float64Array.from({ length: 400 }, (_, i) => (i * step) % 83);
  const points = { axes: [axis(1.7), axis(5.3)], weights: null, rows: countingRows(400) };
  const top = branchOver(starts, 50);
  const joining = joinSubtrees(top, starts, 1, 1);

  const steps = chunksOf(top)
    .toReversed()
    .map((chunk) => {
      const own = pointRange(points, starts[chunk.firstCell], starts[chunk.endCell]);
      const shape = finish(sortAlongCurve(own, 4));
      chunk.subtree = { shape, measures: [finish(measureNodes(own, shape, false))] };
      return joining.next();
    });
  expect(steps.map(({ done }) => done)).toEqual([false, false, true]);
  const { shape, measures } = steps[2].value;
  expect(measures).toEqual([finish(measureNodes(points, shape, false))]);
});
