import { finish } from "../../base/work.ts";
import { lloyd, MAX_ITERATIONS, movement } from "../../methods/kmeans/lloyd.ts";
import type { Outcome, Stop } from "../../methods/method.ts";
import type { Space } from "../../methods/space.ts";
import { type Centroids, countingRows, squaredGap } from "../../spatial/pointSet.ts";
import type { Condensed, Condensing } from "./condense.ts";

/** The points near a border cost more to fetch than sums do, so they should serve about so many iterations. */
const WORTHWHILE_ITERATIONS = 4;

interface Options {
  stop: Stop;
  pinned: boolean[];
  /** How many places near a border each shard may send. */
  borderPlaces: number;
  /** One pass over all points. */
  condense(request: Condensing): Promise<Condensed[]>;
}

/** Lloyd's iterations over all shards, with a new pass only when a centroid has outrun the margin. */
export async function exactLloyd(
  like: Space,
  start: Centroids,
  { stop, pinned, borderPlaces, condense }: Options,
): Promise<Omit<Outcome, "cost">> {
  const { metric } = like;
  const { dims } = metric;
  const slots = [...countingRows(start.length / dims)];
  const drift = (from: Centroids, to: Centroids) =>
    Math.sqrt(Math.max(...slots.map((slot) => squaredGap(from, slot, to, slot, dims))));

  async function pass(centroids: Centroids, keeps: Condensing["keeps"], most: number) {
    const parts = await condense({ centroids, keeps, most });
    const all = parts.flatMap(({ points }) => [...points]);
    const rows = countingRows(all.length / (dims + 1));
    const column = (at: number) => Float64Array.from(rows, (row) => all[row * (dims + 1) + at]);
    const axes = Array.from({ length: dims }, (_, axis) => column(axis));
    const space = finish(like.over({ axes, weights: column(dims), rows }));
    const margin = parts.reduce((least, part) => Math.min(least, part.margin), Infinity);
    return { anchors: centroids, space, assign: space.assigner(slots.length), margin };
  }

  let centroids = start;
  if (slots.every((slot) => pinned[slot]))
    return { centroids, iterations: 0, stoppedBy: "settled" };
  let [known, borderMargin, lastMove] = [
    null as Awaited<ReturnType<typeof pass>> | null,
    Infinity,
    0,
  ];
  for (let iterations = 0; iterations < MAX_ITERATIONS; iterations++) {
    if (!known || 2 * drift(known.anchors, centroids) >= known.margin) {
      const isWorthwhile = 2 * WORTHWHILE_ITERATIONS * lastMove <= borderMargin;
      known = await pass(centroids, "border", isWorthwhile ? borderPlaces : 0);
      if (isWorthwhile) borderMargin = known.margin;
    }
    const { counts } = known.assign(centroids);
    const empty = slots.filter((slot) => counts[slot] === 0 && !pinned[slot]).length;
    if (empty > 0) known = await pass(centroids, "farthest", empty);

    const [, next] = lloyd(known.space, centroids, { pinned, assign: known.assign });
    if (!next) return { centroids, iterations, stoppedBy: "settled" };
    const isClose = movement(metric, centroids, next.centroids, stop) < stop.distance;
    [centroids, lastMove] = [next.centroids, drift(centroids, next.centroids)];
    if (isClose) return { centroids, iterations: iterations + 1, stoppedBy: "below-distance" };
  }
  return { centroids, iterations: MAX_ITERATIONS, stoppedBy: "cap" };
}
