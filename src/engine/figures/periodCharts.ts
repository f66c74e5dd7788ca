import type { SpaceName } from "../../recipe/choices.ts";
import type { PeriodCluster, PeriodResult } from "../analyses/periods.ts";
import type { Result } from "../run/result.ts";
import { type Chart, type ChartSpec, compact } from "./chart.ts";
import { captionOf, unitOf, unitSize } from "./format.ts";

const TICKS = 4;
/** More lines than this cannot be told apart. */
const MOST_LINES = 8;

interface Setting {
  space: SpaceName;
  /** The period on the map. */
  index: number | null;
  colourOf: (label: string) => string;
}

/** The members of each cluster, and the drift of its centroid. */
export function periodCharts(periods: PeriodResult[], result: Result, setting: Setting): Chart[] {
  const isWeighted = result.recipe.weight.length > 0;
  const which = result.sides[0].clusters.length > MOST_LINES ? `. The ${MOST_LINES} largest` : "";
  return [
    {
      title: "Members",
      hint: `Each cluster's own ${isWeighted ? "weight" : "points"} in each period${which}`,
      spec: periodChart(periods, ({ members }) => members.weight, setting),
    },
    {
      title: "Drift",
      hint: `From the overall centroid, in ${unitOf(result)}${which}`,
      spec: periodChart(periods, ({ drift }) => drift && drift / unitSize(result), setting),
    },
  ];
}

/** One line for each cluster through the periods, with its number and name at its peak. */
function periodChart(
  periods: PeriodResult[],
  valueOf: (cluster: PeriodCluster) => number | null,
  { space, index, colourOf }: Setting,
): ChartSpec {
  const rows = periods.flatMap(({ code: x, sides }) =>
    (sides.find((side) => side.space === space)?.clusters ?? [])
      .slice(0, MOST_LINES)
      .map((cluster) => ({ ...cluster, x, y: valueOf(cluster), colour: colourOf(cluster.label) })),
  );
  const rising = rows.filter(({ y }) => y !== null).sort((a, b) => (a.y ?? 0) - (b.y ?? 0));
  const peaks = [...new Map(rising.map((row) => [row.label, row])).values()];
  const [first, last] = [periods[0].code, periods[periods.length - 1].code];
  const every = Math.ceil((last - first + 1) / TICKS);
  const ticks = periods.filter(
    ({ code }) => (code - first) % every === 0 || (code === last && every > periods.length),
  );
  return (Plot) => ({
    marginRight: 28,
    marginTop: 14,
    x: {
      domain: [first, last],
      ticks: ticks.map(({ code }) => code),
      tickFormat: (_: number, i: number) => ticks[i].label,
      label: null,
      inset: 6,
    },
    y: { zero: true, grid: true, ticks: 4, tickFormat: compact, label: null },
    color: { type: "identity" },
    marks: [
      Plot.ruleX(index === null ? [] : [periods[index].code], {
        stroke: "var(--accent)",
        strokeWidth: 6,
        strokeOpacity: 0.3,
      }),
      Plot.line(rows, { x: "x", y: "y", z: "label", stroke: "colour", strokeWidth: 1.75 }),
      Plot.dot(periods.length <= 60 ? rows : [], { x: "x", y: "y", fill: "colour", r: 2 }),
      Plot.text(peaks, { x: "x", y: "y", text: captionOf, dy: -8, fontWeight: 600 }),
    ],
  });
}
