import type { Centroids, PointSet } from "./pointSet.ts";
import program from "./ranking.wasm.ts";

/** `ranking.wat` takes points in groups of this many. */
const GROUP = 8;
/** Where a point's results lie, from `rankAt`. A distance is Infinity if there is no such centroid. */
export const BEST = 0;
export const SECOND = GROUP;
export const BEST_DISTANCE = 2 * GROUP;
export const SECOND_DISTANCE = 3 * GROUP;
export const THIRD_DISTANCE = 4 * GROUP;
const RESULTS = 5;

/** A block holds about this many values, which stay in the nearest cache. */
const BLOCK_VALUES = 2048;
const PAGE_BYTES = 2 ** 16;

interface Kernel {
  memory: WebAssembly.Memory;
  rank(count: number, k: number, dims: number, ...addresses: number[]): void;
}

let kernel: Kernel | undefined;

export const blockLength = (dims: number): number => GROUP * Math.ceil(BLOCK_VALUES / GROUP / dims);

export const rankAt = (place: number): number => (place & -GROUP) * RESULTS + (place & (GROUP - 1));

/**
 * Finds the three centroids nearest to each of the first `count` of `indexes`, at most a block of
 * them. The results are valid until the next call.
 */
export function rankBlock(
  { axes }: PointSet,
  indexes: Int32Array,
  count: number,
  centroids: Centroids,
): Float64Array {
  kernel ??= new WebAssembly.Instance(new WebAssembly.Module(program)).exports as unknown as Kernel;
  const dims = axes.length;
  const k = centroids.length / dims;
  const pointsAt = RESULTS * blockLength(dims);
  const gapsAt = pointsAt + dims * blockLength(dims);
  const centroidsAt = gapsAt + k * GROUP;
  const missing = 8 * (centroidsAt + centroids.length) - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));

  const memory = new Float64Array(kernel.memory.buffer);
  memory.set(centroids, centroidsAt);
  for (let a = 0; a < dims; a++) {
    const values = axes[a];
    const at = pointsAt + a * GROUP;
    for (let j = 0; j < count; j++)
      memory[at + (j & -GROUP) * dims + (j & (GROUP - 1))] = values[indexes[j]];
  }
  kernel.rank(count, k, dims, 8 * pointsAt, 8 * centroidsAt, 8 * gapsAt, 0);
  return memory;
}
