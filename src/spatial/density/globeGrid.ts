import { axesOf, type GlobeCamera } from "../../geo/cameras/globe.ts";
import { RADIANS, toVector } from "../../geo/sphere.ts";
import { loadVectors, sharedWorkspace } from "../measure/workspace.ts";
import type { PointSet } from "../pointSet.ts";
import { type CellGrid, cellsOver, FILLED, OUTSIDE, SEVERAL } from "./cellGrid.ts";

/** Far more than a unit vector's rounding. */
const MARGIN = 1e-12;

/** Unit vectors are worked out for so many neighbours at once. Keeping them all would double the points' memory. */
const WINDOW_POINTS = 128;

/** The cells of a globe, for points in degrees. */
export function globeGrid(camera: GlobeCamera, cellPx: number, { axes }: PointSet): CellGrid {
  const { columns, rows } = cellsOver(camera, cellPx);
  const [radius, width, height] = [camera.radiusPx, camera.width, camera.height].map(
    (px) => px / cellPx,
  );
  const [[rightU, rightV], [upU, upV, upW], [frontU, frontV, frontW]] = axesOf(camera);
  const across = (u: number, v: number) => width / 2 + radius * (u * rightU + v * rightV);
  const down = (u: number, v: number, w: number) =>
    height / 2 - radius * (u * upU + v * upV + w * upW);
  const depth = (u: number, v: number, w: number) => u * frontU + v * frontV + w * frontW;
  const cellAt = (x: number, y: number) =>
    x >= 0 && x < width && y >= 0 && y < height ? (y | 0) * columns + (x | 0) : OUTSIDE;

  const windowCells = new Int32Array(WINDOW_POINTS);
  let windowStart = -WINDOW_POINTS;
  const moveWindow = (start: number) => {
    const count = Math.min(WINDOW_POINTS, axes[0].length - start);
    const workspace = sharedWorkspace();
    loadVectors(workspace, axes, start, start + count);
    const [us, vs, ws] = workspace.axes;
    for (let i = 0; i < count; i++)
      windowCells[i] =
        depth(us[i], vs[i], ws[i]) < 0
          ? OUTSIDE
          : cellAt(across(us[i], vs[i]), down(us[i], vs[i], ws[i]));
    windowStart = start;
  };
  const cellOfPoint = (index: number) => {
    if (index < windowStart || index >= windowStart + WINDOW_POINTS) moveWindow(index);
    return windowCells[index - windowStart];
  };

  return {
    columns,
    rows,
    cellOfPoint,
    cellOfBox({ south, west, north, east }, batch) {
      const [u, v, w] = toVector((south + north) / 2, (west + east) / 2);
      // No point of the box is farther than this from its middle, in Earth radii.
      const reach = ((north - south + east - west) / 2) * RADIANS + MARGIN;
      const [x, y, spread] = [across(u, v), down(u, v, w), reach * radius];
      const isOffFrame = Math.max(-x, x - width, -y, y - height) > spread;
      if (isOffFrame || depth(u, v, w) < -reach) return OUTSIDE;
      const cell = cellAt(x - spread, y - spread);
      if (cell !== OUTSIDE && cell === cellAt(x + spread, y + spread) && depth(u, v, w) > reach)
        return cell;
      // The halves of a box this small may well lie in one cell each.
      if (!batch || spread < 1) return SEVERAL;
      for (let i = batch.start; i < batch.end; i++) batch.cells[i - batch.start] = cellOfPoint(i);
      return FILLED;
    },
  };
}
