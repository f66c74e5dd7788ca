import { sum } from "../../base/arithmetic.ts";
import { kmText } from "../../base/units.ts";
import { count, percent, plural } from "../../base/wording.ts";
import { meanTripOf, moneyText, SPACE_NAMES, wholeOf } from "../../engine/describe.ts";
import { lengthText } from "../../engine/figures/format.ts";
import type { DistanceResult, Result } from "../../engine/run/result.ts";
import { chordToKm } from "../../geo/arcs.ts";
import { goalOf } from "../../methods/goal.ts";
import type { SpaceName } from "../../recipe/choices.ts";
import { usePeriods } from "../../store/analyses/periods.ts";
import { useData } from "../../store/data/data.ts";
import { useRun } from "../../store/run/run.ts";
import { useCompared, useSample } from "../scene/compared.ts";

/** Side by side it is the measure that k-means lowers, as the mean can favour either side by luck. */
function scoreOf({ sides, sideBySide, features, recipe, roads }: Result, side: DistanceResult) {
  if (side.noise) {
    const text = `${plural(side.clusters.length, "hot spot")} with ${percent(1 - side.noise.share)} of ${wholeOf(recipe)}`;
    return {
      text: side.clusters.length > 0 ? text : "no hot spots",
      hint: `The share of ${wholeOf(recipe)} in a hot spot`,
    };
  }
  if (!sideBySide || !goalOf(recipe).hasMeans) {
    const hint = "The mean distance from a point to its centroid";
    // Beside the roads, the trips to the straight-line sites are by road too.
    const how = roads && side.space !== "road" ? " by road" : "";
    return { text: `mean ${lengthText({ recipe, features }, meanTripOf(side))}${how}`, hint };
  }
  const weight = sum(side.clusters.map((cluster) => cluster.weight));
  return {
    text: `spread ${kmText(chordToKm(sideBySide.sphereCosts[sides.indexOf(side)] / weight), recipe)}`,
    hint: "A mean distance in which far points count more. Compact groups make it as small as they can",
  };
}

/** A figure's name and score, and how many of the points it draws. */
export function Caption({ space }: { space: SpaceName }) {
  const compared = useCompared();
  const result = useRun((state) => compared?.result ?? state.result);
  const sample = useSample();
  const points = useData((state) => state.report?.points ?? 0);
  const period = usePeriods(({ shown, index }) => index !== null && shown?.periods[index]?.label);
  const side = period ? undefined : result?.sides.find((side) => side.space === space);
  const score = result && side && scoreOf(result, side);

  return (
    <>
      {sample && !period && (
        <p className="chip showing">
          showing {count(sample.density ? sample.inView : sample.rows.length)} of{" "}
          {count(sample.inView)}
          {sample.inView < points ? " in view" : " points"}
        </p>
      )}
      <figcaption className="chip" title={score?.hint}>
        <strong>
          {compared?.name ?? (result?.recipe.trips ? "Your trips" : SPACE_NAMES[space])}
        </strong>
        {period && ` · ${period}`}
        {score && ` · ${score.text}`}
        {side && side.siteCosts !== null && ` · cost ${moneyText(side.objective)}`}
        {side && side.withinReach !== null && ` · ${percent(side.withinReach)} within reach`}
      </figcaption>
    </>
  );
}
