import { create } from "zustand";
import type { Result } from "../../engine/run/result.ts";
import { useRun } from "./run.ts";

/** The last result without a start of the user's: what their sites are compared with. */
export const useBaseline = create<{ result: Result | null }>(() => ({ result: null }));

export function keepBaseline(): void {
  useRun.subscribe(({ result }) => {
    if (!result?.recipe.start.length) useBaseline.setState({ result });
  });
}
