import { create } from "zustand";
import type { Problem } from "../../base/problem.ts";
import {
  type ColourHistory,
  colourResult,
  type Colours,
  inheritColours,
  metricOf,
} from "../../engine/figures/inheritColours.ts";
import type { Result } from "../../engine/run/result.ts";
import type { Frame } from "../../engine/run/run.ts";
import { toPositions } from "../../metrics/metric.ts";
import { runKey } from "../../recipe/runKey.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { useData } from "../data/data.ts";
import { engine } from "../engine.ts";
import { timelineOf, type TimelineStep } from "./timeline.ts";

interface RunSlice {
  running: boolean;
  /** The last finished result. It stays while the next is found, and if that fails. */
  result: Result | null;
  /** Its recipe, before the engine guessed what that left open. */
  asked: Recipe | null;
  /** The steps of the newest run that has any. */
  steps: TimelineStep[];
  /** Whether `steps` and `colours` are those of `result`. */
  finished: boolean;
  colours: Colours;
  resultColours: Colours;
  resultSteps: TimelineStep[];
  /** The position on the timeline. Null follows its end. */
  playhead: number | null;
  /** How long playing the whole timeline takes, while it plays. */
  playMs: number | null;
}

const EMPTY: RunSlice = {
  running: false,
  result: null,
  asked: null,
  steps: [],
  finished: false,
  colours: {},
  resultColours: {},
  resultSteps: [],
  playhead: null,
  playMs: null,
};

export const useRun = create<RunSlice>(() => EMPTY);

/** A run takes milliseconds, so it is played more slowly: the first at leisure, the rest briskly. */
const FIRST_PLAY_MS = 1800;
const LATER_PLAY_MS = 450;

let colourHistory: ColourHistory = [];
const seenRuns = new Set<string>();

/** Forgets the runs on data that has been replaced. */
export function resetRuns(keepColours: boolean): void {
  engine.cancel("cluster");
  if (!keepColours) colourHistory = [];
  seenRuns.clear();
  useRun.setState(EMPTY);
}

/** Puts the last result back on the map, in place of a run that will never end. */
export function abandonRun(): void {
  useRun.setState(({ result, resultSteps, resultColours }) => ({
    running: false,
    finished: result !== null,
    steps: resultSteps,
    colours: resultColours,
    playhead: null,
    playMs: null,
  }));
}

/** Runs a recipe in place of the run under way. Resolves to the problem, if there is one. */
export async function run(recipe: Recipe, onResult: () => void): Promise<Problem | null> {
  const key = runKey(recipe);
  const { result, finished } = useRun.getState();
  const isOnScreen = finished && result !== null && runKey(result.recipe) === key;
  const isStill = seenRuns.has(key) || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const playMs = isStill ? null : result ? LATER_PLAY_MS : FIRST_PLAY_MS;
  const frames: Frame[] = [];

  // The run before stops playing: its frames are stale.
  useRun.setState(isOnScreen ? { running: true } : { running: true, playhead: null, playMs: null });
  const answer = await engine.ask("cluster", recipe, (fresh) => {
    if (isOnScreen) return;
    if (frames.length === 0)
      useRun.setState({ finished: false, colours: {}, steps: [], playMs, playhead: playMs && 0 });
    frames.push(...fresh);
    useRun.setState(({ colours }) => ({
      steps: timelineOf(frames),
      colours: withFirstColours(colours, fresh),
    }));
  });
  if (answer.status === "cancelled") return null;
  if (answer.status === "failed") {
    abandonRun();
    return answer.problem;
  }
  seenRuns.add(key).add(runKey(answer.value.recipe));
  const coloured = colourResult(colourHistory, answer.value);
  colourHistory = coloured.colourHistory;
  onResult();
  useRun.setState({
    running: false,
    asked: recipe,
    // Each answer has its own copy of these, and the list of runs would keep them all.
    result: {
      ...answer.value,
      recipe: {
        ...answer.value.recipe,
        candidates: recipe.candidates,
        scenarios: recipe.scenarios,
      },
    },
    finished: true,
    colours: coloured.colours,
    resultColours: coloured.colours,
    resultSteps: useRun.getState().steps,
  });
  return null;
}

/** Colours for a space's first frame, which serve until the run ends. */
function withFirstColours(colours: Colours, frames: Frame[]): Colours {
  const features = useData.getState().report?.features ?? null;
  let all = colours;
  for (const { space, centroids } of frames) {
    if (all[space]) continue;
    all = {
      ...all,
      [space]: inheritColours(
        colourHistory,
        toPositions(metricOf(space, features), centroids),
        features,
      ),
    };
  }
  return all;
}
