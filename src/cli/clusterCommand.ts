import { InputError } from "../base/inputError.ts";
import { count } from "../base/wording.ts";
import type { SweepRow } from "../engine/analyses/sweep.ts";
import type { Report } from "../engine/dataset/dataReport.ts";
import { coveringRecipe, SPACE_NAMES, tripText } from "../engine/describe.ts";
import { type Ask, askerOf, createEngine } from "../engine/engine.ts";
import type { ExportFile } from "../engine/export/fileNames.ts";
import { sweepTable } from "../engine/export/outputTables.ts";
import { totalsTable } from "../engine/export/totalsTable.ts";
import { changeBetween, nounOf } from "../engine/findings.ts";
import type { ReportRequest } from "../engine/report/report.ts";
import type { Result } from "../engine/run/result.ts";
import { csvFile, csvPieces } from "../formats/csv/writeCsv.ts";
import type { OutputTable } from "../formats/outputTable.ts";
import { SILHOUETTE_SAMPLE, spacesOf } from "../recipe/choices.ts";
import { named, withK } from "../recipe/edits.ts";
import { applies } from "../recipe/goals.ts";
import { type Recipe, recipeText } from "../recipe/schema.ts";
import { suggestFor } from "../stats/suggestK.ts";
import type { ReadHost } from "../table/readHost.ts";
import { type Call, checkCall, TABLES } from "./call/checkCall.ts";
import { type Flags, inputFiles, UsageError } from "./call/flags.ts";
import { reachFlag } from "./call/goalFlags.ts";
import { fileSources } from "./host/fileSource.ts";
import { nodeHost } from "./host/nodeHost.ts";
import { note, notePlacing, noteProof, noteReport, noteResult, noteStrays } from "./notes.ts";
import { findCluster, prepareData } from "./prepareData.ts";
import { withProgress } from "./progress.ts";
import { tablesOf } from "./tablesOf.ts";
import { checkDestination, type FileContent, writeFiles } from "./writeFiles.ts";

export async function clusterCommand(files: string[], flags: Flags): Promise<void> {
  if (files.length === 0) throw new UsageError("cluster needs at least one file.");
  if (flags.out === "") throw new UsageError("--out takes a folder.");
  const call = await checkCall(flags);
  const host = nodeHost();
  const ask = askerOf(createEngine(), { host, signal: new AbortController().signal });
  const printed = await withProgress(ask, (shown) => answer(shown, host, files, flags, call));
  for (const piece of csvPieces(printed)) process.stdout.write(piece);
}

/** Writes the notes and the files, and returns the table to print. */
async function answer(
  ask: Ask,
  host: ReadHost,
  files: string[],
  flags: Flags,
  call: Call,
): Promise<OutputTable> {
  const { printed, range } = call;
  const sources = await fileSources(files);
  const isWholeSet = flags.out !== undefined;
  const destination = {
    folder: flags.out ?? ".",
    isWholeSet,
    sources,
    flagFiles: inputFiles(flags),
  };
  const planned = [...(isWholeSet ? resultNames(call) : []), ...call.exports];
  if (planned.length > 0) await checkDestination(destination, planned);
  const { report, recipe } = await prepareData(ask, sources, call, flags);
  // They end while the search runs, and not after it.
  if (planned.length === 0 && !range) host.pool?.retire();
  noteReport(report);
  await notePlacing(ask, report);

  if (range) {
    noteStrays(report, null);
    const table = await sweepRange(ask, report, recipe, range);
    const sweep = { from: range[0], to: range[1], isSubject: true };
    const written = {
      ...(isWholeSet && { "sweep.csv": csvFile(table) }),
      ...exportsOf(ask, { recipe, sweep }, call.exports),
    };
    if (planned.length > 0) await writeFiles(destination, written);
    return table;
  }

  const result = await clusterAndName(ask, await covering(ask, recipe, call), call);
  noteResult(result);
  noteStrays(report, result);
  const tables = await tablesOf(ask, report, result, flags);
  if (isWholeSet || printed === "totals" || recipe.baseline !== null)
    tables.totals = await totalsOf(ask, result, report);
  const exported = (names: ExportFile[]) => exportsOf(ask, { recipe: result.recipe }, names);
  if (isWholeSet) {
    const written: Record<string, FileContent> = {};
    for (const [name, table] of Object.entries(tables)) written[`${name}.csv`] = csvFile(table);
    Object.assign(written, exported(["points.csv", ...call.exports]));
    written["recipe.json"] = recipeText(await ask("resolvedRecipe", result.recipe));
    await writeFiles(destination, written);
  } else if (call.exports.length > 0) {
    await writeFiles(destination, exported(call.exports));
  } else if (printed === "centroids" && (tables.profile ?? tables.periods ?? tables.regions)) {
    const others = TABLES.filter((name) => name !== printed && name in tables);
    note(
      `Note: to get the other tables, add --out DIR, or --print with one of ${others.join(", ")}.`,
    );
  }
  return tables[printed];
}

