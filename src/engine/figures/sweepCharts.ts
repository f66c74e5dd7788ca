import { count } from "../../base/wording.ts";
import { goalOf } from "../../methods/goal.ts";
import type { FeatureAxes } from "../../metrics/features.ts";
import { SILHOUETTE_SAMPLE } from "../../recipe/choices.ts";
import { tripUnitOf } from "../../recipe/goals.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { SweepRow } from "../analyses/sweep.ts";
import { meanTripOf } from "../describe.ts";
import { type ChartSpec, compact } from "./chart.ts";
import { lengthSize, lengthUnit } from "./format.ts";

interface Setting {
  recipe: Recipe;
  from: number;
  to: number;
  /** The k on the map. */
  k: number;
  /** The elbow of the last space's cost, once the sweep is done. */
  elbowK: number | null;
  points: number;
  features: FeatureAxes | null;
}

export function sweepCharts(rows: SweepRow[], setting: Setting) {
  const { recipe, from, to, k, elbowK, points } = setting;
  const spaces = [...new Set(rows.map(({ space }) => space))];
  const chart = (
    title: string,
    hint: string,
    y: (row: SweepRow) => number | null,
    marked: SweepRow[] = [],
    parts: [name: string, of: (row: SweepRow) => number][] = [],
  ) => {
    const spec: ChartSpec = (Plot) => ({
      x: {
        domain: [from, to],
        label: "k",
        labelArrow: false,
        labelOffset: 16,
        tickFormat: "d",
        ticks: Math.min(6, to - from),
        inset: 6,
      },
      y: { zero: true, grid: true, ticks: 4, tickFormat: compact },
      marks: [
        Plot.ruleX(k >= from && k <= to ? [k] : [], {
          stroke: "var(--accent)",
          strokeWidth: 6,
          strokeOpacity: 0.3,
        }),
        parts.map(([name, of], i) => {
          const own = rows.filter((row) => row.space === spaces.at(-1));
          // Each is named where it is the higher of the two.
          const at = i === 0 ? own.slice(-1) : own.slice(0, 1);
          return [
            Plot.line(own, { x: "k", y: of, stroke: "var(--faint)", strokeWidth: 1.25 }),
            Plot.text(at, {
              x: "k",
              y: of,
              text: () => name,
              dy: 9,
              textAnchor: i === 0 ? "end" : "start",
              fill: "var(--faint)",
            }),
          ];
        }),
        spaces.map((space) => {
          const own = rows.filter((row) => row.space === space);
          const strokeDasharray = spaces.length > 1 && space === spaces[0] ? "3 3" : "none";
          return [
            Plot.line(own, { x: "k", y, strokeDasharray, strokeWidth: 1.25 }),
            Plot.dot(own, { x: "k", y, r: 2, fill: "currentColor" }),
          ];
        }),
        Plot.dot(marked, { x: "k", y, r: 5, stroke: "var(--accent)", strokeWidth: 2 }),
        Plot.text(marked, {
          x: "k",
          y,
          text: () => (parts.length > 0 ? "lowest" : "elbow"),
          ...(parts.length > 0 ? { dy: -12 } : { dx: 8, dy: -9, textAnchor: "start" }),
          fill: "var(--accent)",
          fontWeight: 600,
        }),
      ],
    });
    return { title, hint, spec };
  };
  // The two distances count cost in different units, so each is shown against its own first value.
  const firstCost = ({ space }: SweepRow) => rows.find((row) => row.space === space)?.cost || 1;
  const sampled =
    points > SILHOUETTE_SAMPLE
      ? `On a sample of ${count(SILHOUETTE_SAMPLE)}`
      : "How far apart clusters lie";

  // The elbow is marked on the chart of what the method goes by.
  const { hasMeans, covers, isPriced } = goalOf(recipe);
  const elbow = rows.filter((row) => row.k === elbowK).slice(-1);

  return [
    !!isPriced &&
      chart("Cost", "Of sites and trips together", (row) => row.cost, elbow, [
        ["sites", (row) => row.siteCosts ?? 0],
        ["trips", (row) => row.cost - (row.siteCosts ?? 0)],
      ]),
    !!hasMeans &&
      chart(
        "Sum of squares, % of first",
        "Past the elbow, it falls slowly",
        (row) => (100 * row.cost) / firstCost(row),
        elbow,
      ),
    !!covers &&
      chart(
        "Within reach, %",
        "Past the elbow, it rises slowly",
        (row) => 100 * (row.withinReach ?? 0),
        elbow,
      ),
    chart(
      `Mean ${recipe.trips || tripUnitOf(recipe) ? "trip" : "distance"}, ${lengthUnit(setting)}`,
      "From a point to its centroid",
      (row) => meanTripOf(row) / lengthSize(setting),
      hasMeans || covers || isPriced ? [] : elbow,
    ),
    chart("Silhouette", sampled, (row) => row.silhouette),
    chart("Calinski–Harabasz", "Spread between over within", (row) => row.calinskiHarabasz),
    chart("Balance, %", "Smallest cluster over largest", (row) => 100 * row.balance),
  ].filter((one) => one !== false);
}
