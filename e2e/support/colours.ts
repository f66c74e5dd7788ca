import type { Locator } from "@playwright/test";
import { CLUSTER_COLOURS, GREY_RGB, rgbOf } from "../../src/engine/figures/colours.ts";

const PALETTE = [...CLUSTER_COLOURS.light.map((_, colour) => rgbOf(colour, "light")), GREY_RGB];

/** The colour of a point that is not picked out. */
export const GREY = PALETTE.length - 1;

/** The palette's colours on a canvas, from left to right, each with the middle of its pixels. */
export function coloursOn(canvas: Locator) {
  return canvas.evaluate((element: HTMLCanvasElement, palette) => {
    const { width, height } = element;
    const { left, top } = element.getBoundingClientRect();
    const data = element.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    const found = palette.map((_, colour) => ({ colour, pixels: 0, x: 0, y: 0 }));
    for (let i = 0; i < width * height; i++) {
      if (data[4 * i + 3] < 80) continue;
      // A canvas rounds the colour of a translucent pixel.
      const sum =
        found[
          palette.findIndex((rgb) => rgb.every((own, c) => Math.abs(own - data[4 * i + c]) < 5))
        ];
      if (!sum) continue;
      sum.pixels++;
      sum.x += left + (i % width);
      sum.y += top + Math.floor(i / width);
    }
    return found
      .filter(({ pixels }) => pixels > 0)
      .map((sum) => ({ ...sum, x: sum.x / sum.pixels, y: sum.y / sum.pixels }))
      .sort((a, b) => a.x - b.x);
  }, PALETTE);
}

/** How many of a canvas's pixels have each colour, of those at least half solid, by "#rrggbb". */
export const pixelCounts = (canvas: Locator): Promise<Record<string, number>> =>
  canvas.evaluate((element: HTMLCanvasElement) => {
    const { width, height } = element;
    const data = element.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    const counts = new Map<number, number>();
    for (let at = 0; at < data.length; at += 4) {
      const rgb = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
      if (data[at + 3] > 127) counts.set(rgb, (counts.get(rgb) ?? 0) + 1);
    }
    return Object.fromEntries(
      [...counts].map(([rgb, count]) => [`#${rgb.toString(16).padStart(6, "0")}`, count]),
    );
  });
