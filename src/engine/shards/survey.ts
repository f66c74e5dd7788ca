// The first pass, which keeps no rows. It finds where records start, and what only all rows can show.
import { InputError } from "../../base/inputError.ts";
import { type RunOnWorker, WorkerPool } from "../../base/workerPool.ts";
import type { Source } from "../../formats/bytes/source.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { isGeometry } from "../../table/locate/projected.ts";
import { withTable } from "../../table/openTable.ts";
import { quoteNotices, shapeNotices } from "../../table/points/skipReport.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { poolFor } from "../../table/scan/schedule.ts";
import type { Table } from "../../table/table.ts";
import { checkCondition, conditionRequest } from "../../table/typed/checkConditions.ts";
import { ColumnStore, distinct } from "../../table/typed/columnStore.ts";
import { typingKey } from "../../table/typed/typeColumn.ts";
import { summariesOf } from "../dataset/columns/columnSummary.ts";
import { dataRequests, noticesAbout } from "../dataset/columns/usedColumns.ts";
import { lookupReader } from "../dataset/places/placeJobs.ts";
import { recipeFor } from "../dataset/prepare.ts";
import { formatRefusal } from "../export/sparkLimits.ts";
import { extractsWith, packLookup } from "./byName.ts";
import { cutIntoShards, shareMember, type Study } from "./shard.ts";
import type { Scheduler } from "./tasks.ts";

/** Lets the reader's own schedule, which mends a range that began inside a cell, run as Spark's stages. */
class StagePool extends WorkerPool {
  private readonly scheduler: Scheduler;

  constructor(scheduler: Scheduler) {
    super(Infinity, null as never, null as never);
    this.scheduler = scheduler;
  }

  override async share(most: number, _: AbortSignal, work: (run: RunOnWorker) => Promise<void>) {
    const { scheduler } = this;
    const jobs: Parameters<typeof scheduler.map<"survey">>[2] = [];
    let stage: Promise<Promise<unknown>[]> | null = null;
    const run: RunOnWorker = async function* (_, job, options) {
      const index = jobs.push({ ...job, handle: options?.handle } as never) - 1;
      // By the next turn of the event loop, every lane has brought its range.
      stage ??= new Promise((resume) => setTimeout(resume)).then(() => {
        stage = null;
        return scheduler.map("survey", null, jobs.splice(0));
      });
      yield (await stage)[index] as never;
    };
    await Promise.all(Array.from({ length: most }, () => work(run)));
  }
}

export interface Input {
  sources: Source[];
  recipe: Recipe;
  /** The files of a lookup, if the rows are joined with one. */
  lookup?: Source[];
}

async function surveyTable(table: Table, input: Input, task: ReadTask) {
  for (const file of table.files) {
    shareMember(file, input.sources);
    const refusal = formatRefusal(file.format, file.source.handle !== null);
    if (refusal) throw new InputError("unsupported-format", `${file.source.name}: ${refusal}`);
  }
  const extracts = extractsWith(null);
  const asked = { ...input.recipe };
  if (input.lookup) asked.lookup = await lookupReader(extracts)(task, { sources: input.lookup });
  const { recipe, notices, lookup } = await recipeFor(table, asked, task, { extracts });
  const columns = new ColumnStore(table, recipe.types);
  const requests = dataRequests(recipe);
  const guessed = distinct(requests.map((request) => columns.plan(request)));
  const byFile = await columns.scan(guessed, false, task);
  columns.noteEvidence(guessed, byFile);
  if (recipe.location && isGeometry(table, recipe.location))
    notices.push(...shapeNotices(byFile.flat()));
  notices.push(...quoteNotices(table.files, byFile.flat(), table.checkpoints));
  const used = await columns.resolveTypes(requests, task);
  for (const condition of recipe.where)
    notices.push(
      ...(await checkCondition(condition, columns.plan(conditionRequest(condition)), null, task)),
    );

  // A small table was scanned here, in batches that were cut by the clock.
  if (!poolFor(table.files, task.host))
    table.checkpoints = table.checkpoints.filter(({ file }, i, all) => all[i - 1]?.file !== file);
  const typings = new Map(
    used.map(({ name, typing }, i) => [typingKey(name, requests[i].use), typing]),
  );
  const study: Study = {
    table: { ...table, files: [], checkpoints: [], whole: { typings } },
    recipe,
    lookup: lookup && packLookup(lookup),
  };
  return {
    table,
    study,
    shards: cutIntoShards(table, task.host.rangeBytes ?? Infinity),
    notices: [...table.layout.notices, ...notices, ...noticesAbout(used, columns)],
    usedColumns: summariesOf(columns, requests),
  };
}

export function survey(input: Input, scheduler: Scheduler, { host, signal }: ReadTask) {
  const sharing = { pool: new StagePool(scheduler), rangeBytes: scheduler.shardBytes };
  const task = { host: { ...host, ...sharing, mostRowsRead: Infinity }, signal };
  return withTable(input.sources, input.recipe.format, task, (table) =>
    surveyTable(table, input, task),
  );
}
