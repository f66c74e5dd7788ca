import { askerOf, createEngine, type JobName } from "../engine/engine.ts";
import type { Emit } from "../engine/job.ts";
import type { ReadHost } from "../table/readHost.ts";
import { type Answer, JobQueue } from "./jobQueue.ts";

/** What the map waits for. */
const FOREGROUND: JobName[] = [
  "prepare",
  "cluster",
  "sample",
  "comparePair",
  "samplePair",
  "row",
  "hoveredRow",
];

/** An engine whose jobs overlap, as a page's do. New data cancels all work on the old. */
export function createQueuedEngine(host: ReadHost) {
  const queue = new JobQueue<JobName>(host, FOREGROUND);
  const engine = createEngine(() =>
    queue.cancelAllBut("prepare", "readRoads", "readTrips", "readLookup", "readRegions"),
  );
  return {
    run: (name: JobName, request: unknown, emit: Emit<unknown>): Promise<Answer<unknown>> =>
      queue.run<unknown>(name, (task) => askerOf(engine, task)(name, request as never, emit)),
    cancel: (name: JobName) => queue.cancel(name),
  };
}
