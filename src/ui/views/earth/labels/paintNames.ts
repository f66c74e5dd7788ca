import { shorten } from "../../../../base/wording.ts";
import { type Pixel } from "../../../../geo/cameras/projection.ts";
import { claim, type Rect, spotsBeside } from "../../../../geo/cameras/rect.ts";
import { haloText } from "../../../scene/paint/strokes.ts";
import type { CentroidMark } from "../../../scene/scene.ts";
import type { Surface } from "../../../scene/surface.ts";
import { type EarthView } from "../earthView.ts";

const LONGEST_NAME = 28;

/** Each site's name, on whichever side of its badge has room. Returns what is then `taken`. */
export function paintNames(
  { context, palette }: Surface,
  view: EarthView,
  sites: { mark: CentroidMark; pixel: Pixel | null }[],
  gapPx: number,
  taken: Rect[],
): Rect[] {
  const placed = [...taken];
  Object.assign(context, {
    font: "600 12px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
  });
  for (const { mark, pixel } of sites) {
    if (!pixel || mark.name === null) continue;
    const text = shorten(mark.name, LONGEST_NAME);
    const { width } = context.measureText(text);
    const spot = claim(spotsBeside(pixel, width, gapPx), width, view, placed);
    if (spot) haloText(context, text, spot, palette.city, palette.halo);
  }
  return placed;
}
