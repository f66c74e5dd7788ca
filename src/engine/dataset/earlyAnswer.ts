import { runSliced, type Task } from "../../base/task.ts";
import { ignoreProgress } from "../../base/work.ts";
import { GOALS } from "../../methods/goal.ts";
import { toPositions } from "../../metrics/metric.ts";
import { goesByNearest } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { inOrderOf } from "../../spatial/greedyMatch.ts";
import type { Centroids } from "../../spatial/pointSet.ts";
import type { KeptBatch } from "../../table/points/keepRows.ts";
import type { ReadProgress } from "../../table/scan/progress.ts";
import { indexGivenPoints } from "../run/givenPoints.ts";
import { runAll } from "../run/runRecipe.ts";

/** What can be shown of a file that is still being read. None of it reaches a result. */
export interface EarlyView {
  /** A few of the points read since the last were sent, as latitude, longitude pairs. */
  previewPoints: Float32Array;
  /** The latest centroids of what has come, as latitude and longitude. */
  provisional: number[][] | null;
}

/** One point in so many is taken, whatever the batches' lengths. */
const STRIDE = 256;
const MOST_POINTS = 50_000;
/** The first answer waits for a few ranges, which lie all over the file. */
const FIRST_BATCHES = 4;
/** Clustering takes time from reading, so the later answers come ever more seldom. */
const GROWTH = 8;
const LEAST_GAP_MS = 2000;
/** So does painting: points are sent only when they have grown by this factor. */
const PREVIEW_GROWTH = 4;
/** With less than this left to read, the real answer is as good as there. */
const LEAST_WAIT_MS = 500;

/** Clusters a sample of the points as they come. */
export class EarlyAnswer {
  private readonly recipe: Recipe;
  private readonly task: Task;
  private readonly emit: (progress: ReadProgress & EarlyView) => void;
  private readonly sample = {
    latDeg: [] as number[],
    lonDeg: [] as number[],
    weights: [] as number[],
  };
  private readonly stopped = new AbortController();
  private readonly beganMs = performance.now();
  private progress: ReadProgress | null = null;
  private provisional: number[][] | null = null;
  private latest: Centroids | null = null;
  private shown = 0;
  private batches = 0;
  private due = { batches: FIRST_BATCHES, ms: 0 };

  constructor(recipe: Recipe, task: Task, emit: (progress: ReadProgress & EarlyView) => void) {
    this.recipe = recipe;
    this.task = { host: task.host, signal: this.stopped.signal };
    this.emit = emit;
  }

  readonly add = ({ axes: [lats, lons], weights }: KeptBatch): void => {
    const { sample, progress, due } = this;
    for (
      let i = this.batches % STRIDE;
      i < lats.length && sample.latDeg.length < MOST_POINTS;
      i += STRIDE
    ) {
      sample.latDeg.push(lats[i]);
      sample.lonDeg.push(lons[i]);
      sample.weights.push(weights ? weights[i] : 1);
    }

    const elapsedMs = performance.now() - this.beganMs;
    if (++this.batches < due.batches || elapsedMs < due.ms || !progress) return;
    if (elapsedMs * (progress.bytesTotal / progress.bytesRead - 1) < LEAST_WAIT_MS) return;
    this.due = { batches: GROWTH * this.batches, ms: elapsedMs + LEAST_GAP_MS };
    // Whatever is wrong with the recipe, the real run will say.
    this.cluster().catch(() => {});
  };

  readonly report = (progress: ReadProgress): void => {
    const { latDeg, lonDeg } = this.sample;
    const fresh = latDeg.length >= PREVIEW_GROWTH * this.shown ? latDeg.slice(this.shown) : [];
    const pairs = fresh.flatMap((lat, i) => [lat, lonDeg[this.shown + i]]);
    this.progress = progress;
    this.shown += fresh.length;
    this.emit({
      ...progress,
      previewPoints: Float32Array.from(pairs),
      provisional: this.provisional,
    });
  };

  stop(): void {
    this.stopped.abort();
  }

  private async cluster(): Promise<void> {
    const { recipe, sample, task } = this;
    // The preview colours each point by its nearest site, which says nothing of a reach or a load.
    if (GOALS[recipe.method].usesReach || !goesByNearest(recipe)) return;
    const distance = recipe.distance === "both" ? "great-circle" : recipe.distance;
    const data = await indexGivenPoints(structuredClone(sample), recipe, task);
    // One start will do for a sample, and the search would take longer than the first ranges.
    const [{ space, centroids }] = await runSliced(
      ignoreProgress(runAll(data, { ...recipe, distance, init: "kmeans++" })),
      task,
    );
    // Each takes the place, and so the colour, of its predecessor.
    this.latest =
      this.latest?.length === centroids.length
        ? inOrderOf(this.latest, centroids, space.metric.dims)
        : centroids;
    this.provisional = toPositions(space.metric, this.latest);
    if (this.progress && !task.signal.aborted) this.report(this.progress);
  }
}
