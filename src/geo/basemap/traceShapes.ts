import type { MapCamera } from "../cameras/mercator.ts";
import type { Size } from "../cameras/projection.ts";
import { type Outline, OUTLINE_EXTENT } from "./outlineFile.ts";

type Pen = Pick<CanvasPath, "moveTo" | "lineTo">;

/** One of the squares that the world is cut into, and where it lies in a frame. */
export interface Tile {
  column: number;
  row: number;
  left: number;
  top: number;
  sidePx: number;
}

/** The tiles that a frame meets, in every copy of the world, when that is `count` tiles wide. */
export function tilesInView(
  { worldPx, left, top, width, height }: MapCamera,
  count: number,
): Tile[] {
  const sidePx = worldPx / count;
  const tileAt = (px: number) => Math.floor(px / sidePx);
  const tiles: Tile[] = [];
  for (let row = Math.max(0, tileAt(top)); row < count && row <= tileAt(top + height); row++) {
    for (let x = tileAt(left); x <= tileAt(left + width); x++) {
      const column = ((x % count) + count) % count;
      tiles.push({ column, row, left: x * sidePx - left, top: row * sidePx - top, sidePx });
    }
  }
  return tiles;
}

/** Shorter steps cost time and do not show. */
const MIN_STEP_PX = 1.2;

/** Adds to a path what shows of a tile's shapes. With all tiles in one path, they fill with no seam. */
export function traceShapes(
  pen: Pen,
  shapes: Outline[],
  tile: Tile,
  { width, height }: Size,
): void {
  const { left, top } = tile;
  const scale = tile.sidePx / OUTLINE_EXTENT;
  /** One bit for each edge of the view that a point lies beyond. */
  const beyond = (x: number, y: number) =>
    (x < 0 ? 1 : x > width ? 2 : 0) | (y < 0 ? 4 : y > height ? 8 : 0);

  function trace(points: Uint16Array): void {
    let penX = points[0] * scale + left;
    let penY = points[1] * scale + top;
    pen.moveTo(penX, penY);
    for (let i = 2; i < points.length; i += 2) {
      const x = points[i] * scale + left;
      const y = points[i + 1] * scale + top;
      const onTileEdge = points[i] % OUTLINE_EXTENT === 0 || points[i + 1] % OUTLINE_EXTENT === 0;
      if (i + 2 < points.length && !onTileEdge) {
        if (Math.abs(x - penX) + Math.abs(y - penY) < MIN_STEP_PX) continue;
        // Cutting a corner changes nothing in view if its three points lie beyond one edge.
        const edges = beyond(penX, penY) & beyond(x, y);
        if (edges && edges & beyond(points[i + 2] * scale + left, points[i + 3] * scale + top))
          continue;
      }
      pen.lineTo((penX = x), (penY = y));
    }
  }

  for (const { box, points } of shapes) {
    const northWest = beyond(box[0] * scale + left, box[1] * scale + top);
    const southEast = beyond(box[2] * scale + left, box[3] * scale + top);
    if (!(northWest & southEast)) trace(points);
  }
}
