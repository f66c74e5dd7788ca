import { release } from "../../base/memory/release.ts";
import type { Work } from "../../base/work.ts";
import { type LabelRanges, LabelWriter } from "../../methods/labels.ts";
import type { IndexedPoints } from "../run/indexedPoints.ts";
import { membershipOf } from "../run/membership.ts";
import type { Run } from "../run/run.ts";

/** 1 for each point beyond reach, and 0 for the rest. The page can measure only straight lines itself. */
export function* beyondReach(indexed: IndexedPoints, run: Run, reach: number): Work<LabelRanges> {
  const { labels, eachRange } = yield* membershipOf(indexed, run);
  const writer = new LabelWriter();
  yield* eachRange((_, from, to, distances) => {
    for (let i = from; i < to; i++) writer.add(i + 1, +(distances[i - from] > reach));
  });
  release(labels);
  return writer.done();
}
