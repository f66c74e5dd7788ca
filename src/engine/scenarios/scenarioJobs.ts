import { problemOf } from "../../base/problem.ts";
import { runSliced } from "../../base/task.ts";
import type { Units } from "../../base/units.ts";
import { type Scenario, scenariosOf } from "../../recipe/scenarios.ts";
import type { Recipe } from "../../recipe/schema.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { type SampleRequest, sampleView } from "../drawing/sampleView.ts";
import type { JobTask } from "../job.ts";
import { type Bounds, boundsOf } from "../run/proof.ts";
import type { Result } from "../run/result.ts";
import { type Comparison, compare, hasMoved, type RowComparison } from "./compare.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";

/** A scenario's result and how it differs from the baseline's, or why it has none. */
export interface ScenarioRow {
  name: string;
  result: Result | null;
  comparison: Comparison | null;
  fault?: string;
  bounds?: Bounds;
}

const withoutRows = (rows: RowComparison | null): Comparison | null =>
  rows && { matches: rows.matches, movedPoints: rows.movedPoints };

export async function scenarioRows(
  held: Dataset,
  recipe: Recipe,
  task: ReadTask,
  proves = false,
): Promise<ScenarioRow[]> {
  const rows: ScenarioRow[] = [];
  let baseline: Outcome | null = null;
  for (const scenario of scenariosOf(recipe)) {
    const { name } = scenario;
    try {
      const outcome = await outcomeOf(held, scenario, task, recipe);
      const comparison = baseline && withoutRows(await runSliced(compare(baseline, outcome), task));
      if (name === recipe.baseline) baseline = outcome;
      const { dataset, result } = outcome;
      const bounds = proves ? await runSliced(boundsOf(dataset, result.recipe), task) : [];
      rows.push({ name, result, comparison, bounds });
    } catch (error) {
      task.signal.throwIfAborted();
      rows.push({ name, result: null, comparison: null, fault: problemOf(error).message });
    }
  }
  return rows;
}

export type Pair = [Scenario, Scenario];

export function scenarioJobs(data: () => Dataset) {
  /** The pair on the maps, which each new view asks about. */
  const compared = new WeakMap<Dataset, { outcomes: Outcome[]; rows: RowComparison | null }>();

  return {
    scenarios: (task: JobTask<never, ReadTask>, recipe: Recipe) =>
      scenarioRows(data(), recipe, task),

    /** With their bounds, which may take as long as their answers. */
    provenScenarios: (task: JobTask<never, ReadTask>, recipe: Recipe) =>
      scenarioRows(data(), recipe, task, true),

    async comparePair(
      task: JobTask<never, ReadTask>,
      { pair, units }: { pair: Pair; units?: Units },
    ) {
      const held = data();
      const outcomes = [
        await outcomeOf(held, pair[0], task, units),
        await outcomeOf(held, pair[1], task, units),
      ];
      const rows = await runSliced(compare(outcomes[0], outcomes[1]), task);
      task.signal.throwIfAborted();
      compared.set(held, { outcomes, rows });
      return { results: outcomes.map(({ result }) => result), comparison: withoutRows(rows) };
    },

    /** For each of that pair, the points to draw, with 1 for each that changes site. */
    async samplePair(task: JobTask, request: SampleRequest) {
      const { outcomes = [], rows = null } = compared.get(data()) ?? {};
      const sides = [];
      for (const {
        dataset: { indexed },
      } of outcomes) {
        if (!indexed.tree) return [];
        const sample = await runSliced(sampleView(indexed.tree, request), task);
        sides.push({
          sample,
          moved: rows && Uint8Array.from(sample.rows, (row) => +hasMoved(rows, row)),
        });
      }
      return sides;
    },
  };
}
