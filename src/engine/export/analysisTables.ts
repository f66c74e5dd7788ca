// The tables that explain a result, and the set of all its tables.
import { fixed, type OutputTable, significant } from "../../formats/outputTable.ts";
import { WEEKDAYS } from "../../columns/conditions/dateParts.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Component } from "../../stats/pca.ts";
import type { Periods } from "../analyses/periods.ts";
import type { Profile } from "../analyses/profile.ts";
import type { Regions } from "../analyses/regions/regions.ts";
import type { Change } from "../analyses/time/change.ts";
import type { Week } from "../analyses/time/week.ts";
import type { Result } from "../run/result.ts";
import {
  centroidTable,
  componentTable,
  DECIMALS,
  nameColumn,
  periodTable,
  profileTable,
  standardCentroidTable,
  tableIn,
  tableOf,
  unitIn,
} from "./outputTables.ts";

export function wordTable(profiles: Profile[]): OutputTable {
  const rows = profiles.flatMap(({ space, column, clusters }) =>
    clusters.flatMap((cluster) =>
      "distinctive" in cluster
        ? cluster.distinctive.map((term) => ({ ...cluster, ...term, space, column }))
        : [],
    ),
  );
  return tableOf(rows, [
    ["cluster", (row) => row.label],
    ["column", (row) => row.column],
    ["word", (row) => row.value],
    ["rows", (row) => row.rows],
    ["share", (row) => fixed(row.share, DECIMALS)],
    ["overall_share", (row) => fixed(row.overallShare, DECIMALS)],
    ["score", (row) => fixed(row.score, 3)],
    profiles.some(({ space }) => space !== profiles[0].space) && ["distance", (row) => row.space],
    nameColumn(rows),
  ]);
}

export function changeTable(change: Change | null): OutputTable {
  const rows = change?.clusters.map((cluster) => ({ ...change, ...cluster })) ?? [];
  return tableOf(rows, [
    ["distance", (row) => row.space],
    ["cluster", (row) => row.label],
    ["from_period", (row) => row.periods[0]],
    ["to_period", (row) => row.periods[1]],
    ["from", (row) => significant(row.weights[0])],
    ["to", (row) => significant(row.weights[1])],
    ["beyond_chance", (row) => row.byCount],
    ["from_share", (row) => fixed(row.shares[0], DECIMALS)],
    ["to_share", (row) => fixed(row.shares[1], DECIMALS)],
    ["share_beyond_chance", (row) => row.byShare],
    nameColumn(rows),
  ]);
}

/** The cells that the columns tell apart. */
export const weekCells = ({ weekday, hour, weights }: Week) =>
  weights
    .slice(0, weekday ? 7 : 1)
    .flatMap((day, d) =>
      day.slice(0, hour ? 24 : 1).map((weight, h) => ({ day: d, hour: h, weight })),
    );

export const weekTable = (week: Week): OutputTable =>
  tableOf(weekCells(week), [
    ["weekday", ({ day }) => week.weekday && WEEKDAYS[day]],
    ["hour", ({ hour }) => week.hour && hour],
    ["weight", ({ weight }) => significant(weight)],
  ]);

export function regionTable({ regions, outside }: Regions, recipe: Recipe): OutputTable {
  const unit = unitIn(recipe);
  const rows = outside.points > 0 ? [...regions, outside] : regions;
  return tableIn(recipe, rows, [
    ["region", (row) => row.name],
    ["points", (row) => row.points],
    ["weight", (row) => significant(row.weight)],
    ["mean_km", (row) => fixed(row.meanKm, DECIMALS)],
    ["max_km", (row) => fixed(row.maxKm, DECIMALS)],
    ["within_reach", (row) => fixed(row.withinReach, DECIMALS)],
    ["cluster", (row) => row.main?.label ?? null],
    ["rate", (row) => significant(row.rate)],
    rows.some(({ main }) => main?.name) && ["cluster_name", (row) => row.main?.name ?? null],
    outside.unserved !== null && ["unserved", (row) => significant(row.unserved)],
    !!unit && [`mean_${unit}`, (row) => fixed(row.meanTrip, DECIMALS)],
    !!unit && [`max_${unit}`, (row) => fixed(row.maxTrip, DECIMALS)],
  ]);
}

/** What was worked out beside a result. Null for what was not asked for. */
export interface Analyses {
  components: Component[] | null;
  profiles: Profile[] | null;
  periods: Periods | null;
  regions: Regions | null;
}

/** Every table of a result, by the name of its file. */
export function resultTables(
  result: Result,
  { components, profiles, periods, regions }: Analyses,
): Record<string, OutputTable> {
  const { features } = result;
  const tables: Record<string, OutputTable> = { centroids: centroidTable(result) };
  if (features && components) tables.components = componentTable(features.names, components);
  if (features?.standardised)
    tables["centroids-standardised"] = standardCentroidTable(result, features);
  if (profiles) tables.profile = profileTable(profiles);
  if (periods) tables.periods = periodTable(periods, result);
  if (profiles) tables.words = wordTable(profiles);
  if (periods) tables.change = changeTable(periods.change);
  if (periods) tables.week = weekTable(periods.week);
  if (regions) tables.regions = regionTable(regions, result.recipe);
  return tables;
}
