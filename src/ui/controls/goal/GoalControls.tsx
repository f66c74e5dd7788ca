import type { Report } from "../../../engine/dataset/dataReport.ts";
import { GOALS, METHOD_NAMES } from "../../../methods/goal.ts";
import { applies, findsK } from "../../../recipe/goals.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { useRecipe } from "../../../store/recipe.ts";
import { changeRecipe } from "../../../store/study/edit.ts";
import { setCover, setGoal } from "../../../store/study/goal.ts";
import { Check } from "../../parts/Check.tsx";
import { Select } from "../../parts/Select.tsx";
import { ClustersSlider, CoverSlider, CrowdSlider, ReachSlider } from "../Sliders.tsx";
import { CostControls, Worth } from "./CostControls.tsx";
import { Gain } from "./Gain.tsx";
import "./goal.css";
import { CandidateChoice, SiteFiles } from "./Sites.tsx";
import { SizeChoice } from "./SizeChoice.tsx";

const FIRST_COVER_PERCENT = 90;

/** Plain groups have no trips to plan: their sites and sizes stay folded, and their iterations in view. */
export const isPlain = (recipe: Recipe): boolean => !applies(recipe, "candidates");

export function SiteControls({ report: { layout } }: { report: Report }) {
  const recipe = useRecipe((state) => state.recipe);
  return (
    <>
      {applies(recipe, "capacity") && <SizeChoice columns={layout.columns} />}
      {applies(recipe, "start") && <SiteFiles />}
    </>
  );
}

/** What is to be found. Each control shows only under the goals that have it. */
export function GoalControls({ report }: { report: Report }) {
  const { features } = report;
  const recipe = useRecipe((state) => state.recipe);
  const { hint, usesReach } = GOALS[recipe.method];
  const hasSites = applies(recipe, "start");
  return (
    <>
      {!features && (
        <div className="control inline">
          <Select
            label="Goal"
            value={recipe.method}
            options={METHOD_NAMES.map((name) => [name, GOALS[name].label])}
            onChange={setGoal}
          />
          <p className="hint">{hint}</p>
        </div>
      )}
      {applies(recipe, "rate") && <CostControls />}
      {!hasSites ? (
        <CrowdSlider />
      ) : recipe.cover === null ? (
        !findsK(recipe) && <ClustersSlider />
      ) : (
        <CoverSlider cover={recipe.cover} />
      )}
      {usesReach && <ReachSlider features={features} />}
      {applies(recipe, "minPoints") && (
        <div className="control">
          <button className="link" onClick={() => changeRecipe({ reachKm: null, minPoints: null })}>
            Guess both again
          </button>
        </div>
      )}
      {applies(recipe, "cover") && (
        <div className="control">
          <Check
            checked={recipe.cover !== null}
            onChange={(on) => setCover(on ? FIRST_COVER_PERCENT : null)}
          >
            Fewest sites that cover a share
          </Check>
        </div>
      )}
      {applies(recipe, "candidates") && <CandidateChoice />}
      {!isPlain(recipe) && <SiteControls report={report} />}
      <Worth />
      <Gain />
    </>
  );
}
