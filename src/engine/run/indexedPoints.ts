import { release } from "../../base/memory/release.ts";
import { inSlices, once, type Work } from "../../base/work.ts";
import { boundsSpace, type Space, treeSpace } from "../../methods/space.ts";
import type { Metric } from "../../metrics/metric.ts";
import { euclidean } from "../../metrics/plane.ts";
import { greatCircle } from "../../metrics/sphere.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { indexDegrees, indexVectors } from "../../spatial/mapIndex.ts";
import type { PointGroup } from "../../spatial/pointGroups.ts";
import { axesOver, type PointSet, subset } from "../../spatial/pointSet.ts";
import { releasePoints } from "../../spatial/pointSet.ts";
import { prunedShape } from "../../spatial/prunedShape.ts";
import { buildTree, type Tree } from "../../spatial/tree.ts";

/** A set of points, with each of the spaces in which it can be clustered. */
export interface IndexedPoints {
  points: PointSet;
  /** The index in degrees. Null when the points are features. */
  tree: Tree | null;
  space(name: SpaceName): Work<Space>;
  /** Some of the points, by ascending index, indexed on their own. */
  narrow(indexes: Uint32Array): Work<IndexedPoints>;
  /** The space of a group of the points, with no new sort. That is quicker than `narrow`, and as good for a run from a given start. */
  groupSpace(name: SpaceName, group: PointGroup): Work<GroupSpace>;
  /** Frees the points, and all that was built on them. */
  release(): void;
}

export interface GroupSpace {
  space: Space;
  /** Frees what was built on the group's points, but not those. */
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
    *groupSpace(name, { points, indexes }) {
      const shape = prunedShape(tree, indexes);
      yield;
      if (name === "euclidean") {
        const own = yield* buildTree(points, shape);
        return { space: treeSpace(euclidean, own), release: () => release(own.nodes) };
      }
      const own = yield* indexVectors({ points, shape });
      return {
        space: treeSpace(greatCircle, own),
        release: () => release(own.nodes, ...axesOver(own.points, 0, 0)),
      };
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
    *groupSpace(_, group) {
      yield;
      return { space: boundsSpace(metric, group.points), release() {} };
    },
    release: () => releasePoints(points),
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
