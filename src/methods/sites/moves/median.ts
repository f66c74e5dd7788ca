import { arcOf } from "../../../geo/arcs.ts";
import type { PointSet } from "../../../spatial/pointSet.ts";

/** In the plane Weiszfeld's step is about half of Newton's. Up to twice as long, it still gains. */
const STRETCH = 1.8;
/** Below this squared chord, about 20 km, one term of a series gives the arc. */
const NEARLY_FLAT = 1e-5;

/**
 * One step of a site towards the geometric median of its points, by Weiszfeld's method. The nearest
 * place counts exactly, not by its pull. So a site can leave a point, as with Vardi and Zhang's
 * fix, and lands right on one that is the median.
 */
export class MedianStep {
  /** The weighted sum of the distances from the site to the points so far. */
  cost = 0;
  private x = 0;
  private y = 0;
  private z = 0;
  /** Over all but the nearest place: the sums of weight times direction, and of weight by distance. */
  private pullX = 0;
  private pullY = 0;
  private pullZ = 0;
  private stiffness = 0;
  private nearest = -1;
  private nearestSquared = Infinity;
  private nearestWeight = 0;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  /** Null on the plane. */
  private readonly zs: Float64Array | null;

  constructor({ axes }: PointSet) {
    [this.xs, this.ys] = axes;
    this.zs = axes[2] ?? null;
  }

  begin(x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
    this.cost = this.pullX = this.pullY = this.pullZ = this.stiffness = this.nearestWeight = 0;
    this.nearest = -1;
    this.nearestSquared = Infinity;
  }

  add(index: number, weight: number): void {
    const { xs, ys, zs, nearest } = this;
    const dx = xs[index] - this.x;
    const dy = ys[index] - this.y;
    const dz = zs === null ? 0 : zs[index] - this.z;
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared > this.nearestSquared) this.pull(dx, dy, dz, squared, weight);
    else if (squared < this.nearestSquared) {
      const heavy = this.nearestWeight;
      this.nearest = index;
      this.nearestSquared = squared;
      this.nearestWeight = weight;
      if (nearest >= 0) this.add(nearest, heavy);
    } else if (squared === 0 || (xs[index] === xs[nearest] && ys[index] === ys[nearest]))
      this.nearestWeight += weight;
    else this.pull(dx, dy, dz, squared, weight);
  }

  /** As `add` for each of a range of points, with their own weights. */
  addRange(from: number, to: number, weights: Float64Array | null): void {
    for (let i = from; i < to; i++) {
      i = this.pullWhilePlain(i, to, weights);
      if (i < to) this.add(i, weights === null ? 1 : weights[i]);
    }
  }

  /** Writes the site's next place, three numbers from `at` on, and completes the cost. */
  end(into: Float64Array, at: number): void {
    const { x, y, z, zs, nearest, nearestSquared, nearestWeight } = this;
    let [toX, toY, toZ] = [x, y, z];
    if (nearest >= 0) {
      this.cost += nearestWeight * (zs ? arcOf(nearestSquared) : Math.sqrt(nearestSquared));
      [toX, toY, toZ] = [this.xs[nearest], this.ys[nearest], zs ? zs[nearest] : 0];
    }
    if (this.stiffness > 0) {
      const stride = STRETCH / this.stiffness;
      // On the sphere, only the pull along the surface counts.
      const up = zs ? this.pullX * x + this.pullY * y + this.pullZ * z : 0;
      const dx = x - toX + stride * (this.pullX - up * x);
      const dy = y - toY + stride * (this.pullY - up * y);
      const dz = z - toZ + stride * (this.pullZ - up * z);
      const kept = 1 - (stride * nearestWeight) / Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (kept > 0) {
        [toX, toY, toZ] = [toX + kept * dx, toY + kept * dy, toZ + kept * dz];
        const length = zs ? Math.sqrt(toX * toX + toY * toY + toZ * toZ) : 1;
        [toX, toY, toZ] = [toX / length, toY / length, toZ / length];
      }
    }
    into[at] = toX;
    into[at + 1] = toY;
    into[at + 2] = toZ;
  }

  /**
   * `pull` with its sums in registers, for the passes over all points. It stops at a point that may be
   * the nearest, or that lies far round the sphere, and returns its index.
   */
  private pullWhilePlain(from: number, to: number, weights: Float64Array | null): number {
    const { xs, ys, zs, x, y, z, nearestSquared } = this;
    const farthest = zs === null ? Infinity : NEARLY_FLAT;
    const curvature = zs === null ? 0 : 1 / 24;
    let cost = 0;
    let stiffness = 0;
    let pullX = 0;
    let pullY = 0;
    let pullZ = 0;
    let i = from;
    for (; i < to; i++) {
      const dx = xs[i] - x;
      const dy = ys[i] - y;
      const dz = zs === null ? 0 : zs[i] - z;
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared <= nearestSquared || squared >= farthest) break;
      const byDistance = (weights === null ? 1 : weights[i]) / Math.sqrt(squared);
      const bend = curvature * squared;
      const strength = byDistance * (1 + 3 * bend);
      cost += byDistance * squared * (1 + bend);
      stiffness += byDistance;
      pullX += strength * dx;
      pullY += strength * dy;
      pullZ += strength * dz;
    }
    this.cost += cost;
    this.stiffness += stiffness;
    this.pullX += pullX;
    this.pullY += pullY;
    this.pullZ += pullZ;
    return i;
  }

  private pull(dx: number, dy: number, dz: number, squared: number, weight: number): void {
    const length = Math.sqrt(squared);
    const byDistance = weight / length;
    let strength = byDistance;
    if (this.zs === null) this.cost += weight * length;
    else {
      this.cost += weight * (squared < NEARLY_FLAT ? length * (1 + squared / 24) : arcOf(squared));
      // A chord dips under the surface, and pulls along it by that much less. An antipode has no way.
      if (squared < NEARLY_FLAT) strength *= 1 + squared / 8;
      else strength = squared < 4 - 1e-9 ? strength / Math.sqrt(1 - squared / 4) : 0;
    }
    this.stiffness += byDistance;
    this.pullX += strength * dx;
    this.pullY += strength * dy;
    this.pullZ += strength * dz;
  }
}
