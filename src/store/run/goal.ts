import { sum } from "../../base/arithmetic.ts";
import type { MethodName } from "../../recipe/choices.ts";
import { withK } from "../../recipe/edits.ts";
import { applies, dropInapplicable } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { changeRecipe } from "../applyRecipe.ts";
import { useData } from "../data/data.ts";
import { useLaterNotices } from "../data/laterNotices.ts";
import { currentRecipe, pick } from "../recipe.ts";
import { useRun } from "./run.ts";

const OWN_KEYS = ["start", "candidates", "capacity", "balance", "load", "minPoints"] as const;

interface SetAside {
  /** The goal that has no use for the settings. */
  by: MethodName;
  settings: Partial<Recipe>;
  /** A hot spot's reach is between points, and a site's is a trip. This is the one not in use. */
  reachKm: number | null;
}

/** So that a look at another goal loses no pins, candidates or sizes. */
let setAside: SetAside | null = null;

useData.subscribe(({ report }, before) => {
  if (report !== before.report) setAside = null;
});

export function setGoal(method: MethodName): void {
  const before = currentRecipe();
  const aside = setAside?.by === before.method ? setAside : null;
  const reaches = [before.reachKm, aside?.reachKm ?? null];
  if ((before.method === "dbscan") !== (method === "dbscan")) reaches.reverse();
  const wanted = { ...before, ...aside?.settings, method, reachKm: reaches[0] };
  const unused = OWN_KEYS.filter((key) => !applies(wanted, key));
  setAside = { by: method, settings: pick(wanted, unused), reachKm: reaches[1] };
  changeRecipe(dropInapplicable({ ...wanted, ...withK(wanted, siteCount()) }));
}

/** The k of the controls, or the one that was found for a share. */
function siteCount(): number {
  const { result } = useRun.getState();
  const { k, cover } = currentRecipe();
  return (cover !== null && result?.recipe.cover && result.sides.at(-1)?.clusters.length) || k;
}

/** Asks for the fewest sites that put a percentage within reach, or with null for as many as there are. */
export const setCover = (cover: number | null): void =>
  changeRecipe({ ...withK(currentRecipe(), siteCount()), cover });

export function chooseCandidates(candidates: Recipe["candidates"]): void {
  if (!Array.isArray(candidates)) useLaterNotices.setState({ ofCandidates: [] });
  const recipe = currentRecipe();
  changeRecipe({ candidates, start: recipe.start.filter(({ pinned }) => pinned) });
}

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
