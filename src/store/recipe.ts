import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { sameJson } from "../base/sameJson.ts";
import type { Units } from "../base/units.ts";
import { fileIdentity } from "../engine/describe.ts";
import { needsExtract } from "../recipe/choices.ts";
import { withExtract } from "../recipe/edits.ts";
import { dropInapplicable, reachKeyOf } from "../recipe/goals.ts";
import { DATA_KEYS, pick } from "../recipe/keys.ts";
import { runKey } from "../recipe/runKey.ts";
import { defaultRecipe, type ExtractName, type Recipe } from "../recipe/schema.ts";
import { columnsOf, useData } from "./data/data.ts";
import { usePreferences } from "./preferences.ts";
import { useExtract } from "./roads/extract.ts";
import { useRun } from "./run/run.ts";
import { goneColumns, respelled, runnable, type Study } from "./study/study.ts";

/** What the controls show. It is derived from the study, and the result may be a moment behind. */
interface Shown {
  /** With what was detected and guessed filled in. */
  recipe: Recipe;
  /** The chosen columns that the table lacks, each with what it was used as. */
  goneColumns: [name: string, roles: Set<string>][];
  /** The extract that the study measures over, while that is not at hand. */
  awaitedExtract: ExtractName | null;
}

export const useRecipe = create<Shown>(() => ({
  recipe: defaultRecipe(),
  goneColumns: [],
  awaitedExtract: null,
}));

export const currentRecipe = (): Recipe => useRecipe.getState().recipe;

export const useUnits = (): Units => useRecipe(useShallow(({ recipe: { miles } }) => ({ miles })));

/** What the engine is to prepare for a study. */
export function recipeOf(study: Study): Recipe {
  const choices = respelled(study, columnsOf(study));
  const roads =
    choices.roads && useExtract.getState().opened.get(fileIdentity(choices.roads))?.name;
  const overRoads = roads ? withExtract(choices, roads) : { roads: null };
  // A recipe that asks for miles gets them in any browser.
  const miles = choices.miles || usePreferences.getState().miles;
  return runnable({ ...choices, ...overRoads, miles }, columnsOf(study));
}

/** Whether the data on screen has the points of a study. */
export function isLoaded(study: Study): boolean {
  const { input, report, asked } = useData.getState();
  const recipe = recipeOf(study);
  const isMet = (key: (typeof DATA_KEYS)[number]) =>
    [asked, report?.recipe].some((held) => sameJson(recipe[key], held?.[key]));
  // Columns that were only guessed give way to a location that is chosen.
  const awaitsMap = recipe.location && !recipe.features && report?.features;
  return input !== null && input === study.input && !awaitsMap && DATA_KEYS.every(isMet);
}

/** What the engine is to run for a study: its recipe, with what was detected in its files. */
export function recipeToRun(study: Study): Recipe {
  const { input, report } = useData.getState();
  const recipe = recipeOf(study);
  if (!report || input !== study.input) return recipe;
  if (isLoaded(study)) return dropInapplicable({ ...recipe, ...pick(report.recipe, DATA_KEYS) });
  // Until the files are read again, what was detected before keeps the controls in their places.
  const location = recipe.location ?? report.recipe.location;
  const features = recipe.features ?? (location ? null : report.recipe.features);
  return dropInapplicable({ ...recipe, location, features });
}

export function showStudy(study: Study): void {
  const recipe = recipeToRun(study);
  const { asked, result } = useRun.getState();
  const isGuessed = result && asked && isLoaded(study) && runKey(asked) === runKey(recipe);
  const reach = reachKeyOf(recipe);
  const columns = columnsOf(study);
  const choices = respelled(study, columns);
  useRecipe.setState({
    recipe: isGuessed
      ? {
          ...recipe,
          [reach]: recipe[reach] ?? (asked[reach] === null ? result.recipe[reach] : null),
          minPoints: recipe.minPoints ?? result.recipe.minPoints,
        }
      : recipe,
    goneColumns: goneColumns(study, columns),
    awaitedExtract:
      !recipe.roads && needsExtract(runnable(choices, columns)) ? choices.roads : null,
  });
}
