import type { PointSample } from "../../engine/drawing/pointSample.ts";
import { metricOf } from "../../engine/figures/inheritColours.ts";
import { EARTH_RADIUS_KM } from "../../geo/sphere.ts";
import { boundsAssigner } from "../../methods/assign/bounds/boundsAssigner.ts";
import { treeAssigner } from "../../methods/assign/treeAssigner.ts";
import { type Labels, labelsAt } from "../../methods/labels.ts";
import { toCentroids, toPositions } from "../../metrics/metric.ts";
import { greatCircle } from "../../metrics/sphere.ts";
import { squaredDistance } from "../../spatial/pointSet.ts";
import type { Members, Scene } from "./scene.ts";

/** For each drawn point, the index of its colour, or one of these two. */
export type PointColours = Int16Array;
export const GREY = -1;
export const HIDDEN = -2;

/**
 * The slot of each dot's or cell's cluster. All colouring goes through here. Null when the sample is
 * of other data, or no point has a cluster yet.
 */
function labelSample(
  { index, rows, indexes }: PointSample,
  { space, centroids, members, isHotSpots }: Scene,
): Labels | null {
  if (!index || "features" in index !== (space === "features")) return null;
  if (members) return labelsAt(members.labels, indexes);
  if (isHotSpots) return null;
  const labels = new Uint16Array(rows.length);
  if ("features" in index)
    boundsAssigner(index.features, centroids.length / index.features.axes.length)(
      centroids,
      labels,
    );
  else if (space !== "features")
    treeAssigner(index[space], centroids.length / index[space].points.axes.length)(
      centroids,
      labels,
    );
  return labels;
}

export interface Emphasis {
  reach: number | null;
  /** The number of the one cluster to show in colour. */
  hovered: number | null;
  /** The other side's scene, when only the points that change cluster are to be in colour. */
  against: Scene | null;
  /** Between two scenarios, 1 for each point that changes site. Only those are in colour. */
  moved?: Uint8Array | null;
  /** Each drawn point's period. */
  periodCodes: Float32Array | null;
}

/** With one more slot, for the points that are in no cluster. */
function colourBySlot({ members, marks, centroids }: Scene, hovered: number | null): Int16Array {
  const clusters: Members["clusters"] = members?.clusters ?? marks;
  const colours = new Int16Array((members ? clusters.length : centroids.length) + 1).fill(GREY);
  for (const { slot, colour, number } of clusters)
    if (hovered === null || number === null || number === hovered) colours[slot] = colour;
  return colours;
}

export function pointColoursOf(
  sample: PointSample,
  scene: Scene | null,
  emphasis: Emphasis,
): PointColours {
  const { reach, hovered, against, moved, periodCodes } = emphasis;
  const pointColours = new Int16Array(sample.rows.length).fill(GREY);
  const labels = scene && labelSample(sample, scene);
  if (!scene || !labels) return pointColours;

  const colours = colourBySlot(scene, hovered);
  for (let i = 0; i < pointColours.length; i++) pointColours[i] = colours[labels[i]];

  if (reach !== null && !scene.isHotSpots)
    greyBeyondReach(pointColours, labels, sample, scene, reach);
  const otherLabels = against && labelSample(sample, against);
  if (against && otherLabels) {
    const others = colourBySlot(against, null);
    for (let i = 0; i < pointColours.length; i++)
      if (pointColours[i] === others[otherLabels[i]]) pointColours[i] = GREY;
  }
  if (moved) for (let i = 0; i < pointColours.length; i++) if (!moved[i]) pointColours[i] = GREY;
  if (scene.period !== null)
    for (let i = 0; i < pointColours.length; i++)
      if (periodCodes?.[i] !== scene.period) pointColours[i] = HIDDEN;
  return pointColours;
}

function greyBeyondReach(
  pointColours: PointColours,
  labels: Labels,
  { index, indexes }: PointSample,
  { space, centroids, beyond }: Scene,
  reach: number,
): void {
  if (beyond) {
    for (const [i, isBeyond] of labelsAt(beyond, indexes).entries())
      if (isBeyond) pointColours[i] = GREY;
    return;
  }
  if (!index) return;
  const [points, centres, limit] =
    "features" in index
      ? [index.features, centroids, reach]
      : [
          index["great-circle"].points,
          toCentroids(greatCircle, toPositions(metricOf(space, null), centroids)),
          2 * Math.sin(Math.min(Math.PI, reach / EARTH_RADIUS_KM) / 2),
        ];
  for (let i = 0; i < pointColours.length; i++)
    if (squaredDistance(points, i, centres, labels[i]) > limit * limit) pointColours[i] = GREY;
}
