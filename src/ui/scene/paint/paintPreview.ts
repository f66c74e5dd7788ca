import { fillVectors } from "../../../geo/sphere.ts";
import { toCentroids } from "../../../metrics/metric.ts";
import { greatCircle } from "../../../metrics/sphere.ts";
import { nearestSlot } from "../../../spatial/pointSet.ts";
import type { LoadingPreview } from "../../../store/data/loadingPreview.ts";
import { GREY } from "../pointColours.ts";
import type { Surface, View } from "../surface.ts";
import { badgeRadiusPx, paintBadge } from "./paintCentroids.ts";
import { paintPlainDots } from "./paintSample.ts";

/** The points of a file that is still being read: grey, and then coloured by provisional centroids. */
export function paintPreview(surface: Surface, view: View, preview: LoadingPreview): void {
  const { latDeg, lonDeg, provisional } = preview;
  const colours = new Int16Array(latDeg.length).fill(GREY);
  if (provisional) {
    const centroids = toCentroids(greatCircle, provisional);
    const [xs, ys, zs] = [0, 1, 2].map(() => new Float64Array(colours.length));
    fillVectors(latDeg, lonDeg, [xs, ys, zs], colours.length);
    const point = new Float64Array(3);
    for (let i = 0; i < colours.length; i++) {
      [point[0], point[1], point[2]] = [xs[i], ys[i], zs[i]];
      colours[i] = nearestSlot(point, centroids);
    }
  }
  paintPlainDots(surface, view.projectAll(preview), colours);
  provisional?.forEach((position, colour) => {
    const pixel = view.project(position);
    const mark = { colour, number: null, pinned: false };
    if (pixel) paintBadge(surface, pixel, mark, badgeRadiusPx(provisional.length));
  });
  // For tests and the benchmark, which cannot see what a canvas shows.
  surface.context.canvas.dataset.k = String(provisional?.length ?? 0);
}
