import type { SpaceName } from "../../recipe/choices.ts";
import type { PeriodResult } from "../analyses/periods.ts";
import { type ChartSpec, compact } from "./chart.ts";
import { captionOf } from "./format.ts";
import { CHARTED_CLUSTERS } from "./profileCharts.ts";

const TICKS = 4;

interface Setting {
  space: SpaceName;
  /** The period on the map. */
  index: number | null;
  colourOf: (label: string) => string;
}

/** One line for each cluster through the periods, with its number and name at its peak. */
export function periodChart(
  periods: PeriodResult[],
  y: "points" | "drift",
  { space, index, colourOf }: Setting,
): ChartSpec {
  const rows = periods.flatMap(({ sides }, x) =>
    (sides.find((side) => side.space === space)?.clusters ?? [])
      .slice(0, CHARTED_CLUSTERS)
      .map((cluster) => ({ ...cluster, x, colour: colourOf(cluster.label) })),
  );
  const rising = rows.filter((row) => row[y] !== null).sort((a, b) => (a[y] ?? 0) - (b[y] ?? 0));
  const peaks = [...new Map(rising.map((row) => [row.label, row])).values()];
  const every = Math.ceil(periods.length / TICKS);
  return (Plot) => ({
    marginRight: 28,
    marginTop: 14,
    x: {
      domain: [0, periods.length - 1],
      ticks: [...periods.keys()].filter((x) => x % every === 0),
      tickFormat: (x: number) => periods[x].label,
      label: null,
      inset: 6,
    },
    y: { zero: true, grid: true, ticks: 4, tickFormat: compact, label: null },
    color: { type: "identity" },
    marks: [
      Plot.ruleX(index === null ? [] : [index], {
        stroke: "var(--accent)",
        strokeWidth: 6,
        strokeOpacity: 0.3,
      }),
      Plot.line(rows, { x: "x", y, z: "label", stroke: "colour", strokeWidth: 1.75 }),
      Plot.dot(periods.length <= 60 ? rows : [], { x: "x", y, fill: "colour", r: 2 }),
      Plot.text(peaks, { x: "x", y, text: captionOf, dy: -8, fontWeight: 600 }),
    ],
  });
}
