import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { seededRandom } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { PointPages } from "./pointPages.ts";
import { pooledHost } from "../../table/testing/localPool.ts";
import { neverAborted, testHost } from "../../table/testing/read.ts";
import { END, SECOND, SHAPE_STRIDE, START } from "../treeLayout.ts";
import { indexVectors } from "../mapIndex.ts";
import { indexBinned } from "./parallelIndex.ts";
import { emptyPoints, subset } from "../pointSet.ts";
import { eachGroup } from "../pointGroups.ts";
import { prunedShape } from "../prunedShape.ts";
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

  // Key 1 has a few points, key 2 a third, and key 3 the half. Those of key 0 are not wanted.
  const keys = Uint16Array.from(tree.points.rows, () => {
    const luck = random();
    return luck < 0.0001 ? 1 : luck < 0.33 ? 2 : luck < 0.83 ? 3 : 0;
  });
  const lists = [0, 1, 2, 3].map((key) =>
    Uint32Array.from(keys.keys()).filter((i) => keys[i] === key),
  );
  const counts = Uint32Array.from(lists, ({ length }) => length);
  const visited = [];
  finish(
    eachGroup(tree.points, { keys, counts }, [3, 1, 2], function* ({ points, indexes }, key) {
      visited.push(key);
      expect(
        isDeepStrictEqual([points, indexes], [subset(tree.points, lists[key]), lists[key]]),
      ).toBe(true);
      expectSound(yield* buildTree(points, prunedShape(tree, indexes)));
    }),
  );
  expect(visited).toEqual([3, 1, 2]);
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
