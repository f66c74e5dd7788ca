import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { PointPages } from "../../geo/curve/pointPages.ts";
import { pooledHost } from "../../table/testing/localPool.ts";
import { neverAborted, testHost } from "../../table/testing/read.ts";
import { END, SECOND, SHAPE_STRIDE, START } from "../treeLayout.ts";
import { indexVectors } from "../mapIndex.ts";
import { indexBinned } from "./parallelIndex.ts";
import { emptyPoints, subset } from "../pointSet.ts";
import { prunedTree, subsets } from "../prunedTree.ts";
import { buildTree } from "../tree.ts";

const random = seededRandom(2);
const CELLS = 8;

/** Cell c holds latitudes from c up to c + 1. Some cells are empty, and one is crowded. */
function partOf(firstRow, sizes) {
  const lats = Float64Array.from(
    sizes.flatMap((size, cell) => Array.from({ length: size }, () => cell + random())),
  );
  let start = 0;
  const cellStarts = Int32Array.from(
    { length: CELLS + 1 },
    (_, cell) => (start += sizes[cell - 1] ?? 0),
  );
  return {
    axes: [lats, lats.map(random)],
    weights: null,
    rows: Uint32Array.from(lats.keys()),
    cellStarts,
    firstRow,
  };
}

const bytesOf = (nodes) => Buffer.from(nodes.buffer, nodes.byteOffset, nodes.byteLength);

/** Each node's children share out its points, and its measures are those of a plain build. */
function expectSound(tree) {
  const { shape, points } = tree;
  const faults = [];
  for (let at = 0; at < shape.length; at += SHAPE_STRIDE) {
    const [first, second] = [at + SHAPE_STRIDE, shape[at + SECOND] * SHAPE_STRIDE];
    const ends = [shape[first + START], shape[first + END], shape[second + END]];
    const isSplit =
      second <= 0 ||
      ends.join() === [shape[at + START], shape[second + START], shape[at + END]].join();
    if (!isSplit || shape[at + START] >= shape[at + END]) faults.push(at);
  }
  expect([faults, shape[START], shape[END]]).toEqual([[], 0, points.rows.length]);
  expect(bytesOf(tree.nodes).equals(bytesOf(finish(buildTree(points, shape)).nodes))).toBe(true);
}

const parts = [
  partOf(0, [9, 0, 150_000, 0, 0, 30_000, 1, 0]),
  partOf(200_000, [0, 0, 120_000, 5, 0, 40_000, 0, 0]),
];
const task = { host: testHost, signal: neverAborted };

test("the chunks join into one sound tree of every point, and so does any part of it", async () => {
  const { tree, vectorNodes } = await indexBinned({ parts }, true, null, task);
  expectSound(tree);
  expect(bytesOf(vectorNodes).equals(bytesOf(finish(indexVectors(tree)).nodes))).toBe(true);
  const latOf = (row) => (row < 200_000 ? parts[0].axes[0][row] : parts[1].axes[0][row - 200_000]);
  expect(new Set(tree.points.rows).size).toBe(340_015);
  expect(tree.points.rows.every((row, i) => latOf(row) === tree.points.axes[0][i])).toBe(true);

  const lists = [0.0001, 0.3].map((share) =>
    Uint32Array.from(tree.points.rows.keys()).filter(() => random() < share),
  );
  for (const [i, picked] of finish(subsets(tree.points, lists)).entries()) {
    expect(isDeepStrictEqual(picked, subset(tree.points, lists[i]))).toBe(true);
    expectSound(finish(prunedTree(tree, lists[i], picked)));
  }
});

test("points that wait in pages give the same tree, to the last bit, on any number of workers", async () => {
  const { tree: plain } = await indexBinned({ parts }, false, null, task);
  const arraysOf = ({ points, shape, nodes }) => [...points.axes, points.rows, shape, nodes];
  for (const [workers, expected] of [
    [0, 400_000],
    [2, 340_015],
    [5, 1000],
  ]) {
    const pages = new PointPages(expected, false);
    const paged = parts.map((part) => ({
      ...part,
      ...emptyPoints(0, false),
      firstPlace: pages.add(part),
    }));
    const { pool } = pooledHost(workers, 1);
    const { tree } = await indexBinned({ parts: paged, pages }, false, pool, task);
    pages.release();
    const isSame = (array, i) => bytesOf(array).equals(bytesOf(arraysOf(plain)[i]));
    expect(arraysOf(tree).map(isSame)).toEqual([true, true, true, true, true]);
  }
});
