import { allocate } from "../../base/limits.ts";
import { doubled } from "../../base/memory/doubled.ts";
import { centroidOf, type Geometry, isShape } from "./geometry.ts";

const FIRST_ROOM = 256;

/** The rows that geometries give: one for each point, and one for a shape's centroid or for none. */
export class Places {
  length = 0;
  /** Many writers put 0 for no height. */
  hasHeights = false;
  /** x, y and height. NaN where there is none. Like the next two, they are longer than the rows. */
  axes: Float64Array<ArrayBuffer>[];
  /** The record that each row comes from. */
  records: Int32Array<ArrayBuffer>;
  isShape: Uint8Array<ArrayBuffer>;
  private hasPoints = false;

  /** `room` is how many rows are expected. */
  constructor(room = 0) {
    const length = Math.max(FIRST_ROOM, room);
    this.axes = allocate(() => [0, 1, 2].map(() => new Float64Array(length)));
    [this.records, this.isShape] = allocate(
      () => [new Int32Array(length), new Uint8Array(length)] as const,
    );
  }

  add(geometry: Geometry, record: number): void {
    const { points } = geometry;
    for (const [x = NaN, y = NaN, height = NaN] of points) this.push(x, y, height, record);
    if (points.length > 0) return;
    const centroid = centroidOf(geometry) ?? [];
    const [x = NaN, y = NaN, height = NaN] = centroid;
    this.push(x, y, height, record, isShape(geometry) && centroid.length > 0);
  }

  get hasOnlyShapes(): boolean {
    return !this.hasPoints && this.isShape.includes(1);
  }

  push(x: number, y: number, height: number, record: number, isCentroid = false): void {
    const row = this.length++;
    if (row === this.records.length) {
      this.axes = allocate(() => this.axes.map(doubled));
      [this.records, this.isShape] = [doubled(this.records), doubled(this.isShape)];
    }
    const { axes } = this;
    axes[0][row] = x;
    axes[1][row] = y;
    axes[2][row] = height;
    this.records[row] = record;
    if (isCentroid) this.isShape[row] = 1;
    else if (!Number.isNaN(x)) this.hasPoints = true;
    if (height) this.hasHeights = true;
  }
}

/** The geometry's columns come first, and keep their names, as in GeoJSON. */
export function withPlaceNames(names: string[], hasHeights: boolean): string[] {
  const own = ["longitude", "latitude", ...(hasHeights ? ["geometry.height"] : [])];
  return [...own, ...names.map((name) => (own.includes(name) ? `properties.${name}` : name))];
}
