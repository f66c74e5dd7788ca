// Keeping, naming and opening scenarios. They are fields of the study like any other.
import type { Cluster, Result } from "../../engine/run/result.ts";
import {
  freeName,
  isSamePlan,
  PLAN_KEYS,
  planOf,
  recipeOfPlan,
  type Scenario,
} from "../../recipe/scenarios.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { comparePair } from "../analyses/scenarios.ts";
import { whenSettled } from "../exports.ts";
import { useView } from "../view.ts";
import { changeRecipe, currentChoices, settingsOf } from "./edit.ts";
import { closeSite } from "./sites.ts";
import { inGesture } from "./steps.ts";

/** Keeps a recipe that has run, unless a scenario is that already. The first becomes the baseline. */
export function keepScenario(recipe: Recipe, wanted: string): string {
  const { scenarios, baseline } = currentChoices();
  const same = scenarios.find(({ plan }) => isSamePlan(plan, recipe));
  if (same) return same.name;
  const name = freeName(scenarios, wanted.trim() || `Scenario ${scenarios.length + 1}`);
  changeRecipe({
    scenarios: [...scenarios, { name, plan: planOf(recipe) }],
    baseline: baseline ?? name,
  });
  return name;
}

export function renameScenario(old: string, wanted: string): void {
  const { scenarios, baseline } = currentChoices();
  const name = freeName(
    scenarios.filter((one) => one.name !== old),
    wanted.trim() || old,
  );
  changeRecipe({
    scenarios: scenarios.map((one) => (one.name === old ? { ...one, name } : one)),
    baseline: baseline === old ? name : baseline,
  });
}

export function removeScenario(name: string): void {
  const { scenarios, baseline } = currentChoices();
  const others = scenarios.filter((one) => one.name !== name);
  changeRecipe({
    scenarios: others,
    baseline: baseline === name ? (others[0]?.name ?? null) : baseline,
  });
}

/** Makes it the present plan, to go on from. */
export const openScenario = ({ plan }: Scenario): void =>
  changeRecipe(settingsOf(recipeOfPlan(plan), PLAN_KEYS));

/** Keeps the plan as it is, closes the site, and sets the two side by side. It is one step. */
export function tryClosing(result: Result, site: Cluster): void {
  const step = {};
  let before = "";
  inGesture(step, () => {
    before = keepScenario(result.recipe, `With ${site.name ?? `site ${site.label}`}`);
    closeSite(result, site);
  });
  useView.setState({ tab: "Scenarios", selected: null });
  comparePair([before, null]);
  whenSettled(({ recipe }) =>
    inGesture(step, () => keepScenario(recipe, `Without ${site.name ?? `site ${site.label}`}`)),
  );
}
