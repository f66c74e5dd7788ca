import { lastAtOrBefore } from "../base/arithmetic.ts";
import { gatherInto } from "../base/gather.ts";
import type { Work } from "../base/work.ts";
import { LEAF, SECOND, SHAPE_STRIDE, STACK, START } from "./treeLayout.ts";
import { leafSizeFor } from "./mapIndex.ts";
import { emptyPoints, type PointSet } from "./pointSet.ts";
import { buildTree, type Tree } from "./tree.ts";

/** A block of so many points stays in the processor's cache. */
const SUBSET_BLOCK = 2 ** 14;

/** Copies the points that `indexes` names from `from` on, up to the point `end`. Returns where it stopped. */
function pickBelow(
  { axes, weights, rows }: PointSet,
  indexes: Uint32Array,
  from: number,
  end: number,
  into: PointSet,
) {
  const pickedRows = into.rows;
  let to = from;
  for (; to < indexes.length && indexes[to] < end; to++) pickedRows[to] = rows[indexes[to]];
  for (let a = 0; a < axes.length; a++) gatherInto(axes[a], indexes, from, to, into.axes[a], from);
  if (weights && into.weights) gatherInto(weights, indexes, from, to, into.weights, from);
  return to;
}

/** A subset for each list of ascending indexes. Taken together, they read the points only once. */
export function* subsets(points: PointSet, lists: Uint32Array[]): Work<PointSet[]> {
  const { axes, weights, rows } = points;
  const sets = lists.map(({ length }) => emptyPoints(length, weights !== null, axes.length));
  const done = lists.map(() => 0);
  for (let start = 0; start < rows.length; start += SUBSET_BLOCK) {
    for (const [i, indexes] of lists.entries())
      done[i] = pickBelow(points, indexes, done[i], start + SUBSET_BLOCK, sets[i]);
    yield;
  }
  return sets;
}

/**
 * The index of some of a tree's points: `picked`, which are those at the ascending `indexes`. They
 * keep their order, so nothing is sorted.
 */
export function* prunedTree(
  { points, shape }: Tree,
  indexes: Uint32Array,
  picked: PointSet,
): Work<Tree> {
  const leafSize = leafSizeFor(points.rows.length);
  const pruned: number[] = [];

  /** Adds the node that holds `indexes` from `start` up to `end`, which all lie under `node`. */
  const add = (node: number, start: number, end: number): void => {
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (second <= 0 || end - start <= leafSize) {
      pruned.push(start, end, second === STACK ? STACK : LEAF);
      return;
    }
    const border = shape[second * SHAPE_STRIDE + START];
    const middle = start + 1 + lastAtOrBefore(border - 1, end - start, (i) => indexes[start + i]);
    if (middle === start || middle === end)
      return add(middle === start ? second : node + 1, start, end);

    const at = pruned.push(start, end, LEAF) - SHAPE_STRIDE;
    add(node + 1, start, middle);
    pruned[at + SECOND] = pruned.length / SHAPE_STRIDE;
    add(second, middle, end);
  };
  add(0, 0, indexes.length);
  yield;
  return yield* buildTree(picked, Int32Array.from(pruned));
}
