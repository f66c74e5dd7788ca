import { useCallback, useEffect, useRef } from "react";
import { create } from "zustand";
import type { Theme } from "../../engine/figures/colours.ts";
import { type Palette, PALETTES } from "../../engine/figures/palette.ts";
import type { Projection, Size } from "../../geo/cameras/projection.ts";

/** What painting needs of a figure: where a position, and each of the drawn points, lies in it. */
export type View = Pick<Projection, "width" | "height" | "project" | "projectAll">;

/** A canvas, with a context that counts in CSS pixels. */
export interface Surface extends Size {
  context: CanvasRenderingContext2D;
  /** Canvas pixels to one CSS pixel. */
  ratio: number;
  theme: Theme;
  palette: Palette;
}

/** Time grows with the pixels filled. Past this many, a dense screen gets a coarser canvas. */
const MAX_PIXELS = 2.5e6;

/** About 300 dots to the inch. */
export const PRINT_RATIO = 3;

/** While a picture is taken, all is painted at print resolution. */
export const usePrinting = create(() => ({ isPrinting: false }));

export const ratioFor = ({ width, height }: Size): number =>
  usePrinting.getState().isPrinting
    ? PRINT_RATIO
    : Math.min(devicePixelRatio, Math.max(1, Math.sqrt(MAX_PIXELS / (width * height))));

/** Sizes and clears a canvas. */
export function surfaceOf(
  canvas: HTMLCanvasElement,
  { width, height }: Size,
  theme: Theme,
): Surface | null {
  const ratio = ratioFor({ width, height });
  const [pixelsAcross, pixelsDown] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== pixelsAcross || canvas.height !== pixelsDown)
    Object.assign(canvas, { width: pixelsAcross, height: pixelsDown });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d");
  if (!context || pixelsAcross * pixelsDown === 0) return null;
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return { context, width, height, ratio, theme, palette: PALETTES[theme] };
}

/** Calls the newest `paint` in the next animation frame after it changes, and when asked again. */
export function usePainting(paint: () => void): () => void {
  const state = useRef({ paint, frame: 0 });
  const request = useCallback(() => {
    const { current } = state;
    current.frame ||= requestAnimationFrame(() => {
      current.frame = 0;
      current.paint();
    });
  }, []);

  useEffect(() => {
    const { current } = state;
    current.paint = paint;
    request();
    return () => void (current.paint = () => {});
  }, [paint, request]);
  useEffect(() => usePrinting.subscribe(request), [request]);
  return request;
}
