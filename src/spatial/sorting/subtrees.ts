// The top of a tree whose subtrees are built apart, and the joining of those.
import { release } from "../../base/memory/release.ts";
import type { TreeShape } from "./curveSort.ts";
import { joinChildren } from "../tree.ts";
import { END, NODE_STRIDE, SECOND, SHAPE_STRIDE, START } from "../treeLayout.ts";

export interface Subtree {
  shape: TreeShape;
  /** The nodes in degrees, and then perhaps as unit vectors. */
  measures: Float64Array[];
}

/** Those of each of the `measures`. */
const DIMS = [2, 3];

/** Neighbouring cells of a grid, and their subtree from when it is built until it is laid. */
export interface Chunk {
  firstCell: number;
  endCell: number;
  subtree?: Subtree;
}

/** A chunk, or two halves. */
export type Branch = Chunk | [Branch, Branch];

/** Halves the cells until a chunk has at most `most` points, or is one cell. */
export function branchOver(starts: Int32Array, most: number): Branch {
  const over = (firstCell: number, endCell: number): Branch => {
    const [start, end] = [starts[firstCell], starts[endCell]];
    if (end - start <= most || endCell - firstCell === 1) return { firstCell, endCell };
    const middle = (firstCell + endCell) / 2;
    if (starts[middle] === start) return over(middle, endCell);
    if (starts[middle] === end) return over(firstCell, middle);
    return [over(firstCell, middle), over(middle, endCell)];
  };
  return over(0, starts.length - 1);
}

export const chunksOf = (branch: Branch): Chunk[] =>
  Array.isArray(branch) ? branch.flatMap(chunksOf) : [branch];

const emptySubtree = (nodes: number, measures: number): Subtree => ({
  shape: new Int32Array(nodes * SHAPE_STRIDE),
  measures: Array.from({ length: measures }, () => new Float64Array(nodes * NODE_STRIDE)),
});

function moveShape(own: Int32Array, shape: Int32Array, node: number, firstPoint: number): void {
  for (let i = 0, at = node * SHAPE_STRIDE; i < own.length; i += SHAPE_STRIDE) {
    shape[at + i + START] = firstPoint + own[i + START];
    shape[at + i + END] = firstPoint + own[i + END];
    shape[at + i + SECOND] = own[i + SECOND] + (own[i + SECOND] > 0 ? node : 0);
  }
}

/**
 * Lays the subtrees end to end, under the nodes that join them, and frees each. It yields whenever
 * the next one is not built yet. `expectedNodes` may be generous: memory costs nothing until written.
 */
export function* joinSubtrees(
  top: Branch,
  starts: Int32Array,
  expectedNodes: number,
  measureCount: number,
): Generator<undefined, Subtree, void> {
  let joined = emptySubtree(expectedNodes, measureCount);
  let count = 0;

  function claim(nodes: number): number {
    if ((count + nodes) * SHAPE_STRIDE > joined.shape.length) {
      const larger = emptySubtree(2 * (count + nodes), measureCount);
      larger.shape.set(joined.shape);
      larger.measures.forEach((measure, i) => measure.set(joined.measures[i]));
      joined = larger;
    }
    return (count += nodes) - nodes;
  }

  function* lay(branch: Branch): Generator<undefined, void, void> {
    if (Array.isArray(branch)) {
      const node = claim(1);
      yield* lay(branch[0]);
      const second = count;
      yield* lay(branch[1]);
      const { shape, measures } = joined;
      const at = node * SHAPE_STRIDE;
      shape[at + START] = shape[at + SHAPE_STRIDE + START];
      shape[at + END] = shape[second * SHAPE_STRIDE + END];
      shape[at + SECOND] = second;
      for (const [i, nodes] of measures.entries()) {
        nodes.fill(0, node * NODE_STRIDE, (node + 1) * NODE_STRIDE);
        joinChildren(nodes, node * NODE_STRIDE, second * NODE_STRIDE, DIMS[i]);
      }
      return;
    }
    while (!branch.subtree) yield;
    const { shape, measures } = branch.subtree;
    const node = claim(shape.length / SHAPE_STRIDE);
    moveShape(shape, joined.shape, node, starts[branch.firstCell]);
    measures.forEach((nodes, i) => joined.measures[i].set(nodes, node * NODE_STRIDE));
    release(...measures);
    branch.subtree = undefined;
  }

  yield* lay(top);
  return {
    shape: joined.shape.subarray(0, count * SHAPE_STRIDE),
    measures: joined.measures.map((nodes) => nodes.subarray(0, count * NODE_STRIDE)),
  };
}
