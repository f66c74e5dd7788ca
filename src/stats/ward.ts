import type { Work } from "../base/work.ts";
import {
  copyPoint,
  countingRows,
  type PointSet,
  squaredGap,
  weightOf,
} from "../spatial/pointSet.ts";

/** Two groups, each by one of its points, and what joining them adds to the sum of squares. */
export interface Merge {
  kept: number;
  joined: number;
  cost: number;
}

/** Ward's hierarchy of a few points, by chains of nearest neighbours. The cheapest merge comes first. */
export function* wardMerges(points: PointSet): Work<Merge[]> {
  const dims = points.axes.length;
  const open = [...points.rows.keys()];
  const weights = open.map((i) => weightOf(points, i));
  const means = new Float64Array(dims * open.length);
  for (const i of open) copyPoint(points, i, means, i);
  const costOf = (a: number, b: number) =>
    (squaredGap(means, a, means, b, dims) * (weights[a] * weights[b])) / (weights[a] + weights[b]);

  const [merges, chain]: [Merge[], number[]] = [[], []];
  while (open.length > 1) {
    const last = chain.pop() ?? open[0];
    // In a tie the one before wins, so that the chain ends.
    let nearest = chain.at(-1) ?? -1;
    let cost = nearest < 0 ? Infinity : costOf(last, nearest);
    for (const other of open)
      if (other !== last && costOf(last, other) < cost) cost = costOf(last, (nearest = other));
    if (nearest !== chain.at(-1)) {
      chain.push(last, nearest);
      continue;
    }
    chain.pop();
    open.splice(open.indexOf(last), 1);
    merges.push({ kept: nearest, joined: last, cost });
    const share = weights[last] / (weights[nearest] += weights[last]);
    for (let a = 0; a < dims; a++)
      means[nearest * dims + a] += share * (means[last * dims + a] - means[nearest * dims + a]);
    yield;
  }
  return merges.sort((a, b) => a.cost - b.cost);
}

/** Each point's group, from 0, where the hierarchy has k of them. */
export function labelsAtK(merges: Merge[], k: number): Uint32Array {
  const parents = countingRows(merges.length + 1);
  const rootOf = (i: number): number => (parents[i] === i ? i : (parents[i] = rootOf(parents[i])));
  for (const { kept, joined } of merges.slice(0, parents.length - k))
    parents[rootOf(joined)] = rootOf(kept);
  const roots = [...parents.keys()].filter((i) => parents[i] === i);
  return parents.map((_, i) => roots.indexOf(rootOf(i)));
}
