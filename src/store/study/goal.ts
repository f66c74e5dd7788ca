import { sum } from "../../base/arithmetic.ts";
import { scaled } from "../../base/units.ts";
import { meanTripOf, rateUnitOf } from "../../engine/describe.ts";
import { GOALS, type MethodName } from "../../methods/goal.ts";
import { findsK, reachKeyOf, termsGiven } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { currentRecipe } from "../recipe.ts";
import { useRun } from "../run/run.ts";
import { changeRecipe, currentChoices } from "./edit.ts";

/** Where the number of sites was sought, it becomes k. */
function foundK(): Partial<Recipe> {
  const { result } = useRun.getState();
  const k =
    findsK(currentRecipe()) &&
    result &&
    findsK(result.recipe) &&
    result.sides.at(-1)?.clusters.length;
  return k ? { k } : {};
}

/** Where no new site has a cost: one at which about as many open as now. Trips shorten as the root of their number. */
function firstSiteCost(choices: Recipe): Partial<Recipe> {
  const clusters = useRun.getState().result?.sides[0].clusters ?? [];
  if (choices.siteCost > 0 || (choices.ownTerms && termsGiven({ ...choices, start: [] }).cost))
    return { keepK: false };
  // The first rate is 1 for each unit that shows, which may be a mile.
  const rate = choices.rate === 1 ? rateUnitOf(choices).size : choices.rate;
  const trips = rate * sum(clusters.map((one) => one.weight * meanTripOf(one)));
  return trips > 0
    ? { keepK: false, rate, siteCost: +(trips / (2 * clusters.length)).toPrecision(1) }
    : { keepK: true };
}

export function setGoal(method: MethodName, more: Partial<Recipe> = {}): void {
  const priced = GOALS[method].isPriced && firstSiteCost({ ...currentChoices(), ...more });
  changeRecipe({ method, ...foundK(), ...priced, ...more });
}

export const setCheapest = (isFound: boolean): void =>
  changeRecipe(isFound ? firstSiteCost(currentChoices()) : { keepK: true, ...foundK() });

/** `size` is that of the unit in which it was given. */
export const setReach = (reach: number | null, size = 1): void =>
  changeRecipe({ [reachKeyOf(currentRecipe())]: reach && scaled(reach, size) });

/** Asks for the fewest sites that put a percentage within reach, or with null for as many as there are. */
export const setCover = (cover: number | null): void => changeRecipe({ cover, ...foundK() });

export type Sizes = "any" | "equal" | "capacity";

const FIRST_BALANCE_PERCENT = 5;
/** A first capacity leaves this much room over the mean load. */
const FIRST_ROOM = 1.2;

function firstCapacity(): number {
  const clusters = useRun.getState().result?.sides[0].clusters ?? [];
  const roomy =
    (FIRST_ROOM * sum(clusters.map(({ load, weight }) => load ?? weight))) / clusters.length;
  return +(roomy > 1 ? Math.ceil(roomy) : roomy).toPrecision(2) || 1;
}

export function chooseSizes(sizes: Sizes): void {
  changeRecipe({
    balance: sizes === "equal" ? FIRST_BALANCE_PERCENT : null,
    capacity: sizes === "capacity" ? firstCapacity() : null,
  });
}
