import { useMemo } from "react";
import type { PointSample } from "../../engine/drawing/pointSample.ts";
import { tripUnitOf } from "../../recipe/goals.ts";
import { usePeriods } from "../../store/analyses/periods.ts";
import { useScenarios } from "../../store/analyses/scenarios.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { useView } from "../../store/view.ts";
import { useCompared } from "./compared.ts";
import { type PointColours, pointColoursOf } from "./pointColours.ts";
import { type Scene, useScene } from "./scene.ts";

/** Works out the sample's colours when first asked, so that a frame that is never painted is free. */
export function usePointColours(
  sample: PointSample | null,
  scene: Scene | null,
): () => PointColours | null {
  const compared = useCompared();
  const moved = useScenarios(({ picksOut }) => (picksOut && compared?.drawn?.moved) || null);
  // Under a table of trips or in minutes, only the result can say which points are beyond it.
  const reach = useRecipe(({ recipe }) =>
    compared ? null : recipe.trips || tripUnitOf(recipe) ? Infinity : recipe.reachKm,
  );
  const sideBySide = useRecipe((state) => !compared && state.recipe.distance === "both");
  const hovered = useView((state) => state.hovered);
  const showDiffering = useView((state) => state.showDiffering);
  const dated = usePeriods((state) => state.sampleCodes);
  const otherSpace = useRun(
    ({ result }) => result?.sides.find(({ space }) => space !== scene?.space)?.space,
  );
  const against = useScene(sideBySide && showDiffering && otherSpace ? otherSpace : null);
  const periodCodes = dated?.sample === sample ? dated.codes : null;

  return useMemo(
    () =>
      lazily(
        () =>
          sample && pointColoursOf(sample, scene, { reach, hovered, against, moved, periodCodes }),
      ),
    [sample, scene, reach, hovered, against, moved, periodCodes],
  );
}

function lazily<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
