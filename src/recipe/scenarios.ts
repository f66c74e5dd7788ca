// A scenario is a recipe's plan, kept under a name.
import { sameJson } from "../base/sameJson.ts";
import { PLAN_FIELDS } from "./fields.ts";
import { DATA_KEYS, keyOf, pick } from "./keys.ts";
import { runKey } from "./runKey.ts";
import { defaultRecipe, type Recipe } from "./schema.ts";

export type Scenario = Recipe["scenarios"][number];
export type Plan = Scenario["plan"];

export const PLAN_KEYS = Object.keys(PLAN_FIELDS) as (keyof Plan)[];

export const planOf = (recipe: Recipe): Plan => pick(recipe, PLAN_KEYS);

export const recipeOfPlan = (plan: Plan): Recipe => ({ ...defaultRecipe(), ...plan });

/** Whether two plans give the same rows to the same sites, and say the same of them. */
export function isSamePlan(first: Plan, second: Plan): boolean {
  const [a, b] = [first, second].map(recipeOfPlan);
  const said = ({ reachKm, reachTrip, start, names }: Recipe) => [reachKm, reachTrip, start, names];
  return (
    keyOf(a, DATA_KEYS) === keyOf(b, DATA_KEYS) &&
    runKey(a) === runKey(b) &&
    sameJson(said(a), said(b))
  );
}

/** The wanted name, or that with a number if it is taken. */
export function freeName(scenarios: Scenario[], wanted: string): string {
  let name = wanted;
  for (let n = 2; scenarios.some((other) => other.name === name); n++) name = `${wanted} (${n})`;
  return name;
}

export const PRESENT = "Now";

/** The baseline, then the other scenarios, and last the recipe's own plan, unless one of those is it. */
export function scenariosOf(recipe: Recipe): Scenario[] {
  const { scenarios, baseline } = recipe;
  const all = scenarios.toSorted((a, b) => +(b.name === baseline) - +(a.name === baseline));
  if (all.some(({ plan }) => isSamePlan(plan, recipe))) return all;
  return [...all, { name: freeName(all, PRESENT), plan: planOf(recipe) }];
}
