import { lastAtOrBefore } from "../base/arithmetic.ts";
import type { Work } from "../base/work.ts";
import { LEAF, SECOND, SHAPE_STRIDE, STACK, START } from "./treeLayout.ts";
import { leafSizeFor } from "./mapIndex.ts";
import { subset } from "./pointSet.ts";
import { buildTree, type Tree } from "./tree.ts";

/** The index of some of a tree's points, given by ascending index. They keep their order, so nothing is sorted. */
export function* prunedTree({ points, shape }: Tree, indexes: Uint32Array): Work<Tree> {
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
  return yield* buildTree(subset(points, indexes), Int32Array.from(pruned));
}
