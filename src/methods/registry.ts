// How each goal runs. It is apart from the goals, as the page's first screen needs only those.
import type { Stream, Work } from "../base/work.ts";
import { dbscan, type DbscanOptions } from "./dbscan/dbscan.ts";
import { GOALS, type MethodName } from "./goal.ts";
import { kmeans } from "./kmeans/kmeans.ts";
import type { Outcome, StagedStep } from "./method.ts";
import { boundOn } from "./sites/bound.ts";
import { solve } from "./sites/solve.ts";
import { hasLimits, type SitingOptions } from "./sites/study.ts";
import type { Space } from "./space.ts";

/** What any method may need. Each takes its own part. */
export type MethodOptions = SitingOptions & DbscanOptions;

/** Whether it is plain k-means, which looks only at the points near a border. */
export const isLloyd = (method: MethodName, options: MethodOptions): boolean =>
  !!GOALS[method].hasMeans && !hasLimits(options);

export function runMethod(
  method: MethodName,
  space: Space,
  options: MethodOptions,
): Stream<StagedStep, Outcome> {
  const { objective } = GOALS[method];
  if (!objective) return dbscan(space, options);
  return isLloyd(method, options) ? kmeans(space, options) : solve(space, options, objective);
}

export function* prove(
  method: MethodName,
  space: Space,
  options: MethodOptions,
  outcome: Outcome,
): Work<number | null> {
  const { objective } = GOALS[method];
  return objective && (yield* boundOn(space, options, objective, outcome));
}
