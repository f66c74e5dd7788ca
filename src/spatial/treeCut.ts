import FlatQueue from "flatqueue";
import { axesOver, countingRows, dimsOf, type PointSet, weightOf } from "./pointSet.ts";
import type { Tree } from "./tree.ts";
import {
  END,
  LEAF,
  MEAN,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  SPREAD,
  START,
  WEIGHT,
} from "./treeLayout.ts";

interface Pieces {
  axes: number[][];
  weights: number[];
}

function addMean({ axes, weights }: Pieces, nodes: Float64Array, node: number): void {
  for (let a = 0; a < axes.length; a++) axes[a].push(nodes[node * NODE_STRIDE + MEAN + a]);
  weights.push(nodes[node * NODE_STRIDE + WEIGHT]);
}

function addPoints({ axes, weights }: Pieces, points: PointSet, start: number, end: number): void {
  const values = axesOver(points, start, end);
  for (let i = start; i < end; i++) {
    for (let a = 0; a < axes.length; a++) axes[a].push(values[a][i]);
    weights.push(weightOf(points, i));
  }
}

/** Opens the most spread-out nodes until there are about `size` pieces, and returns their means. */
export function cutTree({ points, shape, nodes }: Tree, size: number): PointSet {
  const pieces = {
    axes: Array.from({ length: dimsOf(points) }, (): number[] => []),
    weights: [] as number[],
  };
  const closed = new FlatQueue(Math.min(size, shape.length) + 1, Float64Array, Int32Array);
  const close = (node: number) => closed.push(node, -nodes[node * NODE_STRIDE + SPREAD]);

  close(0);
  while (closed.length > 0 && pieces.weights.length + closed.length < size) {
    const node = closed.pop() as number;
    const at = node * SHAPE_STRIDE;
    if (nodes[node * NODE_STRIDE + SPREAD] === 0) addMean(pieces, nodes, node);
    else if (shape[at + SECOND] === LEAF)
      addPoints(pieces, points, shape[at + START], shape[at + END]);
    else {
      close(node + 1);
      close(shape[at + SECOND]);
    }
  }
  // In the tree's order, which is quicker than the queue's and reads the nodes in turn.
  for (const node of Int32Array.from(closed.ids.slice(0, closed.length)).sort())
    addMean(pieces, nodes, node);
  return {
    axes: pieces.axes.map((axis) => new Float64Array(axis)),
    weights: new Float64Array(pieces.weights),
    rows: countingRows(pieces.weights.length),
  };
}
