import FlatQueue from "flatqueue";
import type { Work } from "../../../base/work.ts";
import * as layout from "../../../spatial/treeLayout.ts";
import { Uncovered } from "../../../spatial/uncovered.ts";
import { treeOf } from "../../space.ts";
import type { Candidates } from "../candidates.ts";
import { GREEDY_VISITS, VISITS_PER_ROAD_NODE } from "../parameters.ts";
import { radiusOf } from "../places.ts";
import { eachSite, pointAt, type Sites } from "../sites.ts";
import type { Study } from "../study.ts";

const { END, HALF, MIDDLE, NODE_STRIDE, SECOND, SHAPE_STRIDE, STACK, START } = layout;
const VISITS_PER_SLICE = 500_000;

/** A node of the candidates' tree, or the candidate at an index. */
interface Entry {
  node?: number;
  index: number;
  /** How many sites there were when its gain was last bounded. */
  boundedAt: number;
}

/** What some sites leave beyond reach, of all the points themselves. */
export class Cover {
  readonly uncovered: Uncovered;
  /** Nothing farther on the axes is within reach. */
  readonly radius: number;
  private readonly study: Study;

  constructor(study: Study) {
    this.study = study;
    this.uncovered = new Uncovered(treeOf(study.space));
    // A road's arcs are rounded.
    this.radius = radiusOf(study, study.travel.perChord) * (study.travel.reached ? 1 + 1e-6 : 1);
  }

  *add(sites: Sites): Work<this> {
    const { travel, objective } = this.study;
    for (const site of eachSite(sites)) {
      if (travel.reached)
        this.uncovered.coverEach((yield* travel.reached(site, objective.reach)).points);
      else this.uncovered.cover(site, this.radius);
      yield;
    }
    return this;
  }

  /**
   * Adds up to `most` of the candidates while it is wanted, each the one that reaches most of what is
   * left. Gains only fall, so an old figure is a bound (Minoux), as is the weight near a whole node of
   * candidates. Where so many are nearly as good that the visits run out, it takes one of those.
   */
  *addGreedily(candidates: Candidates, most: number, isWanted = () => true): Work<Sites[]> {
    const { uncovered } = this;
    const { shape } = candidates.tree;
    const queue = new FlatQueue<Entry>();
    const push = (entry: Entry, gain: number) => gain > 0 && queue.push(entry, -gain);
    const sites: Sites[] = [];
    const began = uncovered.visits;
    push({ node: 0, index: 0, boundedAt: -1 }, Infinity);
    let [best, bestGain, pause] = [-1, 0, 0];
    /** Once the visits are spent, the most promising child is followed down to a candidate. */
    let diving: [Entry, number] | null = null;
    while (sites.length < most && isWanted() && (queue.length > 0 || diving || best >= 0)) {
      const turn = sites.length;
      const isSpent = uncovered.visits - began > (GREEDY_VISITS * (most + turn)) / (2 * most);
      if (best >= 0 && !diving && (isSpent || bestGain >= -(queue.peekValue() ?? 0))) {
        sites.push(candidates.standIn(candidates.at(best)));
        yield* this.add(sites[turn]);
        [best, bestGain] = [-1, 0];
        continue;
      }
      const [entry, bound]: [Entry, number] = diving ?? [
        queue.peek() as Entry,
        -(queue.peekValue() as number),
      ];
      if (!diving) queue.pop();
      diving = null;
      if (entry.boundedAt < turn) {
        entry.boundedAt = turn;
        push(entry, Math.min(bound, this.boundOf(candidates, entry)));
      } else if (entry.node === undefined) {
        const gain = yield* this.gainOf(candidates.at(entry.index));
        if (gain > bestGain) [best, bestGain] = [entry.index, gain];
        push(entry, gain);
      } else {
        const [start, end, second] = [START, END, SECOND].map(
          (at) => shape[(entry.node as number) * SHAPE_STRIDE + at],
        );
        const count = second === STACK && !candidates.kind.areDistinct ? 1 : end - start;
        const children: Entry[] =
          second > 0
            ? [entry.node + 1, second].map((node) => ({ ...entry, node }))
            : Array.from({ length: count }, (_, i) => ({
                ...entry,
                node: undefined,
                index: start + i,
              }));
        const bounded = children.map((child): [Entry, number] => [
          child,
          this.boundOf(candidates, child),
        ]);
        if (isSpent) diving = bounded.sort((a, b) => a[1] - b[1]).pop() ?? null;
        for (const [child, gain] of bounded) push(child, Math.min(bound, gain));
      }
      if (uncovered.visits < pause) continue;
      pause = uncovered.visits + VISITS_PER_SLICE;
      yield;
    }
    return sites;
  }

  private boundOf({ tree }: Candidates, { node, index }: Entry): number {
    const { uncovered, radius } = this;
    uncovered.visits += 20;
    if (node === undefined)
      return uncovered.within(pointAt(tree.points, index), radius, radius / 8);
    const [x, y, z] = tree.nodes.subarray(node * NODE_STRIDE + HALF);
    const size = Math.sqrt(x * x + y * y + z * z);
    const middle = tree.nodes.subarray(node * NODE_STRIDE + MIDDLE);
    return uncovered.within(middle, (radius + size) * (1 + 1e-9), size / 2);
  }

  private *gainOf(site: Sites): Work<number> {
    const { travel, objective } = this.study;
    if (!travel.reached) return this.uncovered.within(site, this.radius);
    const { points, searched } = yield* travel.reached(site, objective.reach);
    this.uncovered.visits += 200 + 10 * points.length + VISITS_PER_ROAD_NODE * searched;
    return this.uncovered.among(points);
  }
}
