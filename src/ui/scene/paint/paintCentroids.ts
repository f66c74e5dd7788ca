import { cssOf, inkOn } from "../../../engine/figures/colours.ts";
import type { Pixel } from "../../../geo/cameras/projection.ts";
import type { CentroidMark } from "../scene.ts";
import type { Surface, View } from "../surface.ts";
import { clipLine } from "./clipLine.ts";
import { strokeWith, traceLine } from "./strokes.ts";

export const badgeRadiusPx = (k: number): number => (k <= 30 ? 10 : k <= 100 ? 8.5 : 4);

/** Under this radius there is no room for a number. */
const LEAST_NUMBERED_PX = 8;

/** A numbered disc, or a square for a pinned site. */
export function paintBadge(
  { context, theme }: Pick<Surface, "context" | "theme">,
  [x, y]: Pixel,
  { colour, number, pinned }: Pick<CentroidMark, "colour" | "number" | "pinned">,
  radiusPx: number,
): void {
  context.beginPath();
  if (pinned) context.roundRect(x - radiusPx, y - radiusPx, 2 * radiusPx, 2 * radiusPx, 2);
  else context.arc(x, y, radiusPx, 0, 2 * Math.PI);
  strokeWith(context, "rgb(0 0 0 / 0.45)", radiusPx / 3 + 1.4);
  strokeWith(context, "#fff", radiusPx / 3);
  context.fillStyle = cssOf(colour, theme);
  context.fill();
  if (number === null || radiusPx < LEAST_NUMBERED_PX) return;
  context.font = `600 ${Math.round(radiusPx * (number > 99 ? 0.85 : 1.15))}px system-ui, sans-serif`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = inkOn(colour, theme);
  context.fillText(String(number), x, y + 0.5);
}

/** Marks the clicked point. */
export function paintRing(
  { context, palette }: Pick<Surface, "context" | "palette">,
  pixel?: Pixel | null,
): void {
  if (!pixel) return;
  context.beginPath();
  context.arc(...pixel, 6, 0, 2 * Math.PI);
  strokeWith(context, palette.halo, 5);
  strokeWith(context, palette.city, 2);
}

export function paintTrails(
  { context, palette }: Surface,
  marks: CentroidMark[],
  view: View,
  leapPx?: number,
): void {
  const lines = marks.map(({ trail }) => trail.map(view.project)).filter((line) => line.length > 1);
  context.beginPath();
  // A canvas makes every dot of a line, in view or not, and a stray's trail may have a million.
  for (const line of lines) traceLine(context, clipLine(line, view, leapPx));
  // Dotted, so that a trail is not taken for a border.
  context.setLineDash([0.5, 3.5]);
  strokeWith(context, palette.city, 1.5, 0.8);
  context.setLineDash([]);
  // A ring marks where each began.
  context.beginPath();
  for (const [start] of lines) {
    if (!start) continue;
    context.moveTo(start[0] + 2, start[1]);
    context.arc(...start, 2, 0, 2 * Math.PI);
  }
  strokeWith(context, palette.city, 1, 0.6);
}

/** The hovered cluster is drawn last and larger, and the largest lie over the rest. */
export function paintBadges(
  surface: Surface,
  marks: CentroidMark[],
  pixels: (Pixel | null)[],
  hovered: number | null,
): void {
  const isHovered = ({ number }: CentroidMark) => number !== null && number === hovered;
  const depth = (mark: CentroidMark) => (isHovered(mark) ? -1 : (mark.number ?? 0));
  for (const [i, mark] of [...marks.entries()].sort(([, a], [, b]) => depth(b) - depth(a))) {
    const pixel = pixels[i];
    if (pixel) paintBadge(surface, pixel, mark, isHovered(mark) ? 14 : badgeRadiusPx(marks.length));
  }
}

const APART_PX = 36;

/** A heap of badges would hide the hot spots under it. Of those that are close, the first stays. */
export function thinned(pixels: (Pixel | null)[], always: number): (Pixel | null)[] {
  const kept: Pixel[] = [];
  return pixels.map((pixel, i) => {
    const isClose = ([x, y]: Pixel) => !!pixel && Math.hypot(x - pixel[0], y - pixel[1]) < APART_PX;
    if (!pixel || (i !== always && kept.some(isClose))) return null;
    kept.push(pixel);
    return pixel;
  });
}
