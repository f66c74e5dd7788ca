import { amount } from "../../base/wording.ts";
import { reachOf } from "../../recipe/goals.ts";
import type { ServedCurve } from "../analyses/served.ts";
import type { Result } from "../run/result.ts";
import type { ChartSpec } from "./chart.ts";
import { lengthSize, lengthUnit } from "./format.ts";

/** The first of a curve's distances that holds a share. Null if too many are not served. */
export const kmHolding = ({ steps }: ServedCurve, least: number): number | null =>
  steps.find(({ share }) => share >= least)?.km ?? null;

const endOf = ({ steps }: ServedCurve) => steps.at(-1) ?? { km: 0, share: 0 };

/** The given sites are grey. Side by side, the first side is dashed, as in the other charts. */
export const lineOf = ({ of, space }: ServedCurve, all: ServedCurve[]) => ({
  stroke: of === "result" ? "var(--accent)" : "var(--faint)",
  strokeWidth: of === "result" ? 2 : 1.25,
  strokeDasharray:
    space === all[0].space && all.some((other) => other.space !== space) ? "3 3" : "none",
});

/** What the lines are, in words. */
export function servedKey(curves: ServedCurve[]): string {
  const given = curves.find(({ of }) => of !== "result");
  return [
    "Blue: this plan",
    given && `grey: ${given.of === "pinned" ? "the pinned sites alone" : "your start"}`,
    curves.some(({ space }) => space !== curves[0].space) && `dashed: ${curves[0].space}`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** The last few trips may be far longer than the rest, which they would squeeze out of sight. */
const SHOWN_SHARES = { result: 0.98, pinned: 0.8, start: 0.8 };

export function servedChart(curves: ServedCurve[], result: Result): ChartSpec {
  const [reachKm, size] = [reachOf(result.recipe), lengthSize(result)];
  const mostKm =
    1.1 * Math.max(...curves.map((one) => kmHolding(one, SHOWN_SHARES[one.of]) ?? endOf(one).km)) ||
    1;
  const reach = reachKm !== null && reachKm <= mostKm ? [reachKm / size] : [];
  return (Plot) => ({
    x: {
      domain: [0, mostKm / size],
      label: lengthUnit(result),
      labelArrow: false,
      labelOffset: 16,
      tickSpacing: 70,
      tickFormat: amount,
      insetRight: 20,
    },
    y: { domain: [0, 1], label: null, grid: true, ticks: 4, tickFormat: ".0%" },
    marks: [
      Plot.ruleX(reach, { stroke: "var(--accent)", strokeWidth: 6, strokeOpacity: 0.3 }),
      Plot.text(reach, { x: (km) => km, y: 0.06, text: () => "reach", dx: 7, textAnchor: "start" }),
      curves.map((curve) => {
        const steps = [...curve.steps, { ...endOf(curve), km: 2 * mostKm + endOf(curve).km }];
        return Plot.line(steps, {
          x: ({ km }) => km / size,
          y: "share",
          clip: true,
          ...lineOf(curve, curves),
        });
      }),
    ],
  });
}
