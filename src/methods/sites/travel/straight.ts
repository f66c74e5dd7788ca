import { EARTH_RADIUS_KM } from "../../../geo/sphere.ts";
import { arcOf } from "../../../geo/arcs.ts";
import { isSphere, KM_PER_DEGREE } from "../../../metrics/mapDistance.ts";
import { eachWithin } from "../../../spatial/neighbours.ts";
import { countingRows, type PointSet } from "../../../spatial/pointSet.ts";
import { eachOfRanges } from "../../labels.ts";
import { indexFew, type Space, treeOf } from "../../space.ts";
import { levelsOf } from "../demand/levels.ts";
import type { Demand } from "../demand/pieces.ts";
import { FINE_PIECES } from "../parameters.ts";
import type { Shortlist } from "../shortlist.ts";
import { joinSites, SITE_STRIDE, siteCountOf, type Sites } from "../sites.ts";
import { limitsOf, type Links, ready, type Travel, type Trips } from "./travel.ts";

const RANGE_POINTS = 4096;
const PAIRS_PER_SLICE = 1 << 18;
const LOOKING_AHEAD = 1.25;

/** The squared distances on the axes from some points to some sites. */
function gapsOf({ axes: [xs, ys, zs] }: PointSet, sites: Sites): Trips {
  const stride = SITE_STRIDE;
  return (row, slot) => {
    const dx = xs[row] - sites[slot * stride];
    const dy = ys[row] - sites[slot * stride + 1];
    const dz = zs === undefined ? 0 : zs[row] - sites[slot * stride + 2];
    return dx * dx + dy * dy + dz * dz;
  };
}

/** Straight lines, in degrees or in radians. k-means measures the sphere `byChord`. */
export function straight(space: Space, byChord: boolean): Travel {
  const isArc = isSphere(space.metric) && !byChord;
  const tripOf = (squared: number) => (isArc ? arcOf(squared) : Math.sqrt(squared));
  return {
    perUnit: 1 / (isSphere(space.metric) ? EARTH_RADIUS_KM : KM_PER_DEGREE),
    perChord: 1,
    size: 50 * Math.min(FINE_PIECES, space.points.rows.length),
    levels: (loads) => levelsOf(treeOf(space), loads),
    link: (demand, shortlist) => ready(linksOf(demand, shortlist, tripOf)),

    *nearest({ points, weights }, sites) {
      const [[xs, ys, zs], k, stride] = [points.axes, siteCountOf(sites), SITE_STRIDE];
      const [slots, trips] = [new Int32Array(weights.length), new Float64Array(weights.length)];
      const find = (row: number, x: number, y: number, z: number) => {
        let least = Infinity;
        for (let at = 0; at < sites.length; at += stride) {
          const dx = x - sites[at];
          const dy = y - sites[at + 1];
          const dz = z - sites[at + 2];
          const squared = dx * dx + dy * dy + dz * dz;
          if (squared >= least) continue;
          least = squared;
          slots[row] = at / stride;
        }
        trips[row] = tripOf(least);
      };
      for (let row = 0; row < slots.length; row++) {
        find(row, xs[row], ys[row], zs ? zs[row] : 0);
        if ((row * k) % PAIRS_PER_SLICE < k) yield;
      }
      return { slots, trips };
    },

    eachTrip(sites, labels, visit) {
      const [gaps, trips] = [gapsOf(space.points, sites), new Float64Array(RANGE_POINTS)];
      return eachOfRanges(labels, RANGE_POINTS, (slot, from, to) => {
        if (slot === siteCountOf(sites)) return;
        for (let i = from; i < to; i++) trips[i - from] = tripOf(gaps(i, slot));
        visit(slot, from, to, trips);
      });
    },
  };
}

function linksOf({ points }: Demand, shortlist: Shortlist, tripOf: (squared: number) => number) {
  const { places, fixed } = shortlist;
  const gaps = gapsOf(points, joinSites(places));
  const [xs, ys, zs] = points.axes;
  const links: Links = {
    isExact: true,
    trips: () => ready<Trips>((row, place) => tripOf(gaps(row, place))),
    *near({ reach, layouts, margin }) {
      const { tree, twins } = yield* indexPlaces(places.slice(fixed), points.axes.length);
      const squaredLimits = { reach, layouts, margin: (1 + margin) * (1 + margin) - 1 };
      // Rows come along the curve, so the places around one serve the next few too.
      let [centre, around] = [0, -1];
      const nearby: number[] = [];
      const lookAround = (row: number, radius: number) => {
        [centre, around, nearby.length] = [row, radius, 0];
        eachWithin(tree, xs[row], ys[row], zs ? zs[row] : 0, radius * radius, (index) => {
          for (const place of twins[tree.points.rows[index]]) nearby.push(fixed + place);
          return radius * radius;
        });
      };
      return (row, visit) => {
        const { pinned, cut } = limitsOf(gaps, row, fixed, squaredLimits);
        // A chord is never longer than its arc.
        const limit = Math.min(reach * reach, pinned, cut);
        const [dx, dy, dz] = [
          xs[row] - xs[centre],
          ys[row] - ys[centre],
          zs ? zs[row] - zs[centre] : 0,
        ];
        if (Math.sqrt(dx * dx + dy * dy + dz * dz) + Math.sqrt(limit) > around)
          lookAround(row, LOOKING_AHEAD * Math.sqrt(limit));
        for (let i = 0; i < nearby.length; i++) {
          const squared = gaps(row, nearby[i]);
          if (squared <= limit) visit(nearby[i], tripOf(squared));
        }
        const orNone = (squared: number) => (squared < Infinity ? tripOf(squared) : squared);
        return { pinned: orNone(pinned), cut: orNone(cut) };
      };
    },
  };
  return links;
}

/** A search of a tree meets only one of the points at a place, so each lists its `twins`. */
function* indexPlaces(places: Sites[], dims: number) {
  const byPlace = new Map<string, number[]>();
  places.forEach(([x, y, z], place) => {
    const key = `${x},${y},${z}`;
    if (!byPlace.get(key)?.push(place)) byPlace.set(key, [place]);
  });
  const twins = [...byPlace.values()];
  const axes = [0, 1, 2].slice(0, dims).map((a) => Float64Array.from(twins, ([i]) => places[i][a]));
  return {
    tree: yield* indexFew({ axes, weights: null, rows: countingRows(twins.length) }),
    twins,
  };
}
