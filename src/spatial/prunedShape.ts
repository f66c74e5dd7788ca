import type { TreeShape } from "./sorting/curveSort.ts";
import { LEAF, SECOND, SHAPE_STRIDE, STACK, START } from "./treeLayout.ts";
import { leafSizeFor } from "./mapIndex.ts";
import type { Tree } from "./tree.ts";

/** The first place from `start` up to `end` whose index is at least `least`. */
function firstFrom(least: number, indexes: Uint32Array, start: number, end: number): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (indexes[middle] < least) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** The shape for the points of a tree at the ascending `indexes`. They keep their order, so nothing is sorted. */
export function prunedShape({ points, shape }: Tree, indexes: Uint32Array): TreeShape {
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
    const middle = firstFrom(border, indexes, start, end);
    if (middle === start || middle === end)
      return add(middle === start ? second : node + 1, start, end);

    const at = pruned.push(start, end, LEAF) - SHAPE_STRIDE;
    add(node + 1, start, middle);
    pruned[at + SECOND] = pruned.length / SHAPE_STRIDE;
    add(second, middle, end);
  };
  add(0, 0, indexes.length);
  return Int32Array.from(pruned);
}
