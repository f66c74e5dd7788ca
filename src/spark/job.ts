// The job on the driver, phase by phase.
import { InputError } from "../base/inputError.ts";
import { problemOf } from "../base/problem.ts";
import { UsageError } from "../cli/call/flags.ts";
import { refuseStrayFlags } from "../cli/call/strayFlags.ts";
import { flagList } from "../cli/call/usage.ts";
import { fileSources } from "../cli/host/fileSource.ts";
import { note, noteNotice, noteProblem, noteReport, noteResult } from "../cli/notes.ts";
import { readStart, withLocationFlags, withStart } from "../cli/prepareData.ts";
import { describePlacing } from "../engine/describe.ts";
import { askerOf, createEngine } from "../engine/engine.ts";
import { centroidTable } from "../engine/export/outputTables.ts";
import { sparkLimits } from "../engine/export/sparkLimits.ts";
import { readSharded } from "../engine/shards/shardedTable.ts";
import { csvText } from "../formats/csv/writeCsv.ts";
import type { OutputTable } from "../formats/outputTable.ts";
import { folderColumns } from "../formats/parquet/parquetFormat.ts";
import { offeringTerms } from "../recipe/goals.ts";
import type { Recipe } from "../recipe/schema.ts";
import type { Notice } from "../table/notice.ts";
import { sourcesAt, sparkTask } from "./files.ts";
import { checkCall, parseCall, SHARED_FLAGS, USAGE } from "./flags.ts";
import { call } from "./launcher.ts";
import { schedulerOver } from "./scheduler.ts";

type Sharded = Awaited<ReturnType<typeof readSharded>>;

async function phase<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
  const began = performance.now();
  const value = await work();
  note(`${name}: ${((performance.now() - began) / 1000).toFixed(2)} s`);
  return value;
}

function appliedRecipe(recipe: Recipe, isSummaryOnly = false): Recipe {
  const { refusals, needingSummary, leftAside, applied } = sparkLimits(recipe);
  if (needingSummary.length > 0 && !isSummaryOnly) {
    refusals.push(
      `The Spark job runs plain k-means, and does not support ${needingSummary.map((key) => `recipe.${key}`).join(", ")}. Fold the data with --summary-only, and choose these settings for the folder OUTPUT/summary in the page or on the command line. To label every row with the nearest of those sites, give all k of them as --pin.`,
    );
  }
  if (refusals.length > 0) throw new InputError("bad-recipe", refusals.join(" "));
  if (leftAside.length > 0) note(`Left aside, as they change no cluster: ${leftAside.join(", ")}.`);
  return applied;
}

const partPath = (folder: string, shard: number, ending: string) =>
  `${folder}/part-${String(shard).padStart(5, "0")}.${ending}`;

async function saveTable(folder: string, texts: Iterable<string>): Promise<void> {
  await sparkTask.save(partPath(folder, 0, "csv"), async (write) => {
    for (const text of texts) write(Buffer.from(text));
  });
  call("finish", [folder]);
}

/** Only Spark's own writer has all of Parquet's types, so such rows get their labels by a join. */
async function savePoints(
  sharded: Sharded,
  labels: Awaited<ReturnType<Sharded["cluster"]>>,
  folder: string,
  form: "csv" | "parquet",
) {
  const pieces = sharded.shards.flat();
  const isJoined =
    form === "parquet" &&
    pieces.every(({ format, seeksTo }) => /Parquet/.test(format) && seeksTo === "row");
  const parts = isJoined ? `${folder}/_labels` : folder;
  await sharded.writeRows({ ...labels, form: isJoined ? "labels" : form }, (shard) =>
    partPath(parts, shard, form),
  );
  if (isJoined) {
    const files = pieces
      .filter(({ dataStart }) => dataStart === 0)
      .map(({ source, row }) => {
        const { path } = source as { path: string };
        return { path, row, constants: Object.fromEntries(folderColumns(path)) };
      });
    call("join_labels", [files, parts, sharded.shards.map(([{ row }]) => row), folder]);
  }
  call("finish", [folder]);
}

function withoutPlaces({ header, rows }: OutputTable): OutputTable {
  const isKept = (_: unknown, column: number) => !header[column].startsWith("place");
  return { header: header.filter(isKept), rows: rows.map((row) => row.filter(isKept)) };
}

async function cluster(args: string[]): Promise<void> {
  const parsed = parseCall(args);
  if (parsed.values.help) return void call("print", [USAGE + flagList(SHARED_FLAGS)]);
  const { input, output, points, mostCells, flags, recipe: asked } = await checkCall(parsed);
  call("check_executors");
  const ask = askerOf(createEngine(), sparkTask);
  const notices: Notice[] = [];
  const start = await readStart(ask, flags, notices);
  notices.forEach(noteNotice);
  const started =
    start.length > 0
      ? offeringTerms(asked, { ...asked, ...withStart(asked, start, flags) })
      : asked;
  const applied = appliedRecipe(started, flags["summary-only"]);

  const sharded = await phase("reading", async () => {
    const sources = sourcesAt(input);
    const recipe = await withLocationFlags(ask, sources, applied, flags);
    const scheduler = schedulerOver(call, sparkTask, !flags["no-persist"]);
    const lookup = flags.lookup === undefined ? undefined : await fileSources([flags.lookup]);
    return readSharded({ sources, recipe, lookup }, { mostCells }, scheduler, sparkTask);
  });
  refuseStrayFlags(flags, sharded.report);
  noteReport(sharded.report);
  if (sharded.report.placing) note(describePlacing(sharded.report.placing));
  const saveSummary = () => saveTable(`${output}/summary`, sharded.summaryCsv());
  if (flags["summary-only"]) return phase("writing", saveSummary);

  const labels = await phase("clustering", sharded.cluster);
  noteResult(labels.result);
  const table = csvText(withoutPlaces(centroidTable(labels.result)));
  await phase("writing", async () => {
    await savePoints(sharded, labels, `${output}/points`, points);
    await saveSummary();
    // Last, so that its presence shows a finished job.
    await saveTable(`${output}/centroids`, [table]);
  });
  call("print", [table]);
}

/** Returns the exit code. */
export async function runJob(args: string[]): Promise<number> {
  try {
    await cluster(args);
    return 0;
  } catch (error) {
    if (error instanceof UsageError) note(`Error: ${error.message} See cluster.py --help.`);
    else noteProblem(problemOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
