import type { Column } from "../../../columns/column.ts";
import { applies, hasLimits, termsGiven } from "../../../recipe/goals.ts";
import { useRecipe } from "../../../store/recipe.ts";
import { changeRecipe } from "../../../store/study/edit.ts";
import { chooseSizes, type Sizes } from "../../../store/study/goal.ts";
import { Check } from "../../parts/Check.tsx";
import { LEAST_AMOUNT, NumberField } from "../../parts/NumberField.tsx";
import { type Option, plainOptions, Select } from "../../parts/Select.tsx";

const SIZES: Option<Sizes>[] = [
  ["any", "Any"],
  ["equal", "Equal"],
  ["capacity", "Up to a capacity"],
];

/** How much a site may serve. A recipe can set both limits, and then both show. */
export function SizeChoice({ columns }: { columns: Column[] }) {
  const recipe = useRecipe((state) => state.recipe);
  const { capacity, balance, load, weight, ownTerms, together } = recipe;
  const sizes: Sizes = capacity !== null ? "capacity" : balance !== null ? "equal" : "any";
  const numeric = columns.filter(({ name, kind }) => kind === "number" || name === load);
  return (
    <div className="control inline">
      <Select
        label="Sizes"
        value={sizes}
        options={SIZES.filter(([value]) => value !== "equal" || applies(recipe, "balance"))}
        onChange={chooseSizes}
      />
      {capacity !== null && (
        <div className="field amount">
          <NumberField
            label="Capacity"
            min={LEAST_AMOUNT}
            max={Number.MAX_SAFE_INTEGER}
            value={capacity}
            onChange={(capacity) => changeRecipe({ capacity })}
          />
          <span>a site</span>
        </div>
      )}
      {balance !== null && (
        <div className="field amount">
          <span aria-hidden>±</span>
          <NumberField
            label="Equal within, in per cent"
            min={0}
            max={100}
            value={balance}
            onChange={(balance) => changeRecipe({ balance })}
          />
          <span>% of the mean</span>
        </div>
      )}
      {termsGiven(recipe).capacity && (
        <Check checked={ownTerms} onChange={(ownTerms) => changeRecipe({ ownTerms })}>
          Sites' own capacities{applies(recipe, "rate") && termsGiven(recipe).cost && " and costs"}
        </Check>
      )}
      {hasLimits(recipe) && (
        <>
          <Select
            label="Load"
            value={load ?? ""}
            options={[
              ["", weight.length > 0 ? "The row's weight" : "1 for each row"],
              ...plainOptions(numeric.map(({ name }) => name)),
            ]}
            onChange={(name) => changeRecipe({ load: name || null })}
          />
          <p className="hint">Each row goes whole to one site.</p>
          {applies(recipe, "together") && (
            <Check checked={together} onChange={(together) => changeRecipe({ together })}>
              Keep a place's rows together
            </Check>
          )}
        </>
      )}
    </div>
  );
}
