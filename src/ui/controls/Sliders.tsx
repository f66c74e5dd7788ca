import { inUnits, scaled } from "../../base/units.ts";
import { amount, plural } from "../../base/wording.ts";
import {
  distanceText,
  lengthSize,
  lengthText,
  lengthUnit,
  unitSize,
} from "../../engine/figures/format.ts";
import { GOALS, hasSites } from "../../methods/goal.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { MAX_K } from "../../recipe/choices.ts";
import { withK } from "../../recipe/edits.ts";
import { reachOf } from "../../recipe/goals.ts";
import { useData } from "../../store/data/data.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { changeRecipe, setK } from "../../store/study/edit.ts";
import { setCover, setReach } from "../../store/study/goal.ts";
import { LEAST_AMOUNT, NumberField } from "../parts/NumberField.tsx";
import { Slider } from "../parts/Slider.tsx";
import { kScale, SLIDER_MAX_K } from "./kScale.ts";

/** Round numbers on a log scale, from one power of ten up to another. */
function logSteps(mantissas: number[], fromPower: number, toPower: number): number[] {
  const powers = Array.from({ length: toPower - fromPower }, (_, i) => fromPower + i);
  return [
    ...powers.flatMap((power) => mantissas.map((m) => Number(`${m}e${power}`))),
    10 ** toPower,
  ];
}

const stepOf = (steps: number[], value: number): number =>
  Math.max(
    0,
    steps.findLastIndex((step) => step <= value),
  );

const STOP_STEPS = [0, ...logSteps([1, 2, 5], -3, 3)];
const FINE = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
const TRIP_STEPS = logSteps(FINE, -1, 4);
const HOT_SPOT_STEPS = logSteps(FINE, -2, 3);

/** Why the convergence distance changes nothing, by how the run began. */
const IDLE_HINTS = {
  given: "No effect: the centroids begin at rest.",
  search: (
    <>
      No effect: the search ends at rest.{" "}
      <button className="link" onClick={() => changeRecipe({ init: "random" })}>
        Start at random
      </button>
    </>
  ),
};

export function ClustersSlider() {
  const { k, method, start } = useRecipe((state) => state.recipe);
  const isAtPins = k > 1 && k === withK({ start }, 1).k;
  return (
    <Slider
      label="Clusters (k)"
      hint={
        isAtPins
          ? "No fewer than the pinned sites."
          : GOALS[method].hasMeans
            ? "How many groups to find."
            : "How many sites, with those pinned."
      }
      min={1}
      max={SLIDER_MAX_K}
      value={k}
      valueText={String(k)}
      scale={kScale}
      onChange={setK}
    >
      <NumberField label="Number of clusters" whole min={1} max={MAX_K} value={k} onChange={setK} />
    </Slider>
  );
}

export function CoverSlider({ cover }: { cover: number }) {
  const sites = useRun(
    ({ result }) => result?.recipe.cover === cover && result.sides.at(-1)?.clusters.length,
  );
  return (
    <Slider
      label="Share to cover"
      hint={
        sites ? `That takes ${plural(sites, "site")}.` : "The fewest sites that reach this much."
      }
      min={1}
      max={100}
      value={cover}
      valueText={`${cover}%`}
      onChange={setCover}
    >
      <NumberField label="Per cent to cover" min={1} max={100} value={cover} onChange={setCover} />
      <span>%</span>
    </Slider>
  );
}

export function ConvergenceSlider({ features }: { features: FeatureAxes | null }) {
  const recipe = useRecipe((state) => state.recipe);
  const { stopKm } = recipe;
  const size = unitSize({ recipe, features });
  const idleStart = useRun(
    ({ result }) =>
      result?.sides.every(({ iterations }) => iterations === 0) &&
      (result.recipe.start.length > 0 ? "given" : "search"),
  );
  const text = stopKm === 0 ? "exact" : distanceText({ recipe, features }, stopKm);
  return (
    <Slider
      label="Convergence distance"
      hint={idleStart ? IDLE_HINTS[idleStart] : "Stop once centroids move less."}
      max={STOP_STEPS.length - 1}
      value={stepOf(STOP_STEPS, inUnits(stopKm, size) ?? 0)}
      valueText={text}
      onChange={(step) => changeRecipe({ stopKm: scaled(STOP_STEPS[step], size) })}
    >
      <span>{text}</span>
    </Slider>
  );
}

export function CrowdSlider() {
  const { minPoints, weight } = useRecipe((state) => state.recipe);
  const isWeighted = weight.length > 0;
  const total = useData(({ report }) => report?.totalWeight || 1);
  const top = Math.max(1, Math.ceil(Math.log10(total)));
  const steps = isWeighted
    ? logSteps(FINE, top - 7, top)
    : logSteps(FINE, 0, top).filter(Number.isInteger);
  const unlikely = useRun(({ result }) => result?.sides.at(-1)?.chance?.leastCount ?? 0);
  return (
    <Slider
      label="Smallest crowd"
      hint={
        minPoints !== null && minPoints < unlikely ? (
          <>
            Chance alone would meet this.{" "}
            <button className="link" onClick={() => changeRecipe({ minPoints: unlikely })}>
              Use {amount(unlikely)}
            </button>
          </>
        ) : (
          `${isWeighted ? "The weight" : "Points"} within reach that make a hot spot.`
        )
      }
      max={steps.length - 1}
      value={stepOf(steps, minPoints ?? 0)}
      valueText={minPoints === null ? "being guessed" : amount(minPoints)}
      onChange={(step) => changeRecipe({ minPoints: steps[step] })}
    >
      <NumberField
        label={`Smallest crowd, in ${isWeighted ? "weight" : "points"}`}
        min={LEAST_AMOUNT}
        max={Number.MAX_SAFE_INTEGER}
        value={minPoints}
        onChange={(minPoints) => changeRecipe({ minPoints })}
        onClear={() => changeRecipe({ minPoints: null })}
      />
    </Slider>
  );
}

/** Under a goal that goes by the reach it cannot be off, and a cleared one is guessed. */
export function ReachSlider({ features }: { features: FeatureAxes | null }) {
  const recipe = useRecipe((state) => state.recipe);
  const [reach, unit] = [reachOf(recipe), lengthUnit({ recipe, features })];
  const size = lengthSize({ recipe, features });
  const shown = inUnits(reach, size);
  const { usesReach } = GOALS[recipe.method];
  const steps = hasSites(recipe) ? TRIP_STEPS : HOT_SPOT_STEPS;
  const unset = usesReach ? "being guessed" : "off";
  return (
    <Slider
      label="Reach"
      hint={usesReach ?? "Points beyond it turn grey."}
      max={usesReach ? steps.length - 1 : steps.length}
      value={reach === null && !usesReach ? steps.length : stepOf(steps, shown ?? 0)}
      valueText={reach === null ? unset : lengthText({ recipe, features }, reach)}
      onChange={(step) => setReach(steps[step] ?? null, size)}
    >
      <NumberField
        label={`Reach in ${unit}`}
        placeholder={usesReach ? "" : unset}
        min={0}
        max={Number.MAX_SAFE_INTEGER}
        value={shown}
        onChange={(typed) => setReach(typed, size)}
        onClear={() => setReach(null)}
      />
      {reach !== null && <span>{unit}</span>}
    </Slider>
  );
}
