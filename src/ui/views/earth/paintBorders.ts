import { metricOf } from "../../../engine/figures/inheritColours.ts";
import { arcBorders, type Border, dateLineBorders, flatBorders } from "../../../geo/borders.ts";
import { isGlobe } from "../../../geo/cameras/camera.ts";
import { mapProjection } from "../../../geo/cameras/mercator.ts";
import type { Pixel } from "../../../geo/cameras/projection.ts";
import { toVector } from "../../../geo/sphere.ts";
import { toPositions } from "../../../metrics/metric.ts";
import { strokeWith, traceLine } from "../../scene/paint/strokes.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Surface, View } from "../../scene/surface.ts";
import type { EarthView } from "./earthView.ts";

/** Finding borders takes k² steps, so with many clusters they wait for the last frame. */
const MAX_MOVING_K = 60;
const MAX_FINAL_K = 300;

export function bordersOf({
  space,
  centroids,
  marks,
  members,
  isHotSpots,
  isFinal,
}: Scene): Border[] {
  if (members || isHotSpots || space === "road") return [];
  if (space === "features" || marks.length > (isFinal ? MAX_FINAL_K : MAX_MOVING_K)) return [];
  const positions = toPositions(metricOf(space, null), centroids);
  return space === "euclidean"
    ? [...flatBorders(positions), ...dateLineBorders(positions)]
    : arcBorders(positions.map(([latDeg, lonDeg]) => toVector(latDeg, lonDeg)));
}

const FIRST_PIECES = 8;
const STEP_PX = 12;
const MAX_HALVINGS = 24;
/** Enough to find where a border goes behind the globe, and too few to matter where it stays there. */
const HALVINGS_TO_HORIZON = 10;
const HALVINGS_BEHIND = 2;

/** Halves a border until its pieces are short, but only where they may be in view. */
function flatten(border: Border, { project, width, height }: View): (Pixel | null)[] {
  const line = [project(border(0))];
  function isFine(start: Pixel | null, end: Pixel | null, halvings: number): boolean {
    if (!start || !end) return halvings >= (start || end ? HALVINGS_TO_HORIZON : HALVINGS_BEHIND);
    const [x, y] = start;
    const offViewPx = Math.max(-x, x - width, -y, y - height);
    const lengthPx = Math.hypot(end[0] - x, end[1] - y);
    return lengthPx < Math.max(STEP_PX, offViewPx / 2) || halvings === MAX_HALVINGS;
  }
  function follow(from: number, to: number, end: Pixel | null, halvings: number): void {
    if (isFine(line[line.length - 1], end, halvings)) return void line.push(end);
    const middle = (from + to) / 2;
    follow(from, middle, project(border(middle)), halvings + 1);
    follow(middle, to, end, halvings + 1);
  }
  for (let piece = 1; piece <= FIRST_PIECES; piece++) {
    const to = piece / FIRST_PIECES;
    follow((piece - 1) / FIRST_PIECES, to, project(border(to)), 0);
  }
  return line;
}

/** Points stop at the map's edge, but borders run on towards the poles, and so out of any frame. */
const BORDER_EDGE_DEG = 89.9999;

export function paintBorders({ context, palette }: Surface, borders: Border[], view: EarthView) {
  const { camera } = view;
  const unbounded = isGlobe(camera) ? view : mapProjection(camera, BORDER_EDGE_DEG);
  context.beginPath();
  for (const border of borders) traceLine(context, flatten(border, unbounded), view.worldPx / 2);
  strokeWith(context, palette.city, 1, 0.45);
}
