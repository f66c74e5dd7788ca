import { InputError } from "../../base/inputError.ts";
import { listNames, withoutFlags } from "../../base/wording.ts";
import type { TypeChoice } from "../../columns/column.ts";
import { findColumn, searchNames } from "../../columns/columnNames.ts";
import { withType } from "../../recipe/edits.ts";
import { dropInapplicable } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { columnsOf, type Location } from "../../table/locate/location.ts";
import { refuseIfRegrouped } from "../../table/locate/regrouped.ts";
import { type Fix, type Notice, plainNotices } from "../../table/notice.ts";
import type { FoundLocation } from "../../table/places/findLocation.ts";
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

const BY_COLUMNS = { columns: [], standardise: true };

const mapFix = (location: Location): Fix => ({
  label: `Map by "${columnsOf(location)[0]}"`,
  change: { location, features: null },
});

/**
 * Fills in what a recipe leaves to be detected. With `mayUseFeatures`, a table without coordinates
 * is clustered by its numeric columns instead of being refused.
 */
export function resolveRecipe(
  table: Table,
  asked: Recipe,
  { location, notices: doubts, others, noLocation }: FoundLocation,
  mayUseFeatures: boolean,
): { recipe: Recipe; notices: Notice[]; offers: Notice[] } {
  const { layout } = table;
  const recipe = { ...asked, location, types: byExactNames(table.sample.names, asked.types) };
  const notices: string[] = [];
  const hasNotation = asked.location && "angles" in asked.location && asked.location.angles;
  if (!asked.features && !hasNotation && !table.isCrsChosen) refuseIfRegrouped(table, location);
  const offers: Notice[] = [];
  const suggested = suggestFeatures(table, location, recipe.types);
  const mayUseColumns = mayUseFeatures && !recipe.features && suggested.columns.length >= 2;

  if (noLocation && !recipe.features) {
    if (!mayUseColumns || noLocation.code === "projected")
      throw new InputError(noLocation.code, noLocation.message);
    recipe.features = BY_COLUMNS;
  } else if (mayUseColumns && !asked.location && location?.kind === "place") {
    // Fifty states with a dozen rates are more likely to be compared than to be served.
    const isComparison = /state|country/.test(location.by ?? "") && suggested.columns.length > 2;
    if (isComparison) recipe.features = BY_COLUMNS;
    const text = `The rows are clustered by their ${isComparison ? "columns" : "places"}.`;
    const byColumns = { label: "Cluster by columns", change: { features: BY_COLUMNS } };
    offers.push({ text, fix: isComparison ? mapFix(location) : byColumns });
  }
  if (recipe.features) {
    if (noLocation && mayUseFeatures) {
      const text = "No coordinates were found in this table, so it is clustered by its columns.";
      offers.push(others[0] ? { text, fix: mapFix(others[0]) } : { text, cure: "lookup" });
      if (noLocation.cause) offers.push({ text: withoutFlags(noLocation.cause), cure: "lookup" });
    }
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

  const summary = summaryNotice(table, recipe);
  if (summary) {
    notices.push(summary);
    if (recipe.weight.length === 0) recipe.weight = [SUMMARY_WEIGHT];
  }
  // Checked now, so that a recipe for other files fails before it replaces anything.
  recipe.profile = recipe.profile.map((name) => findColumn(layout, name));
  recipe.load &&= findColumn(layout, recipe.load);
  recipe.time &&= { ...recipe.time, column: findColumn(layout, recipe.time.column) };
  if (recipe.regions?.column)
    recipe.regions = { ...recipe.regions, column: findColumn(layout, recipe.regions.column) };
  return {
    recipe: dropInapplicable(recipe),
    notices: recipe.features
      ? [...offers, ...plainNotices(notices)]
      : [...plainNotices(notices), ...doubts],
    // On the map, doubts about the places come before them.
    offers: recipe.features ? [] : offers,
  };
}