/** Those that `--out` is sure to get. */
const resultNames = ({ range }: Call) =>
  range ? ["sweep.csv"] : ["centroids.csv", "totals.csv", "points.csv", "recipe.json"];

function exportsOf(
  ask: Ask,
  request: ReportRequest,
  names: ExportFile[],
): Record<string, FileContent> {
  const contentOf =
    (name: ExportFile): FileContent =>
    (write) =>
      ask("exportFile", { ...request, name }, ({ bytes }) => write(bytes));
  return Object.fromEntries(names.map((name) => [name, contentOf(name)]));
}

async function sweepRange(
  ask: Ask,
  { points }: Report,
  recipe: Recipe,
  [from, to]: [number, number],
): Promise<OutputTable> {
  const rows: SweepRow[] = [];
  const further = await ask("sweep", { recipe, from, to }, (fresh) => void rows.push(...fresh));
  if (points > SILHOUETTE_SAMPLE)
    note(`The silhouette is that of a sample of ${count(SILHOUETTE_SAMPLE)} points.`);
  for (const space of spacesOf(recipe)) {
    const own = rows.filter((row) => row.space === space);
    const { summary, offers } = suggestFor(
      recipe.method,
      own,
      (value) => tripText(recipe, value),
      further[space],
    );
    note(`${SPACE_NAMES[space]}: ${summary}`);
    for (const { k, reason } of offers) note(`  Try k = ${k}: ${reason}`);
  }
  return sweepTable(rows, recipe);
}

async function covering(ask: Ask, recipe: Recipe, { coverPercent: cover }: Call): Promise<Recipe> {
  if (cover === null) return recipe;
  if (applies(recipe, "cover")) return { ...recipe, ...withK(recipe, 1), cover };
  const found = await ask("cover", { recipe, share: cover / 100 });
  return coveringRecipe(recipe, found, `Raise --${reachFlag(recipe)}, or lower --cover.`);
}

async function clusterAndName(ask: Ask, recipe: Recipe, { names }: Call): Promise<Result> {
  let result = await ask("cluster", recipe);
  for (const { number, name } of names) {
    const { found } = findCluster(result.sides, "name", number);
    result = await ask("cluster", { ...result.recipe, ...named(result.recipe, found, name) });
  }
  return result;
}

/** Notes how each scenario differs from the baseline. */
async function totalsOf(ask: Ask, own: Result, { layout }: Report): Promise<OutputTable> {
  const { recipe } = own;
  const rows = await ask("provenScenarios", recipe);
  noteProof(own, await ask("prove", recipe));
  const [first] = rows;
  for (const { name, result, comparison, fault } of rows) {
    if (fault) throw new InputError("bad-recipe", `The scenario "${name}" cannot run. ${fault}`);
    if (result && first.result && name !== first.name && recipe.baseline !== null)
      note(
        changeBetween(
          { ...first, result: first.result },
          { name, result },
          comparison,
          nounOf(layout.files[0].name),
        ),
      );
  }
  return totalsTable(rows);
}
