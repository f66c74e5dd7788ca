import path from "node:path";
import { LruCache } from "../../src/base/lruCache.ts";
import { finish } from "../../src/base/work.ts";
import type { Dataset } from "../../src/engine/dataset/dataset.ts";
import { withGuesses } from "../../src/engine/run/options/firstGuesses.ts";
import { resultOf } from "../../src/engine/run/result.ts";
import { runIn } from "../../src/engine/run/runRecipe.ts";
import type { Recipe } from "../../src/recipe/schema.ts";
import type { Bench } from "../bench.ts";
import { peakOfCluster } from "../commandLine.ts";
import { drawPlaces, writePlaces } from "../data/places.ts";
import { medianOf, repeat } from "../measure.ts";
import { load, titleOf } from "../ours.ts";
import { memoryBudget } from "../page/memory.ts";
import { budget, bytes, type Line, multiple, time } from "../report.ts";

const K = 20;
const CANDIDATES = 5000;
export const FIRST_FRAME_MS = 100;
const MORE_BYTES_A_POINT = 16;

interface Goal {
  title: string;
  settings: Partial<Recipe>;
  flags: string;
  /** Times the time of k-means. */
  most: number;
}

/** Each goal on the large input, beside plain k-means. */
export async function* goals(bench: Bench): AsyncGenerator<Line> {
  const input = await bench.large();
  const dataset = await load(input);
  const points = dataset.indexed.points.rows.length;
  const places = drawPlaces(dataset.indexed.points, CANDIDATES);
  const file = writePlaces(path.join(bench.scratch, "candidates.csv"), places);
  const candidates = places.map((place) => ({ ...place, name: null }));
  const all: Goal[] = [
    {
      title: "k-medians",
      settings: { method: "k-medians" },
      flags: `--k ${K} --method k-medians`,
      most: 10,
    },
    {
      title: "Coverage of 500 m, 5,000 candidates",
      settings: { method: "coverage", reachKm: 0.5, candidates },
      flags: `--k ${K} --method coverage --reach-km 0.5`,
      most: 10,
    },
    {
      title: "Equal sizes within 1%",
      settings: { balance: 1 },
      flags: `--k ${K} --balance 1`,
      most: 30,
    },
    {
      title: "DBSCAN at 50 m, least count guessed",
      settings: { method: "dbscan", reachKm: 0.05 },
      flags: "--method dbscan --reach-km 0.05",
      most: 30,
    },
  ];
  yield {
    note: `${titleOf(input, points)}, great-circle, k = ${K}. A result includes the table's pass over all points. The cells that searches share count as index. Memory is the command line's peak.`,
  };

  for (const method of ["k-means", "k-medians"] as const) timeGoal(dataset, { method, k: 2 });
  for (const { title, settings, flags, most } of all) {
    // In turn, so that a slow minute of the machine falls on both alike.
    const runs = await repeat(bench.repeats, () => ({
      plainMs: timeGoal(dataset, {}).resultMs,
      ...timeGoal(dataset, settings),
    }));
    const plain: [string, number] = ["k-means", medianOf(runs, "plainMs")];
    yield budget(`${title}: first frame`, time, medianOf(runs, "frameMs"), FIRST_FRAME_MS);
    yield multiple(`${title}: result`, time, medianOf(runs, "resultMs"), plain, most);
    const call = [...flags.split(" "), ...(settings.candidates ? ["--candidates", file] : [])];
    const allowed = memoryBudget(points) + MORE_BYTES_A_POINT * points;
    yield budget(`${title}: memory`, bytes, await peakOfCluster(input, ...call), allowed);
  }
}

export function timeGoal(dataset: Dataset, settings: Partial<Recipe>) {
  // With no kept runs to replay.
  const data: Dataset = { ...dataset, runs: new LruCache(0), keptStats: new LruCache(0) };
  const began = performance.now();
  const recipe = finish(withGuesses(data, { ...dataset.recipe, k: K, ...settings }));
  const steps = runIn(data, recipe, "great-circle");
  let step = steps.next();
  while (!step.done && !step.value) step = steps.next();
  const frameMs = performance.now() - began;
  finish(resultOf(data, recipe, [step.done ? step.value : finish(steps)]));
  return { frameMs, resultMs: performance.now() - began };
}
