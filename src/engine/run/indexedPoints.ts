import { release } from "../../base/release.ts";
import { inSlices, once, type Work } from "../../base/work.ts";
import { boundsSpace, type Space, treeSpace } from "../../methods/space.ts";
import type { Metric } from "../../metrics/metric.ts";
import { euclidean } from "../../metrics/plane.ts";
import { greatCircle } from "../../metrics/sphere.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { indexDegrees, indexVectors } from "../../spatial/mapIndex.ts";
import { axesOver, type PointSet, subset } from "../../spatial/pointSet.ts";
import { prunedTree, subsets } from "../../spatial/prunedTree.ts";
import type { Tree } from "../../spatial/tree.ts";

/** A set of points, with each of the spaces in which it can be clustered. */
export interface IndexedPoints {
  points: PointSet;
  /** The index in degrees. Null when the points are features. */
  tree: Tree | null;
  space(name: SpaceName): Work<Space>;
  /** Some of the points, by ascending index, indexed on their own. */
  narrow(indexes: Uint32Array): Work<IndexedPoints>;
  /** As `narrow` for each list, but with no new sort. That is quicker, and as good for a run from a given start. */
  prune(lists: Uint32Array[]): Work<IndexedPoints[]>;
  /** Frees the points, and all that was built on them. */
  release(): void;
}

export function indexedOnMap(tree: Tree, vectorNodes?: Float64Array): IndexedPoints {
  const degrees = treeSpace(euclidean, tree);
  const arrays: (ArrayBufferView | null)[] = [
    tree.nodes,
    vectorNodes ?? null,
    tree.points.rows,
    tree.points.weights,
    ...tree.points.axes,
  ];
  const vectors = once(function* () {
    const vectorTree = yield* indexVectors(tree, vectorNodes);
    arrays.push(vectorTree.nodes, ...axesOver(vectorTree.points, 0, 0));
    return treeSpace(greatCircle, vectorTree);
  });
  return {
    points: tree.points,
    tree,
    *space(name) {
      return name === "euclidean" ? degrees : yield* vectors();
    },
    *narrow(indexes) {
      return indexedOnMap(yield* indexDegrees(subset(tree.points, indexes)));
    },
    *prune(lists) {
      const pruned: IndexedPoints[] = [];
      for (const [i, picked] of (yield* subsets(tree.points, lists)).entries())
        pruned.push(indexedOnMap(yield* prunedTree(tree, lists[i], picked)));
      return pruned;
    },
    release: () => release(...arrays),
  };
}

export function indexedByFeatures(metric: Metric, points: PointSet): IndexedPoints {
  const space = boundsSpace(metric, points);
  return {
    points,
    tree: null,
    *space() {
      yield;
      return space;
    },
    *narrow(indexes) {
      yield;
      return indexedByFeatures(metric, subset(points, indexes));
    },
    *prune(lists) {
      return (yield* subsets(points, lists)).map((picked) => indexedByFeatures(metric, picked));
    },
    release: () => release(points.rows, points.weights, ...points.axes),
  };
}

/** The ascending indexes below `count` that pass a test. */
export function* indexesWhere(count: number, test: (index: number) => boolean): Work<Uint32Array> {
  const indexes = new Uint32Array(count);
  let kept = 0;
  yield* inSlices(0, count, (from, to) => {
    for (let i = from; i < to; i++) if (test(i)) indexes[kept++] = i;
  });
  return indexes.subarray(0, kept);
}
