import { plural } from "../../base/wording.ts";
import { meanTripOf } from "../../engine/describe.ts";
import { lengthText } from "../../engine/figures/format.ts";
import { type Loading, useData } from "../../store/data/data.ts";
import { useRun } from "../../store/run/run.ts";

/** In quarters, since each change is read aloud. */
function loadingText({ input, progress }: Loading): string {
  if (progress?.stage === "indexing") return "Indexing the points";
  const done = progress?.stage === "reading" ? progress.bytesRead / progress.bytesTotal : 0;
  return `Reading ${input.title}${done >= 0.25 ? `, ${25 * Math.floor(4 * done)}%` : ""}`;
}

/** Tells a screen reader what the map shows happening. */
export function Announcer() {
  const loading = useData(({ loading }) => loading && loadingText(loading));
  const result = useRun((state) => state.result);
  const side = result?.sides.at(-1);
  const found =
    result &&
    side &&
    `${plural(side.clusters.length, side.noise ? "hot spot" : "cluster")} found, mean distance ${lengthText(result, meanTripOf(side))}`;
  return (
    <div role="status" className="spoken">
      {loading ?? found}
    </div>
  );
}
