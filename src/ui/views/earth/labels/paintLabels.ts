import {
  CITY,
  labelWidthPx,
  TOWN_INDEX_FILE,
  townFilesIn,
  townsIn,
} from "../../../../geo/basemap/townFile.ts";
import { isInFrame, zoomOf } from "../../../../geo/cameras/projection.ts";
import { overlap, type Rect, rectAround } from "../../../../geo/cameras/rect.ts";
import { haloText } from "../../../scene/paint/strokes.ts";
import type { Surface } from "../../../scene/surface.ts";
import { type EarthView } from "../earthView.ts";
import { fileCache, type OnWait } from "../fileCache.ts";

/** By rank: city, town, district. */
const FONTS = ["500 11px", "10.5px", "italic 10.5px"].map(
  (font) => `${font} system-ui, sans-serif`,
);
const HALF_HEIGHT_PX = 7;
/** A name steps up or down to give way, and is left out if that is not enough. */
const SHIFTS_PX = [0, -7, 7, -14, 14];

const getIndex = fileCache(async (response) => new Set<string>(await response.json()));
const getLabels = fileCache(async (response) => townsIn(await response.json()));

/**
 * Town names, clear of the frame and of what is `taken`. The
 * build chose their zooms so that none collide on a flat map, and none jump as it pans.
 */
export function paintLabels(
  { context, palette }: Surface,
  view: EarthView,
  taken: Rect[],
  onWait: OnWait,
): void {
  const existing = getIndex(TOWN_INDEX_FILE, onWait);
  const [zoom, placed] = [zoomOf(view), [...taken]];
  context.textAlign = "center";
  context.textBaseline = "middle";

  for (const file of townFilesIn(view)) {
    const labels = existing?.has(file) ? getLabels(file, onWait) : undefined;
    for (const { name, position, fromZoom, rank } of labels ?? []) {
      if (fromZoom > zoom) break;
      const pixel = view.project(position);
      if (!pixel || !isInFrame(view, pixel)) continue;
      const [x, y] = pixel.map(Math.round);
      context.font = FONTS[rank];
      const widthPx = Math.min(labelWidthPx(name), context.measureText(name).width);
      const isWhole = [x - widthPx / 2, x + widthPx / 2].every(
        (end) => end > 0 && end < view.width && view.invert([end, y]),
      );
      const rectAt = (shiftPx: number) =>
        rectAround(x, y + shiftPx, widthPx / 2 + 3, HALF_HEIGHT_PX);
      const shiftPx = SHIFTS_PX.find(
        (px) =>
          isInFrame(view, [x, y + px], -HALF_HEIGHT_PX) &&
          !placed.some((other) => overlap(rectAt(px), other)),
      );
      if (!isWhole || shiftPx === undefined) continue;
      placed.push(rectAt(shiftPx));
      haloText(
        context,
        name,
        [x, y + shiftPx],
        rank === CITY ? palette.city : palette.town,
        palette.halo,
        widthPx,
      );
    }
  }
}
