import { shorten } from "../../../../base/wording.ts";
import { isInFrame, type Pixel } from "../../../../geo/cameras/projection.ts";
import { haloText } from "../../../scene/paint/strokes.ts";
import type { CentroidMark } from "../../../scene/scene.ts";
import type { Surface } from "../../../scene/surface.ts";
import { type EarthView, overlap, type Rect, rectAround } from "../earthView.ts";

const LONGEST_NAME = 28;
const HALF_HEIGHT_PX = 8;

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
    const halfWidth = context.measureText(text).width / 2 + 1;
    const [[x, y], across, up] = [pixel, gapPx + halfWidth + 1, gapPx + HALF_HEIGHT_PX + 1];
    const spots: Pixel[] = [
      [x + across, y],
      [x - across, y],
      [x, y - up],
      [x, y + up],
    ];
    const spot = spots.find((at) => {
      const rect = rectAround(...at, halfWidth, HALF_HEIGHT_PX);
      const isWhole =
        isInFrame(view, [rect.left, rect.top]) && isInFrame(view, [rect.right, rect.bottom]);
      return isWhole && !placed.some((other) => overlap(rect, other));
    });
    if (!spot) continue;
    placed.push(rectAround(...spot, halfWidth, HALF_HEIGHT_PX));
    haloText(context, text, spot, palette.city, palette.halo);
  }
  return placed;
}
