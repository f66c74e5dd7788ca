import { create } from "zustand";
import type { ExportFile } from "../engine/export/fileNames.ts";
import { centroidTable } from "../engine/export/outputTables.ts";
import type { ReportRequest } from "../engine/report/report.ts";
import type { Result } from "../engine/run/result.ts";
import type { Pair } from "../engine/scenarios/scenarioJobs.ts";
import { csvFile } from "../formats/csv/writeCsv.ts";
import type { OutputTable } from "../formats/outputTable.ts";
import { startFrom } from "../recipe/edits.ts";
import { recipeOfPlan } from "../recipe/scenarios.ts";
import { type Recipe, recipeText } from "../recipe/schema.ts";
import { openDownload, saveFile } from "../worker/download.ts";
import { raiseAlert, showFailure, useAlerts } from "./alerts.ts";
import { sweepKey, useSweep } from "./analyses/sweep.ts";
import { useData } from "./data/data.ts";
import { engine, useEngine } from "./engine.ts";
import { currentRecipe } from "./recipe.ts";
import { useRun } from "./run/run.ts";
import { useStudy } from "./study/steps.ts";

/** The file that was last asked for and, while it is written, how far it is, from 0 to 1. */
export const useExport = create<{ name: ExportFile; done: number | null }>(() => ({
  name: "points.csv",
  done: null,
}));

export const saveTable = (name: string, table: OutputTable): void =>
  saveFile(`${name}.csv`, csvFile(table));

/**
 * Waits for the run under way, so that an export is of the study. If that fails meanwhile,
 * there is none. Once it has failed, the export is of the old result on screen.
 */
export function whenSettled(use: (result: Result) => void): void {
  let hasWaited = false;
  const attempt = () => {
    const { result } = useRun.getState();
    const { study, answered } = useStudy.getState();
    const hasFailed = useAlerts.getState().failure !== null || useEngine.getState().lost;
    if (!hasFailed && !(result && answered === study)) return;
    for (const unsubscribe of subscriptions) unsubscribe();
    if (result && (answered === study || !hasWaited)) use(result);
    else showFailure(true);
  };
  const subscriptions = [
    useRun.subscribe(attempt),
    useAlerts.subscribe(attempt),
    useEngine.subscribe(attempt),
  ];
  attempt();
  hasWaited = true;
}

export const saveCentroids = (result: Result): void =>
  saveTable("centroids", centroidTable(result));

/** With the type of each column that it uses, so that it reads the files alike wherever it runs. */
export async function saveRecipe({ recipe }: { recipe: Recipe }): Promise<void> {
  // Without the data there is nothing to add, and the settings are still worth having.
  const answer = useEngine.getState().lost ? null : await engine.ask("resolvedRecipe", recipe);
  saveFile("recipe.json", recipeText(answer?.status === "done" ? answer.value : recipe));
}

/** The recipe for the Spark job, with the centroids on screen as its start. */
export const sparkRecipe = ({ recipe, sides }: Result): Recipe => ({
  ...recipe,
  ...startFrom(sides),
});

export async function saveExport(
  name: ExportFile,
  { recipe }: Pick<Result, "recipe">,
  more: Omit<ReportRequest, "recipe"> = {},
): Promise<void> {
  let writer: WritableStreamDefaultWriter<Uint8Array<ArrayBuffer>> | undefined;
  let writing = Promise.resolve();
  const write = async (bytes: Uint8Array<ArrayBuffer>, done: number) => {
    // One that is far from done after its first piece, of up to 4 MB, is large enough to stream.
    writer ??= (await openDownload(name, done < 1 / 8)).getWriter();
    await writer.write(bytes);
    // In whole per cents: drawing each of thousands of pieces would slow the export.
    if (engine.isBusyWith("exportFile")) useExport.setState({ done: Math.floor(100 * done) / 100 });
  };

  useExport.setState({ name, done: 0 });
  // A write fails when the user cancels the download in the browser.
  const answer = await engine.ask(
    "exportFile",
    { ...more, recipe, name },
    ({ bytes, done }) => (writing = writing.then(() => write(bytes, done)).catch(cancelExport)),
  );
  const wasAwaited = useExport.getState().done !== null && !engine.isBusyWith("exportFile");
  if (wasAwaited) useExport.setState({ done: null });
  if (wasAwaited && answer.status === "cancelled" && !useEngine.getState().lost)
    raiseAlert("The export stopped, because the data changed. Export again.");
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  await (answer.status === "done" ? writer?.close() : writer?.abort())?.catch(() => {});
}

/** With the range of k, if that has been tried under these settings. */
export const saveReport = (): void =>
  whenSettled((result) => {
    const { from, to, key, status } = useSweep.getState();
    const isSwept = status === "done" && key === sweepKey(result.recipe, from, to);
    const source = useData.getState().input?.title;
    void saveExport("report.html", result, { source, sweep: isSwept ? { from, to } : undefined });
  });

/** The rows of the second scenario that had another site in the first. */
export const saveMovedRows = ([first, second]: Pair): void =>
  void saveExport("moved.csv", {
    recipe: {
      ...recipeOfPlan(second.plan),
      scenarios: [first],
      baseline: first.name,
      miles: currentRecipe().miles,
    },
  });

export function cancelExport(): void {
  engine.cancel("exportFile");
  useExport.setState({ done: null });
}
