import { inUnits, scaled } from "../../../base/units.ts";
import { plural } from "../../../base/wording.ts";
import { costParts, proofOf, rateUnitOf, SPACE_NAMES } from "../../../engine/describe.ts";
import { termsGiven } from "../../../recipe/goals.ts";
import { useRecipe } from "../../../store/recipe.ts";
import { useProof } from "../../../store/run/proof.ts";
import { useRun } from "../../../store/run/run.ts";
import { changeRecipe } from "../../../store/study/edit.ts";
import { setCheapest } from "../../../store/study/goal.ts";
import { Check } from "../../parts/Check.tsx";
import { NumberField } from "../../parts/NumberField.tsx";

/** What sites and trips cost, and whether that decides the number of sites. */
export function CostControls() {
  const recipe = useRecipe((state) => state.recipe);
  const hasOwn = recipe.ownTerms && termsGiven(recipe).cost;
  const rate = rateUnitOf(recipe);
  const price = (key: "siteCost" | "rate", name: string, label: string, unit: string, size = 1) => (
    <div className="field amount priced">
      <span aria-hidden>{name}</span>
      <NumberField
        label={label}
        min={0}
        max={Number.MAX_SAFE_INTEGER}
        value={inUnits(recipe[key], size)}
        onChange={(value) => changeRecipe({ [key]: scaled(value, size) })}
      />
      <span>{unit}</span>
    </div>
  );
  return (
    <div className="control inline">
      {price("siteCost", "A site", "Cost of a site", "to open")}
      {price("rate", "A trip", "Rate of a trip", rate.per, rate.size)}
      <p className="hint">
        {recipe.weight.length > 0 ? `Each unit of ${recipe.weight.join(" × ")}` : "Each row"} makes
        one trip.{hasOwn && " A site's own cost comes first."}
      </p>
      <Check checked={!recipe.keepK} onChange={setCheapest}>
        Find the cheapest number
      </Check>
    </div>
  );
}

/** What the answer costs, and how near it is to the best possible. */
export function Worth() {
  const result = useRun((state) => state.result);
  const bounds = useProof((state) => state.bounds);
  const lines = result?.sides.flatMap((side, i, sides) => {
    const [parts, bound] = [costParts(side), bounds[i] ?? null];
    const text = [
      parts && `${plural(side.clusters.length, "site costs", "sites cost")} ${parts}.`,
      bound !== null && `On these candidates, this is ${proofOf(result.recipe, side, bound)}.`,
    ]
      .filter(Boolean)
      .join(" ");
    return text ? (
      <p key={side.space}>
        {sides.length > 1 && `${SPACE_NAMES[side.space]}. `}
        {text}
      </p>
    ) : (
      []
    );
  });
  if (!lines?.length) return null;
  return (
    <div className="what-if" role="note" aria-label="How good it is">
      {lines}
    </div>
  );
}
