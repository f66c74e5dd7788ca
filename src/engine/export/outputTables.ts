import { KM_PER_MILE } from "../../base/units.ts";
import {
  type Cell,
  fixed,
  freshNames,
  type OutputTable,
  recordsOf,
  significant,
} from "../../formats/outputTable.ts";
import { goalOf, hasSites } from "../../methods/goal.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { parentOf } from "../../recipe/choices.ts";
import { hasLimits, hasOwnCapacities, reportsReach, tripUnitOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { Component } from "../../stats/pca.ts";
import type { Periods } from "../analyses/periods.ts";
import type { NumberStats, Profile } from "../analyses/profile.ts";
import type { ServedCurve } from "../analyses/served.ts";
import type { SweepRow } from "../analyses/sweep.ts";
import type { CategoryShare } from "../analyses/termShares.ts";
import { densityOf } from "../describe.ts";
import type { Cluster, Result } from "../run/result.ts";

export const unitIn = (recipe: Recipe) => tripUnitOf(recipe)?.replace("minutes", "min");

/** A heading and how to fill it, or nothing for a column that this table leaves out. */
export type OutputColumn<Row> = [heading: string, cell: (row: Row) => Cell] | false;

export function tableOf<Row>(rows: Row[], columns: OutputColumn<Row>[]): OutputTable {
  const kept = columns.filter((column) => column !== false);
  return {
    header: freshNames(
      [],
      kept.map(([heading]) => heading),
    ),
    rows: rows.map((row) => kept.map(([, cell]) => cell(row))),
  };
}

const MILE_TWINS: [ending: RegExp, inMiles: (value: number) => Cell][] = [
  [/_km$/, (km) => fixed(km / KM_PER_MILE, DECIMALS)],
  [/_per_km2$/, (density) => significant(density * KM_PER_MILE ** 2)],
  [/_km2$/, (area) => significant(area / KM_PER_MILE ** 2)],
];

/** As `tableOf`. In miles, each column in km gains a twin at the end. */
export function tableIn<Row>(
  { miles, features }: Pick<Recipe, "miles" | "features">,
  rows: Row[],
  columns: OutputColumn<Row>[],
): OutputTable {
  const twins = columns.map((column): OutputColumn<Row> => {
    if (!column || !miles || features) return false;
    const [heading, cell] = column;
    const [, inMiles] = MILE_TWINS.find(([ending]) => ending.test(heading)) ?? [];
    const twin = (value: Cell) => (value === null || !inMiles ? null : inMiles(Number(value)));
    return !!inMiles && [heading.replace("_km", "_mi"), (row) => twin(cell(row))];
  });
  return tableOf(rows, [...columns, ...twins]);
}

const DEGREE_DECIMALS = 9;
const VARIANCE_DECIMALS = 9;
const GRID_DECIMALS = 3;
export const DECIMALS = 6;

function positionColumns(
  features: FeatureAxes | null,
): OutputColumn<{ position: number[] | null }>[] {
  return (features?.names ?? ["latitude", "longitude"]).map((name, axis) => [
    name,
    ({ position }) =>
      position && (features ? significant(position[axis]) : fixed(position[axis], DEGREE_DECIMALS)),
  ]);
}

/** The last columns, for files in a projected system. */
const gridColumns = (rows: Pick<Cluster, "grid">[]): OutputColumn<Pick<Cluster, "grid">>[] =>
  rows.some(({ grid }) => grid)
    ? ["x", "y"].map((name, axis) => [name, ({ grid }) => grid && fixed(grid[axis], GRID_DECIMALS)])
    : [];

export const standardPosition = ({ centres, scales }: FeatureAxes, position: number[]): number[] =>
  position.map((value, axis) => (value - centres[axis]) / scales[axis]);

export const FEATURE_TABLE_START = ["cluster", "points", "share"];
const MAP_TABLE_START = ["distance", "cluster", "latitude", "longitude", "points", "share"];

/** Whether a header is that of a table that we exported. */
export const isCentroidTable = (header: string[]): boolean =>
  [MAP_TABLE_START, FEATURE_TABLE_START].some((start) =>
    start.every((name, i) => header[i] === name),
  );

/** Inside an opened cluster. A spreadsheet takes the label 2.10 for 2.1, and these keep the two apart. */
export function partColumns({ within }: Recipe): OutputColumn<Pick<Cluster, "number">>[] {
  if (within.length === 0) return [];
  return [
    ["parent", () => parentOf(within)],
    ["part", (row) => row.number],
  ];
}

export const nameColumn = (
  rows: Pick<Cluster, "name">[],
  heading = "name",
): OutputColumn<Pick<Cluster, "name">> =>
  rows.some(({ name }) => name !== null) && [heading, ({ name }) => name];

/** The centroid table's columns for one side. Programs rely on the first: add new ones at the end only. */
function centroidColumns(
  { sides, features, recipe }: Result,
  space: string,
): OutputColumn<Cluster>[] {
  const rows = sides.flatMap(({ clusters }) => clusters);
  const unit = unitIn(recipe);
  const sizes: OutputColumn<Cluster>[] = [
    ["points", (row) => row.points],
    ["share", (row) => fixed(row.share, DECIMALS)],
  ];
  const fixedColumns: OutputColumn<Cluster>[] = features
    ? [["cluster", (row) => row.label], ...sizes, ...positionColumns(features)]
    : [
        ["distance", () => space],
        ["cluster", (row) => row.label],
        ...positionColumns(null),
        ...sizes,
        ["mean_km", (row) => fixed(row.meanDistance, DECIMALS)],
        ["max_km", (row) => fixed(row.maxDistance, DECIMALS)],
      ];
  return [
    ...fixedColumns,
    recipe.weight.length > 0 && ["weight", (row) => significant(row.weight)],
    reportsReach(recipe) && ["within_reach", (row) => fixed(row.withinReach, DECIMALS)],
    !features && ["place", (row) => row.place?.label ?? null],
    !features && ["place_km", (row) => fixed(row.place?.km ?? null, 3)],
    rows.some((row) => row.pinned) && ["pinned", (row) => +row.pinned],
    nameColumn(rows),
    recipe.candidates !== null && ["candidate", (row) => row.candidate?.name ?? null],
    recipe.candidates !== null && ["candidate_row", (row) => row.candidate?.row ?? null],
    hasLimits(recipe) && ["load", (row) => significant(row.load)],
    !hasSites(recipe) && ["area_km2", (row) => significant(row.areaKm2)],
    !hasSites(recipe) && ["density_per_km2", (row) => significant(densityOf(row))],
    ...gridColumns(rows),
    ...partColumns(recipe),
    hasOwnCapacities(recipe) && ["capacity", (row) => significant(row.capacity)],
    !!goalOf(recipe).isPriced && ["cost", (row) => significant(row.cost)],
    !!unit && [`mean_${unit}`, (row) => fixed(row.meanTrip ?? null, DECIMALS)],
    !!unit && [`max_${unit}`, (row) => fixed(row.maxTrip ?? null, DECIMALS)],
    !hasSites(recipe) && ["times_usual", (row) => fixed(row.timesUsual, 2)],
  ];
}

export function centroidTable(result: Result): OutputTable {
  const sides = result.sides.map(({ space, clusters }) =>
    tableIn(result.recipe, clusters, centroidColumns(result, space)),
  );
  return { header: sides[0].header, rows: sides.flatMap(({ rows }) => rows) };
}

/** The columns of any table that hold text, even if it is all digits. */
export function textualColumns({ within }: Recipe): string[] {
  // A cluster inside another is "3.10", which is not 3.1.
  const nested = within.length > 0 ? ["cluster", "parent"] : [];
  const ofAnalyses = "column value word period from_period to_period weekday region cluster_name";
  return [
    "scenario",
    "distance",
    "place",
    "name",
    "candidate",
    ...ofAnalyses.split(" "),
    ...nested,
  ];
}

const RECORDS_AT_ONCE = 1024;

/** The centroid table's rows as objects, with numbers as numbers. Few are held at once, as there may be millions. */
export function* centroidRecords(result: Result): Generator<Record<string, Cell>, void> {
  const { sides, recipe } = result;
  for (const { space, clusters } of sides) {
    const columns = centroidColumns(result, space);
    for (let from = 0; from < clusters.length; from += RECORDS_AT_ONCE) {
      const some = clusters.slice(from, from + RECORDS_AT_ONCE);
      yield* recordsOf(tableIn(recipe, some, columns), textualColumns(recipe));
    }
  }
}

/** The centres on the axes that were clustered. */
export function standardCentroidTable(result: Result, features: FeatureAxes): OutputTable {
  const sides = result.sides.map((side) => ({
    ...side,
    clusters: side.clusters.map((cluster) => ({
      ...cluster,
      position: standardPosition(features, cluster.position),
    })),
  }));
  return centroidTable({ ...result, sides });
}

export function componentTable(names: string[], components: Component[]): OutputTable {
  return tableOf(
    [...components.entries()],
    [
      ["component", ([index]) => index + 1],
      ["standard_deviation", ([, { deviation }]) => significant(deviation)],
      ["variance_share", ([, { share }]) => fixed(share, VARIANCE_DECIMALS)],
      ...names.map((name, axis): OutputColumn<[number, Component]> => [
        name,
        ([, { loadings }]) => fixed(loadings[axis], DECIMALS),
      ]),
    ],
  );
}

export function sweepTable(rows: SweepRow[], recipe: Recipe): OutputTable {
  const isPriced = rows.some((row) => row.siteCosts !== null);
  return tableIn(recipe, rows, [
    ["distance", (row) => row.space],
    ["k", (row) => row.k],
    ["cost", (row) => significant(row.cost)],
    [
      rows[0]?.space === "features" ? "mean_distance" : "mean_km",
      (row) => fixed(row.meanDistance, DECIMALS),
    ],
    ["silhouette", (row) => fixed(row.silhouette, DECIMALS)],
    ["calinski_harabasz", (row) => significant(row.calinskiHarabasz)],
    ["balance", (row) => fixed(row.balance, DECIMALS)],
    rows.some((row) => row.withinReach !== null) && [
      "within_reach",
      (row) => fixed(row.withinReach, DECIMALS),
    ],
    rows.some((row) => row.meanTrip !== undefined) && [
      "mean_trip",
      (row) => fixed(row.meanTrip ?? null, DECIMALS),
    ],
    isPriced && ["site_cost", (row) => significant(row.siteCosts)],
    isPriced && ["trip_cost", (row) => significant(row.cost - (row.siteCosts ?? 0))],
  ]);
}

export function servedTable(curves: ServedCurve[], recipe: Recipe): OutputTable {
  const rows = curves.flatMap(({ steps, ...curve }) =>
    steps.map((step) => ({ ...curve, ...step })),
  );
  return tableIn(recipe, rows, [
    ["distance", (row) => row.space],
    ["sites", (row) => row.of],
    [`within_${unitIn(recipe) ?? "km"}`, (row) => row.km],
    ["share", (row) => fixed(row.share, DECIMALS)],
  ]);
}

type ProfileRow = Pick<Profile, "space" | "column"> &
  Pick<Cluster, "label" | "name"> &
  Partial<NumberStats & CategoryShare>;

export function profileTable(profiles: Profile[]): OutputTable {
  const rows = profiles.flatMap((profile): ProfileRow[] => {
    const { space, column } = profile;
    const own =
      profile.kind === "number"
        ? [...profile.clusters, { ...profile.overall, label: "all", name: null }]
        : profile.clusters.flatMap(({ leading, ...cluster }) =>
            leading.map((value) => ({ ...cluster, ...value })),
          );
    return own.map((row) => ({ ...row, space, column }));
  });
  return tableOf(rows, [
    ["distance", (row) => row.space],
    ["cluster", (row) => row.label],
    ["column", (row) => row.column],
    ["value", (row) => row.value ?? null],
    ["rows", (row) => row.rows ?? null],
    ["mean", (row) => significant(row.mean ?? null)],
    ["standard_deviation", (row) => significant(row.deviation ?? null)],
    ["total", (row) => significant(row.total ?? null)],
    ["share", (row) => fixed(row.share ?? null, DECIMALS)],
    ["overall_share", (row) => fixed(row.overallShare ?? null, DECIMALS)],
    nameColumn(rows),
  ]);
}

export function periodTable({ periods }: Periods, { features, recipe }: Result): OutputTable {
  const rows = periods.flatMap(({ label: period, sides }) =>
    sides.flatMap(({ space, clusters }) =>
      clusters.map((cluster) => ({ ...cluster, period, space })),
    ),
  );
  return tableIn(recipe, rows, [
    ["period", (row) => row.period],
    ["distance", (row) => row.space],
    ["cluster", (row) => row.label],
    ...positionColumns(features),
    ["points", (row) => row.points],
    ["share", (row) => fixed(row.share, DECIMALS)],
    [features ? "drift" : "drift_km", (row) => fixed(row.drift, DECIMALS)],
    recipe.weight.length > 0 && ["weight", (row) => significant(row.weight)],
    ...gridColumns(rows),
    ["members", (row) => row.members.rows],
    ["member_share", (row) => fixed(row.memberShare, DECIMALS)],
    recipe.weight.length > 0 && ["member_weight", (row) => significant(row.members.weight)],
    nameColumn(rows),
    ...partColumns(recipe),
  ]);
}
