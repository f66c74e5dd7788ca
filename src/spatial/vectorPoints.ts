import { inSlices, type Work } from "../base/work.ts";
import { loadVectors, sharedWorkspace } from "./measure/workspace.ts";
import { type PointSet, subset } from "./pointSet.ts";

/** A page of memory holds so many numbers, and costs nothing until it is written. */
const PAGE_POINTS = 512;

/**
 * The unit vectors of points in degrees, each worked out when it is first asked for. k-means looks
 * only at points near a border, which spares it most of their time and memory. Reading `axes`
 * works out all of them, and `axesOver` only those of a range.
 */
export class VectorPoints implements PointSet {
  declare readonly axes: Float64Array[];
  readonly weights: Float64Array | null;
  readonly rows: Uint32Array;
  readonly #degrees: Float64Array[];
  readonly #vectors: Float64Array[];
  readonly #isFilled: Uint8Array;
  #pagesLeft: number;

  constructor({ axes, weights, rows }: PointSet) {
    this.weights = weights;
    this.rows = rows;
    this.#degrees = axes;
    this.#vectors = [0, 1, 2].map(() => new Float64Array(rows.length));
    this.#pagesLeft = Math.ceil(rows.length / PAGE_POINTS);
    this.#isFilled = new Uint8Array(this.#pagesLeft);
    // Its own property, so that a copy of the set is a plain and complete one.
    Object.defineProperty(this, "axes", { enumerable: true, get: this.#allAxes });
  }

  get degrees(): Float64Array[] {
    return this.#degrees;
  }

  #allAxes(): Float64Array[] {
    return this.axesOver(0, this.rows.length);
  }

  /** The axes, of which only the points from `start` up to `end` may be read. */
  axesOver(start: number, end: number): Float64Array[] {
    if (this.#pagesLeft === 0) return this.#vectors;
    for (let page = Math.floor(start / PAGE_POINTS); page * PAGE_POINTS < end; page++)
      if (this.#isFilled[page] === 0) this.#fill(page);
    return this.#vectors;
  }

  axesAt(indexes: Uint32Array): Float64Array[] {
    const degrees = { axes: this.#degrees, weights: null, rows: this.rows };
    return new VectorPoints(subset(degrees, indexes)).axes;
  }

  #fill(page: number): void {
    const start = page * PAGE_POINTS;
    const count = Math.min(PAGE_POINTS, this.rows.length - start);
    const workspace = sharedWorkspace();
    loadVectors(workspace, this.#degrees, start, start + count);
    this.#vectors.forEach((axis, a) => axis.set(workspace.axes[a].subarray(0, count), start));
    this.#isFilled[page] = 1;
    this.#pagesLeft--;
  }
}

/** Works out all the points in slices, for a caller that is about to read `axes`. */
export const fillAxes = (points: PointSet): Work<void> =>
  inSlices(0, points.rows.length, (from, to) => points.axesOver?.(from, to));
