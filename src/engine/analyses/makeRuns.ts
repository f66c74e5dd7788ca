import { InputError } from "../../base/inputError.ts";
import { finish } from "../../base/work.ts";
import type { PoolTask } from "../../base/workerPool.ts";
import type { MethodName } from "../../methods/goal.ts";
import type { MethodOptions } from "../../methods/registry.ts";
import { type FeatureAxes, featureMetric } from "../../metrics/features.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import type { PointSet } from "../../spatial/pointSet.ts";
import type { Tree } from "../../spatial/tree.ts";
import type { MadeRun } from "../run/makeRun.ts";

type RunsJob = ({ tree: Tree } | { points: PointSet; features: FeatureAxes }) & {
  method: MethodName;
  asked: { name: SpaceName; options: MethodOptions }[];
};

/** Makes runs on a copy of the points, in turn. Null stands for one that is refused. */
export const makeRuns: PoolTask<RunsJob, MadeRun | null> = {
  name: "run",
  async *run(job) {
    // A worker that only reads files need not load the methods.
    const { indexedByFeatures, indexedOnMap } = await import("../run/indexedPoints.ts");
    const { makeRun } = await import("../run/makeRun.ts");
    const indexed =
      "tree" in job
        ? indexedOnMap(job.tree)
        : indexedByFeatures(featureMetric(job.features.centres, job.features.scales), job.points);
    for (const { name, options } of job.asked) {
      try {
        const space = finish(indexed.space(name));
        // A copy, as an output's arrays leave this thread, and a run may share some with the next.
        yield structuredClone(finish(makeRun(job.method, name, space, options)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        yield null;
      }
    }
  },
};
