import type { PointSample } from "../../../engine/drawing/pointSample.ts";
import type { Camera } from "../../../geo/cameras/camera.ts";
import type { Dots } from "../../../geo/cameras/projection.ts";
import { HIDDEN, type PointColours } from "../pointColours.ts";
import type { Surface, View } from "../surface.ts";
import { paintDensity } from "./paintDensity.ts";
import { dotStyle, paintDots } from "./paintDots.ts";
import { dotSizeOf, LEAST_RADIUS_PX, paintStacks, rowRadiusPx } from "./paintStacks.ts";
import { paintPixels } from "./picture.ts";

/** Dots alone, as in a small map. */
export function paintPlainDots(surface: Surface, dots: Dots, pointColours: PointColours): void {
  const style = dotStyle(pointColours.length, surface.width * surface.height);
  paintPixels(surface, (picture) => paintDots(picture, dots, pointColours, style));
}

/** The points as cells or as dots, and circles where rows are stacked. */
export function paintSample(
  surface: Surface,
  view: View & { camera?: Camera },
  sample: PointSample,
  pointColours: PointColours,
): void {
  const { density, stacks } = sample;
  if (density && view.camera) {
    if (stacks.sizes.length > 0)
      paintPixels(surface, (picture) => paintStacks(picture, view, sample, pointColours));
    return paintDensity(surface, view.camera, sample, density, pointColours);
  }

  const single = pointColours.slice();
  for (const member of stacks.members) single[member] = HIDDEN;
  let shown = stacks.sizes.length;
  for (let i = 0; i < single.length; i++) if (single[i] !== HIDDEN) shown++;
  const style = dotStyle(shown, view.width * view.height);
  // A row on its own is never larger than its share of a circle.
  if (stacks.sizes.length > 0)
    style.radiusPx = Math.min(
      style.radiusPx,
      Math.max(LEAST_RADIUS_PX, rowRadiusPx(sample, view) * Math.sqrt(dotSizeOf(stacks))),
    );
  paintPixels(surface, (picture) => {
    paintDots(picture, view.projectAll(sample), single, style);
    paintStacks(picture, view, sample, pointColours);
  });
}
