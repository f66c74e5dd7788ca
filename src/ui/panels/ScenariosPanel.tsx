import { type FormEvent, useEffect } from "react";
import { count, percent } from "../../base/wording.ts";
import { meanTripOf, moneyText } from "../../engine/describe.ts";
import { duration, lengthText } from "../../engine/figures/format.ts";
import { changeBetween, lastSide, longestOf, nounOf } from "../../engine/findings.ts";
import type { DistanceResult, Result } from "../../engine/run/result.ts";
import type { ScenarioRow } from "../../engine/scenarios/scenarioJobs.ts";
import { isSamePlan } from "../../recipe/scenarios.ts";
import { comparePair, runScenarios, useScenarios } from "../../store/analyses/scenarios.ts";
import { useData } from "../../store/data/data.ts";
import { saveMovedRows, whenSettled } from "../../store/exports.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import {
  keepScenario,
  openScenario,
  removeScenario,
  renameScenario,
} from "../../store/study/scenarios.ts";
import { Check } from "../parts/Check.tsx";
import { NameField } from "../parts/NameField.tsx";
import { type Option, Select } from "../parts/Select.tsx";
import { Table, type TableColumn } from "../parts/Table.tsx";
import type { PanelProps } from "./panelProps.ts";
import { RunsPanel } from "./RunsPanel.tsx";

function keepPresent(event: FormEvent<HTMLFormElement>): void {
  event.preventDefault();
  const name = String(new FormData(event.currentTarget).get("name"));
  event.currentTarget.reset();
  whenSettled(({ recipe }) => keepScenario(recipe, name));
}

/** Which two are on the maps, and what changes between them. */
function PairChoice({ result: { recipe } }: { result: Result }) {
  const { names, shown, picksOut } = useScenarios();
  const noun = useData(({ input }) => nounOf(input?.title ?? ""));
  if (!names) return null;
  const options: Option<string>[] = [
    ["", "The present plan"],
    ...recipe.scenarios.map(({ name }): Option<string> => [name, name]),
  ];
  return (
    <>
      <p role="status" className="finding">
        {shown
          ? changeBetween(shown.sides[0], shown.sides[1], shown.comparison, noun)
          : "Comparing…"}
      </p>
      <div className="toolbar">
        <Select
          label="Compare"
          value={names[0] ?? ""}
          options={options}
          onChange={(name) => comparePair([name || null, names[1]])}
        />
        <Select
          label="with"
          value={names[1] ?? ""}
          options={options}
          onChange={(name) => comparePair([names[0], name || null])}
        />
        <Check
          role="switch"
          checked={picksOut}
          onChange={(picksOut) => useScenarios.setState({ picksOut })}
        >
          Grey those that stay
        </Check>
        <button
          disabled={!shown?.comparison?.movedPoints}
          onClick={() => shown && saveMovedRows(shown.pair)}
        >
          Export rows that move
        </button>
        <button onClick={() => comparePair(null)}>Back to one map</button>
      </div>
    </>
  );
}

function figure(
  heading: string,
  of: (side: DistanceResult, row: ScenarioRow) => number | null,
  format: (value: number, result: Result) => string,
): TableColumn<ScenarioRow> {
  const valueOf = (row: ScenarioRow) => row.result && of(lastSide(row.result), row);
  return {
    heading,
    value: (row) => valueOf(row) ?? -1,
    show(row) {
      const value = valueOf(row);
      return row.result && value !== null ? format(value, row.result) : "–";
    },
  };
}

const distance = (value: number, result: Result) => lengthText(result, value);

export function ScenariosPanel({ report, result }: PanelProps) {
  const rows = useScenarios((state) => state.rows);
  const { scenarios, baseline, features } = result.recipe;
  useEffect(() => void runScenarios(result), [result]);
  const scenarioOf = (row: ScenarioRow) => scenarios.find(({ name }) => name === row.name);
  const present = scenarios.find(({ plan }) => isSamePlan(plan, result.recipe));
  const sides = rows.flatMap(({ result }) => (result ? lastSide(result) : []));

  function actionsOf(row: ScenarioRow) {
    const scenario = scenarioOf(row);
    const isPresent = scenario === present;
    const actions = {
      Compare:
        !features &&
        row.result &&
        row.name !== baseline &&
        (() => comparePair([baseline, isPresent ? null : row.name])),
      Open: scenario && !isPresent && (() => openScenario(scenario)),
      Remove: scenario && (() => removeScenario(scenario.name)),
    };
    return Object.entries(actions).map(
      ([action, act]) =>
        act && (
          <button key={action} className="link" aria-label={`${action} ${row.name}`} onClick={act}>
            {action}
          </button>
        ),
    );
  }

  return (
    <div className="editable">
      <div className="padded">
        <PairChoice result={result} />
        {!present && (
          <form className="toolbar" onSubmit={keepPresent}>
            <input
              name="name"
              aria-label="Name of the scenario"
              placeholder="Name the present plan"
            />
            <button>Keep as a scenario</button>
            {scenarios.length === 0 && (
              <p className="hint grows">Then change the plan, and compare the two.</p>
            )}
          </form>
        )}
      </div>
      {scenarios.length > 0 && (
        <Table
          label="Scenarios"
          rows={rows}
          columns={[
            {
              heading: "Scenario",
              value: ({ name }) => name,
              show: (row) =>
                scenarioOf(row) ? (
                  <NameField
                    label={`Name of ${row.name}`}
                    placeholder=""
                    name={row.name}
                    onChange={(name) => renameScenario(row.name, name)}
                  />
                ) : (
                  row.name
                ),
            },
            {
              heading: "Baseline",
              hint: "The others are compared with it",
              value: ({ name }) => (name === baseline ? "" : "other"),
              show: (row) =>
                scenarioOf(row) && (
                  <input
                    type="radio"
                    name="baseline"
                    aria-label={`Baseline: ${row.name}`}
                    checked={row.name === baseline}
                    onChange={() => changeRecipe({ baseline: row.name })}
                  />
                ),
            },
            figure("Sites", ({ clusters }) => clusters.length, count),
            figure("Mean trip", meanTripOf, distance),
            figure("Longest", (side) => longestOf(side), distance),
            sides.some(({ withinReach }) => withinReach !== null) &&
              figure("Within reach", ({ withinReach }) => withinReach, percent),
            sides.some(({ siteCosts }) => siteCosts !== null) &&
              figure(
                "Cost",
                (side) => (side.siteCosts === null ? null : side.objective),
                moneyText,
              ),
            figure("Rows that move", (_, { comparison }) => comparison?.movedPoints ?? null, count),
            figure("Time", ({ ms }) => ms, duration),
            { heading: "Actions", value: () => "", show: actionsOf },
          ]}
        />
      )}
      {rows.map(
        ({ name, fault }) =>
          fault && (
            <p key={name} className="hint footnote">
              {name}: {fault}
            </p>
          ),
      )}
      <details className="footnote">
        <summary>Runs of this visit, and random starts</summary>
        <RunsPanel report={report} result={result} />
      </details>
    </div>
  );
}
