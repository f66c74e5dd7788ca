import { useEffect, useMemo, useState } from "react";
import { plural } from "../../base/wording.ts";
import type { PeriodResult, Periods } from "../../engine/analyses/periods.ts";
import { SPACE_NAMES } from "../../engine/describe.ts";
import { periodTable } from "../../engine/export/outputTables.ts";
import { unitOf } from "../../engine/figures/format.ts";
import { periodChart } from "../../engine/figures/periodCharts.ts";
import type { Result } from "../../engine/run/result.ts";
import { PERIODS } from "../../recipe/choices.ts";
import type { Time } from "../../recipe/schema.ts";
import {
  clearPeriods,
  dateSample,
  startPeriods,
  usePeriods,
} from "../../store/analyses/periods.ts";
import { saveTable } from "../../store/exports.ts";
import { useRecipe } from "../../store/recipe.ts";
import { useRun } from "../../store/run/run.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { useView } from "../../store/view.ts";
import { Chart } from "../parts/Chart.tsx";
import { NoticeText } from "../parts/NoticeText.tsx";
import { PlayButton } from "../parts/PlayButton.tsx";
import { plainOptions, Select } from "../parts/Select.tsx";
import { colourOf } from "./colourOf.ts";
import type { PanelProps } from "./panelProps.ts";

const showPeriod = (index: number | null) => usePeriods.setState({ index });

export function TimePanel({ report: { layout }, result }: PanelProps) {
  const time = useRecipe((state) => state.recipe.time);
  const sample = useView((state) => state.sample);
  const { shown, running, problem } = usePeriods();
  useEffect(() => void startPeriods(result), [result]);
  useEffect(() => void (sample && shown && dateSample(sample, shown.result)), [sample, shown]);
  useEffect(() => clearPeriods, []);

  const dateColumns = layout.columns.filter(({ kind }) => kind === "date").map(({ name }) => name);
  const columns = [...new Set([...dateColumns, ...layout.columns.map(({ name }) => name)])];
  const change = (part: Partial<Time>) => time && changeRecipe({ time: { ...time, ...part } });

  return (
    <div className="padded">
      <div className="toolbar">
        <Select
          label="Date column"
          value={time?.column ?? ""}
          options={[["", "None"], ...plainOptions(columns)]}
          onChange={(column) =>
            changeRecipe({
              time: column ? { column, period: time?.period ?? "month", dayFirst: null } : null,
            })
          }
        />
        {time && (
          <Select
            label="Period"
            value={time.period}
            options={plainOptions(PERIODS)}
            onChange={(period) => change({ period })}
          />
        )}
        {time && time.dayFirst !== null && (
          <button className="link" onClick={() => change({ dayFirst: !time.dayFirst })}>
            {time.dayFirst ? "Day" : "Month"} first: swap
          </button>
        )}
        {shown && <Player periods={shown.periods} />}
        {running && !shown && (
          <p className="hint" role="status">
            Reading the dates…
          </p>
        )}
        {shown && (
          <button
            disabled={running}
            onClick={() => saveTable("periods", periodTable(shown, shown.result))}
          >
            Export periods
          </button>
        )}
      </div>
      {!time && (
        <p className="hint">
          Choose a date column to see how the clusters grow and move.
          {dateColumns.length === 0 && " This table does not seem to have one."}
        </p>
      )}
      {problem && (
        <div role="alert" className="notice alert">
          <p>{problem.message}</p>
          {problem.code === "ambiguous-dates" && (
            <>
              <button onClick={() => change({ dayFirst: true })}>Day first</button>
              <button onClick={() => change({ dayFirst: false })}>Month first</button>
            </>
          )}
        </div>
      )}
      {shown?.notices.map((notice) => (
        <NoticeText key={notice.text} notice={notice} />
      ))}
      {shown && <Charts shown={shown} />}
    </div>
  );
}

const LONGEST_PLAY_MS = 30_000;
const PERIOD_MS = 700;

function Player({ periods }: { periods: PeriodResult[] }) {
  const index = usePeriods((state) => state.index);
  const [playing, setPlaying] = useState(false);
  const last = periods.length - 1;
  const label = (index !== null && periods[index]?.label) || "All periods";

  useEffect(() => {
    if (!playing) return;
    const stepping = setTimeout(
      () => (index === null || index >= last ? setPlaying(false) : showPeriod(index + 1)),
      Math.min(PERIOD_MS, LONGEST_PLAY_MS / (last + 1)),
    );
    return () => clearTimeout(stepping);
  }, [playing, index, last]);

  function toggle() {
    if (!playing && (index === null || index === last)) showPeriod(0);
    setPlaying(!playing);
  }

  return (
    <div className="player grows">
      <PlayButton subject="the periods" playing={playing} onClick={toggle} />
      <input
        type="range"
        aria-label="Shown on the map"
        aria-valuetext={label}
        min={-1}
        max={last}
        value={index ?? -1}
        onChange={({ target }) =>
          showPeriod(target.valueAsNumber < 0 ? null : target.valueAsNumber)
        }
      />
      <strong>{label}</strong>
    </div>
  );
}

function Charts({ shown: { periods, undated, result } }: { shown: Periods & { result: Result } }) {
  const index = usePeriods((state) => state.index);
  const colours = useRun((state) => state.resultColours);
  const charts = useMemo(
    () =>
      result.sides.flatMap(({ space }) => {
        const setting = { space, index, colourOf: colourOf(result, colours, space) };
        const side = result.sides.length > 1 ? `, ${SPACE_NAMES[space]}` : "";
        return [
          {
            title: `Size${side}`,
            hint: "Points in each period",
            spec: periodChart(periods, "points", setting),
          },
          {
            title: `Drift${side}`,
            hint: `From the overall centroid, in ${unitOf(result.features)}`,
            spec: periodChart(periods, "drift", setting),
          },
        ];
      }),
    [periods, result, colours, index],
  );
  const pick = (x: number) => showPeriod(Math.min(periods.length - 1, Math.max(0, Math.round(x))));

  return (
    <>
      <div className="charts wide">
        {periods.length > 0 &&
          charts.map((chart) => <Chart key={chart.title} {...chart} onPick={pick} />)}
      </div>
      {undated > 0 && (
        <p className="hint">Left out, with no date that can be read: {plural(undated, "point")}.</p>
      )}
    </>
  );
}
