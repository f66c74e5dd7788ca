import type { Random } from "../../../base/random.ts";
import { arcOf } from "../../../geo/arcs.ts";
import type { PointSet } from "../../../spatial/pointSet.ts";
import type { Demand } from "../demand/pieces.ts";
import type { Objective } from "../objectives.ts";
import * as site from "../sites.ts";
import { MedianStep } from "./median.ts";

// A local constant is compiled into the loops; an imported one may be looked up on each use.
const { SITE_STRIDE } = site;
type Sites = site.Sites;

/** Some rows, each with the weight that it gives to one site, and all their load. */
export interface Members {
  rows: Int32Array;
  weights: Float64Array;
  from: number;
  to: number;
  load: number;
}

/** Rows of demand, and where sites may stand. Moving sites about needs nothing else. */
export interface SiteCosts {
  readonly weights: Float64Array;
  readonly loads: Float64Array;
  trip(row: number, sites: Sites, slot: number): number;
  /** For a unit of the row's weight, with its trip longer by `detour`. */
  cost(row: number, sites: Sites, slot: number, detour?: number): number;
  /** A row that costs no more than this at one of two sites is no cheaper at the other. 0 will do. */
  halfway(sites: Sites, slot: number, other: number): number;
  /** Puts a site near a row. False if there is no place for it. */
  placeNear(row: number, sites: Sites, slot: number, random: Random): boolean;
  /** Moves a site to where it serves its members no worse. False if it stays. */
  recentre(members: Members, sites: Sites, slot: number): boolean;
}

/** A move by less than this share of the coordinates' size is rounding. */
const ROUNDING = 2e-14;

/** From a row to one site, on the plane or on the sphere. */
export const straightCost =
  ({ axes: [xs, ys, zs] }: PointSet, isSquared: boolean) =>
  (row: number, at: Sites): number => {
    const dz = zs === undefined ? 0 : zs[row] - at[2];
    const squared =
      (xs[row] - at[0]) * (xs[row] - at[0]) + (ys[row] - at[1]) * (ys[row] - at[1]) + dz * dz;
    return isSquared ? squared : zs === undefined ? Math.sqrt(squared) : arcOf(squared);
  };

/** For sites that stand anywhere, and move to the means or the medians of their rows. */
export class ContinuousCosts implements SiteCosts {
  readonly weights: Float64Array;
  readonly loads: Float64Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly zs: Float64Array;
  private readonly onSphere: boolean;
  private readonly isSquared: boolean;
  private readonly rate: number;
  private readonly terms: site.Terms;
  private readonly median: MedianStep;
  private readonly trial = new Float64Array(3);

  constructor(
    { points, weights, loads }: Demand,
    { isSquared, rate }: Objective,
    terms: site.Terms,
  ) {
    this.weights = weights;
    this.loads = loads;
    [this.xs, this.ys] = points.axes;
    this.zs = points.axes[2] ?? new Float64Array(weights.length);
    this.onSphere = points.axes.length === 3;
    this.isSquared = isSquared;
    this.rate = rate;
    this.terms = terms;
    this.median = new MedianStep(points);
  }

  trip(row: number, sites: Sites, slot: number): number {
    const squared = this.squaredGap(row, sites, slot);
    return this.onSphere && !this.isSquared ? arcOf(squared) : Math.sqrt(squared);
  }

  cost(row: number, sites: Sites, slot: number, detour = 0): number {
    if (this.isSquared && detour === 0) return this.squaredGap(row, sites, slot);
    const trip = this.trip(row, sites, slot) + detour;
    return trip < 0 ? 0 : trip * (this.isSquared ? trip : this.rate);
  }

  halfway(sites: Sites, slot: number, other: number): number {
    const dx = sites[slot * SITE_STRIDE] - sites[other * SITE_STRIDE];
    const dy = sites[slot * SITE_STRIDE + 1] - sites[other * SITE_STRIDE + 1];
    const dz = sites[slot * SITE_STRIDE + 2] - sites[other * SITE_STRIDE + 2];
    const squared = (dx * dx + dy * dy + dz * dz) / 4;
    return this.isSquared ? squared : this.rate * Math.sqrt(squared);
  }

  placeNear(row: number, sites: Sites, slot: number): boolean {
    sites.set(
      site.siteAt([this.xs[row], this.ys[row], this.zs[row]], this.terms),
      slot * SITE_STRIDE,
    );
    return true;
  }

  recentre(members: Members, sites: Sites, slot: number): boolean {
    const { trial } = this;
    const at = slot * SITE_STRIDE;
    for (let a = 0; a < 3; a++) trial[a] = sites[at + a];
    if (this.isSquared) this.stepToMean(members);
    else this.stepToMedian(members);

    let [size, move] = [0, 0];
    for (let a = 0; a < 3; a++) {
      size = Math.max(size, Math.abs(trial[a]));
      move = Math.max(move, Math.abs(trial[a] - sites[at + a]));
    }
    if (!(move > ROUNDING * size)) return false;
    for (let a = 0; a < 3; a++) sites[at + a] = trial[a];
    return true;
  }

  private squaredGap(row: number, sites: Sites, slot: number): number {
    const dx = this.xs[row] - sites[slot * SITE_STRIDE];
    const dy = this.ys[row] - sites[slot * SITE_STRIDE + 1];
    const dz = this.zs[row] - sites[slot * SITE_STRIDE + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  private stepToMean({ rows, weights, from, to }: Members): void {
    const { trial, xs, ys, zs } = this;
    let [x, y, z, total] = [0, 0, 0, 0];
    for (let i = from; i < to; i++) {
      x += weights[i] * (xs[rows[i]] - trial[0]);
      y += weights[i] * (ys[rows[i]] - trial[1]);
      z += weights[i] * (zs[rows[i]] - trial[2]);
      total += weights[i];
    }
    x = trial[0] + x / total;
    y = trial[1] + y / total;
    z = trial[2] + z / total;
    const length = this.onSphere ? Math.sqrt(x * x + y * y + z * z) : 1;
    // Antipodes cancel, and have no mean.
    if (length < 1e-13) return;
    trial[0] = x / length;
    trial[1] = y / length;
    trial[2] = z / length;
  }

  private stepToMedian({ rows, weights, from, to }: Members): void {
    const { trial, median } = this;
    for (let step = 0; step < 2; step++) {
      median.begin(trial[0], trial[1], trial[2]);
      for (let i = from; i < to; i++) median.add(rows[i], weights[i]);
      median.end(trial, 0);
    }
  }
}
