// Room in a frame, for labels that must not collide.
import { isInFrame, type Pixel, type Size } from "./projection.ts";

export type Rect = Record<"left" | "top" | "right" | "bottom", number>;

export const rectAround = (
  x: number,
  y: number,
  halfWidth: number,
  halfHeight = halfWidth,
): Rect => ({
  left: x - halfWidth,
  top: y - halfHeight,
  right: x + halfWidth,
  bottom: y + halfHeight,
});

export const overlap = (a: Rect, b: Rect): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const HALF_LINE_PX = 8;

/** The first of some spots where a line of text is whole and clear of what is `taken`. It takes that room. */
export function claim(
  spots: Pixel[],
  widthPx: number,
  frame: Size,
  taken: Rect[],
): Pixel | undefined {
  return spots.find((spot) => {
    const rect = rectAround(...spot, widthPx / 2 + 1, HALF_LINE_PX);
    const isWhole =
      isInFrame(frame, [rect.left, rect.top]) && isInFrame(frame, [rect.right, rect.bottom]);
    return isWhole && !taken.some((other) => overlap(rect, other)) && taken.push(rect);
  });
}

/** Where a line of text may stand beside a badge: to its right, to its left, above or below. */
export function spotsBeside([x, y]: Pixel, widthPx: number, gapPx: number): Pixel[] {
  const [across, up] = [gapPx + widthPx / 2 + 2, gapPx + HALF_LINE_PX + 1];
  return [
    [x + across, y],
    [x - across, y],
    [x, y - up],
    [x, y + up],
  ];
}
