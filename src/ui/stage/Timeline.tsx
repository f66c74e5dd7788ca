import type { Stage } from "../../cluster/search.ts";
import type { SpaceName } from "../../engine/choices.ts";
import { percent } from "../../engine/wording.ts";
import { scrubTo, togglePlayback } from "../../store/playback.ts";
import { useRun } from "../../store/run.ts";
import { type Moment, STAGES } from "../../store/timeline.ts";
import { PlayButton } from "../parts/PlayButton.tsx";
import "./timeline.css";

const STAGE_HINTS: Record<Stage, string> = {
  rough: "A first answer, on a summary of the points",
  improve: "Centroids are moved elsewhere, and kept there if the cost falls",
  exact: "Iterations on all points",
};

/** The cost at each moment, in a box 100 wide and high. */
function costLine(moments: Moment[], space: SpaceName): string {
  const costs = moments.map(({ frames }) => frames[space]?.cost);
  const known = costs.filter((cost) => cost !== undefined);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  // The square root keeps the last small gains visible.
  const down = (cost: number) => 95 - 90 * Math.sqrt((cost - low) / (high - low) || 0);
  return costs
    .flatMap((cost, i) =>
      cost === undefined ? [] : [(100 * (i + 0.5)) / costs.length, down(cost)],
    )
    .join(" ");
}

function describe(moments: Moment[], step: number, space: SpaceName): [string, string] {
  const { stage, index, frames } = moments[step];
  const steps = moments.filter((moment) => moment.stage === stage).length;
  const first = moments.find((moment) => moment.frames[space])?.frames[space]?.cost;
  const share = first && frames[space] ? frames[space].cost / first : 1;
  return [
    stage === "improve"
      ? `improvement ${index + 1} of ${steps}`
      : `${stage} iteration ${index} of ${steps - 1}`,
    `cost ${percent(share)} of the start's`,
  ];
}

export function Timeline() {
  const moments = useRun((state) => state.moments);
  const playhead = useRun((state) => state.playhead);
  const playing = useRun((state) => state.playMs !== null);
  if (moments.length === 0) return <div className="timeline" />;
  const step = Math.min(playhead ?? Infinity, moments.length - 1);
  const spaces = Object.keys(moments[moments.length - 1].frames) as SpaceName[];
  const [place, cost] = describe(moments, step, spaces[spaces.length - 1]);

  return (
    <div className="timeline">
      <PlayButton subject="the run" playing={playing} onClick={togglePlayback} />
      <div className="track">
        {STAGES.map((stage) => {
          const steps = moments.filter((moment) => moment.stage === stage).length;
          return steps > 0 && <span key={stage} data-stage={stage} style={{ flex: steps }} />;
        })}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
          {spaces.map((space) => (
            <polyline key={space} className={space} points={costLine(moments, space)} />
          ))}
        </svg>
        <i style={{ left: `${(100 * (step + 0.5)) / moments.length}%` }} />
        <input
          type="range"
          aria-label="Iteration"
          aria-valuetext={`${place}, ${cost}`}
          title={STAGE_HINTS[moments[step].stage]}
          max={moments.length - 1}
          value={step}
          onChange={({ target }) => scrubTo(target.valueAsNumber)}
        />
      </div>
      <p title="Cost is the sum of squared distances from points to their centroids">
        {place}
        <small>{cost}</small>
      </p>
    </div>
  );
}
