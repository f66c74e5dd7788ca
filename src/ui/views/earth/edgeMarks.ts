import { kmText, type Units } from "../../../base/units.ts";
import { cssOf } from "../../../engine/figures/colours.ts";
import { isInFrame, type Pixel } from "../../../geo/cameras/projection.ts";
import { overlap, type Rect, rectAround } from "../../../geo/cameras/rect.ts";
import { surfaceKm } from "../../../geo/arcs.ts";
import { paintBadge } from "../../scene/paint/paintCentroids.ts";
import { haloText, strokeWith } from "../../scene/paint/strokes.ts";
import type { CentroidMark } from "../../scene/scene.ts";
import type { Surface } from "../../scene/surface.ts";
import { type EarthView } from "./earthView.ts";

/** A pointer at the frame's edge, or the globe's, to a centroid that is out of sight. */
export interface EdgeMark {
  mark: CentroidMark;
  pixel: Pixel;
  /** The way to the centroid, clockwise from the right. */
  angle: number;
  /** How much farther it is. Null behind the globe. */
  beyondKm: number | null;
  rect: Rect;
}

const RADIUS_PX = 8;
const TIP_PX = 17;
/** Those of the largest clusters. More would fence the map in. */
const MAX_MARKS = 12;
/** A badge that is nearer than this to the edge cannot be read. */
const LEAST_INSET_PX = 7;
const STEP_PX = 8;
const MAX_STEPS = 24;

/** Where a position shows: null if it is out of the frame, behind the globe or under `covers`. */
export function pixelInSight(
  view: EarthView,
  position: number[],
  covers: Rect[] = [],
): Pixel | null {
  const pixel = view.project(position);
  const shows =
    pixel &&
    isInFrame(view, pixel, -LEAST_INSET_PX) &&
    !covers.some((cover) => overlap(cover, rectAround(...pixel, RADIUS_PX)));
  return shows ? pixel : null;
}

/** Each lies on the line from the frame's middle to its centroid, as far out as there is room. */
export function edgeMarksOf(hidden: CentroidMark[], view: EarthView, taken: Rect[]): EdgeMark[] {
  const [middleX, middleY] = [view.width / 2, view.height / 2];
  const edgeMarks: EdgeMark[] = [];
  for (const mark of hidden
    .toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0))
    .slice(0, MAX_MARKS)) {
    const [x, y] = view.towards(mark.position);
    const angle = Math.atan2(y - middleY, x - middleX);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const farthestPx = Math.min(
      (middleX - TIP_PX - 3) / Math.abs(cos),
      (middleY - TIP_PX - 3) / Math.abs(sin),
      Math.hypot(x - middleX, y - middleY) + RADIUS_PX + 6,
    );
    for (let step = 0; step < MAX_STEPS; step++) {
      const outPx = farthestPx - step * STEP_PX;
      const pixel: Pixel = [middleX + outPx * cos, middleY + outPx * sin];
      const rect = rectAround(...pixel, TIP_PX - 2);
      if ([...taken, ...edgeMarks.map((other) => other.rect)].some((other) => overlap(rect, other)))
        continue;
      const here = view.project(mark.position) && view.invert(pixel);
      const beyondKm = here && surfaceKm(...here, mark.position[0], mark.position[1]);
      edgeMarks.push({ mark, pixel, angle, beyondKm, rect });
      break;
    }
  }
  return edgeMarks;
}

/** Returns the room that the distances take. */
export function paintEdgeMarks(
  surface: Surface,
  edgeMarks: EdgeMark[],
  taken: Rect[],
  units: Units,
): Rect[] {
  const { context, theme, palette, width } = surface;
  const placed = [...taken, ...edgeMarks.map(({ rect }) => rect)];
  for (const { mark, pixel, angle, beyondKm } of edgeMarks) {
    const [x, y] = pixel;
    const at = (turn: number, px: number): Pixel => [
      x + px * Math.cos(angle + turn),
      y + px * Math.sin(angle + turn),
    ];
    context.beginPath();
    for (const corner of [at(-0.8, RADIUS_PX), at(0, TIP_PX), at(0.8, RADIUS_PX)])
      context.lineTo(...corner);
    strokeWith(context, palette.halo, 2);
    context.fillStyle = cssOf(mark.colour, theme);
    context.fill();
    paintBadge(surface, pixel, mark, RADIUS_PX);
    if (beyondKm === null) continue;

    const text = kmText(beyondKm, units, 2);
    context.font = "600 10.5px system-ui, sans-serif";
    const halfPx = context.measureText(text).width / 2;
    const textX = x + (x < width / 2 ? 1 : -1) * (TIP_PX - 1 + halfPx);
    const rect = rectAround(textX, y, halfPx, 7);
    if (placed.some((other) => overlap(rect, other))) continue;
    placed.push(rect);
    haloText(context, text, [textX, y], palette.city, palette.halo);
  }
  return placed;
}
