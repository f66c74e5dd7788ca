import { allocate } from "../../base/limits.ts";
import { doubled } from "../../base/memory/doubled.ts";
import { centroidOf, type Geometry, isShape, type Position } from "./geometry.ts";

const FIRST_ROOM = 256;

/** The rows that geometries give: one for each point, and one for a shape's centroid or for none. */
export class Places {
  length = 0;
  /** Many writers put 0 for no height. */
  hasHeights = false;
  /** x, y and height. NaN where there is none. Like the next two, they are longer than the rows. */
  axes = [0, 1, 2].map(() => new Float64Array(FIRST_ROOM));
  /** The record that each row comes from. */
  records = new Int32Array(FIRST_ROOM);
  isShape = new Uint8Array(FIRST_ROOM);
  private hasPoints = false;

  add(geometry: Geometry, record: number): void {
    if (geometry.points.length === 0)
      this.push(centroidOf(geometry) ?? [], record, isShape(geometry));
    for (const point of geometry.points) this.push(point, record, false);
  }

  get hasOnlyShapes(): boolean {
    return !this.hasPoints && this.isShape.includes(1);
  }

  private push(position: Position, record: number, shape: boolean): void {
    const row = this.length++;
    if (row === this.records.length) {
      this.axes = allocate(() => this.axes.map(doubled));
      [this.records, this.isShape] = [doubled(this.records), doubled(this.isShape)];
    }
    for (let axis = 0; axis < 3; axis++) this.axes[axis][row] = position[axis] ?? NaN;
    this.records[row] = record;
    this.isShape[row] = +(shape && position.length > 0);
    this.hasHeights ||= Boolean(position[2]);
    this.hasPoints ||= !shape && !Number.isNaN(this.axes[0][row]);
  }
}

/** The geometry's columns come first, and keep their names, as in GeoJSON. */
export function withPlaceNames(names: string[], hasHeights: boolean): string[] {
  const own = ["longitude", "latitude", ...(hasHeights ? ["geometry.height"] : [])];
  return [...own, ...names.map((name) => (own.includes(name) ? `properties.${name}` : name))];
}
