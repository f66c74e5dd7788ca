import { GREY_RGB, rgbOf } from "../../../engine/figures/colours.ts";
import type { Dots } from "../../../geo/cameras/projection.ts";
import { GREY, type PointColours } from "../pointColours.ts";
import { packed, type Picture } from "./picture.ts";

const GREY_PIXEL = packed(GREY_RGB);
/** Grey points stay faint however many are stacked. */
const GREY_CEILING = 100;

/** The fewer the points for the room, the larger and more solid each is. */
export function dotStyle(count: number, areaPx2: number) {
  const roomPx = Math.sqrt(areaPx2 / Math.max(1, count));
  return {
    radiusPx: Math.min(4, Math.max(0.9, 0.62 * roomPx ** 0.5)),
    opacity: Math.min(0.8, 0.44 + roomPx / 36),
  };
}

/** The pixels of a soft-edged disc, as offsets in a picture `stride` wide, and their opacities. */
function stampOf(radius: number, opacity: number, stride: number) {
  const reach = Math.ceil(radius - 0.5);
  const [offsets, strengths]: number[][] = [[], []];
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const cover = Math.min(1, radius + 0.5 - Math.hypot(dx, dy));
      if (cover < 0.15) continue;
      offsets.push(dy * stride + dx);
      strengths.push(Math.round(256 * opacity * cover));
    }
  }
  return { reach, offsets: Int32Array.from(offsets), strengths: Int32Array.from(strengths) };
}

/** Dots that overlap darken. */
export function paintDots(
  { pixels, columns: width, rows: height, ratio, theme }: Picture,
  { xs, ys }: Dots,
  pointColours: PointColours,
  { radiusPx, opacity }: ReturnType<typeof dotStyle>,
): void {
  let lastColour = 0;
  for (let i = 0; i < pointColours.length; i++)
    if (pointColours[i] > lastColour) lastColour = pointColours[i];
  const colours = Int32Array.from({ length: lastColour + 1 }, (_, i) => packed(rgbOf(i, theme)));
  const { reach, offsets, strengths } = stampOf(radiusPx * ratio, opacity, width);

  // Grey first, so that colour lies on top.
  for (const grey of [true, false]) {
    const ceiling = grey ? GREY_CEILING : 255;
    for (let i = 0; i < pointColours.length; i++) {
      if (grey ? pointColours[i] !== GREY : pointColours[i] < 0) continue;
      const x = xs[i] * ratio;
      const y = ys[i] * ratio;
      if (!(x >= reach && x < width - reach && y >= reach && y < height - reach)) continue;
      const centre = (y | 0) * width + (x | 0);
      const colour = grey ? GREY_PIXEL : colours[pointColours[i]];
      for (let s = 0; s < offsets.length; s++) {
        const alpha = pixels[centre + offsets[s]] >>> 24;
        // Each point adds less than the one before, so that tens and hundreds still look different.
        const clear = 255 - alpha;
        const added = (((clear * clear) >> 8) * clear * strengths[s]) >> 16;
        pixels[centre + offsets[s]] = colour | (Math.min(ceiling, alpha + added) << 24);
      }
    }
  }
}
