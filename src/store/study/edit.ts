// Every control ends in `changeRecipe`.
import { sameJson } from "../../base/sameJson.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { renameColumns } from "../../recipe/columns.ts";
import { withK } from "../../recipe/edits.ts";
import { applies } from "../../recipe/goals.ts";
import { type Key, KEYS, pick } from "../../recipe/keys.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Fix } from "../../table/notice.ts";
import { columnsOf, useData } from "../data/data.ts";
import { usePreferences } from "../preferences.ts";
import { currentRecipe, isLoaded } from "../recipe.ts";
import { commit, currentStudy, open, useStudy } from "./steps.ts";
import { edited, isGone, PORTABLE_KEYS, positionsOf, respelled, type Study } from "./study.ts";

export const currentChoices = (): Recipe => currentStudy().choices;

/**
 * The user edits what is on screen, so a guess that stands there becomes their choice. Otherwise the
 * reach would be guessed anew with each k.
 */
function withGuesses(study: Study, change: Partial<Recipe>): Study {
  if (!isLoaded(study) || change.format) return study;
  const { choices } = study;
  const { reachKm, reachTrip, minPoints, features } = currentRecipe();
  const guesses = {
    reachKm: choices.reachKm ?? reachKm,
    reachTrip: choices.reachTrip ?? reachTrip,
    minPoints: choices.minPoints ?? minPoints,
    features: choices.features?.columns.length ? choices.features : features,
  };
  return { ...study, choices: { ...choices, ...guesses } };
}

/** No control shows an item whose column has gone, so an edit of its list does not remove it. */
function withGoneItems(study: Study, change: Partial<Recipe>): Partial<Recipe> {
  const gone = renameColumns(study.choices, (name) =>
    isGone(name, columnsOf(study)) ? name : null,
  );
  const { where, types, profile, features } = change;
  const goneFeatures = features?.columns.length ? (gone.features?.columns ?? []) : [];
  const joined = <Item>(items: Item[], more: Item[]) => [
    ...items,
    ...more.filter((item) => !items.some((other) => sameJson(item, other))),
  ];
  return {
    ...change,
    ...(where && { where: joined(where, gone.where) }),
    ...(types && { types: joined(types, gone.types) }),
    ...(profile && { profile: joined(profile, gone.profile) }),
    ...(features && { features: { ...features, columns: joined(features.columns, goneFeatures) } }),
  };
}

/** The study after an edit of what the page shows of it. */
export function withChange(before: Study, change: Partial<Recipe>): Study {
  const columns = columnsOf(before);
  let study = before === currentStudy() ? withGuesses(before, change) : before;
  if (columns) {
    const choices = respelled(study, columns);
    const isRecoded = change.format && change.format.encoding !== choices.format.encoding;
    study = { ...study, choices, formerColumns: isRecoded ? positionsOf(choices, columns) : [] };
  }
  return edited(study, withGoneItems(study, change));
}

export function changeRecipe(change: Partial<Recipe>): void {
  const { study: before, opening } = useStudy.getState();
  const study = withChange(before, change);
  const isSame = (key: Key) =>
    study.choices[key] === before.choices[key] || sameJson(study.choices[key], before.choices[key]);
  if (KEYS.every(isSame)) return;
  // A slider that moves while other files are read holds for those too.
  commit(
    study,
    opening && { ...opening, study: edited(opening.study, pick(change, PORTABLE_KEYS)) },
  );
}

/** Changes how files are read: those that were refused, if they are under review, or else the study's. */
export function changeReading(
  change: Partial<Recipe>,
  refused = useData.getState().review?.opening,
): void {
  if (refused) open({ ...refused, mayBeOutline: false, study: withChange(refused.study, change) });
  else changeRecipe(change);
}

export function changeFormat(choice: FormatChoice): void {
  const { format } = useData.getState().review?.opening?.study.choices ?? currentChoices();
  changeReading({ format: { ...format, ...choice } });
}

/** Does what a notice offers. */
export const applyFix = ({ change }: Fix): void =>
  change.format ? changeFormat(change.format) : changeRecipe(change);

/** Removes all that names a column. */
export function removeColumn(column: string): void {
  const study = withChange(currentStudy(), {});
  commit(
    edited(
      study,
      renameColumns(study.choices, (name) => (name === column ? null : name)),
    ),
  );
}

/** The browser remembers it. A guessed reach stays as it is, and is not rounded anew. */
export function setMiles(miles: boolean): void {
  changeRecipe({ miles: false });
  usePreferences.setState({ miles });
}

/** Where the goal would find the number of sites, this makes k hold. */
export const keptK = (): Partial<Recipe> =>
  applies(currentRecipe(), "keepK") ? { keepK: true } : {};

export const setK = (k: number): void =>
  changeRecipe({ k: withK(currentChoices(), k).k, cover: null, ...keptK() });

/** The settings of a recipe that has run. Those that its goal lacks say nothing, and are left out. */
export const settingsOf = (recipe: Recipe, keys: Key[]): Partial<Recipe> =>
  pick(
    recipe,
    keys.filter((key) => applies(recipe, key)),
  );
