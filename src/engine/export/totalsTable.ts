import { fixed, type OutputTable, significant } from "../../formats/outputTable.ts";
import { meanTripOf } from "../describe.ts";
import { longestOf, pointsOf } from "../findings.ts";
import type { ScenarioRow } from "../scenarios/scenarioJobs.ts";
import { DECIMALS, type OutputColumn, tableIn, unitIn } from "./outputTables.ts";

/** One row for each scenario and distance. Rows that move are counted on the last side. */
export function totalsTable(scenarios: ScenarioRow[]): OutputTable {
  const rows = scenarios.flatMap(({ name, result, comparison, bounds }) =>
    (result?.sides ?? []).map((side, i, sides) => ({
      ...side,
      name,
      unit: result && unitIn(result.recipe),
      bound: bounds?.[i] ?? null,
      moved: i === sides.length - 1 ? (comparison?.movedPoints ?? null) : null,
    })),
  );
  type Row = (typeof rows)[number];
  const trips = [...new Set(rows.flatMap(({ unit }) => unit ?? []))].flatMap((unit) =>
    Object.entries({ mean: meanTripOf, max: longestOf }).map(([name, of]): OutputColumn<Row> => [
      `${name}_${unit}`,
      (row) => (row.unit === unit ? fixed(of(row), DECIMALS) : null),
    ]),
  );
  const { miles, features } = scenarios.at(-1)?.result?.recipe ?? { miles: false, features: null };
  return tableIn({ miles, features }, rows, [
    ["scenario", (row) => row.name],
    ["distance", (row) => row.space],
    ["k", (row) => row.clusters.length],
    ["points", pointsOf],
    ["mean_km", (row) => fixed(row.meanDistance, DECIMALS)],
    [
      "max_km",
      (row) =>
        fixed(
          longestOf(row, ({ maxDistance }) => maxDistance),
          DECIMALS,
        ),
    ],
    ["within_reach", (row) => fixed(row.withinReach, DECIMALS)],
    ["objective", (row) => significant(row.objective)],
    ["bound", (row) => significant(row.bound)],
    ["moved_points", (row) => row.moved],
    ...trips,
  ]);
}
