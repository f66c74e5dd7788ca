import { useEffect, useMemo } from "react";
import { plural } from "../../base/wording.ts";
import type { ServedCurve } from "../../engine/analyses/served.ts";
import { SPACE_NAMES, wholeOf } from "../../engine/describe.ts";
import { servedTable } from "../../engine/export/outputTables.ts";
import { lengthSize, lengthText } from "../../engine/figures/format.ts";
import { kmHolding, lineOf, servedChart, servedKey } from "../../engine/figures/servedChart.ts";
import { tripUnitOf } from "../../recipe/goals.ts";
import { clearServed, startServed, useServed } from "../../store/analyses/served.ts";
import { saveTable } from "../../store/exports.ts";
import { setReach } from "../../store/study/goal.ts";
import { Chart } from "../parts/Chart.tsx";
import { Table } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";

const SHARES = [0.5, 0.9, 1];
const CHART_PX = 190;

const NAMES: Record<ServedCurve["of"], (sites: number) => string> = {
  result: (sites) => plural(sites, "site"),
  pinned: (sites) => `${sites} pinned alone`,
  start: () => "Your start",
};

/** The share of the demand that is served within each distance. */
export function ServedPanel({ result }: PanelProps) {
  const shown = useServed((state) => state.shown);
  useEffect(() => void startServed(result), [result]);
  useEffect(() => clearServed, []);
  const spec = useMemo(() => shown && servedChart(shown.curves, shown.result), [shown]);
  if (!shown || !spec) return <p className="hint footnote">Measuring the trips…</p>;

  const { curves } = shown;
  const nameOf = ({ of, sites, space }: ServedCurve) =>
    NAMES[of](sites) + (shown.result.sides.length > 1 ? `, ${SPACE_NAMES[space]}` : "");
  return (
    <div className="padded served">
      <Chart
        title={`Share of ${wholeOf(shown.result.recipe)} served, by ${tripUnitOf(shown.result.recipe) ?? "distance"} to the site`}
        hint={servedKey(curves)}
        heightPx={CHART_PX}
        spec={spec}
        onPick={(reach) => reach > 0 && setReach(+reach.toPrecision(2), lengthSize(result))}
      />
      <div className="stack">
        <Table
          label="Served by distance"
          rows={curves}
          columns={[
            {
              heading: "Sites",
              value: nameOf,
              show: (curve) => (
                <>
                  <svg className="line-key" viewBox="0 0 20 8" aria-hidden>
                    <path d="M0 4h20" {...lineOf(curve, curves)} />
                  </svg>
                  {nameOf(curve)}
                </>
              ),
            },
            ...SHARES.map((share) => ({
              heading: `${100 * share}% within`,
              hint: "Rounded up to two digits",
              value: (curve: ServedCurve) => kmHolding(curve, share) ?? Infinity,
              show(curve: ServedCurve) {
                const length = kmHolding(curve, share);
                return length === null ? "–" : lengthText(shown.result, length);
              },
            })),
          ]}
        />
        <p className="hint">Click the chart to set the reach.</p>
        <button
          disabled={shown.result !== result}
          onClick={() => saveTable("served", servedTable(curves, result.recipe))}
        >
          Export shares
        </button>
      </div>
    </div>
  );
}
