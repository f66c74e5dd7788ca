import type { Work } from "../base/work.ts";
import { sortAlongCurve } from "./sorting/curveSort.ts";
import type { PointSet } from "./pointSet.ts";
import { buildTree, measureNodes, type Tree } from "./tree.ts";
import { VectorPoints } from "./vectorPoints.ts";

/** Smaller leaves mean fewer points to test at a border, but more nodes to keep in memory. */
export const leafSizeFor = (count: number): number =>
  count < 2_000_000 ? 16 : count < 30_000_000 ? 112 : 192;

/** Sorts points of latitude and longitude in place, and indexes them in degrees. */
export function* indexDegrees(points: PointSet): Work<Tree> {
  return yield* buildTree(points, yield* sortAlongCurve(points, leafSizeFor(points.rows.length)));
}

/** The same points in the same order, indexed as unit vectors. `measured` are its nodes, if they are known. */
export function* indexVectors(
  { points, shape }: Omit<Tree, "nodes">,
  measured?: Float64Array,
): Work<Tree> {
  const nodes = measured ?? (yield* measureNodes(points, shape, true));
  return { points: new VectorPoints(points), shape, nodes };
}
