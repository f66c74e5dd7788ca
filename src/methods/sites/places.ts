// Which places a search tries.
import type { Work } from "../../base/work.ts";
import { EARTH_RADIUS_KM } from "../../geo/sphere.ts";
import { cross, dot, scaled, unit } from "../../geo/vectors.ts";
import { isSphere, squaredReach } from "../../metrics/mapDistance.ts";
import type { Metric } from "../../metrics/metric.ts";
import { eachWithin } from "../../spatial/neighbours.ts";
import { copyPoint, type PointSet, squaredDistance } from "../../spatial/pointSet.ts";
import { indexFew } from "../space.ts";
import { NEIGHBOURS } from "./parameters.ts";
import { Shortlist } from "./shortlist.ts";
import { eachSite, pointAt, siteAt, type Sites } from "./sites.ts";
import type { Study } from "./study.ts";

type Vector = number[];

/** A place is made this much inside the reach, so that rounding it leaves no point outside. */
const INSIDE = (1 - 1e-4) ** 2;

/** Eight directions, as steps along two sides. */
const COMPASS = [-1, 0, 1].flatMap((u) => [-1, 0, 1].map((v) => [u, v])).filter(([u, v]) => u || v);

const plus = (a: Vector, scale: number, b: Vector) => a.map((value, i) => value + scale * b[i]);

/** The nearest place on the map to some coordinates, or the candidate to try for it. */
function siteFor({ space: { metric }, candidates, terms }: Study, at: Vector): Sites {
  if (candidates) return candidates.bestNear(at);
  return siteAt(isSphere(metric) ? unit(at) : metric.toPosition(at), terms);
}

/** Whether a shortlist of about so many places has all the candidates. A table has no nearer ones. */
export const listsAll = ({ candidates, travel }: Study, size: number): boolean =>
  !!candidates && (candidates.length <= 1.5 * size || travel.perChord === 0);

/** The reach as a distance on the axes, for a usual trip. On the sphere it is a chord. */
export function radiusOf(
  { objective, travel, space }: Study,
  perChord = travel.usualPerChord ?? travel.perChord,
): number {
  if (perChord === 0) return Infinity;
  const angle = objective.reach / perChord;
  return isSphere(space.metric)
    ? Math.sqrt(squaredReach(space.metric, angle * EARTH_RADIUS_KM))
    : angle;
}

/** All the candidates, or about `size` places, spread as the demand is or over some of its points. */
export function* spreadPlaces(study: Study, sites: Sites, size: number, over?: PointSet) {
  const { candidates, levels, fixed } = study;
  const shortlist = new Shortlist(sites, fixed);
  if (candidates && listsAll(study, size)) return shortlist.add(candidates.all());
  const points = over ?? (yield* levels.cells(candidates ? 0.7 * size : size / 3)).points;
  const each = Math.max(1, Math.round(size / points.rows.length));
  for (let i = 0; i < points.rows.length; i++) {
    const at = pointAt(points, i);
    shortlist.add([siteFor(study, at)]);
    if (candidates && (each > 1 || over)) shortlist.add(candidates.near(at, each));
    if (i % 1024 === 0) yield;
  }
  return candidates && !over ? shortlist : shortlist.add(yield* rimPlaces(study, points, size / 2));
}

/** The places a step away from each free site, in eight directions. With no step, its nearest candidates. */
export function placesAround(
  study: Study,
  sites: Sites,
  stepOf: (slot: number) => number,
): Shortlist {
  const { space, candidates, fixed } = study;
  const shortlist = new Shortlist(sites, fixed);
  for (const [slot, site] of [...eachSite(sites).entries()].slice(fixed)) {
    const [centre, step] = [[site[0], site[1], site[2]], stepOf(slot)];
    const up = isSphere(space.metric) ? centre : [0, 0, 1];
    const first = unit(cross(up, Math.abs(up[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const towards = ([u, v]: Vector) =>
      plus(plus(centre, u * step, first), v * step, cross(up, first));
    if (step > 0) shortlist.add(COMPASS.map((direction) => siteFor(study, towards(direction))));
    else shortlist.add(candidates?.near(site, NEIGHBOURS) ?? []);
  }
  return shortlist;
}

/** Of the pairs of some points, a point with itself included, from a sample. */
export function shareWithinReach(study: Study, points: PointSet): number {
  const [count, radius] = [points.rows.length, radiusOf(study)];
  const sample = Math.min(32, count);
  const centre = new Float64Array(points.axes.length);
  let within = 0;
  for (let turn = 0; turn < sample; turn++) {
    copyPoint(points, Math.floor((turn * count) / sample), centre, 0);
    for (let i = 0; i < count; i++)
      within += +(squaredDistance(points, i, centre, 0) <= radius * radius);
  }
  return within / (sample * count);
}

/**
 * Up to about `most` places that have two of the points on the rim of their reach. Among all of
 * those and the points themselves are some of the best sites for coverage (Church).
 */
function* rimPlaces(study: Study, points: PointSet, most: number): Work<Sites[]> {
  const { space, random } = study;
  const squared = radiusOf(study) * radiusOf(study);
  const tree = yield* indexFew(points);
  const count = points.rows.length;
  const places: Sites[] = [];
  for (let i = 0; i < count; i++) {
    const a = pointAt(tree.points, i);
    const partners: number[] = [];
    const wanted = Math.floor(most / count + random());
    if (wanted === 0) continue;
    eachWithin(tree, a[0], a[1], a[2], 4 * squared, (index, gap) => {
      if (gap > 0) partners.push(index);
      return 4 * squared;
    });
    // Each of a pair makes the place on its own left.
    for (let left = wanted; left > 0 && partners.length > 0; left--) {
      const [partner] = partners.splice(Math.floor(random() * partners.length), 1);
      const place = throughBoth(space.metric, a, pointAt(tree.points, partner), INSIDE * squared);
      if (place.every(Number.isFinite)) places.push(siteFor(study, place));
    }
    if (i % 64 === 0) yield;
  }
  return places;
}

/** The centre of a circle through two points, or their middle if they lie too far apart. */
function throughBoth(metric: Metric, a: Vector, b: Vector, squaredRadius: number): Vector {
  const along = plus(b, -1, a);
  const middle = plus(a, 0.5, along);
  const squaredHalf = dot(along, along) / 4;
  if (!isSphere(metric)) {
    const aside = Math.sqrt(Math.max(0, squaredRadius - squaredHalf));
    return plus(middle, aside, unit(cross([0, 0, 1], along)));
  }
  // A right-angled triangle on the sphere, in sines: cosines would lose their digits in a city.
  const radiusSine = squaredRadius * (1 - squaredRadius / 4);
  const asideSine = Math.max(0, radiusSine - squaredHalf) / (1 - squaredHalf);
  const centre = scaled(unit(middle), Math.sqrt(1 - asideSine));
  return plus(centre, Math.sqrt(asideSine), unit(cross(middle, along)));
}
