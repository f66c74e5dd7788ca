import { create } from "zustand";
import type { AreaOutlines } from "../../engine/drawing/areaOutlines.ts";
import { engine } from "../engine.ts";
import { useRun } from "./run.ts";

/** Those of the result, from a moment after it has come. */
export const useAreaOutlines = create<AreaOutlines>(() => ({}));

export function followAreas(): void {
  useRun.subscribe(async ({ result }, before) => {
    if (result === before.result) return;
    useAreaOutlines.setState({}, true);
    if (!result?.sides[0].noise && !result?.roads) return engine.cancel("areaOutlines");
    const answer = await engine.ask("areaOutlines", result.recipe);
    if (answer.status === "done") useAreaOutlines.setState(answer.value, true);
  });
}
