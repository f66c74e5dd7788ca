import { useEffect, useMemo } from "react";
import { sweepTable } from "../../engine/export/outputTables.ts";
import { lengthText } from "../../engine/figures/format.ts";
import { sweepCharts } from "../../engine/figures/sweepCharts.ts";
import { MAX_K } from "../../recipe/choices.ts";
import { applies, findsK } from "../../recipe/goals.ts";
import { suggestFor } from "../../stats/suggestK.ts";
import {
  startSweep,
  stopSweep,
  sweepAround,
  sweepKey,
  useSweep,
} from "../../store/analyses/sweep.ts";
import { saveTable } from "../../store/exports.ts";
import { setK } from "../../store/study/edit.ts";
import { Chart } from "../parts/Chart.tsx";
import { NumberField } from "../parts/NumberField.tsx";
import { CoverForm } from "./CoverForm.tsx";
import type { PanelProps } from "./panelProps.ts";
import { Thumbnails } from "./Thumbnails.tsx";

export function ChooseKPanel({ report, result: { recipe, sides, features } }: PanelProps) {
  const { from, to, key, rows, further, status } = useSweep();
  const k = findsK(recipe) ? sides[sides.length - 1].clusters.length : recipe.k;
  const isCheapest = findsK(recipe) && applies(recipe, "keepK");
  useEffect(() => void (isCheapest && sweepAround(k)), [isCheapest, k]);
  const wanted = sweepKey(recipe, from, to);
  useEffect(() => {
    if (key !== wanted) void startSweep(recipe);
  }, [key, wanted, recipe]);

  // Side by side, the advice goes by great-circle.
  const judged = useMemo(() => rows.filter(({ space }) => space === rows.at(-1)?.space), [rows]);
  const suggestion = useMemo(
    () =>
      status === "done"
        ? suggestFor(
            recipe.method,
            judged,
            (value) => lengthText({ recipe, features }, value),
            further,
          )
        : null,
    [status, recipe, judged, features, further],
  );
  const elbowK = suggestion?.elbowK ?? null;
  const charts = useMemo(
    () => sweepCharts(rows, { recipe, from, to, k, elbowK, points: report.points, features }),
    [rows, recipe, from, to, k, elbowK, report.points, features],
  );
  const pick = (k: number) => setK(Math.min(to, Math.max(from, Math.round(k))));

  return (
    <div className="padded">
      <div className="toolbar">
        <span>
          Try k from{" "}
          <NumberField
            label="First k"
            whole
            min={1}
            max={to}
            value={from}
            onChange={(from) => useSweep.setState({ from })}
          />{" "}
          to{" "}
          <NumberField
            label="Last k"
            whole
            min={from}
            max={MAX_K}
            value={to}
            onChange={(to) => useSweep.setState({ to })}
          />
        </span>
        <p className="grows" role="status">
          {status === "running"
            ? `Trying k = ${judged.at(-1)?.k ?? from} of ${to}…`
            : suggestion?.summary}
        </p>
        {status === "running" && <button onClick={stopSweep}>Cancel</button>}
        {status === "stopped" && (
          <button onClick={() => void startSweep(recipe)}>Start again</button>
        )}
        <button
          disabled={rows.length === 0}
          onClick={() => saveTable("sweep", sweepTable(rows, recipe))}
        >
          Export sweep
        </button>
      </div>
      <ul className="offers" aria-label="Worth a look">
        {suggestion?.offers.map((offer) => (
          <li key={offer.k}>
            <button aria-pressed={offer.k === k} onClick={() => setK(offer.k)}>
              Use k = {offer.k}
            </button>
            <p>{offer.reason}</p>
          </li>
        ))}
      </ul>
      <div className="charts">
        {charts.map((chart) => (
          <Chart key={chart.title} {...chart} onPick={pick} />
        ))}
      </div>
      <p className="hint">
        Click a chart or a small map to set k.
        {sides.length > 1 &&
          (sides.some(({ space }) => space === "road")
            ? " Solid lines are road, and dashed ones great-circle."
            : " Solid lines are great-circle, and dashed ones Euclidean.")}
      </p>
      <Thumbnails report={report} rows={judged} k={k} />
      {!applies(recipe, "cover") && <CoverForm features={features} />}
    </div>
  );
}
