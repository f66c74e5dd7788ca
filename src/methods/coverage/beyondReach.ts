import type { Work } from "../../base/work.ts";
import { eachWithin } from "../../spatial/neighbours.ts";
import { countingRows, weightOf } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import {
  END,
  HALF,
  MIDDLE,
  NODE_STRIDE,
  SECOND,
  SHAPE_STRIDE,
  STACK,
  START,
  WEIGHT,
} from "../../spatial/treeLayout.ts";
import { SITE_STRIDE, siteCountOf, type Sites } from "../layouts/ground.ts";
import { indexFew } from "../space.ts";

/** Some of a tree's points. */
export interface Beyond {
  weight: number;
  /** The start and the end of each range of them, in turn, ascending. */
  bounds: number[];
}

/** Keeps rounding from counting a whole node in or out. */
const MARGIN = 1 + 1e-9;
const NODES_PER_SLICE = 4096;

/** The points with none of some places within a squared reach. Only those near a rim are looked at. */
export function* beyondReach(tree: Tree, places: Tree | null, squared: number): Work<Beyond> {
  const { shape, nodes, points } = tree;
  if (!places) return { weight: nodes[WEIGHT], bounds: [0, points.rows.length] };
  const walk = new Walk(tree, places, squared);
  const waiting = [0];
  for (let node = waiting.pop(), seen = 1; node !== undefined; node = waiting.pop(), seen++) {
    if (!walk.decide(node)) waiting.push(shape[node * SHAPE_STRIDE + SECOND], node + 1);
    if (seen % NODES_PER_SLICE === 0) yield;
  }
  return walk.beyond;
}

export function* beyondSites(tree: Tree, sites: Sites, squared: number): Work<Beyond> {
  const rows = countingRows(siteCountOf(sites));
  const axes = tree.points.axes.map((_, a) =>
    Float64Array.from(rows, (slot) => sites[slot * SITE_STRIDE + a]),
  );
  const places = rows.length > 0 ? yield* indexFew({ axes, weights: null, rows }) : null;
  return yield* beyondReach(tree, places, squared);
}

/** The first points without the second, which are all among them. */
export const without = (all: Beyond, some: Beyond): Beyond => ({
  weight: all.weight - some.weight,
  bounds: [...Uint32Array.from(all.bounds.concat(some.bounds)).sort()],
});

export function inBoth({ points }: Tree, a: Beyond, b: Beyond): Beyond {
  const both: Beyond = { weight: 0, bounds: [] };
  for (let i = 0, j = 0; i < a.bounds.length && j < b.bounds.length;) {
    const start = Math.max(a.bounds[i], b.bounds[j]);
    const end = Math.min(a.bounds[i + 1], b.bounds[j + 1]);
    if (start < end) both.bounds.push(start, end);
    for (let point = start; point < end; point++) both.weight += weightOf(points, point);
    if (end === a.bounds[i + 1]) i += 2;
    else j += 2;
  }
  return both;
}

class Walk {
  readonly beyond: Beyond = { weight: 0, bounds: [] };
  private readonly tree: Tree;
  private readonly places: Tree;
  private readonly squared: number;
  /** The coordinates of the places that may reach a leaf, three for each. */
  private readonly near: number[] = [];

  constructor(tree: Tree, places: Tree, squared: number) {
    this.tree = tree;
    this.places = places;
    this.squared = squared;
  }

  /** False if the node's children must be asked. */
  decide(node: number): boolean {
    const { places, near } = this;
    const { nodes, shape } = this.tree;
    const at = node * NODE_STRIDE;
    const second = shape[node * SHAPE_STRIDE + SECOND];
    const start = shape[node * SHAPE_STRIDE + START];
    const end = shape[node * SHAPE_STRIDE + END];
    const [halfX, halfY, halfZ] = [nodes[at + HALF], nodes[at + HALF + 1], nodes[at + HALF + 2]];
    const radius = Math.sqrt(halfX * halfX + halfY * halfY + halfZ * halfZ);
    const reach = Math.sqrt(this.squared);
    const inner = reach > radius ? ((reach - radius) * (reach - radius)) / MARGIN : -1;
    const outer = (reach + radius) * (reach + radius) * MARGIN;

    const { axes } = places.points;
    let least = Infinity;
    let length = 0;
    const visit = (index: number, gap: number) => {
      least = Math.min(least, gap);
      if (gap <= inner) return -1;
      if (second > 0) return inner < 0 ? -1 : inner;
      for (let a = 0; a < 3; a++) near[length++] = a < axes.length ? axes[a][index] : 0;
      return outer;
    };
    const middle = at + MIDDLE;
    eachWithin(places, nodes[middle], nodes[middle + 1], nodes[middle + 2], outer, visit);

    if (least <= inner) return true;
    if (least === Infinity) this.add(start, end, nodes[at + WEIGHT]);
    else if (second > 0) return false;
    else if (second === STACK) {
      if (!this.isReached(start, length)) this.add(start, end, nodes[at + WEIGHT]);
    } else {
      for (let i = start; i < end; i++)
        if (!this.isReached(i, length)) this.add(i, i + 1, weightOf(this.tree.points, i));
    }
    return true;
  }

  private isReached(i: number, length: number): boolean {
    const { near, squared } = this;
    const { axes } = this.tree.points;
    const x = axes[0][i];
    const y = axes[1][i];
    const z = axes.length > 2 ? axes[2][i] : 0;
    for (let at = 0; at < length; at += 3) {
      const dx = x - near[at];
      const dy = y - near[at + 1];
      const dz = z - near[at + 2];
      if (dx * dx + dy * dy + dz * dz <= squared) return true;
    }
    return false;
  }

  private add(start: number, end: number, weight: number): void {
    const { bounds } = this.beyond;
    this.beyond.weight += weight;
    if (bounds.length > 0 && bounds[bounds.length - 1] === start) bounds[bounds.length - 1] = end;
    else bounds.push(start, end);
  }
}
