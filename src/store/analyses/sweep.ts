import { create } from "zustand";
import type { SweepRow } from "../../engine/analyses/sweep.ts";
import type { Cover } from "../../engine/run/coveringK.ts";
import { MAX_K } from "../../recipe/choices.ts";
import { keepingK } from "../../recipe/edits.ts";
import { reachOf } from "../../recipe/goals.ts";
import { runKey } from "../../recipe/runKey.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { FurtherLook } from "../../stats/naturalGroups.ts";
import { raiseAlert } from "../alerts.ts";
import { useData } from "../data/data.ts";
import { engine } from "../engine.ts";
import { currentRecipe, useRecipe } from "../recipe.ts";
import { setK } from "../study/edit.ts";

interface SweepState {
  from: number;
  to: number;
  /** The settings that the rows are of. */
  key: string | null;
  rows: SweepRow[];
  /** Of the last space, once the sweep is done. */
  further?: FurtherLook;
  status: "running" | "done" | "stopped";
  /** The last k tried in the search for one that covers enough. */
  cover: Cover | null;
  covering: boolean;
}

export const useSweep = create<SweepState>(() => ({
  from: 2,
  to: 15,
  key: null,
  rows: [],
  status: "stopped",
  cover: null,
  covering: false,
}));

useData.subscribe(({ report }, before) => {
  if (report !== before.report)
    useSweep.setState({ key: null, rows: [], status: "stopped", cover: null, covering: false });
});

/** All that a sweep depends on, apart from the data. */
export const sweepKey = (recipe: Recipe, from: number, to: number): string =>
  [runKey(keepingK(recipe, 1)), reachOf(recipe), from, to].join();

useRecipe.subscribe(({ recipe }, before) => {
  if (sweepKey(recipe, 0, 0) !== sweepKey(before.recipe, 0, 0)) stopCovering();
});

export async function startSweep(recipe: Recipe): Promise<void> {
  const { from, to } = useSweep.getState();
  useSweep.setState({ key: sweepKey(recipe, from, to), rows: [], status: "running" });
  const answer = await engine.ask("sweep", { recipe, from, to }, (fresh) =>
    useSweep.setState(({ rows }) => ({ rows: [...rows, ...fresh] })),
  );
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (engine.isBusyWith("sweep")) return;
  if (answer.status !== "done") return useSweep.setState({ status: "stopped" });
  useSweep.setState({ status: "done", further: Object.values(answer.value).at(-1) });
}

const EITHER_SIDE = 5;

/** Moves the range, if it does not have a k inside. */
export function sweepAround(k: number): void {
  const { from, to } = useSweep.getState();
  if (k <= from || k >= to)
    useSweep.setState({ from: Math.max(1, k - EITHER_SIDE), to: Math.min(MAX_K, k + EITHER_SIDE) });
}

export function stopSweep(): void {
  engine.cancel("sweep");
  useSweep.setState(({ status }) => ({ status: status === "running" ? "stopped" : status }));
}

/** Finds and sets the smallest k that puts a share of the points within reach. */
export async function findCoveringK(share: number): Promise<void> {
  useSweep.setState({ cover: null, covering: true });
  const answer = await engine.ask("cover", { recipe: currentRecipe(), share }, (tried) =>
    useSweep.setState({ cover: tried.at(-1) }),
  );
  if (engine.isBusyWith("cover")) return;
  useSweep.setState({ cover: answer.status === "done" ? answer.value : null, covering: false });
  if (answer.status === "failed") raiseAlert(answer.problem.message);
  if (answer.status === "done" && answer.value.enough) setK(answer.value.k);
}

export function stopCovering(): void {
  engine.cancel("cover");
  useSweep.setState({ cover: null, covering: false });
}
