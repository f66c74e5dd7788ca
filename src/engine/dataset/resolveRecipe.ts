import { InputError } from "../../base/inputError.ts";
import { listNames, withoutFlags } from "../../base/wording.ts";
import type { TypeChoice } from "../../columns/column.ts";
import { findColumn, searchNames } from "../../columns/columnNames.ts";
import { withType } from "../../recipe/edits.ts";
import { dropInapplicable } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { resolveLocation } from "../../table/locate/resolveLocation.ts";
import { type Notice, plainNotices } from "../../table/notice.ts";
import type { Table } from "../../table/table.ts";
import { suggestFeatures } from "./selection/suggestFeatures.ts";
import { SUMMARY_WEIGHT, summaryNotice } from "./sparkSummary.ts";

/** "T" may stand beside "t". A choice for a column that these files lack stays, and is not used. */
const byExactNames = (names: string[], types: TypeChoice[]) =>
  types.reduce<TypeChoice[]>((earlier, given) => {
    const column = names[searchNames(names, given.column)] ?? given.column;
    const choice = { ...given, column };
    return column === given.column || given.file ? [...earlier, choice] : withType(earlier, choice);
  }, []);

/**
 * Fills in what a recipe leaves to be detected. With `mayUseFeatures`, a table without coordinates
 * is clustered by its numeric columns instead of being refused.
 */
export function resolveRecipe(
  table: Table,
  asked: Recipe,
  mayUseFeatures: boolean,
): { recipe: Recipe; notices: Notice[] } {
  const { layout } = table;
  const { location, notices: doubts } = resolveLocation(table, asked.location);
  const recipe = { ...asked, location, types: byExactNames(table.sample.names, asked.types) };
  const notices: string[] = [];

  if (!recipe.location && !recipe.features && layout.noLocation) {
    const { code, message } = layout.noLocation;
    if (
      !mayUseFeatures ||
      code === "projected" ||
      suggestFeatures(table, null, recipe.types).columns.length < 2
    )
      throw new InputError(code, message);
    recipe.features = { columns: [], standardise: true };
  }
  if (recipe.features) {
    if (!recipe.location && mayUseFeatures) {
      notices.push("No coordinates were found in this table, so it is clustered by its columns.");
      if (layout.noLocation?.cause) notices.push(withoutFlags(layout.noLocation.cause));
    }
    const suggested = suggestFeatures(table, location, recipe.types);
    const named = recipe.features.columns.map((name) => findColumn(layout, name));
    const offered = suggested.columns.length > 0 ? suggested.columns : suggested.others;
    const columns = [...new Set(named.length > 0 ? named : offered)];
    if (columns.length === 0) {
      throw new InputError(
        "missing-column",
        "This table has no numeric columns to cluster by. Cluster it by location.",
      );
    }
    if (named.length === 0 && offered === suggested.columns && suggested.ids.length > 0)
      notices.push(`Left out as ids: ${listNames(suggested.ids)}.`);
    recipe.features = { ...recipe.features, columns };
  }

  const summary = summaryNotice(table);
  if (summary) {
    notices.push(summary);
    if (recipe.weight.length === 0) recipe.weight = [SUMMARY_WEIGHT];
  }
  // Checked now, so that a recipe for other files fails before it replaces anything.
  recipe.profile = recipe.profile.map((name) => findColumn(layout, name));
  recipe.load &&= findColumn(layout, recipe.load);
  recipe.time &&= { ...recipe.time, column: findColumn(layout, recipe.time.column) };
  return {
    recipe: dropInapplicable(recipe),
    notices: [...plainNotices(notices), ...(recipe.features ? [] : doubts)],
  };
}
