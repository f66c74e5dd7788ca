import { expect, test } from "vitest";
import { seededRandom } from "../base/random.ts";
import { regionLines } from "./regionLines.ts";

const FRAME = { width: 200, height: 120 };
const dotsAt = (pixels: number[][]) => ({
  xs: Float32Array.from(pixels, ([x]) => x),
  ys: Float32Array.from(pixels, ([, y]) => y),
});

test("lines run where the nearest dots of two labels are equally far, and part every such pair", () => {
  const random = seededRandom(3);
  const pixels = Array.from({ length: 40 }, () => [200 * random(), 120 * random()]);
  const labels = pixels.map((_, i) => i % 3);
  const lines = regionLines({ ...FRAME, dots: dotsAt(pixels), labels, radiusPx: 999 });
  const marginAt = ([x, y]: number[]) => {
    const gaps = pixels.map(([dotX, dotY]) => Math.hypot(dotX - x, dotY - y));
    const byLabel = [0, 1, 2].map((label) =>
      Math.min(...gaps.filter((_, i) => labels[i] === label)),
    );
    const [first, second] = byLabel.sort((a, b) => a - b);
    return second - first;
  };
  const drawn = lines.flat();
  for (const pixel of drawn) expect(marginAt(pixel)).toBeLessThan(4);

  const probes = Array.from({ length: 4000 }, () => [5 + 190 * random(), 5 + 110 * random()]);
  const onBorders = probes.filter((probe) => marginAt(probe) < 0.2);
  expect(onBorders.length).toBeGreaterThan(20);
  for (const [x, y] of onBorders)
    expect(
      Math.min(...drawn.map(([lineX, lineY]) => Math.hypot(lineX - x, lineY - y))),
    ).toBeLessThan(5);
});
