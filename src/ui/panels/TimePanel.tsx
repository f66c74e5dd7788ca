import { useEffect, useMemo, useState } from "react";
import { plural } from "../../base/wording.ts";
import type { PeriodResult, Periods } from "../../engine/analyses/periods.ts";
import type { Week } from "../../engine/analyses/time/week.ts";
import { SPACE_NAMES } from "../../engine/describe.ts";
import { periodTable } from "../../engine/export/outputTables.ts";
import { periodCharts } from "../../engine/figures/periodCharts.ts";
import { weekChart } from "../../engine/figures/weekChart.ts";
import type { Result } from "../../engine/run/result.ts";
import { PERIODS } from "../../recipe/choices.ts";
import { DAY_ORDERS, type DayOrder, withOrder } from "../../recipe/dateOrder.ts";
import type { Time } from "../../recipe/schema.ts";
import {
  clearPeriods,
  dateSample,
  isOfWeek,
  pickHours,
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
import { ChangeTable } from "./ChangeTable.tsx";
import { colourOf } from "./colourOf.ts";
import type { PanelProps } from "./panelProps.ts";

const showPeriod = (index: number | null) => usePeriods.setState({ index });

export function TimePanel({ report: { layout }, result }: PanelProps) {
  const time = useRecipe((state) => state.recipe.time);
  const types = useRecipe((state) => state.recipe.types);
  const sample = useView((state) => state.sample);
  const { shown, running, problem } = usePeriods();
  useEffect(() => void startPeriods(result), [result]);
  useEffect(() => void (sample && shown && dateSample(sample, shown.result)), [sample, shown]);
  useEffect(() => clearPeriods, []);

  const dateColumns = layout.columns.filter(({ kind }) => kind === "date").map(({ name }) => name);
  const columns = [...new Set([...dateColumns, ...layout.columns.map(({ name }) => name)])];
  const change = (part: Partial<Time>) => time && changeRecipe({ time: { ...time, ...part } });
  const order = types.find(({ column }) => column === time?.column)?.order;
  const setOrder = (order: DayOrder) =>
    time && changeRecipe({ types: withOrder(types, time.column, order) });

  return (
    <div className="padded">
      <div className="toolbar">
        <Select
          label="Date column"
          value={time?.column ?? ""}
          options={[["", "None"], ...plainOptions(columns)]}
          onChange={(column) =>
            changeRecipe({
              time: column ? { column, period: time?.period ?? "month" } : null,
            })
          }
        />
        {time && (
          <Select
            label="Period"
            value={time.period}
            options={plainOptions(PERIODS)}
            onChange={(period) => change({ period, change: undefined })}
          />
        )}
        {DAY_ORDERS.some((one) => one === order) && (
          <button
            className="link"
            onClick={() => setOrder(order === "day-first" ? "month-first" : "day-first")}
          >
            {order === "day-first" ? "Day" : "Month"} first: swap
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
              <button onClick={() => setOrder("day-first")}>Day first</button>
              <button onClick={() => setOrder("month-first")}>Month first</button>
            </>
          )}
        </div>
      )}
      {shown?.notices.map((notice) => (
        <NoticeText key={notice.text} notice={notice} />
      ))}
      {shown && shown.periods.length > 0 && <Charts shown={shown} />}
      {shown?.change && (
        <ChangeTable
          change={shown.change}
          labels={shown.periods.map(({ label }) => label)}
          result={shown.result}
          onChoose={(periods) => change({ change: periods })}
        />
      )}
      {shown && shown.undated > 0 && (
        <p className="hint">
          Left out, with no date that can be read: {plural(shown.undated, "point")}.
        </p>
      )}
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

function Charts({ shown }: { shown: Periods & { result: Result; wholeWeek: Week } }) {
  const { periods, week, wholeWeek, result } = shown;
  const index = usePeriods((state) => state.index);
  const colours = useRun((state) => state.resultColours);
  const charts = useMemo(
    () =>
      result.sides.flatMap(({ space }) => {
        const setting = { space, index, colourOf: colourOf(result, colours, space) };
        const side = result.sides.length > 1 ? `, ${SPACE_NAMES[space]}` : "";
        return periodCharts(periods, result, setting).map((chart) => ({
          ...chart,
          title: chart.title + side,
        }));
      }),
    [periods, result, colours, index],
  );
  const isCut = result.recipe.where.some(isOfWeek);
  const grid = useMemo(() => weekChart(wholeWeek, week), [wholeWeek, week]);
  const pickPeriod = (x: number) =>
    showPeriod(
      Math.max(
        0,
        periods.findLastIndex(({ code }) => code <= Math.round(x)),
      ),
    );
  /** A click on an axis takes a whole day, or that hour of all days. */
  function pickCells(_: number, drag: number[][]) {
    const [hours, days] = [week.hour ? 24 : 1, week.weekday ? 7 : 1].map((size, axis) => {
      const [from, to] = drag.map((end) => Math.floor(end[axis])).sort((a, b) => a - b);
      return to < 0 || from >= size ? null : [Math.max(0, from), Math.min(size - 1, to)];
    });
    const within = <Item,>(items: Item[], range: number[] | null) =>
      range ? items.slice(range[0], range[1] + 1) : items;
    const hasPoints = within(wholeWeek.weights, days).some((day) =>
      within(day, hours).some(Boolean),
    );
    // Where the uncut week is not known, any hour may have points.
    if (hasPoints || (isCut && wholeWeek === week)) pickHours(week, days, hours);
  }

  return (
    <div className="charts wide">
      {charts.map((chart) => (
        <Chart key={chart.title} {...chart} onPick={pickPeriod} />
      ))}
      <div>
        <Chart {...grid} onPick={pickCells} />
        <p className="hint">
          {isCut ? (
            <button className="link" onClick={() => pickHours(week, null, null)}>
              Show the whole week
            </button>
          ) : (
            "Click or drag to keep only those times."
          )}
        </p>
      </div>
    </div>
  );
}
