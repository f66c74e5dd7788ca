import type { Work } from "../../base/work.ts";
import { labelsAt } from "../../methods/labels.ts";
import { distanceBetween } from "../../metrics/between.ts";
import { toPositions } from "../../metrics/metric.ts";
import { Router } from "../../metrics/road/router.ts";
import { snapPlaces, spotOf } from "../../metrics/road/snap.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { copyPoint, nearestSlot } from "../../spatial/pointSet.ts";
import type { Run } from "../run/run.ts";

/** The way from a point to its site. */
export interface Route {
  space: SpaceName;
  slot: number;
  /** Latitudes and longitudes: the point, by road its way along the streets, and the site if it has one. */
  line: number[][];
  km: number;
  /** Of those, the straight ways to and from the roads. */
  offRoadKm: number;
  /** By road, in km or in minutes. Infinite if there is no way. */
  trip?: number;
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
  const { roads } = survey.network;
  const sites = snapPlaces(roads, centroids);
  const router = new Router(survey.network).aim(sites, [slot]);
  yield* router.runFor(survey, [index]);
  const trip = router.trip(survey, index);
  if (trip === Infinity)
    return { space: run.name, slot, line: [from], km: NaN, offRoadKm: 0, trip };
  const [latDeg, lonDeg] = roads.degrees.points.axes;
  const nodes = router.nodes().map((node) => [latDeg[node], lonDeg[node]]);
  const line = [from, spotOf(roads, survey, index), ...nodes, spotOf(roads, sites, slot), to];
  const offRoadKm = survey.offsetsKm[index] + sites.offsetsKm[slot];
  return { space: run.name, slot, line, km: router.km(survey, index), offRoadKm, trip };
}
