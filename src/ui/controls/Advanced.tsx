import { plural } from "../../base/wording.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { MAX_EFFORT, MAX_SEED } from "../../recipe/choices.ts";
import { applies } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { openPlaces } from "../../store/open/siteFiles.ts";
import { useRecipe } from "../../store/recipe.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { NumberField } from "../parts/NumberField.tsx";
import { Select } from "../parts/Select.tsx";
import { isPlain, SiteControls } from "./goal/GoalControls.tsx";
import { chooseSites } from "./goal/Sites.tsx";
import { ConvergenceSlider } from "./Sliders.tsx";
import { SparkJob } from "./SparkJob.tsx";

const INIT_HINTS: Record<Recipe["init"], string> = {
  search: "Tries many starts, and keeps the best.",
  "kmeans++": "One well-spread start, as in textbooks.",
  random: "One start at random rows. Luck matters.",
};

const EFFORT_STEP = 4;

function Search() {
  const recipe = useRecipe((state) => state.recipe);
  const { init, seed, effort, stopRule } = recipe;
  return (
    <>
      <div>
        <Select
          label="Start"
          value={init}
          options={[
            ["search", "Search"],
            ["kmeans++", "k-means++"],
            ["random", "Random"],
          ]}
          onChange={(init) => changeRecipe({ init })}
        />
        <p className="hint">{INIT_HINTS[init]}</p>
      </div>
      <button onClick={() => chooseSites(false)}>Start from…</button>
      {init === "search" && (
        <div className="row">
          <button
            disabled={effort >= MAX_EFFORT}
            onClick={() => changeRecipe({ effort: Math.min(MAX_EFFORT, effort * EFFORT_STEP) })}
          >
            Search longer
          </button>
          {effort > 1 && (
            <button className="link" onClick={() => changeRecipe({ effort: 1 })}>
              Effort {effort}×: reset
            </button>
          )}
        </div>
      )}
      <label className="field">
        Seed
        <NumberField
          label="Seed"
          whole
          min={0}
          max={MAX_SEED}
          value={seed}
          onChange={(seed) => changeRecipe({ seed })}
        />
        <span className="hint">The same seed gives the same result.</span>
      </label>
      {applies(recipe, "stopRule") && (
        <Select
          label="Stop rule"
          value={stopRule}
          options={[
            ["max", "Largest movement"],
            ["mean", "Mean movement"],
            ["total", "Total movement"],
          ]}
          onChange={(stopRule) => changeRecipe({ stopRule })}
        />
      )}
    </>
  );
}

export function Advanced({ report }: { report: Report }) {
  const recipe = useRecipe((state) => state.recipe);
  const { places, features } = recipe;
  return (
    <>
      {isPlain(recipe) && <SiteControls report={report} />}
      {applies(recipe, "init") && <Search />}
      {!isPlain(recipe) && applies(recipe, "stopKm") && (
        <ConvergenceSlider features={report.features} />
      )}
      {!features && (
        <fieldset>
          <legend>
            Name centroids after {places ? plural(places.length, "own place") : "towns"}
          </legend>
          <div className="row">
            <button onClick={() => chooseFiles(openPlaces, { multiple: true })}>Own places…</button>
            {places && <button onClick={() => changeRecipe({ places: null })}>Use towns</button>}
          </div>
        </fieldset>
      )}
      <SparkJob report={report} />
    </>
  );
}
