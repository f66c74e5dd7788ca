import { create } from "zustand";
import type { HotSpotOutlines } from "../../engine/drawing/hotSpotOutlines.ts";
import { engine } from "../engine.ts";
import { useRun } from "./run.ts";

/** Those of the result, from a moment after it has come. */
export const useHotSpotOutlines = create<HotSpotOutlines>(() => ({}));

export function followHotSpots(): void {
  useRun.subscribe(async ({ result }, before) => {
    if (result === before.result) return;
    useHotSpotOutlines.setState({}, true);
    if (!result?.sides[0].noise) return engine.cancel("hotSpotOutlines");
    const answer = await engine.ask("hotSpotOutlines", result.recipe);
    if (answer.status === "done") useHotSpotOutlines.setState(answer.value, true);
  });
}
