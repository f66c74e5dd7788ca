import { type Box, contains, splitAtDateLine } from "../geo/box.ts";
import type { Tree } from "./tree.ts";
import { highSide, lowSide } from "./nodeBoxes.ts";
import { END, NODE_STRIDE, SECOND, SHAPE_STRIDE, STACK, START } from "./treeLayout.ts";

/** Ascending ranges of point indexes: start, end, start, end and so on. */
export interface IndexRanges {
  bounds: number[];
  count: number;
}

/** The points of a tree in degrees that lie inside a box. */
export function rangesInBox({ points, shape, nodes }: Tree, box: Box): IndexRanges {
  const [latDeg, lonDeg] = points.axes;
  const parts = splitAtDateLine(box);
  const ranges: IndexRanges = { bounds: [], count: 0 };
  const take = (start: number, end: number) => {
    if (ranges.bounds.at(-1) === start) ranges.bounds[ranges.bounds.length - 1] = end;
    else ranges.bounds.push(start, end);
    ranges.count += end - start;
  };

  const visit = (node: number): void => {
    const at = node * NODE_STRIDE;
    const [south, north] = [lowSide(nodes, at), highSide(nodes, at)];
    const [west, east] = [lowSide(nodes, at + 1), highSide(nodes, at + 1)];
    if (north < box.south || south > box.north) return;
    if (parts.every((part) => east < part.west || west > part.east)) return;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (parts.some((part) => contains(part, south, west) && contains(part, north, east)))
      take(start, end);
    else if (second > 0) {
      visit(node + 1);
      visit(second);
    } else {
      const step = second === STACK ? end - start : 1;
      for (let i = start; i < end; i += step)
        if (contains(box, latDeg[i], lonDeg[i])) take(i, i + step);
    }
  };
  visit(0);
  return ranges;
}

/** Turns ascending ranks among the ranges' points into point indexes, in place. */
export function indexesAt({ bounds }: IndexRanges, ranks: Uint32Array): Uint32Array {
  let [run, passed] = [0, 0];
  for (let i = 0; i < ranks.length; i++) {
    for (; ranks[i] - passed >= bounds[run + 1] - bounds[run]; run += 2)
      passed += bounds[run + 1] - bounds[run];
    ranks[i] += bounds[run] - passed;
  }
  return ranks;
}
