// A site's area by road: the ground along the streets that it serves within reach.
import { inSlices, type Work } from "../../base/work.ts";
import { Footprint, type Polygon } from "../../geo/areas/footprint.ts";
import { toVector } from "../../geo/sphere.ts";
import { KM_PER_DEGREE } from "../../metrics/mapDistance.ts";
import { NO_PART } from "../../metrics/road/network.ts";
import { costOfShare } from "../../metrics/road/router.ts";
import { placeBetween } from "../../metrics/road/segments.ts";
import { snapPlaces, spotOf } from "../../metrics/road/snap.ts";
import { FAR_KM, type Survey } from "../../metrics/road/survey.ts";
import type { IndexedPoints } from "../run/indexedPoints.ts";
import { clusterTotals } from "../run/clusterStats.ts";
import { membershipOf } from "../run/membership.ts";
import type { Run } from "../run/run.ts";
import { serviceOf } from "./service.ts";

/** The ground on each side of a street. It is narrower in a small area, and wider in a vast one, whose outline would be too long. */
const widthFor = (spanKm: number) => Math.max(0.02, Math.min(0.08, spanKm / 8), spanKm / 100);
/** A hole of fewer widths than this is the inside of a block. */
const LEAST_HOLE = 4;

/** By slot. With no reach, each goes as far as its longest trip. */
export function* serviceAreas(
  indexed: IndexedPoints,
  run: Run,
  survey: Survey,
  reach: number | null,
): Work<Polygon[][]> {
  const { roads, along, against, perKm } = survey.network;
  const { from, to, km, parts, degrees } = roads;
  const { slots, trips } = yield* serviceOf(run, survey);
  const { largest } = yield* clusterTotals(indexed, run, null);
  const limits = largest.map((longest) => reach ?? longest);
  const widths = limits.map((limit, slot) =>
    widthFor(Math.min(limit, 2 * largest[slot]) / perKm.usual),
  );
  const footprints = Array.from(widths, (width) => new Footprint(width));
  const sites = snapPlaces(roads, run.centroids);
  footprints.forEach((footprint, slot) => footprint.add(...spotOf(roads, sites, slot)));

  yield* inSlices(0, km.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const [a, b] = [from[i], to[i]];
      if (parts[i] === NO_PART || (trips[a] > limits[slots[a]] && trips[b] > limits[slots[b]]))
        continue;
      const steps = Math.ceil((2 * km[i]) / Math.min(widths[slots[a]], widths[slots[b]])) || 1;
      for (let step = 0; step <= steps; step++) {
        const back = trips[a] + costOfShare(against[i], step / steps);
        const ahead = trips[b] + costOfShare(along[i], 1 - step / steps);
        const slot = slots[back < ahead ? a : b];
        if (Math.min(back, ahead) <= limits[slot])
          footprints[slot].add(...placeBetween(degrees.points.axes, a, b, step / steps));
      }
    }
  });

  // The straight steps too, so that each point within reach lies in its site's area.
  const [latDeg, lonDeg] = indexed.points.axes;
  const membership = yield* membershipOf(indexed, run);
  yield* membership.eachRange((slot, start, end, own) => {
    for (let i = start; i < end; i++) {
      if (own[i - start] > limits[slot]) continue;
      footprints[slot].add(latDeg[i], lonDeg[i]);
      const steps = Math.floor(survey.offsetsKm[i] / widths[slot]);
      if (steps === 0 || survey.offsetsKm[i] > FAR_KM) continue;
      const [lat, lon] = spotOf(roads, survey, i);
      const ends = [Float64Array.of(lat, latDeg[i]), Float64Array.of(lon, lonDeg[i])];
      for (let step = 1; step <= steps; step++)
        footprints[slot].add(...placeBetween(ends, 0, 1, step / (steps + 1)));
    }
  });
  membership.release();

  const areas: Polygon[][] = [];
  for (const [slot, footprint] of footprints.entries()) {
    const isKept = (ring: Polygon[number], i: number) =>
      i === 0 || spanKmOf(ring) >= LEAST_HOLE * widths[slot];
    areas.push(footprint.polygons().map((rings) => rings.filter(isKept)));
    yield;
  }
  return areas;
}

function spanKmOf(ring: Polygon[number]): number {
  const [across, up] = [0, 1].map((axis) => {
    const sorted = Float64Array.from(ring, (corner) => corner[axis]).sort();
    return sorted[sorted.length - 1] - sorted[0];
  });
  return KM_PER_DEGREE * Math.max(up, across * toVector(ring[0][1], 0)[0]);
}
