import { create } from "zustand";
import type { Route } from "../../engine/roads/route.ts";
import type { StreetsInView } from "../../engine/roads/streetsInView.ts";
import type { Result } from "../../engine/run/result.ts";
import { engine } from "../engine.ts";
import { useRun } from "../run/run.ts";
import { useView } from "../view.ts";

interface StreetsState {
  /** For each side, with the result that they are of. They stay until the next have come. */
  drawn: { result: Result; sides: StreetsInView[] } | null;
  /** Of the clicked point, for each side. */
  routes: Route[];
}

export const useStreets = create<StreetsState>(() => ({ drawn: null, routes: [] }));

/** While the view keeps changing, one request runs to its end, and the next is for the latest view. */
async function redraw(): Promise<void> {
  const { result } = useRun.getState();
  const { camera } = useView.getState();
  if (!result?.roads || !camera) return;
  const answer = await engine.ask("streets", { recipe: result.recipe, camera });
  // Whatever keeps them from being drawn, the next run reports.
  if (answer.status !== "done") return;
  useStreets.setState({ drawn: { result, sides: answer.value } });
  if (camera !== useView.getState().camera) void redraw();
}

async function reroute(): Promise<void> {
  const { result } = useRun.getState();
  const row = useView.getState().clicked?.row;
  useStreets.setState({ routes: [] });
  if (!result || row === undefined) return engine.cancel("routes");
  const answer = await engine.ask("routes", { recipe: result.recipe, row });
  if (answer.status === "done") useStreets.setState({ routes: answer.value });
}

/** Asks for the streets in view, and for the clicked point's route, whenever they are out of date. */
export function followStreets(): void {
  useRun.subscribe(({ result }, before) => {
    if (result === before.result) return;
    void reroute();
    if (!(result?.roads ?? before.result?.roads)) return;
    engine.cancel("streets");
    if (!result?.roads) useStreets.setState({ drawn: null });
    void redraw();
  });
  useView.subscribe(({ camera, clicked }, before) => {
    if (camera !== before.camera && !engine.isBusyWith("streets")) void redraw();
    if (clicked?.row !== before.clicked?.row) void reroute();
  });
}
