import { sum } from "../../base/arithmetic.ts";
import type { MethodName } from "../../recipe/choices.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { currentRecipe } from "../recipe.ts";
import { useRun } from "../run/run.ts";
import { changeRecipe } from "./edit.ts";

/** Where the fewest sites were sought, their number becomes k. */
function foundK(): Partial<Recipe> {
  const { result } = useRun.getState();
  const k = currentRecipe().cover && result?.recipe.cover && result.sides.at(-1)?.clusters.length;
  return k ? { k } : {};
}

export const setGoal = (method: MethodName, more: Partial<Recipe> = {}): void =>
  changeRecipe({ method, ...foundK(), ...more });

/** Asks for the fewest sites that put a percentage within reach, or with null for as many as there are. */
export const setCover = (cover: number | null): void => changeRecipe({ cover, ...foundK() });

export type Sizes = "any" | "equal" | "capacity";

const FIRST_BALANCE_PERCENT = 5;
/** A first capacity leaves this much room over the mean load. */
const FIRST_ROOM = 1.2;

function firstCapacity({ k }: Recipe): number {
  const clusters = useRun.getState().result?.sides[0].clusters ?? [];
  const roomy = (FIRST_ROOM * sum(clusters.map(({ load, weight }) => load ?? weight))) / k;
  return +(roomy > 1 ? Math.ceil(roomy) : roomy).toPrecision(2) || 1;
}

export function chooseSizes(sizes: Sizes): void {
  changeRecipe({
    balance: sizes === "equal" ? FIRST_BALANCE_PERCENT : null,
    capacity: sizes === "capacity" ? firstCapacity(currentRecipe()) : null,
  });
}
