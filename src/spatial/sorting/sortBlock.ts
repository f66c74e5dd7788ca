// A stable counting sort by grid cell. It is several times as quick in WebAssembly, copies included.
import { kernelLoops } from "../../base/memory/kernelLoops.ts";
import type { PointSet } from "../pointSet.ts";
import { type CurveGrid, MAX_CELLS } from "./curveGrid.ts";
import program from "./kernel.wasm.ts";
import { type Loops, plainLoops } from "./plainLoops.ts";

/** A larger block would miss the cache so often that it is quicker to sort it in parts, and merge those. */
export const BLOCK_POINTS = 2 ** 19;
const LEAST_CAPACITY = 2 ** 17;

const U_BITS = 0;
const V_BITS = U_BITS + 2 * (MAX_CELLS + 8);
const CURSORS = V_BITS + 2 * MAX_CELLS;
/** After the cursors of the cells, and of the points that are left out. */
const KEYS = CURSORS + 4 * (MAX_CELLS + 4);

/** Points in the order of their cells, and where each cell starts and the last one ends. */
export type SortedBlock = PointSet & { cellStarts: Int32Array<ArrayBuffer> };

/** A browser allows only about a hundred memories, and fresh ones are slow to touch. */
const idle: BlockSorter[] = [];

/** The kernel, with memory for so many points. */
export class BlockSorter {
  /** For the caller to fill. Sorting overwrites them. */
  readonly axes: Float64Array[];
  private readonly capacity: number;
  private readonly loops: Loops;
  private readonly uBits: Uint16Array;
  private readonly vBits: Uint16Array;
  private readonly cursors: Int32Array;
  /** The two axes and the weights, after a spare one. Sorted, each moves to the array before. */
  private readonly doubles: Float64Array[];
  private readonly rows: Uint32Array;
  private readonly order: Uint32Array;

  private constructor(capacity: number) {
    this.capacity = capacity;
    // Staggered, so that the arrays do not compete for the same lines of the cache.
    const arrayAt = (index: number) => KEYS + 2 * capacity + (8 * capacity + 320) * index;
    const { loops, buffer } = kernelLoops(program, plainLoops, arrayAt(6));
    this.loops = loops;
    this.uBits = new Uint16Array(buffer, U_BITS);
    this.vBits = new Uint16Array(buffer, V_BITS);
    this.cursors = new Int32Array(buffer, CURSORS);
    this.doubles = [0, 1, 2, 3].map((index) => new Float64Array(buffer, arrayAt(index)));
    this.axes = this.doubles.slice(1, 3);
    [this.rows, this.order] = [4, 5].map((index) => new Uint32Array(buffer, arrayAt(index)));
  }

  /** One that is the caller's alone, until it is closed. */
  static open(count: number): BlockSorter {
    const used = idle.pop();
    if (used && used.capacity >= count) return used;
    return new BlockSorter(Math.max(LEAST_CAPACITY, 2 ** Math.ceil(Math.log2(count))));
  }

  /** The first point from `from` on that is at 0,0 or not within ±90 and ±180, or else `end`. */
  nextUnusual(from: number, end: number): number {
    return this.loops.nextUnusual(from, end, this.axes[0].byteOffset, this.axes[1].byteOffset);
  }

  /** Sorts the first points of `axes`, less those whose first axis is NaN. Without `rows`, they count from 0. The result lies in the sorter. */
  sort(
    { cells, u, v }: CurveGrid,
    count: number,
    { weights = null, rows }: Partial<PointSet> = {},
  ): SortedBlock {
    const { loops, cursors, doubles, order } = this;
    if (weights) doubles[3].set(weights);
    this.uBits.set(u.keyBits);
    this.uBits[u.keyBits.length] = cells;
    this.vBits.set(v.keyBits);

    cursors.fill(0, 0, cells + 2);
    // prettier-ignore
    loops.countCells(
      count, doubles[1].byteOffset, doubles[2].byteOffset, KEYS, CURSORS,
      u.origin, u.scale, U_BITS, u.keyBits.length - 1,
      v.origin, v.scale, V_BITS, v.keyBits.length - 1,
    );
    loops.addUp(CURSORS, cells + 1);
    const cellStarts = cursors.slice(0, cells + 1);
    loops.orderByCell(count, KEYS, CURSORS, order.byteOffset);

    const kept = cellStarts[cells];
    for (let i = 0; i < (weights ? 3 : 2); i++)
      loops.gatherDoubles(kept, order.byteOffset, doubles[i + 1].byteOffset, doubles[i].byteOffset);
    if (rows) {
      this.rows.set(rows);
      loops.gatherRows(kept, order.byteOffset, this.rows.byteOffset);
    }
    return {
      axes: [doubles[0].subarray(0, kept), doubles[1].subarray(0, kept)],
      weights: weights && doubles[2].subarray(0, kept),
      rows: order.subarray(0, kept),
      cellStarts,
    };
  }

  close(): void {
    idle.push(this);
  }
}

/** Sorts a copy of some points, which is good only until the next `await` or call. */
export function sortBlock(grid: CurveGrid, block: PointSet): SortedBlock {
  const count = block.axes[0].length;
  const sorter = BlockSorter.open(count);
  sorter.axes[0].set(block.axes[0]);
  sorter.axes[1].set(block.axes[1]);
  const sorted = sorter.sort(grid, count, block);
  sorter.close();
  return sorted;
}
