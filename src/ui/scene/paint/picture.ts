import type { Rgb } from "../../../engine/figures/colours.ts";
import type { Surface } from "../surface.ts";

/** A canvas's pixels, to be written directly: that is ten times as fast as drawing shapes. */
export interface Picture extends Pick<Surface, "ratio" | "theme"> {
  /** Red, green, blue and opacity, from the low byte up. */
  pixels: Uint32Array;
  columns: number;
  rows: number;
}

export const packed = ([red, green, blue]: Rgb): number => red | (green << 8) | (blue << 16);

const images = new WeakMap<HTMLCanvasElement, ImageData>();

/** Replaces what a surface shows by what `paint` writes on a blank picture. */
export function paintPixels(
  { context, ratio, theme }: Pick<Surface, "context" | "ratio" | "theme">,
  paint: (on: Picture) => void,
): void {
  const { canvas } = context;
  const kept = images.get(canvas);
  const fits = kept?.width === canvas.width && kept.height === canvas.height;
  const image = fits ? kept : new ImageData(canvas.width, canvas.height);
  images.set(canvas, image);
  const pixels = new Uint32Array(image.data.buffer).fill(0);
  paint({ pixels, columns: image.width, rows: image.height, ratio, theme });
  context.putImageData(image, 0, 0);
}
