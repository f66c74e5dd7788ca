import { inSlices, type Work } from "../../../base/work.ts";
import { countingRows, placeKey, samePlace, subset, weightOf } from "../../../spatial/pointSet.ts";
import { expandLabels, type LabelRanges, LabelWriter } from "../../labels.ts";
import type { Space } from "../../space.ts";

export interface Merged {
  space: Space;
  loads: Float64Array | null;
  /** From the labels of the places to those of the rows. */
  toRows(labels: LabelRanges): LabelRanges;
}

/** The rows at each place as one point, with all their weight and load. */
export function* mergePlaces(rows: Space, loads: Float64Array | null): Work<Merged> {
  const { points } = rows;
  const numbers = new Map<string, number>();
  const [firsts, weights, sums]: number[][] = [[], [], []];
  const writer = new LabelWriter();
  let place = 0;
  yield* inSlices(0, points.rows.length, (from, to) => {
    for (let i = from; i < to; i++) {
      if (i === 0 || !samePlace(points, i, i - 1)) {
        const key = placeKey(points, i);
        numbers.set(key, (place = numbers.get(key) ?? firsts.push(i) - 1));
      }
      weights[place] = (weights[place] ?? 0) + weightOf(points, i);
      if (loads) sums[place] = (sums[place] ?? 0) + loads[i];
      writer.add(i + 1, place);
    }
  });
  const stretches = writer.done();
  const space = yield* rows.over({
    axes: subset(points, Uint32Array.from(firsts)).axes,
    weights: Float64Array.from(weights),
    rows: countingRows(firsts.length),
  });
  const order = space.points.rows;
  return {
    space,
    loads: loads && Float64Array.from(order, (place) => sums[place]),
    toRows(labels) {
      const byPlace = new Uint32Array(order.length);
      expandLabels(labels, 0).forEach((slot, i) => (byPlace[order[i]] = slot));
      const rowLabels = new LabelWriter();
      stretches.slots.forEach((place, i) => rowLabels.add(stretches.ends[i], byPlace[place]));
      return rowLabels.done();
    },
  };
}
