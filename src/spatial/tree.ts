import { sum } from "../base/arithmetic.ts";
import type { Work } from "../base/work.ts";
import type { TreeShape } from "./sorting/curveSort.ts";
import { BLOCK_NODES, BLOCK_POINTS } from "./measure/kernelLayout.ts";
import { loadVectors, sharedWorkspace, type Workspace } from "./measure/workspace.ts";
import { highSide, lowSide, setSide } from "./nodeBoxes.ts";
import type { PointSet } from "./pointSet.ts";
import {
  END,
  MEAN,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  SPREAD,
  START,
  WEIGHT,
} from "./treeLayout.ts";

/** An index over points of two or three axes. With plain points, it can be sent to the page. */
export interface Tree {
  points: PointSet;
  shape: TreeShape;
  /** `NODE_STRIDE` numbers to a node. With two axes, the third of each triple is 0. */
  nodes: Float64Array;
}

/** A few milliseconds' worth. */
const BLOCKS_PER_SLICE = 32;
const NODES_PER_SLICE = 2 ** 15;

export function* buildTree(points: PointSet, shape: TreeShape): Work<Tree> {
  return { points, shape, nodes: yield* measureNodes(points, shape, false) };
}

/** The nodes of a shape. `asVectors` measures points in degrees as their unit vectors. */
export function* measureNodes(
  points: PointSet,
  shape: TreeShape,
  asVectors: boolean,
  workspace = sharedWorkspace(),
): Work<Float64Array> {
  const count = shape.length / SHAPE_STRIDE;
  const nodes = new Float64Array(count * NODE_STRIDE);
  for (let node = 0, blocks = 0; node < count;) {
    node = measureBlock({ points, shape, nodes }, node, asVectors, workspace);
    if (++blocks % BLOCKS_PER_SLICE === 0) yield;
  }
  // Children come after their parent, so going backwards meets them first.
  const dims = asVectors ? 3 : points.axes.length;
  for (let end = count; end > 0; end -= NODES_PER_SLICE) {
    joinNodes(shape, nodes, Math.max(0, end - NODES_PER_SLICE), end, dims);
    yield;
  }
  return nodes;
}

/** The node after the last, from `first` on, whose leaves fit in one block. */
function endOfBlock(shape: TreeShape, first: number): number {
  const limit = shape[first * SHAPE_STRIDE + START] + BLOCK_POINTS;
  const last = Math.min(shape.length / SHAPE_STRIDE, first + BLOCK_NODES);
  let node = first;
  while (node < last) {
    const at = node * SHAPE_STRIDE;
    if (shape[at + SECOND] <= 0 && shape[at + END] > limit) break;
    node++;
  }
  return node;
}

/** Measures the leaves among some nodes from `first` on, and returns the next node. */
function measureBlock(tree: Tree, first: number, asVectors: boolean, workspace: Workspace): number {
  const { points, shape, nodes } = tree;
  const fitting = endOfBlock(shape, first);
  // Only a stack is too large for a block, and its first point stands for it.
  const isLargeStack = fitting === first;
  const count = isLargeStack ? 1 : fitting - first;
  const start = shape[first * SHAPE_STRIDE + START];
  const last = (first + count - 1) * SHAPE_STRIDE;
  const end = isLargeStack ? start + 1 : shape[last + (shape[last + SECOND] > 0 ? START : END)];

  workspace.shape.set(shape.subarray(first * SHAPE_STRIDE, last + SHAPE_STRIDE));
  if (isLargeStack) workspace.shape[END] = end;
  if (asVectors) loadVectors(workspace, points.axes, start, end);
  else points.axes.forEach((axis, a) => workspace.axes[a].set(axis.subarray(start, end)));
  if (points.weights) workspace.weights.set(points.weights.subarray(start, end));

  const measured = workspace.nodes.subarray(0, count * NODE_STRIDE).fill(0);
  workspace.loops.measureLeaves(count, start, asVectors ? 3 : points.axes.length, !!points.weights);
  if (isLargeStack) measured[WEIGHT] = weightOver(points, start, shape[last + END]);
  nodes.set(measured, first * NODE_STRIDE);
  return first + count;
}

const weightOver = ({ weights }: PointSet, start: number, end: number): number =>
  weights ? sum(weights.subarray(start, end)) : end - start;

function joinNodes(shape: TreeShape, nodes: Float64Array, from: number, to: number, dims: number) {
  for (let node = to - 1; node >= from; node--) {
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (second > 0) joinChildren(nodes, node * NODE_STRIDE, second * NODE_STRIDE, dims);
  }
}

/** Measures the node at `at` from its children: the next node, and the one at `second`. */
export function joinChildren(nodes: Float64Array, at: number, second: number, dims: number): void {
  const first = at + NODE_STRIDE;
  const weight = nodes[first + WEIGHT] + nodes[second + WEIGHT];
  const secondShare = nodes[second + WEIGHT] / weight;
  let spread = nodes[first + SPREAD] + nodes[second + SPREAD];
  for (let a = 0; a < dims; a++) {
    const low = Math.min(lowSide(nodes, first + a), lowSide(nodes, second + a));
    const high = Math.max(highSide(nodes, first + a), highSide(nodes, second + a));
    setSide(nodes, at + a, low, high);
    const gap = nodes[second + MEAN + a] - nodes[first + MEAN + a];
    nodes[at + MEAN + a] = nodes[first + MEAN + a] + gap * secondShare;
    spread += gap * gap * secondShare * nodes[first + WEIGHT];
  }
  nodes[at + WEIGHT] = weight;
  nodes[at + SPREAD] = spread;
}
