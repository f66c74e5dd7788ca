import { amount } from "../../../base/wording.ts";
import { cssOf } from "../../../engine/figures/colours.ts";
import { captionOf } from "../../../engine/figures/format.ts";
import type { Pixel } from "../../../geo/cameras/projection.ts";
import type { Component } from "../../../stats/pca.ts";
import { haloText, strokeWith, traceLine } from "../../scene/paint/strokes.ts";
import type { CentroidMark } from "../../scene/scene.ts";
import type { Surface, View } from "../../scene/surface.ts";
import type { Plane } from "./plane.ts";

const TICK_GAP_PX = 70;
const MAX_ARROWS = 12;
const LINE_PX = 13;
/** Room for a column's name at the tip of its arrow. */
const NAME_PX = 100;

const longestArrowPx = (width: number, height: number): number => 0.36 * Math.min(width, height);

/** The axes through the mean, with ticks, and their titles. */
export function paintAxes(
  { context, width, height, palette: { countries, town, city, halo } }: Surface,
  { origin: [x0, y0], pxPerUnit }: Plane,
  titles: string[],
): void {
  context.beginPath();
  context.moveTo(0, y0);
  context.lineTo(width, y0);
  context.moveTo(x0, 0);
  context.lineTo(x0, height);
  strokeWith(context, countries, 1);

  const power = 10 ** Math.floor(Math.log10(TICK_GAP_PX / pxPerUnit));
  const step = power * ([1, 2, 5].find((times) => times * power * pxPerUnit >= TICK_GAP_PX) ?? 10);
  const ticks = Math.ceil(Math.max(width, height) / (step * pxPerUnit));
  context.font = "11px system-ui, sans-serif";
  context.textBaseline = "middle";
  for (let tick = -ticks; tick <= ticks; tick++) {
    if (tick === 0) continue;
    const [text, offsetPx] = [amount(tick * step), tick * step * pxPerUnit];
    context.textAlign = "center";
    haloText(context, text, [x0 + offsetPx, y0 + 10], town, halo);
    context.textAlign = "right";
    haloText(context, text, [x0 - 5, y0 - offsetPx], town, halo);
  }

  context.font = "600 12px system-ui, sans-serif";
  const [across, up] = titles;
  const loadingsEnd = x0 + longestArrowPx(width, height) + NAME_PX;
  if (loadingsEnd + context.measureText(across).width < width) {
    haloText(context, across, [width - 10, y0 - 12], city, halo);
    context.textAlign = "left";
    haloText(context, up, [x0 + 8, height - 14], city, halo);
  } else {
    // On a narrow plot the loadings' names would print over the title.
    if (up) haloText(context, `${up} ↑`, [width - 10, height - 42], city, halo);
    if (across) haloText(context, `${across} →`, [width - 10, height - 26], city, halo);
  }
}

/** An arrow for each of the columns that weigh most in the two components. */
export function paintLoadings(
  { context, width, height, palette: { town, city, halo } }: Surface,
  { origin }: Plane,
  names: string[],
  pair: (Component | undefined)[],
): void {
  const arrows = names
    .map((name, a) => {
      const [across, up] = pair.map((component) => component?.loadings[a] ?? 0);
      return { name, across, up, length: Math.hypot(across, up) };
    })
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_ARROWS);
  const scale = longestArrowPx(width, height) / (arrows[0].length || 1);
  const lastLabelY = { left: -Infinity, right: -Infinity };
  context.font = "12px system-ui, sans-serif";

  for (const { name, across, up } of arrows.sort((a, b) => b.up - a.up)) {
    const tip: Pixel = [origin[0] + across * scale, origin[1] - up * scale];
    const barb = (turn: number): Pixel => {
      const angle = Math.atan2(-up, across) + turn;
      return [tip[0] - 7 * Math.cos(angle), tip[1] - 7 * Math.sin(angle)];
    };
    context.beginPath();
    traceLine(context, [origin, tip, barb(0.4), tip, barb(-0.4)]);
    strokeWith(context, town, 1);
    // Going down, each label keeps clear of the one above it.
    const align = across >= 0 ? "left" : "right";
    lastLabelY[align] = Math.max(tip[1], lastLabelY[align] + LINE_PX);
    context.textAlign = align;
    haloText(context, name, [tip[0] + (across >= 0 ? 5 : -5), lastLabelY[align]], city, halo);
  }
}

export function paintCrosses(
  { context, theme, palette: { city, halo } }: Surface,
  marks: CentroidMark[],
  { project }: View,
): void {
  const armPx = marks.length > 30 ? 5 : 8;
  context.font = "700 13px system-ui, sans-serif";
  context.textAlign = "left";
  for (const { position, colour, number, name } of marks) {
    const [x, y] = project(position) ?? [NaN, NaN];
    context.beginPath();
    for (const slant of [-armPx, armPx]) {
      context.moveTo(x - armPx, y - slant);
      context.lineTo(x + armPx, y + slant);
    }
    strokeWith(context, city, 6);
    strokeWith(context, cssOf(colour, theme), 3.5);
    if (number !== null && marks.length <= 100)
      haloText(context, captionOf({ label: String(number), name }), [x + armPx + 5, y], city, halo);
  }
}
