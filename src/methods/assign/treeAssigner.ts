import { type Centroids, dimsOf } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import * as layout from "../../spatial/treeLayout.ts";
import { LabelWriter } from "../labels.ts";
import { type Assign, emptyTotals, type Totals } from "./totals.ts";
import { Centre } from "./treeCentre.ts";
import { Ledger } from "./treeLedger.ts";
import * as sharing from "./treeSharer.ts";

// Local constants are compiled into the loops; imported ones may be looked up on each use.
const { END, SECOND, SHAPE_STRIDE, START } = layout;
const { HALF, MIDDLE, NODE_STRIDE } = layout;
const { ROUNDING_MARGIN, Sharer } = sharing;

/**
 * The filtering algorithm of Kanungo and others: walk the tree with a shrinking list of candidate
 * centroids, and take a whole node as soon as one is left.
 */
export function treeAssigner(tree: Tree, k: number): Assign {
  const walk = new FilteringWalk(tree, k);
  return (centroids, labels) => walk.assign(centroids, labels ?? null);
}

/** One assignment, with its labels as ranges. */
export function nearestRanges(tree: Tree, k: number, centroids: Centroids) {
  const writer = new LabelWriter();
  const totals = new FilteringWalk(tree, k, writer).assign(centroids, null);
  return { totals, ranges: writer.done() };
}

class FilteringWalk {
  private readonly dims: number;
  private readonly shape: Int32Array;
  private readonly nodes: Float64Array;
  private readonly centres: Centre[];
  /** The candidate lists of the nodes on the way down, end to end, each by ascending slot. */
  private readonly lists: Centre[];
  private readonly sharer: sharing.Sharer;
  private readonly ledger: Ledger;
  private readonly totals: Totals;

  /** `ranges` serves for one walk. */
  constructor(tree: Tree, k: number, ranges: LabelWriter | null = null) {
    this.dims = dimsOf(tree.points);
    this.shape = tree.shape;
    this.nodes = tree.nodes;
    this.centres = Array.from({ length: k }, (_, slot) => new Centre(slot));
    this.lists = [...this.centres];
    this.sharer = new Sharer(tree);
    this.sharer.ranges = ranges;
    this.ledger = new Ledger(this.centres);
    this.totals = emptyTotals(k, this.dims);
  }

  assign(centroids: Centroids, labels: Uint16Array | null): Totals {
    const { dims, centres, ledger, totals } = this;
    for (const centre of centres) centre.place(centroids, dims);
    this.sharer.labels = labels;
    // The ledger keeps no labels.
    ledger.open(labels === null);
    this.visit(0, 0, centres.length);
    ledger.close();
    for (const centre of centres) centre.writeTo(totals, dims);
    return totals;
  }

  /** The parent's candidates lie from `above` to `from`, where this node's begin. */
  private visit(node: number, above: number, from: number): void {
    const to = this.filter(node * NODE_STRIDE, above, from);
    const { shape, lists, ledger } = this;
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const second = shape[node * SHAPE_STRIDE + SECOND];
    if (!this.anyMoved(from, to) && ledger.carryOver(start, end)) return;
    if (to - from > 2 && second > 0) {
      this.visit(node + 1, from, to);
      this.visit(second, from, to);
      return;
    }
    this.sharer.share(node, lists, from, to);
    for (let i = from; i < to; i++) ledger.enter(start, end, lists[i]);
  }

  private anyMoved(from: number, to: number): boolean {
    for (let i = from; i < to; i++) if (this.lists[i].moved) return true;
    return false;
  }

  /** Appends the candidates that may win somewhere in the node's box, and returns the list's end. */
  private filter(at: number, from: number, to: number): number {
    const { nodes, lists } = this;
    // Writing past the end would slow the array down.
    while (lists.length < 2 * to - from) lists.push(lists[0]);
    const x = nodes[at + MIDDLE];
    const y = nodes[at + MIDDLE + 1];
    const z = nodes[at + MIDDLE + 2];
    let best = lists[from];
    let least = Infinity;
    for (let i = from; i < to; i++) {
      const centre = lists[i];
      const gap = (centre.gap = centre.gapTo(x, y, z));
      if (gap < least) {
        least = gap;
        best = centre;
      }
    }
    const width = 2 * nodes[at + HALF];
    const height = 2 * nodes[at + HALF + 1];
    const depth = 2 * nodes[at + HALF + 2];
    const limit =
      least + ROUNDING_MARGIN * (least + width * width + height * height + depth * depth);
    const { x: bx, y: by, z: bz } = best;
    let end = to;
    for (let i = from; i < to; i++) {
      const centre = lists[i];
      // What this candidate gains on the best one, from the middle to its most favourable corner.
      const gain =
        Math.abs(centre.x - bx) * width +
        Math.abs(centre.y - by) * height +
        Math.abs(centre.z - bz) * depth;
      lists[end] = centre;
      end += +(centre.gap - gain <= limit);
    }
    return end;
  }
}
