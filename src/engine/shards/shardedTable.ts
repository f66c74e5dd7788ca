// The engine's facade for a table that is too large for one machine. This half runs on the driver.
import { sum } from "../../base/arithmetic.ts";
import { finish } from "../../base/work.ts";
import { REAL_GAIN } from "../../methods/annealing.ts";
import { hungarian } from "../../stats/hungarian.ts";
import { sharedSystem } from "../../table/locate/projected.ts";
import { placingNotices } from "../../table/places/placing.ts";
import { noUsablePoints, skipNotices } from "../../table/points/skipReport.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Report } from "../dataset/dataReport.ts";
import { addSourceGrid } from "../dataset/systems/sourceGrid.ts";
import { indexGivenPoints } from "../run/givenPoints.ts";
import { resultOf } from "../run/result.ts";
import { clusterCount, type Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";
import { numberByMatch, numberBySize } from "../run/siteIdentity.ts";
import { exactLloyd } from "./exactLloyd.ts";
import { fold, summaryCsv } from "./summary.ts";
import { type Input, survey } from "./survey.ts";
import type { Scheduler } from "./tasks.ts";
import type { Labels } from "./writePart.ts";

export { FILE_TASKS, QUERIES, type Scheduler } from "./tasks.ts";

export interface ShardOptions {
  /** The most cells in the summary. */
  mostCells: number;
  /** The most places near a border that the driver holds. */
  borderPlaces?: number;
}

/** A summary that was asked to be coarse must not make the search so. */
const SEARCHED_CELLS = 2 ** 18;

export async function readSharded(
  input: Input,
  { mostCells, borderPlaces = 2 ** 18 }: ShardOptions,
  scheduler: Scheduler,
  task: ReadTask,
) {
  const { table, study, shards, notices, usedColumns } = await survey(input, scheduler, task);
  const { recipe } = study;
  if (recipe.location?.kind === "place" && !study.lookup) {
    const names = await Promise.all(scheduler.map("names", study, shards));
    study.table.whole.tellingNames = [...new Set(names.flat())];
  }
  scheduler.keep(study, shards);
  const { summary, skipped, placing } = await scheduler.query(
    "summary",
    Math.max(mostCells, SEARCHED_CELLS),
  );
  const points = table.rowCount - sum(skipped.map(({ count }) => count));
  if (points === 0) throw noUsablePoints(skipped, notices);
  const report: Report = {
    ...{ layout: table.layout, recipe, rowsRead: table.rowCount, points, skipped, usedColumns },
    crs: sharedSystem(table, recipe.location)?.crs ?? null,
    totalWeight: sum(summary.weights),
    notices: [
      ...notices,
      ...(placing ? placingNotices(placing) : []),
      ...skipNotices(skipped, points, recipe.location),
    ],
    ...{ placing, lookupKeys: [], view: null, farOff: null, features: null, readMs: 0, indexMs: 0 },
  };

  /** From a whole start as it was given, or else from the run on the summary. */
  async function onAllPoints(rough: Run): Promise<Run> {
    const { name, space, sites, frames } = rough;
    const start = sites.length >= clusterCount(rough) ? frames[0] : rough;
    const outcome = await exactLloyd(space, start.centroids, {
      stop: { distance: recipe.stopKm, rule: recipe.stopRule },
      pinned: sites.map(({ pinned }) => pinned),
      borderPlaces: Math.ceil(borderPlaces / shards.length),
      condense: (request) => scheduler.query("condense", { ...request, name }),
    });
    return { ...rough, ...outcome, frames: [] };
  }

  return {
    report,
    shards,
    summaryCsv: () =>
      summaryCsv(summary.latDeg.length > mostCells ? fold([summary], mostCells) : summary),

    async cluster(): Promise<Omit<Labels, "form">> {
      const data = await indexGivenPoints(summary, { keepZeroZero: true, bbox: null }, task);
      const runs: Run[] = [];
      // A search costs little beside a pass, and a second makes up for an unlucky first.
      const [first, second] = [0, 1].map((step) =>
        finish(runAll(data, { ...recipe, seed: (recipe.seed ^ step) >>> 0 })),
      );
      for (const [i, rough] of first.entries())
        runs.push(
          await onAllPoints(second[i].cost < rough.cost * (1 - REAL_GAIN) ? second[i] : rough),
        );
      const plain = runs.map((run) => ({ ...run, space: undefined, prove: undefined }));
      const k = Math.max(...runs.map(clusterCount));
      const measured = await scheduler.query("measure", {
        runs: plain,
        k,
        reachKm: recipe.reachKm,
      });
      const { sides: totals, overlaps } = measured as NonNullable<typeof measured>;
      const sides = totals.map((side, i) => ({
        ...side,
        numbers: numberBySize(side.weights, runs[i].sites),
      }));
      const [flat, round] = sides;
      if (round)
        flat.numbers = numberByMatch(
          finish(hungarian(overlaps, k)),
          round.numbers,
          runs[0].sites,
          flat.numbers.length,
        );
      runs.forEach((run, i) => (run.cost = sum(sides[i].costs)));
      const result = finish(resultOf(data, recipe, runs, { sides, sideBySide: null }));
      addSourceGrid({ table, recipe, features: null }, result);
      return { runs: plain, result };
    },

    /** `pathOf` names each shard's part file. */
    async writeRows(labels: Labels, pathOf: (shard: number) => string): Promise<void> {
      const parts = shards.map((pieces, shard) => ({ pieces, path: pathOf(shard) }));
      await Promise.all(scheduler.map("write", { ...study, ...labels }, parts));
    },
  };
}
