import { nearestPlaces } from "../../spatial/neighbours.ts";
import { countPlaces, placeKey } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import { CANDIDATES_AROUND } from "./parameters.ts";
import { CANDIDATE, keyOf, pointAt, siteAt, type Sites, type Terms } from "./sites.ts";

interface Kind {
  termsOf(row: number): Terms;
  /** Whether two at one place are two choices, as with terms or trips of their own. */
  areDistinct: boolean;
  /** By index: how much one promises beside its neighbours. */
  meritOf?: (index: number) => number;
}

/** Where sites may stand. Of equal candidates at one place, the earliest row stands for all. */
export class Candidates {
  readonly tree: Tree;
  readonly kind: Kind;
  /** The indexes at each place, if they are distinct. */
  private readonly twins = new Map<string, number[]>();

  constructor(tree: Tree, kind: Kind) {
    this.tree = tree;
    this.kind = kind;
    for (const index of kind.areDistinct ? this.inRowOrder() : []) {
      const key = placeKey(tree.points, index);
      if (!this.twins.get(key)?.push(index)) this.twins.set(key, [index]);
    }
  }

  get length(): number {
    return this.tree.points.rows.length;
  }

  /** How many choices there are, counted up to `most`. */
  count(most: number): number {
    return this.kind.areDistinct ? this.length : countPlaces(this.tree.points, most);
  }

  at(index: number): Sites {
    const { points } = this.tree;
    const row = points.rows[index];
    return siteAt(pointAt(points, index), this.kind.termsOf(row), row);
  }

  all(): Sites[] {
    const seen = new Set<string>();
    const isNew = (index: number) => seen.size < seen.add(placeKey(this.tree.points, index)).size;
    const indexes = this.inRowOrder().filter((index) => this.kind.areDistinct || isNew(index));
    return indexes.map((index) => this.at(index));
  }

  /** Those at the `count` nearest places, nearest first. */
  near(place: ArrayLike<number>, count: number): Sites[] {
    return this.indexesNear(place, count).map((index) => this.at(index));
  }

  /** The one to try for a place. */
  bestNear(place: ArrayLike<number>): Sites {
    const { meritOf } = this.kind;
    if (!meritOf) return this.near(place, 1)[0];
    const around = this.indexesNear(place, CANDIDATES_AROUND);
    return this.at(around.reduce((best, one) => (meritOf(one) > meritOf(best) ? one : best)));
  }

  /** The nearest whose key is not yet among those `taken`. It is then. */
  take(place: ArrayLike<number>, taken: Set<string>): Sites {
    for (let count = 1; count < 4 * this.length; count *= 4)
      for (const site of this.near(place, count))
        if (taken.size < taken.add(keyOf(site)).size) return site;
    throw new Error("There are more sites than candidates");
  }

  /** The choice that a candidate stands for. */
  standIn(site: Sites): Sites {
    const here = this.near(site, 1);
    return here.find((twin) => twin[CANDIDATE] === site[CANDIDATE]) ?? here[0];
  }

  private indexesNear(place: ArrayLike<number>, count: number): number[] {
    const { tree, twins } = this;
    const near = nearestPlaces(tree, place[0], place[1], place[2], count);
    return twins.size > 0 ? near.flatMap((i) => twins.get(placeKey(tree.points, i)) ?? i) : near;
  }

  private inRowOrder(): number[] {
    const { rows } = this.tree.points;
    return [...rows.keys()].sort((a, b) => rows[a] - rows[b]);
  }
}
