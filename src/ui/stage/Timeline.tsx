import { useEffect, useState } from "react";
import { percent } from "../../base/wording.ts";
import { GOALS, hasSites, type MethodName } from "../../methods/goal.ts";
import type { Stage } from "../../methods/kmeans/search.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { giveUp } from "../../store/follow.ts";
import { useRecipe } from "../../store/recipe.ts";
import { scrubTo, togglePlayback } from "../../store/run/playback.ts";
import { useRun } from "../../store/run/run.ts";
import { STAGES, type TimelineStep } from "../../store/run/timeline.ts";
import { PlayButton } from "../parts/PlayButton.tsx";
import "./timeline.css";

const STAGE_HINTS: Record<Stage, string> = {
  rough: "A first answer, on a summary of the points",
  improve: "Centroids are moved elsewhere, and kept there if the cost falls",
  exact: "Iterations on all points",
};

const percentAlong = (step: number, steps: TimelineStep[]) =>
  steps.length > 1 ? (100 * step) / (steps.length - 1) : 100;

/** The cost at each step, in a box 100 wide and high. */
function costLine(steps: TimelineStep[], space: SpaceName): string {
  const costs = steps.map(({ frames }) => frames[space]?.cost);
  const known = costs.filter((cost) => cost !== undefined);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  // The square root keeps the last small gains visible.
  const down = (cost: number) => 92 - 84 * Math.sqrt((cost - low) / (high - low) || 0);
  return costs
    .flatMap((cost, i) => (cost === undefined ? [] : [percentAlong(i, steps), down(cost)]))
    .join(" ");
}

/** Iterations are those on all points, as in Runs. The search comes before the first. */
function placeOf(
  steps: TimelineStep[],
  step: number,
  method: MethodName,
  isFinished: boolean,
): string {
  const searchSteps = steps.filter(({ stage }) => stage !== "exact").length;
  if (!hasSites({ method })) return step < searchSteps ? `sample ${step + 1}` : "all points";
  const iterations = steps.length - 1 - searchSteps;
  if (step < searchSteps) return `search, step ${step + 1} of ${searchSteps}`;
  if (iterations > 0) return `iteration ${step - searchSteps} of ${iterations}`;
  return isFinished ? "settled" : "checking all points";
}

function costAt(steps: TimelineStep[], step: number, space: SpaceName): string {
  const { frames } = steps[step];
  const first = steps.find(({ frames }) => frames[space])?.frames[space]?.cost;
  const share = first && frames[space] ? frames[space].cost / first : 1;
  return `cost ${percent(share)} of the start`;
}

/** Most runs end sooner than this, and a button that came and went would only flicker. */
const CANCEL_AFTER_MS = 700;

/** It is mounted for the length of one run. */
function CancelRun() {
  const [isLong, setIsLong] = useState(false);
  useEffect(() => {
    const waiting = setTimeout(() => setIsLong(true), CANCEL_AFTER_MS);
    return () => clearTimeout(waiting);
  }, []);
  return isLong && <button onClick={giveUp}>Stop the run</button>;
}

export function Timeline() {
  const method = useRecipe((state) => state.recipe.method);
  const running = useRun((state) => state.running);
  const steps = useRun((state) => state.steps);
  const playhead = useRun((state) => state.playhead);
  const playing = useRun((state) => state.playMs !== null);
  const cancel = running && <CancelRun key="cancel" />;
  // Few points give their hot spots in one step, which leaves nothing to play.
  if (steps.length < (hasSites({ method }) ? 1 : 2))
    return <div className="timeline">{cancel}</div>;
  const step = Math.min(playhead ?? Infinity, steps.length - 1);
  const spaces = Object.keys(steps[steps.length - 1].frames) as SpaceName[];
  const place = placeOf(steps, step, method, !running);
  const cost = costAt(steps, step, spaces[spaces.length - 1]);

  return (
    <div className="timeline">
      <PlayButton subject="the run" playing={playing} onClick={togglePlayback} />
      <div className="track">
        {STAGES.map((stage) => {
          const length = steps.slice(1).filter((step) => step.stage === stage).length;
          return length > 0 && <span key={stage} data-stage={stage} style={{ flex: length }} />;
        })}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
          {spaces.map((space) => (
            <polyline key={space} className={space} points={costLine(steps, space)} />
          ))}
        </svg>
        <i style={{ left: `${percentAlong(step, steps)}%` }} />
        <input
          type="range"
          aria-label="Iteration"
          aria-valuetext={`${place}, ${cost}`}
          title={STAGE_HINTS[steps[step].stage]}
          max={steps.length - 1}
          value={step}
          onChange={({ target }) => scrubTo(target.valueAsNumber)}
        />
      </div>
      {cancel}
      <p title={`Cost is ${GOALS[method].lowers}`}>
        {place}
        <small>{cost}</small>
      </p>
    </div>
  );
}
