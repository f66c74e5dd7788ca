// A sweep's runs do not depend on each other, so the pool makes them while this thread scores them.
import { sum } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { runSliced } from "../../base/task.ts";
import type { Work } from "../../base/work.ts";
import type { RunOnWorker } from "../../base/workerPool.ts";
import { isLloyd } from "../../methods/registry.ts";
import { spacesOf, usesRoads } from "../../recipe/choices.ts";
import { keepingK } from "../../recipe/edits.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Tree } from "../../spatial/tree.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Clusterable } from "../run/run.ts";
import { type PlannedRun, planRun } from "../run/runRecipe.ts";
import { makeRuns } from "./makeRuns.ts";

/** Each worker gets a copy of the points. With more values than this, they stay in one thread. */
const MOST_COPIED_VALUES = 2 ** 23;
/** Runs of k-means whose values of k add up to less end before the workers have started. */
const LEAST_SHARED_CLUSTERS = 200;
/** The search for sites takes about so many times as long. */
const SITING_EFFORT = 5;

export interface RunsAhead {
  /** Settles once the runs with k clusters are kept in the data, or are left to the caller. */
  readyFor(k: number): Promise<unknown>;
  stop(): void;
}

function* plansFor(data: Clusterable, recipe: Recipe, ks: number[]): Work<PlannedRun[]> {
  const { axes, rows } = data.indexed.points;
  const needsMore = usesRoads(recipe) || recipe.trips || recipe.candidates;
  if (needsMore || axes.length * rows.length > MOST_COPIED_VALUES) return [];
  const plans: PlannedRun[] = [];
  for (const k of ks)
    for (const name of spacesOf(recipe)) {
      try {
        const plan = yield* planRun(data, keepingK(recipe, k), name);
        if ("keep" in plan) plans.push(plan);
      } catch (error) {
        // The caller meets the same refusal in its turn.
        if (!(error instanceof InputError)) throw error;
      }
    }
  return plans;
}

export async function runsAhead(
  data: Clusterable,
  recipe: Recipe,
  ks: number[],
  task: ReadTask,
): Promise<RunsAhead> {
  const { pool } = task.host;
  const plans = pool && pool.size > 1 ? await runSliced(plansFor(data, recipe, ks), task) : [];
  const efforts = plans.map(
    ({ options }) => options.k * (isLloyd(recipe.method, options) ? 1 : SITING_EFFORT),
  );
  if (!pool || sum(efforts) < LEAST_SHARED_CLUSTERS) return { readyFor: async () => {}, stop() {} };

  const arrive: (() => void)[] = [];
  const arrivals = plans.map((_, i) => new Promise<void>((resolve) => (arrive[i] = resolve)));
  const { indexed, features } = data;
  const points = features ? { points: indexed.points, features } : { tree: indexed.tree as Tree };
  const workers = Math.min(pool.size, plans.length);
  let started = 0;
  async function work(onWorker: RunOnWorker) {
    // Every nth run, so that the workers keep abreast as k grows.
    const turn = started++;
    const runs = plans.filter((_, i) => i % workers === turn);
    const asked = runs.map(({ name, options }) => ({ name, options }));
    let at = turn;
    for await (const made of onWorker(makeRuns, { ...points, method: recipe.method, asked })) {
      if (made) plans[at].keep(made);
      arrive[at]();
      at += workers;
      await task.host.pause();
    }
  }

  const stopping = new AbortController();
  const shared = pool.share(workers, AbortSignal.any([task.signal, stopping.signal]), work);
  shared.catch(() => {});
  return {
    readyFor: (k) =>
      Promise.race([shared, Promise.all(arrivals.filter((_, i) => plans[i].options.k === k))]),
    stop: () => stopping.abort(),
  };
}
