import { create } from "zustand";
import { tableOf } from "../../engine/export/outputTables.ts";
import { pointsOf } from "../../engine/findings.ts";
import type { DistanceResult, Result } from "../../engine/run/result.ts";
import { fixed, type OutputTable, significant } from "../../formats/outputTable.ts";
import { GOALS } from "../../methods/goal.ts";
import { MAX_SEED } from "../../recipe/choices.ts";
import { withK } from "../../recipe/edits.ts";
import { DATA_KEYS, keyOf, RUN_KEYS } from "../../recipe/keys.ts";
import { runKey } from "../../recipe/runKey.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { raiseAlert } from "../alerts.ts";
import { useData } from "../data/data.ts";
import { engine } from "../engine.ts";
import { useRun } from "../run/run.ts";
import { changeRecipe, settingsOf } from "../study/edit.ts";

export interface PastRun extends Omit<DistanceResult, "clusters"> {
  key: string;
  recipe: Recipe;
  k: number;
  points: number;
  features: Result["features"];
}

interface HistoryState {
  /** Oldest first. */
  runs: PastRun[];
  /** Random starts, and the runs that they are compared with. */
  randomStarts: { tries: PastRun[]; against: PastRun[]; running: boolean } | null;
}

export const RANDOM_STARTS = 10;
const KEPT_RUNS = 500;

export const useHistory = create<HistoryState>(() => ({ runs: [], randomStarts: null }));

function pastRunsOf({ recipe, sides, features }: Result): PastRun[] {
  const settings = keyOf(recipe, DATA_KEYS) + runKey({ ...recipe, distance: "both" });
  return sides.map(({ clusters, ...side }) => ({
    ...side,
    // They can be megabytes, and hundreds of runs are kept.
    labels: null,
    beyond: undefined,
    recipe,
    features,
    k: clusters.length,
    points: pointsOf({ ...side, clusters }),
    key: side.space + settings,
  }));
}

function record(result: Result): void {
  useHistory.setState(({ runs }) => {
    const fresh = pastRunsOf(result).filter(({ key }) => !runs.some((run) => run.key === key));
    return { runs: [...runs, ...fresh].slice(-KEPT_RUNS) };
  });
}

export function keepHistory(): void {
  useRun.subscribe(({ result }, before) => {
    if (result && result !== before.result) record(result);
  });
  useData.subscribe(({ input, report }, before) => {
    if (input?.id !== before.input?.id) useHistory.setState({ runs: [] });
    if (report !== before.report) useHistory.setState({ randomStarts: null });
  });
}

export function startOf({ start, init, effort }: Recipe): string {
  if (start.length > 0) return "given sites";
  return init === "search" && effort > 1 ? `search ${effort}×` : init;
}

export const historyTable = (runs: PastRun[]): OutputTable =>
  tableOf(runs, [
    ["k", (run) => run.k],
    ["distance", (run) => run.space],
    ["start", (run) => startOf(run.recipe)],
    ["seed", (run) => run.recipe.seed],
    ["iterations", (run) => run.iterations],
    ["stopped_by", (run) => run.stoppedBy],
    ["cost", (run) => significant(run.cost)],
    ["variance_explained", (run) => fixed(run.explained, 6)],
    ["time_ms", (run) => fixed(run.ms, 1)],
    ["points", (run) => run.points],
    ["weight", (run) => run.recipe.weight.join("*")],
    runs.some(({ recipe }) => !GOALS[recipe.method].hasMeans) && [
      "method",
      (run) => run.recipe.method,
    ],
  ]);

export const restoreRun = ({ recipe }: PastRun): void =>
  changeRecipe(
    settingsOf(
      recipe,
      [...DATA_KEYS, ...RUN_KEYS].filter(
        (key) => !key.startsWith("reach") || GOALS[recipe.method].usesReach,
      ),
    ),
  );

export async function tryRandomStarts(result: Result): Promise<void> {
  const { recipe } = result;
  const recipes = Array.from({ length: RANDOM_STARTS }, (_, i): Recipe => ({
    ...recipe,
    ...withK(recipe, recipe.k),
    init: "random",
    seed: (recipe.seed + i) % (MAX_SEED + 1),
  }));
  useHistory.setState({ randomStarts: { tries: [], against: pastRunsOf(result), running: true } });
  const answer = await engine.ask("clusterEach", recipes, (tried) => {
    record(tried);
    useHistory.setState(({ randomStarts }) => ({
      randomStarts: randomStarts && {
        ...randomStarts,
        tries: [...randomStarts.tries, ...pastRunsOf(tried)],
      },
    }));
  });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  useHistory.setState(({ randomStarts }) => ({
    randomStarts: randomStarts && { ...randomStarts, running: false },
  }));
}

export const cancelRandomStarts = (): void => engine.cancel("clusterEach");
