import { fixed, type OutputTable, significant } from "../../formats/outputTable.ts";
import { longestOf, pointsOf } from "../findings.ts";
import type { ScenarioRow } from "../scenarios/scenarioJobs.ts";
import { DECIMALS, tableOf } from "./outputTables.ts";

/** One row for each scenario and distance. Rows that move are counted on the last side. */
export function totalsTable(scenarios: ScenarioRow[]): OutputTable {
  const rows = scenarios.flatMap(({ name, result, comparison, bounds }) =>
    (result?.sides ?? []).map((side, i, sides) => ({
      ...side,
      name,
      bound: bounds?.[i] ?? null,
      moved: i === sides.length - 1 ? (comparison?.movedPoints ?? null) : null,
    })),
  );
  return tableOf(rows, [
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
  ]);
}
