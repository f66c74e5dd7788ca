// The study: one immutable document with all that the user chose, and the pure edits that change it.
import { searchNames } from "../../columns/columnNames.ts";
import { columnRoles, renameColumns } from "../../recipe/columns.ts";
import { sitesPerSide } from "../../recipe/edits.ts";
import { dropInapplicable } from "../../recipe/goals.ts";
import { keysWhere, pick } from "../../recipe/keys.ts";
import { type Candidate, defaultRecipe, type Recipe } from "../../recipe/schema.ts";
import type { FileSet } from "../../worker/client.ts";
import { reshelve, type Shelf } from "./shelf.ts";

export interface Input extends FileSet {
  title: string;
  /** The id of the shipped example, if it is one. */
  example: string | null;
  /** What opens the files again on a later visit, where the browser gives that. */
  handles?: FileSystemHandle[];
}

export interface Study {
  /** It is saved under this. */
  id: string;
  input: Input | null;
  /** With the settings that do not apply just now. Nothing that was only detected is in it. */
  choices: Recipe;
  shelf: Shelf;
  /** The last file of candidates, which stays on offer while sites stand elsewhere. */
  candidateList: Candidate[] | null;
  /** Where the chosen columns stood before a change of encoding, which may spell them otherwise. */
  formerColumns: [name: string, index: number][];
}

export const newStudy = (input: Input | null, choices = defaultRecipe()): Study => ({
  id: `${Date.now()}-${Math.random()}`,
  input,
  choices,
  shelf: {},
  candidateList: null,
  formerColumns: [],
});

export const PORTABLE_KEYS = keysWhere(({ tiedTo }) => tiedTo === "nothing");

/** Other data keeps the settings, and no column, place or amount of the data before. */
export function studyOfNew(input: Input, { input: before, choices }: Study): Study {
  if (!before) return newStudy(input, choices);
  // With no cost of a site, the cheapest number of them would be the greatest.
  const kept = { ...pick(choices, PORTABLE_KEYS), keepK: true };
  return newStudy(input, dropInapplicable({ ...defaultRecipe(), ...kept }));
}

export function edited(study: Study, change: Partial<Recipe>): Study {
  const { candidates } = study.choices;
  return {
    ...study,
    ...reshelve(study.choices, change, study.shelf),
    candidateList: Array.isArray(candidates) ? candidates : study.candidateList,
  };
}

/** A table's columns, or null until its files have been opened. */
export type Columns = string[] | null;

/** The choices, with each column as the table now spells it. */
export function respelled({ choices, formerColumns }: Study, columns: Columns): Recipe {
  if (!columns || formerColumns.length === 0) return choices;
  const former = new Map(formerColumns);
  return renameColumns(choices, (name) =>
    columns.includes(name) ? name : (columns[former.get(name) ?? -1] ?? name),
  );
}

export const positionsOf = (choices: Recipe, columns: string[]): Study["formerColumns"] =>
  [...columnRoles(choices).keys()].map((name) => [name, columns.indexOf(name)]);

export const isGone = (name: string, columns: Columns): boolean =>
  columns !== null && searchNames(columns, name) < 0;

/** The chosen columns that the table lacks, each with what it is used as. */
export const goneColumns = (study: Study, columns: Columns) =>
  [...columnRoles(respelled(study, columns))].filter(([name]) => isGone(name, columns));

/** What can run of a study: all but the settings that do not apply, or whose column has gone. */
export function runnable(choices: Recipe, columns: Columns): Recipe {
  const recipe = renameColumns(choices, (name) => (isGone(name, columns) ? null : name));
  return dropInapplicable({ ...recipe, k: Math.max(recipe.k, sitesPerSide(recipe.start)) });
}
