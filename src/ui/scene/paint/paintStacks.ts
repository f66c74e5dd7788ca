import { sum } from "../../../base/arithmetic.ts";
import type { PointSample } from "../../../engine/drawing/pointSample.ts";
import { GREY_RGB, type Rgb, rgbOf } from "../../../engine/figures/colours.ts";
import type { Pixel, Size } from "../../../geo/cameras/projection.ts";
import { GREY, HIDDEN, type PointColours } from "../pointColours.ts";
import type { View } from "../surface.ts";
import { dotStyle } from "./paintDots.ts";
import { packed, type Picture } from "./picture.ts";

/** The largest circle stands well clear of a centroid's badge. */
const MAX_RADIUS_PX = 34;
const MAX_RADIUS_SHARE = 0.075;
/** The share of the frame that all circles together may cover. */
const MAX_COVER = 0.12;
export const LEAST_RADIUS_PX = 1.75;
export const FILL_OPACITY = 0.42;

/** The size that a plain dot stands for at most. */
export const dotSizeOf = ({ sizes, isWeighted }: PointSample["stacks"]): number =>
  (isWeighted && sizes.findLast((size) => size > 0)) || 1;

/** The radius of one row, or of a unit of weight: a circle for n has √n times this, and so n times the area. */
export function rowRadiusPx({ stacks, rows }: PointSample, frame: Size): number {
  const { sizes, members } = stacks;
  const areaPx2 = frame.width * frame.height;
  const largestPx = Math.min(MAX_RADIUS_PX, MAX_RADIUS_SHARE * Math.sqrt(areaPx2));
  return Math.min(
    dotStyle(rows.length - members.length + sizes.length, areaPx2).radiusPx /
      Math.sqrt(dotSizeOf(stacks)),
    largestPx / Math.sqrt(sizes[0] ?? 0),
    Math.sqrt((MAX_COVER * areaPx2) / Math.PI / sum(sizes)),
  );
}

/** A see-through disc with a solid rim, laid over what is there. */
function paintCircle(
  { pixels, columns, rows, ratio }: Picture,
  [xPx, yPx]: Pixel,
  radiusPx: number,
  rgb: Rgb,
  strength: number,
): void {
  const [x, y, radius] = [xPx * ratio - 0.5, yPx * ratio - 0.5, radiusPx * ratio];
  const [left, right] = [
    Math.max(0, Math.floor(x - radius)),
    Math.min(columns - 1, x + radius + 1),
  ];
  const [top, bottom] = [Math.max(0, Math.floor(y - radius)), Math.min(rows - 1, y + radius + 1)];
  const colour = packed(rgb);
  // A small one would look hollow beside the dots.
  const fill = Math.max(FILL_OPACITY, 1 - radiusPx / 12);
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const inset = radius + 0.5 - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
      if (inset <= 0) continue;
      const rim = Math.min(1, Math.max(0, 1.25 * ratio + 1 - inset));
      const own = strength * Math.min(1, inset) * (fill + (1 - fill) * rim);
      const under = pixels[row * columns + column];
      const kept = ((under >>> 24) / 255) * (1 - own);
      let mixed = colour;
      if (kept > 0 && (under & 0xffffff) !== colour) {
        mixed = 0;
        for (let channel = 0; channel < 3; channel++) {
          const value =
            (rgb[channel] * own + ((under >> (8 * channel)) & 255) * kept) / (own + kept);
          mixed |= value << (8 * channel);
        }
      }
      pixels[row * columns + column] = mixed | ((255 * (own + kept)) << 24);
    }
  }
}

/** A circle for the rows at each place, the small over the large. */
export function paintStacks(
  picture: Picture,
  view: View,
  sample: PointSample,
  pointColours: PointColours,
): void {
  const { sizes, members, ends } = sample.stacks;
  const unitPx = rowRadiusPx(sample, view);
  for (let stack = 0, start = 0; stack < sizes.length; start = ends[stack++]) {
    // In one period, only some of a place's rows show.
    let [shown, point] = [0, -1];
    for (let at = start; at < ends[stack]; at++) {
      if (pointColours[members[at]] === HIDDEN) continue;
      shown++;
      point = members[at];
    }
    const pixel = shown > 0 && view.project([sample.latDeg[point], sample.lonDeg[point]]);
    if (!pixel) continue;
    const rows = (sizes[stack] * shown) / (ends[stack] - start);
    const isGrey = pointColours[point] === GREY;
    const rgb = isGrey ? GREY_RGB : rgbOf(pointColours[point], picture.theme);
    const radiusPx = Math.max(LEAST_RADIUS_PX, unitPx * Math.sqrt(rows));
    paintCircle(picture, pixel, radiusPx, rgb, isGrey ? 0.4 : 1);
  }
}
