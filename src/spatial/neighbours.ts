import { samePlace } from "./pointSet.ts";
import type { Tree } from "./tree.ts";
import * as layout from "./treeLayout.ts";

// Local constants are compiled into the loops; imported ones may be looked up on each use.
const { END, SECOND, SHAPE_STRIDE, STACK, START } = layout;
const { HALF, MIDDLE, NODE_STRIDE } = layout;

/** The squared distance from a place to a node's box. With two axes, `z` is 0. */
function gapToBox(nodes: Float64Array, node: number, x: number, y: number, z: number): number {
  const at = node * NODE_STRIDE;
  const dx = Math.abs(x - nodes[at + MIDDLE]) - nodes[at + HALF];
  const dy = Math.abs(y - nodes[at + MIDDLE + 1]) - nodes[at + HALF + 1];
  const dz = Math.abs(z - nodes[at + MIDDLE + 2]) - nodes[at + HALF + 2];
  return (dx > 0 ? dx * dx : 0) + (dy > 0 ? dy * dy : 0) + (dz > 0 ? dz * dz : 0);
}

/**
 * Visits the points within a squared distance of a place, near nodes first, and only the first of
 * a stack. `visit` returns the squared distance that is still of interest.
 */
export function eachWithin(
  { points, shape, nodes }: Tree,
  x: number,
  y: number,
  z: number,
  squaredRadius: number,
  visit: (index: number, squared: number) => number,
): void {
  const { axes } = points;
  const xs = axes[0];
  const ys = axes[1];
  const zs = axes.length > 2 ? axes[2] : null;
  let limit = squaredRadius;
  const waiting = [0];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (gapToBox(nodes, node, x, y, z) > limit) continue;
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (second > 0) {
      if (gapToBox(nodes, second, x, y, z) < gapToBox(nodes, node + 1, x, y, z))
        waiting.push(node + 1, second);
      else waiting.push(second, node + 1);
      continue;
    }
    const start = shape[node * SHAPE_STRIDE + START];
    const end = second === STACK ? start + 1 : shape[node * SHAPE_STRIDE + END];
    for (let i = start; i < end; i++) {
      const dz = zs === null ? 0 : zs[i] - z;
      const squared = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y) + dz * dz;
      if (squared <= limit) limit = visit(i, squared);
    }
  }
}

/** Up to `count` points at distinct places, nearest first. */
export function nearestPlaces(
  tree: Tree,
  x: number,
  y: number,
  z: number,
  count: number,
): number[] {
  const found: number[] = [];
  const gaps: number[] = [];
  const limit = () => (found.length < count ? Infinity : gaps[count - 1]);
  eachWithin(tree, x, y, z, Infinity, (index, squared) => {
    let place = found.length;
    while (place > 0 && gaps[place - 1] > squared) place--;
    for (let twin = place - 1; twin >= 0 && gaps[twin] === squared; twin--) {
      if (!samePlace(tree.points, found[twin], index)) continue;
      // Of the rows at one place, the earliest stands for it.
      if (tree.points.rows[index] < tree.points.rows[found[twin]]) found[twin] = index;
      return limit();
    }
    for (let at = Math.min(found.length, count - 1); at >= place; at--) {
      found[at] = at > place ? found[at - 1] : index;
      gaps[at] = at > place ? gaps[at - 1] : squared;
    }
    return limit();
  });
  return found;
}
