import type { Work } from "../../base/work.ts";
import { labelsAt } from "../../methods/labels.ts";
import { distanceBetween } from "../../metrics/between.ts";
import { toPositions } from "../../metrics/metric.ts";
import { snapPlaces } from "../../metrics/road/snap.ts";
import { shortestWay } from "../../metrics/road/trips.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { copyPoint, nearestSlot } from "../../spatial/pointSet.ts";
import type { Run } from "../run/run.ts";

/** The way from a point to its site. */
export interface Route {
  space: SpaceName;
  slot: number;
  /** Latitudes and longitudes: the point, any nodes on the way, and the site if it has one. */
  line: number[][];
  km: number;
  /** Of those, the straight ways to and from the roads. */
  offRoadKm: number;
}

/** For the point at an index. */
export function* routeOf(run: Run, index: number): Work<Route> {
  const { space, centroids, labels, survey } = run;
  const point = new Float64Array(space.metric.dims);
  copyPoint(space.points, index, point, 0);
  const slot = labels ? labelsAt(labels, Uint32Array.of(index))[0] : nearestSlot(point, centroids);
  const [from, to] = [
    space.metric.toPosition(point),
    toPositions(space.metric, centroids).at(slot),
  ];
  if (!survey || !to) {
    const km = to ? distanceBetween(run.name === "features" ? space.metric : null, from, to) : NaN;
    return { space: run.name, slot, line: to ? [from, to] : [from], km, offRoadKm: 0 };
  }
  const { network } = survey;
  const sites = snapPlaces(network, centroids);
  const way = yield* shortestWay(network, survey.nodes[index], sites.nodes[slot]);
  const [latDeg, lonDeg] = network.degrees.points.axes;
  const line = [from, ...way.nodes.map((node) => [latDeg[node], lonDeg[node]]), to];
  const offRoadKm = survey.offsetsKm[index] + sites.offsetsKm[slot];
  return { space: run.name, slot, line, km: way.km + offRoadKm, offRoadKm };
}
