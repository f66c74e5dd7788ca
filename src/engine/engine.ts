// The engine's facade. The worker, the command line and the library ask for its jobs by name.
import { LruCache } from "../base/lruCache.ts";
import type { Task } from "../base/task.ts";
import type { ReadTask } from "../table/readHost.ts";
import { analysisJobs } from "./analyses/analysisJobs.ts";
import { readLoads } from "./dataset/columns/runColumns.ts";
import { completeResult } from "./dataset/completeResult.ts";
import { type Dataset, releaseDataset } from "./dataset/dataset.ts";
import { datasetJobs, type HeldData } from "./dataset/datasetJobs.ts";
import { placeJobs } from "./dataset/places/placeJobs.ts";
import { givenPointNotices } from "./dataset/suspects/givenPointNotices.ts";
import { suspectJobs } from "./dataset/suspects/suspectJobs.ts";
import { systemJobs } from "./dataset/systems/systemJobs.ts";
import { drawingJobs } from "./drawing/drawingJobs.ts";
import { exportJobs } from "./export/exportJobs.ts";
import { roadJobs } from "./roads/roadJobs.ts";
import {
  type GivenPairs,
  type GivenPoints,
  indexGivenPoints,
  type PointChoice,
  withPairs,
} from "./run/givenPoints.ts";
import { runJobs } from "./run/runJobs.ts";
import { scenarioJobs } from "./scenarios/scenarioJobs.ts";

export { GIVEN_LOAD } from "./run/givenPoints.ts";

/** The extract or lookup before the last stays, in case the last turns out not to fit the data. */
const KEPT_EXTRACTS = 2;
const KEPT_REGION_FILES = 3;

/** Holds one data set, read from files. `onReplace` is called just before another takes its place. */
export function createEngine(onReplace: () => void = () => {}) {
  const held: HeldData = {
    current: null,
    extracts: {
      roads: new LruCache(KEPT_EXTRACTS),
      trips: new LruCache(KEPT_EXTRACTS),
      lookups: new LruCache(KEPT_EXTRACTS),
    },
    regionFiles: new LruCache(KEPT_REGION_FILES),
    get() {
      if (!held.current) throw new Error("no data is loaded");
      return held.current;
    },
    replace(dataset: Dataset) {
      onReplace();
      if (held.current) releaseDataset(held.current, dataset);
      held.current = dataset;
    },
  };
  return {
    ...datasetJobs(held),
    ...suspectJobs(held.get),
    ...placeJobs(held.extracts, held.get),
    ...systemJobs,
    ...runJobs<ReadTask>({
      async ready(recipe, task) {
        const dataset = held.get();
        await readLoads(dataset, recipe, task);
        return dataset;
      },
      named: (result, task) => completeResult(held.get(), result, task),
    }),
    ...roadJobs(held.extracts, held.get),
    ...analysisJobs(held.get, held.regionFiles),
    ...scenarioJobs(held.get),
    ...drawingJobs(held.get),
    ...exportJobs(held.get),
  };
}

/** An engine for points that are in memory already. It has no readers, and so stays small. */
export async function createPointEngine(points: GivenPoints, choice: PointChoice, task: Task) {
  const data = await indexGivenPoints(points, choice, task);
  const engine = runJobs<Task & { trips?: GivenPairs }>({
    ready: async (recipe, { trips }) => (trips ? withPairs(data, recipe, trips) : data),
    named: async (result) => result,
  });
  return { engine, noticesFor: givenPointNotices(data) };
}

type Engine = ReturnType<typeof createEngine>;
export type JobName = keyof Engine;
export type RequestOf<Name extends JobName> = Parameters<Engine[Name]>[1];
export type EventOf<Name extends JobName> = Parameters<Parameters<Engine[Name]>[0]["emit"]>[0];
export type ValueOf<Name extends JobName> = Awaited<ReturnType<Engine[Name]>>;

/** Runs one of the named jobs to its end. */
export type Ask<Names extends JobName = JobName> = <Name extends Names>(
  name: Name,
  request: RequestOf<Name>,
  onEvent?: (event: EventOf<Name>) => void | Promise<void>,
) => Promise<ValueOf<Name>>;

/** Asks an engine for jobs under one task. */
export function askerOf<Names extends JobName, Under extends Task = ReadTask>(
  engine: Record<
    Names,
    (task: Under & { emit(event: unknown): Promise<void> }, request: never) => unknown
  >,
  task: Under,
): Ask<Names> {
  return async (name, request, onEvent) => {
    const job = engine[name] as unknown as (task: object, request: unknown) => Promise<never>;
    return job({ ...task, emit: async (event: never) => onEvent?.(event) }, request);
  };
}
