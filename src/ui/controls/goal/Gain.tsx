import { percent, plural } from "../../../base/wording.ts";
import { meanTripOf, SPACE_NAMES } from "../../../engine/describe.ts";
import { lengthText } from "../../../engine/figures/format.ts";
import type { DistanceResult, Nearness, Result } from "../../../engine/run/result.ts";
import { runKey } from "../../../recipe/runKey.ts";
import { useBaseline } from "../../../store/run/baseline.ts";
import { useRun } from "../../../store/run/run.ts";
import { clearStart } from "../../../store/study/sites.ts";

/** The figures of one placement, or from one to another. */
function figuresOf(result: Result, ...placements: Nearness[]): string {
  const trips = placements.map((one) => lengthText(result, meanTripOf(one)));
  const shares = placements.flatMap(({ withinReach: share }) =>
    share === null ? [] : percent(share),
  );
  const reach = shares.length > 0 ? `; within reach ${shares.join(" to ")}` : "";
  return `mean ${result.features ? "distance" : "trip"} ${trips.join(" to ")}${reach}`;
}

const freeKey = ({ recipe }: Result) => runKey({ ...recipe, start: [], distance: "both" });

function gainOf(side: DistanceResult, result: Result, baseline: Result | null): string[] {
  const { asGiven, clusters, space } = side;
  if (!asGiven) return [];
  const isPinned = clusters.some(({ pinned }) => pinned);
  const added = clusters.length - asGiven.sites;
  const pins = plural(asGiven.sites, "pinned site");
  const name = result.sides.length > 1 ? `${SPACE_NAMES[space]}. ` : "";
  const lead = isPinned ? `Adding ${added} to ${pins}` : "From your start";
  const isComparable = baseline && freeKey(baseline) === freeKey(result);
  const free = isComparable && baseline.sides.find((other) => other.space === space);

  return [
    isPinned && added === 0
      ? `${name}${pins} alone: ${figuresOf(result, side)}. Raise k to add sites.`
      : `${name}${lead}: ${figuresOf(result, asGiven, side)}.`,
    free && `Placed freely: ${figuresOf(result, free)}.`,
  ].filter((line) => typeof line === "string");
}

/** What the run gained over the user's own sites. */
export function Gain() {
  const result = useRun((state) => state.result);
  const baseline = useBaseline((state) => state.result);
  if (!result?.recipe.start.length) return null;
  return (
    <div className="what-if" role="note" aria-label="What if">
      {result.sides.map((side) => (
        <p key={side.space}>{gainOf(side, result, baseline).join(" ")}</p>
      ))}
      <button onClick={clearStart}>Clear sites</button>
    </div>
  );
}
