import FlatQueue from "flatqueue";
import { axesOver, countingRows, type PointSet, weightOf } from "./pointSet.ts";
import type { Tree } from "./tree.ts";
import { END, LEAF, MEAN, NODE_STRIDE, SECOND, SHAPE_STRIDE, SPREAD, START, WEIGHT } from "./treeLayout.ts";

/** Opens the most spread-out nodes until there are about `size` pieces, and returns their means. */
export function cutTree({ points, shape, nodes }: Tree, size: number): PointSet {
  const axes = axesOver(points, 0, 0).map((): number[] => []);
  const weights: number[] = [];
  const closed = new FlatQueue<number>();
  const close = (node: number) => closed.push(node, -nodes[node * NODE_STRIDE + SPREAD]);

  close(0);
  for (let node = closed.pop(); node !== undefined; node = closed.pop()) {
    const at = node * NODE_STRIDE;
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (weights.length + closed.length >= size || nodes[at + SPREAD] === 0) {
      axes.forEach((axis, a) => axis.push(nodes[at + MEAN + a]));
      weights.push(nodes[at + WEIGHT]);
    } else if (second === LEAF) {
      const [start, end] = [shape[node * SHAPE_STRIDE + START], shape[node * SHAPE_STRIDE + END]];
      const values = axesOver(points, start, end);
      for (let i = start; i < end; i++) {
        for (let a = 0; a < axes.length; a++) axes[a].push(values[a][i]);
        weights.push(weightOf(points, i));
      }
    } else {
      close(node + 1);
      close(second);
    }
  }
  return {
    axes: axes.map((axis) => new Float64Array(axis)),
    weights: new Float64Array(weights),
    rows: countingRows(weights.length),
  };
}
