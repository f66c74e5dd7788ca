import { create } from "zustand";
import type { Bounds } from "../../engine/run/proof.ts";
import { engine } from "../engine.ts";
import { useRun } from "./run.ts";

/** Those of the result on screen, once they are known. */
export const useProof = create<{ bounds: Bounds }>(() => ({ bounds: [] }));

/** Works out the bounds after each answer has shown. */
export function followProof(): void {
  useRun.subscribe(({ result }, before) => {
    if (result === before.result) return;
    engine.cancel("prove");
    useProof.setState({ bounds: [] });
    if (!result?.recipe.candidates) return;
    void engine.ask("prove", result.recipe).then((answer) => {
      if (answer.status === "done") useProof.setState({ bounds: answer.value });
    });
  });
}
