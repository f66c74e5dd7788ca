import { amount, percent, plural } from "../../base/wording.ts";
import { meanTripOf, SPACE_NAMES, tripText } from "../../engine/describe.ts";
import { duration, lengthText } from "../../engine/figures/format.ts";
import { GOALS, PLAIN_METHOD } from "../../methods/goal.ts";
import type { StopReason } from "../../methods/method.ts";
import { applies, hasOwnCapacities, reachOf } from "../../recipe/goals.ts";
import {
  cancelRandomStarts,
  historyTable,
  type PastRun,
  RANDOM_STARTS,
  restoreRun,
  startOf,
  tryRandomStarts,
  useHistory,
} from "../../store/analyses/history.ts";
import { saveTable } from "../../store/exports.ts";
import { Table } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";
import { RandomStartsChart } from "./RandomStartsChart.tsx";

const STOP_REASONS: Record<StopReason, string> = {
  settled: "nothing moved",
  "below-distance": "below the distance",
  cap: "iteration cap",
};

/** Costs compare only between runs on the same data. */
const dataOf = ({ points, recipe: { weight } }: PastRun): string =>
  plural(points, "point") + (weight.length > 0 ? `, weight ${weight.join(" × ")}` : "");

function goalOf({ recipe }: PastRun): string {
  const { method, cover, minPoints, candidates, capacity, balance } = recipe;
  return [
    GOALS[method].label,
    GOALS[method].usesReach && tripText(recipe, reachOf(recipe) ?? 0),
    applies(recipe, "rate") && `${amount(recipe.siteCost)} a site, rate ${amount(recipe.rate)}`,
    recipe.trips?.name,
    hasOwnCapacities(recipe) && "own capacities",
    cover !== null && `fewest for ${cover}%`,
    minPoints !== null && `crowds of ${amount(minPoints)}`,
    candidates !== null && (candidates === "points" ? "on points" : "on candidates"),
    capacity !== null && `up to ${amount(capacity)}`,
    balance !== null && `equal within ${balance}%`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function RunsPanel({ report: { points, readMs, indexMs }, result }: PanelProps) {
  const { runs, randomStarts } = useHistory();
  return (
    <>
      <div className="padded">
        <div className="toolbar">
          <p className="grows">
            {plural(points, "point")} read in <span data-read-ms={readMs}>{duration(readMs)}</span>{" "}
            and indexed in <span data-index-ms={indexMs}>{duration(indexMs)}</span>, once for all
            runs.
          </p>
          {applies(result.recipe, "init") && result.recipe.cover === null && (
            <button
              onClick={
                randomStarts?.running ? cancelRandomStarts : () => void tryRandomStarts(result)
              }
            >
              {randomStarts?.running ? "Cancel" : `Try ${RANDOM_STARTS} random starts`}
            </button>
          )}
          <button onClick={() => saveTable("runs", historyTable(runs))}>Export runs</button>
        </div>
        {randomStarts?.against.map((run) => (
          <RandomStartsChart key={run.space} tries={randomStarts.tries} against={run} />
        ))}
      </div>
      <Table
        label="Runs"
        rows={runs.map((run, i) => ({ ...run, number: i + 1 })).reverse()}
        rowProps={(run) => ({ className: "clickable", onClick: () => restoreRun(run) })}
        columns={[
          {
            heading: "Run",
            value: (run) => String(run.number),
            show: (run) => <button className="link">Restore {run.number}</button>,
          },
          new Set(runs.map(dataOf)).size > 1 && { heading: "Data", value: (run) => dataOf(run) },
          runs.some((run) => goalOf(run) !== GOALS[PLAIN_METHOD].label) && {
            heading: "Goal",
            value: (run) => goalOf(run),
          },
          { heading: "k", value: (run) => run.k },
          { heading: "Distance", value: (run) => SPACE_NAMES[run.space] },
          {
            heading: "Start",
            value: ({ recipe }) => (applies(recipe, "init") ? startOf(recipe) : "–"),
          },
          { heading: "Seed", value: (run) => run.recipe.seed },
          { heading: "Iterations", hint: "On all points", value: (run) => run.iterations },
          { heading: "Stopped", value: (run) => STOP_REASONS[run.stoppedBy] },
          {
            heading: "Mean",
            hint: "From a point to its centroid",
            value: (run) => meanTripOf(run),
            show: (run) => lengthText(run, meanTripOf(run)),
          },
          {
            heading: "Variance explained",
            hint: "The share of all spread that lies between clusters",
            value: (run) => run.explained ?? 0,
            show: ({ explained }) => (explained === null ? "–" : percent(explained)),
          },
          { heading: "Time", value: (run) => run.ms, show: (run) => duration(run.ms) },
        ]}
      />
    </>
  );
}
