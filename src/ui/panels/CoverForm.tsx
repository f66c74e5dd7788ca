import { useState } from "react";
import { inUnits } from "../../base/units.ts";
import { percent } from "../../base/wording.ts";
import { wholeOf } from "../../engine/describe.ts";
import { lengthSize, lengthUnit } from "../../engine/figures/format.ts";
import type { Cover } from "../../engine/run/coveringK.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { MAX_COVERING_K } from "../../recipe/choices.ts";
import { reachOf } from "../../recipe/goals.ts";
import { findCoveringK, stopCovering, useSweep } from "../../store/analyses/sweep.ts";
import { useRecipe } from "../../store/recipe.ts";
import { setReach } from "../../store/study/goal.ts";
import { NumberField } from "../parts/NumberField.tsx";

function outcomeOf({ k, withinReach, enough }: Cover, covering: boolean): string {
  const reached = `k = ${k} puts ${percent(withinReach)} within reach`;
  if (covering) return `${reached}…`;
  return enough ? `${reached}.` : `No k up to ${MAX_COVERING_K} does: ${reached}. Widen the reach.`;
}

/** The planner's question: how many sites are enough? */
export function CoverForm({ features }: { features: FeatureAxes | null }) {
  const [share, setShare] = useState(95);
  const recipe = useRecipe((state) => state.recipe);
  const [reach, whole] = [reachOf(recipe), wholeOf(recipe)];
  const size = lengthSize({ recipe, features });
  const cover = useSweep((state) => state.cover);
  const covering = useSweep((state) => state.covering);

  return (
    <div className="toolbar">
      <span>
        Smallest k that puts{" "}
        <NumberField
          label="Share of points"
          min={1}
          max={100}
          value={share}
          onChange={(share) => {
            stopCovering();
            setShare(share);
          }}
        />{" "}
        % of {whole} within a reach of{" "}
        <NumberField
          label="Reach to cover"
          min={0}
          max={Number.MAX_SAFE_INTEGER}
          value={inUnits(reach, size)}
          onChange={(typed) => setReach(typed, size)}
        />{" "}
        {lengthUnit({ recipe, features })}
      </span>
      <button
        disabled={reach === null}
        onClick={covering ? stopCovering : () => void findCoveringK(share / 100)}
      >
        {covering ? "Stop" : "Find k"}
      </button>
      <p role="status">{cover && outcomeOf(cover, covering)}</p>
    </div>
  );
}
