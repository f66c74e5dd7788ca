import { useMemo } from "react";
import { plural } from "../../base/wording.ts";
import { SPACE_NAMES } from "../../engine/describe.ts";
import type { ChartSpec } from "../../engine/figures/chart.ts";
import { duration } from "../../engine/figures/format.ts";
import { type PastRun, startOf } from "../../store/analyses/history.ts";
import { Chart } from "../parts/Chart.tsx";

const signed = (percent: number) =>
  `${percent < -0.05 ? "−" : "+"}${Math.abs(percent).toFixed(1)}%`;

/** How random starts did against one run. */
export function RandomStartsChart({ tries, against }: { tries: PastRun[]; against: PastRun }) {
  const { dots, spec } = useMemo(() => {
    const dots = tries
      .filter(({ space }) => space === against.space)
      .map(({ cost, ms }) => ({ ms, excess: 100 * (cost / against.cost - 1) || 0 }));
    const spec: ChartSpec = (Plot) => ({
      x: { label: null, tickFormat: signed, inset: 8, ticks: 5 },
      y: { label: null, zero: true, grid: true, ticks: 3, insetTop: 6 },
      marks: [
        Plot.ruleX([0], { stroke: "var(--accent)", strokeWidth: 2 }),
        Plot.dot(dots, { x: "excess", y: "ms", r: 4, fill: "currentColor", fillOpacity: 0.5 }),
      ],
    });
    return { dots, spec };
  }, [tries, against]);
  if (dots.length === 0) return null;
  const span = (values: number[], format: (value: number) => string) =>
    `${format(Math.min(...values))} to ${format(Math.max(...values))}`;

  return (
    <div className="random-starts">
      <Chart
        title={`Random starts, ${SPACE_NAMES[against.space]}`}
        hint="Time in ms, by extra cost"
        spec={spec}
      />
      <p>
        Against the run from &quot;{startOf(against.recipe)}&quot;,{" "}
        {plural(dots.length, "random start")} cost{" "}
        {span(
          dots.map(({ excess }) => excess),
          signed,
        )}{" "}
        and took{" "}
        {span(
          dots.map(({ ms }) => ms),
          duration,
        )}
        .
      </p>
    </div>
  );
}
