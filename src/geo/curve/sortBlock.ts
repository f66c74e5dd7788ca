// A stable counting sort by grid cell. It is several times as quick in WebAssembly, copies included.
import { kernelLoops } from "../../base/kernelLoops.ts";
import { type CurveGrid, MAX_CELLS } from "./curveGrid.ts";
import program from "./kernel.wasm.ts";
import { type Loops, plainLoops } from "./plainLoops.ts";

/** Points of two axes. */
export interface Block {
  axes: Float64Array[];
  weights: Float64Array | null;
  /** Left out, they count from 0. */
  rows?: Uint32Array;
}

/** A block of this size stays in the processor's cache, one array at a time. */
export const BLOCK_POINTS = 2 ** 17;

const U_BITS = 0;
const V_BITS = U_BITS + 2 * (MAX_CELLS + 8);
const CURSORS = V_BITS + 2 * MAX_CELLS;
/** After the cursors of the cells, and of the points that are left out. */
const KEYS = CURSORS + 4 * (MAX_CELLS + 4);

/** The kernel's memory, laid out for so many points. */
class Workspace {
  readonly capacity: number;
  readonly loops: Loops;
  readonly uBits: Uint16Array;
  readonly vBits: Uint16Array;
  readonly cursors: Int32Array;
  /** The two axes and the weights, after a spare one. Sorted, each moves to the array before. */
  readonly doubles: Float64Array[];
  readonly rows: Uint32Array;
  readonly order: Uint32Array;

  constructor(capacity: number) {
    this.capacity = capacity;
    // Staggered, so that the arrays do not compete for the same lines of the cache.
    const arrayAt = (index: number) => KEYS + 2 * capacity + (8 * capacity + 320) * index;
    const { loops, buffer } = kernelLoops(program, plainLoops, arrayAt(6));
    this.loops = loops;
    this.uBits = new Uint16Array(buffer, U_BITS);
    this.vBits = new Uint16Array(buffer, V_BITS);
    this.cursors = new Int32Array(buffer, CURSORS);
    this.doubles = [0, 1, 2, 3].map((index) => new Float64Array(buffer, arrayAt(index)));
    [this.rows, this.order] = [4, 5].map((index) => new Uint32Array(buffer, arrayAt(index)));
  }
}

let workspace: Workspace | undefined;

/**
 * The points in the order of their cells, less those whose first axis is NaN, and where each cell
 * starts and the last one ends. The points are good only until the next call.
 */
export function sortBlock(
  { cells, u, v }: CurveGrid,
  { axes, weights, rows }: Block,
): Required<Block> & { cellStarts: Int32Array<ArrayBuffer> } {
  const count = axes[0].length;
  if (!workspace || workspace.capacity < count)
    workspace = new Workspace(BLOCK_POINTS * (Math.ceil(count / BLOCK_POINTS) || 1));
  const { loops, cursors, doubles, order } = workspace;
  doubles[1].set(axes[0]);
  doubles[2].set(axes[1]);
  if (weights) doubles[3].set(weights);
  workspace.uBits.set(u.keyBits);
  workspace.uBits[u.keyBits.length] = cells;
  workspace.vBits.set(v.keyBits);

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
    workspace.rows.set(rows);
    loops.gatherRows(kept, order.byteOffset, workspace.rows.byteOffset);
  }
  return {
    axes: [doubles[0].subarray(0, kept), doubles[1].subarray(0, kept)],
    weights: weights && doubles[2].subarray(0, kept),
    rows: order.subarray(0, kept),
    cellStarts,
  };
}
