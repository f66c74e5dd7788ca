import { create } from "zustand";
import type { Outline } from "../geo/outline.ts";
import { clearAlert, raiseAlert } from "./alerts.ts";
import { engine } from "./engine.ts";
import type { Input } from "./study/study.ts";

interface OutlineState {
  /** The user's own shapes, drawn over whatever data is open. They change no result. */
  outline: (Outline & { title: string }) | null;
}

export const useOutline = create<OutlineState>(() => ({ outline: null }));

export const removeOutline = (): void => useOutline.setState({ outline: null });

/** Draws the polygons and lines of some files, in place of any drawn before. */
export async function showOutline({ id, files, title }: Input): Promise<void> {
  const answer = await engine.ask("readOutline", { fileSet: { id, files } });
  if (answer.status === "failed")
    raiseAlert(`"${title}" cannot be drawn. ${answer.problem.message}`);
  if (answer.status !== "done") return;
  useOutline.setState({ outline: { ...answer.value, title } });
  clearAlert();
}
