// Builds the index of points that their readers have binned. The grid's cells are shared out in
// chunks, each of which becomes a subtree, so the result does not depend on who sorts which.
import { buffersIn } from "../../base/memory/buffersIn.ts";
import { runSliced, type Task } from "../../base/task.ts";
import { finish, type Work } from "../../base/work.ts";
import type { PoolTask, RunOnWorker, WorkerPool } from "../../base/workerPool.ts";
import { leafSizeFor } from "../mapIndex.ts";
import { copyPoints, emptyPoints, pointRange, type PointSet } from "../pointSet.ts";
import { releasePoints } from "../pointSet.ts";
import { measureNodes, type Tree } from "../tree.ts";
import { type BinnedParts, gatherCells, joinedStarts } from "./binnedPoints.ts";
import { sortAlongCurve } from "./curveSort.ts";
import { branchOver, type Chunk, chunksOf, joinSubtrees, type Subtree } from "./subtrees.ts";

/** A chunk's points and the room to sort them fit in the processor's last cache. */
const CHUNK_POINTS = 2 ** 18;
/** While a worker sorts one chunk, its next is gathered. */
const LANES = 2;
/** A cell with more is sorted where it lies, so that it is never held three times. */
const MOST_SENT_POINTS = 2 ** 21;
/** With room to spare: leaves are about two thirds full, which makes three nodes for a full leaf's points. */
const MOST_USUAL_NODES_PER_LEAF = 5;

interface ChunkJob {
  points: PointSet;
  cellStarts: Int32Array;
  leafSize: number;
  withVectors: boolean;
}

type SortedChunk = Subtree & { points: PointSet };

export interface MapIndex {
  tree: Tree;
  /** The tree's nodes as unit vectors, if they were asked for. */
  vectorNodes?: Float64Array;
}

function* subtreeOf({ points, cellStarts, leafSize, withVectors }: ChunkJob): Work<SortedChunk> {
  const shape = yield* sortAlongCurve(points, leafSize, cellStarts);
  const measures = [yield* measureNodes(points, shape, false)];
  if (withVectors) measures.push(yield* measureNodes(points, shape, true));
  return { points, shape, measures };
}

export const sortChunk: PoolTask<ChunkJob, SortedChunk> = {
  name: "sort",
  async *run(job) {
    yield finish(subtreeOf(job));
  },
};

/** Indexes the parts' points in degrees, on all the pool's workers if there is one. Pages are used up. */
export async function indexBinned(
  binned: BinnedParts,
  withVectors: boolean,
  pool: WorkerPool | null,
  task: Task,
): Promise<MapIndex> {
  const { parts, pages } = binned;
  const starts = joinedStarts(parts);
  const count = starts[starts.length - 1];
  const points = pages?.outputFor(count) ?? emptyPoints(count, parts[0].weights !== null);
  const isWeighted = points.weights !== null;
  const leafSize = leafSizeFor(count);
  const top = branchOver(starts, CHUNK_POINTS);
  const sizeOf = ({ firstCell, endCell }: Chunk) => starts[endCell] - starts[firstCell];
  const queue = chunksOf(top);
  const mostSent = Math.min(MOST_SENT_POINTS, Math.max(...queue.map(sizeOf)));
  const joining = joinSubtrees(
    top,
    starts,
    Math.ceil((MOST_USUAL_NODES_PER_LEAF * count) / leafSize),
    withVectors ? 2 : 1,
  );
  let joined: Subtree | undefined;

  async function work(onWorker: RunOnWorker | null): Promise<void> {
    // These arrays go to the worker and come back, as fresh memory is slow to touch.
    let shuttle = emptyPoints(onWorker ? mostSent : 0, isWeighted);
    for (let chunk; (chunk = queue.shift());) {
      const { firstCell, endCell } = chunk;
      const output = pointRange(points, starts[firstCell], starts[endCell]);
      const isSent = onWorker !== null && sizeOf(chunk) <= MOST_SENT_POINTS;
      const job = {
        points: isSent ? pointRange(shuttle, 0, sizeOf(chunk)) : output,
        cellStarts: starts.slice(firstCell, endCell + 1).map((start) => start - starts[firstCell]),
        leafSize,
        withVectors,
      };
      if (!isSent) pages?.evictBefore(starts[endCell]);
      await runSliced(gatherCells(binned, firstCell, job.cellStarts, job.points), task);

      if (!isSent) chunk.subtree = await runSliced(subtreeOf(job), task);
      else {
        for await (const sorted of onWorker(sortChunk, job, { moved: buffersIn(job.points) })) {
          pages?.evictBefore(starts[endCell]);
          copyPoints(sorted.points, output);
          chunk.subtree = sorted;
          shuttle = wholeArrays(sorted.points);
        }
      }
      joined ??= joining.next().value;
    }
    releasePoints(shuttle);
  }

  await (pool && queue.length > 1
    ? pool.share(queue.length, task.signal, work, LANES)
    : work(null));
  const { shape, measures } = joined as Subtree;
  return { tree: { points, shape, nodes: measures[0] }, vectorNodes: measures.at(1) };
}

/** The arrays of which these points are the first. */
const wholeArrays = ({ axes, weights, rows }: PointSet): PointSet => ({
  axes: axes.map(({ buffer }) => new Float64Array(buffer)),
  weights: weights && new Float64Array(weights.buffer),
  rows: new Uint32Array(rows.buffer),
});
