import { sampleIndexes, seededRandom } from "../../base/random.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import type { PointSample } from "../../engine/drawing/pointSample.ts";
import { metricOf } from "../../engine/figures/inheritColours.ts";
import { cameraFitting, mapProjection } from "../../geo/cameras/mercator.ts";
import type { Dots, Size } from "../../geo/cameras/projection.ts";
import { findMainArea } from "../../geo/mainArea.ts";
import { subset } from "../../spatial/pointSet.ts";
import { planeOf } from "../views/plot/plane.ts";

/** A few of the drawn points, laid out in a small frame. */
export interface Miniature {
  dots: Dots;
  positions: number[][];
  /** Where each is among the indexed points. They ascend. */
  indexes: Uint32Array;
}

const POINTS = 2500;
const MARGIN_PX = 5;

export function miniatureOf(
  { index, indexes: drawn }: PointSample,
  { features }: Report,
  size: Size,
): Miniature | null {
  if (!index) return null;
  const all = "features" in index ? index.features : index.euclidean.points;
  const taken = sampleIndexes(drawn.length, POINTS, seededRandom(0));
  const [points, indexes] = [subset(all, taken), taken.map((i) => drawn[i])];
  const { toPosition } = metricOf(features ? "features" : "euclidean", features);
  const positions = Array.from(points.rows, (_, i) =>
    toPosition(points.axes.map((axis) => axis[i])),
  );
  if (features) {
    const [first, second] = features.components;
    return { positions, indexes, dots: planeOf(points, [first, second], size, MARGIN_PX).dots };
  }
  const [latDeg, lonDeg] = points.axes;
  const camera = cameraFitting(findMainArea(latDeg, lonDeg).view, size, MARGIN_PX);
  return { positions, indexes, dots: mapProjection(camera).projectAll({ latDeg, lonDeg }) };
}
