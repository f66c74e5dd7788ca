import { sampleIndexes, seededRandom } from "../base/random.ts";
import type { Work } from "../base/work.ts";
import type { Metric } from "../metrics/metric.ts";
import { sortAlongCurve } from "../spatial/sorting/curveSort.ts";
import { countingRows, type PointSet, subset } from "../spatial/pointSet.ts";
import { buildTree, type Tree } from "../spatial/tree.ts";
import { cutTree } from "../spatial/treeCut.ts";
import { boundsAssigner } from "./assign/bounds/boundsAssigner.ts";
import type { Assign } from "./assign/totals.ts";
import { treeAssigner } from "./assign/treeAssigner.ts";

/** Points, and a quick way to find their nearest centroids. All the algorithms work on this. */
export interface Space {
  metric: Metric;
  points: PointSet;
  /** The index of the points of a map. Null for features. */
  tree: Tree | null;
  /** Each run needs its own: an assigner may remember the last centroids. */
  assigner(k: number): Assign;
  /** At most about `size` weighted points that stand for all of them. */
  reduce(size: number): PointSet;
  /** A space of the same kind over a few other points. */
  over(points: PointSet): Work<Space>;
}

export function treeOf({ tree }: Space): Tree {
  if (!tree) throw new Error("Sites need a map");
  return tree;
}

/** Few points are quick to index, and are then walked thousands of times. */
const SMALL_LEAF_SIZE = 6;

export function treeSpace(metric: Metric, tree: Tree): Space {
  return {
    metric,
    points: tree.points,
    tree,
    assigner: (k) => treeAssigner(tree, k),
    reduce: (size) => cutTree(tree, size),
    *over(points) {
      return treeSpace(metric, yield* indexFew(points));
    },
  };
}

/** Indexes a copy of a few points of two or three axes. */
export function* indexFew(points: PointSet): Work<Tree> {
  const rows = countingRows(points.rows.length);
  const shape = yield* sortAlongCurve(
    { axes: flatten(points), weights: null, rows },
    SMALL_LEAF_SIZE,
  );
  return yield* buildTree(subset(points, rows), shape);
}

/** Copies of two axes. Three are unfolded as an octahedron, so that no two places coincide. */
function flatten({ axes: [xs, ys, zs] }: PointSet): Float64Array[] {
  if (!zs) return [xs.slice(), ys.slice()];
  const unfold = (own: Float64Array, other: Float64Array) =>
    own.map((value, i) => {
      const size = Math.abs(value) + Math.abs(other[i]) + Math.abs(zs[i]) || 1;
      return zs[i] >= 0 ? value / size : (value < 0 ? -1 : 1) * (1 - Math.abs(other[i]) / size);
    });
  return [unfold(xs, ys), unfold(ys, xs)];
}

export function boundsSpace(metric: Metric, points: PointSet): Space {
  return {
    metric,
    points,
    tree: null,
    assigner: (k) => boundsAssigner(points, k),
    reduce: (size) => subset(points, sampleIndexes(points.rows.length, size, seededRandom(0))),
    *over(others) {
      yield;
      return boundsSpace(metric, others);
    },
  };
}
