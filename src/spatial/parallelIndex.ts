// Builds the index of points that their readers have binned. The grid's cells are shared out in
// chunks, each of which becomes a subtree, so the result does not depend on who sorts which.
import { buffersIn } from "../base/buffersIn.ts";
import { release } from "../base/release.ts";
import { runSliced, type Task } from "../base/task.ts";
import { finish, type Work } from "../base/work.ts";
import type { PoolTask, RunOnWorker, WorkerPool } from "../base/workerPool.ts";
import { type BinnedPoints, gatherCells, joinedStarts } from "./binnedPoints.ts";
import { sortAlongCurve } from "./curveSort.ts";
import { leafSizeFor } from "./mapIndex.ts";
import { copyPoints, emptyPoints, pointRange, type PointSet } from "./pointSet.ts";
import { buildTree, joinChildren, type Tree } from "./tree.ts";
import { END, NODE_STRIDE, SECOND, SHAPE_STRIDE, START } from "./treeLayout.ts";

/** A chunk's points and the room to sort them fit in the processor's last cache. */
const CHUNK_POINTS = 2 ** 17;
/** A cell with more is sorted where it lies, so that it is never held three times. */
const MOST_SENT_POINTS = 2 ** 21;

/** Neighbouring cells, and their subtree once it is built. */
interface Chunk {
  firstCell: number;
  endCell: number;
  subtree?: Omit<Tree, "points">;
}

/** The top of the tree: a chunk, or two halves. */
type Branch = Chunk | [Branch, Branch];

interface ChunkJob {
  points: PointSet;
  cellStarts: Int32Array;
  leafSize: number;
}

function* subtreeOf({ points, cellStarts, leafSize }: ChunkJob): Work<Tree> {
  return yield* buildTree(points, yield* sortAlongCurve(points, leafSize, cellStarts));
}

export const sortChunk: PoolTask<ChunkJob, Tree> = {
  name: "sort",
  async *run(job) {
    yield finish(subtreeOf(job));
  },
};

function branchOver(starts: Int32Array, firstCell: number, endCell: number): Branch {
  const [start, end] = [starts[firstCell], starts[endCell]];
  if (end - start <= CHUNK_POINTS || endCell - firstCell === 1) return { firstCell, endCell };
  const middle = (firstCell + endCell) / 2;
  if (starts[middle] === start) return branchOver(starts, middle, endCell);
  if (starts[middle] === end) return branchOver(starts, firstCell, middle);
  return [branchOver(starts, firstCell, middle), branchOver(starts, middle, endCell)];
}

const chunksOf = (branch: Branch): Chunk[] =>
  Array.isArray(branch) ? branch.flatMap(chunksOf) : [branch];

/** Lays the subtrees end to end, under the nodes that join them. */
function joinSubtrees(top: Branch, starts: Int32Array, points: PointSet): Tree {
  const chunks = chunksOf(top);
  if (chunks.length === 1 && chunks[0].subtree) return { ...chunks[0].subtree, points };
  const sizes = chunks.map(({ subtree }) => (subtree?.shape.length ?? 0) / SHAPE_STRIDE);
  const count = sizes.reduce((sum, size) => sum + size, chunks.length - 1);
  const shape = new Int32Array(count * SHAPE_STRIDE);
  const nodes = new Float64Array(count * NODE_STRIDE);

  /** Returns the node after the branch's last. */
  const lay = (branch: Branch, node: number): number => {
    const at = node * SHAPE_STRIDE;
    if (Array.isArray(branch)) {
      const second = lay(branch[0], node + 1);
      const next = lay(branch[1], second);
      shape[at + START] = shape[at + SHAPE_STRIDE + START];
      shape[at + END] = shape[second * SHAPE_STRIDE + END];
      shape[at + SECOND] = second;
      joinChildren(nodes, node * NODE_STRIDE, second * NODE_STRIDE, points.axes.length);
      return next;
    }
    const own = branch.subtree as Omit<Tree, "points">;
    for (let i = 0; i < own.shape.length; i += SHAPE_STRIDE) {
      shape[at + i + START] = starts[branch.firstCell] + own.shape[i + START];
      shape[at + i + END] = starts[branch.firstCell] + own.shape[i + END];
      shape[at + i + SECOND] = own.shape[i + SECOND] + (own.shape[i + SECOND] > 0 ? node : 0);
    }
    nodes.set(own.nodes, node * NODE_STRIDE);
    release(own.nodes);
    return node + own.shape.length / SHAPE_STRIDE;
  };
  lay(top, 0);
  return { points, shape, nodes };
}

/** Indexes a copy of the parts' points in degrees, on all the pool's workers if there is one. */
export async function indexBinned(
  parts: BinnedPoints[],
  pool: WorkerPool | null,
  task: Task,
): Promise<Tree> {
  const starts = joinedStarts(parts);
  const [count, isWeighted] = [starts[starts.length - 1], parts[0].weights !== null];
  const points = emptyPoints(count, isWeighted);
  const top = branchOver(starts, 0, starts.length - 1);
  const sizeOf = ({ firstCell, endCell }: Chunk) => starts[endCell] - starts[firstCell];
  // The largest go first, so that the workers finish together.
  const queue = chunksOf(top).sort((a, b) => sizeOf(b) - sizeOf(a));

  async function work(onWorker: RunOnWorker | null): Promise<void> {
    // These arrays go to the worker and come back, as fresh memory is slow to touch.
    let shuttle = emptyPoints(0, isWeighted);
    for (let chunk; (chunk = queue.shift());) {
      const { firstCell, endCell } = chunk;
      const home = pointRange(points, starts[firstCell], starts[endCell]);
      const isSent = onWorker !== null && sizeOf(chunk) <= MOST_SENT_POINTS;
      if (isSent && shuttle.rows.length < sizeOf(chunk))
        shuttle = emptyPoints(sizeOf(chunk), isWeighted);
      const job = {
        points: isSent ? pointRange(shuttle, 0, sizeOf(chunk)) : home,
        cellStarts: starts.slice(firstCell, endCell + 1).map((start) => start - starts[firstCell]),
        leafSize: leafSizeFor(count),
      };
      await runSliced(gatherCells(parts, firstCell, job.cellStarts, job.points), task);

      if (!isSent) chunk.subtree = await runSliced(subtreeOf(job), task);
      else {
        for await (const tree of onWorker(sortChunk, job, { moved: buffersIn(job.points) })) {
          copyPoints(tree.points, home);
          chunk.subtree = tree;
          shuttle = wholeArrays(tree.points);
        }
      }
    }
  }

  await (pool && queue.length > 1 ? pool.share(queue.length, task.signal, work) : work(null));
  return joinSubtrees(top, starts, points);
}

/** The arrays of which these points are the first. */
const wholeArrays = ({ axes, weights, rows }: PointSet): PointSet => ({
  axes: axes.map(({ buffer }) => new Float64Array(buffer)),
  weights: weights && new Float64Array(weights.buffer),
  rows: new Uint32Array(rows.buffer),
});
