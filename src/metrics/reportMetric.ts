import { chordToKm } from "../geo/arcs.ts";
import { EARTH_RADIUS_KM, toLatLon } from "../geo/sphere.ts";
import { BLOCK_POINTS, NEAR_DEG } from "../spatial/measure/kernelLayout.ts";
import { loadDegrees, sharedWorkspace } from "../spatial/measure/workspace.ts";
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

/** As many as the kernel has room for, since it adds up their distances. */
export const RANGE_POINTS = BLOCK_POINTS;

/**
 * How far the points from `from` up to `to` lie from one centroid, at most `RANGE_POINTS` of them.
 * The distances start at the index 0, and are good only until the next yield or call.
 */
export function measureRange(
  { points, centroids, onSphere }: ReportMetric,
  slot: number,
  from: number,
  to: number,
): Float64Array {
  const workspace = sharedWorkspace();
  const { loops, distances } = workspace;
  if (!onSphere) {
    for (let i = from; i < to; i++)
      distances[i - from] = Math.sqrt(squaredDistance(points, i, centroids, slot));
    return distances;
  }
  const count = to - from;
  const x = centroids[3 * slot];
  const y = centroids[3 * slot + 1];
  const z = centroids[3 * slot + 2];
  const cosine = Math.sqrt(x * x + y * y);
  const [latDeg, lonDeg] = toLatLon(x, y, z);
  loadDegrees(workspace, points.axes, from, to);
  const [lats, lons] = workspace.degrees;
  const startsNear = Math.abs(lats[0] - latDeg) < NEAR_DEG && Math.abs(lons[0] - lonDeg) < NEAR_DEG;
  if (startsNear && loops.measureNearArcs(count, latDeg, lonDeg, z, cosine, EARTH_RADIUS_KM))
    return distances;

  loops.fillVectors(count);
  if (!loops.measureArcs(count, x, y, z, EARTH_RADIUS_KM))
    for (let i = 0; i < count; i++) distances[i] = chordToKm(distances[i]);
  return distances;
}
