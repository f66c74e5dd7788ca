import { chordToKm, EARTH_RADIUS_KM } from "../geo/sphere.ts";
import { loadVectors, sharedWorkspace } from "../spatial/measure/workspace.ts";
import { type Centroids, type PointSet, squaredDistance } from "../spatial/pointSet.ts";

/** Points and centroids in the form that reported distances are taken from. */
export interface ReportMetric {
  points: PointSet;
  centroids: Centroids;
  /**
   * Measured along the surface in km: the points are degrees, and the centroids unit vectors.
   * Otherwise straight lines on the axes.
   */
  onSphere: boolean;
}

/** The distances of so many points stay in the processor's nearest cache. */
export const RANGE_POINTS = 1024;

/**
 * How far the points from `from` up to `to` lie from one centroid, at most `RANGE_POINTS` of them.
 * The distances start at the index 0, and are good only until the next yield or call.
 */
export function measureRange(
  { points, centroids, onSphere }: ReportMetric,
  slot: number,
  from: number,
  to: number,
  workspace = sharedWorkspace(),
): Float64Array {
  const { loops, distances } = workspace;
  if (!onSphere) {
    for (let i = from; i < to; i++)
      distances[i - from] = Math.sqrt(squaredDistance(points, i, centroids, slot));
    return distances;
  }
  loadVectors(workspace, points.axes, from, to);
  const at = 3 * slot;
  const count = to - from;
  if (
    !loops.measureArcs(count, centroids[at], centroids[at + 1], centroids[at + 2], EARTH_RADIUS_KM)
  )
    for (let i = 0; i < count; i++) distances[i] = chordToKm(distances[i]);
  return distances;
}
