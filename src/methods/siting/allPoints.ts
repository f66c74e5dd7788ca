import { release } from "../../base/memory/release.ts";
import type { Work } from "../../base/work.ts";
import { eachRange, type Labels } from "../labels.ts";
import type { Space } from "../space.ts";
import { SITE_STRIDE, siteCountOf, type Sites } from "../layouts/ground.ts";
import { centroidsOf } from "./mapGround.ts";

/** The weighted sum over every point of what its squared distance to its site costs. */
export function* costOfAll(
  { points }: Space,
  sites: Sites,
  labels: Labels,
  costOf: (squared: number) => number,
): Work<number> {
  const { axes, weights } = points;
  const xs = axes[0];
  const ys = axes[1];
  const zs = axes.length > 2 ? axes[2] : null;
  let total = 0;
  yield* eachRange(labels, Infinity, (slot, from, to) => {
    const x = sites[slot * SITE_STRIDE];
    const y = sites[slot * SITE_STRIDE + 1];
    const z = sites[slot * SITE_STRIDE + 2];
    let cost = 0;
    for (let i = from; i < to; i++) {
      const dz = zs === null ? 0 : zs[i] - z;
      const squared = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y) + dz * dz;
      cost += (weights === null ? 1 : weights[i]) * costOf(squared);
    }
    total += cost;
  });
  return total;
}

/** As `costOfAll`, with each point at its nearest site. */
export function* costToNearest(
  space: Space,
  sites: Sites,
  costOf: (squared: number) => number,
): Work<number> {
  const labels = new Uint16Array(space.points.rows.length);
  try {
    space.assigner(siteCountOf(sites))(centroidsOf(sites, space.metric.dims), labels);
    return yield* costOfAll(space, sites, labels, costOf);
  } finally {
    release(labels);
  }
}
