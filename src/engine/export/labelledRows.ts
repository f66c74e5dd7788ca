import { InputError } from "../../base/inputError.ts";
import { runSliced } from "../../base/task.ts";
import { KM_PER_MILE } from "../../base/units.ts";
import { ignoreProgress } from "../../base/work.ts";
import { isText } from "../../columns/column.ts";
import type { Cell } from "../../formats/outputTable.ts";
import type { Field } from "../../formats/writers/pointWriter.ts";
import type { PointFormat } from "../../formats/writers/registry.ts";
import { parentOf } from "../../recipe/choices.ts";
import { planOf } from "../../recipe/scenarios.ts";
import type { Recipe } from "../../recipe/schema.ts";
import { exportPoints } from "../../table/export/exportPoints.ts";
import { exportRows, type Labelling } from "../../table/export/exportRows.ts";
import type { ExportChunk } from "../../table/export/inRowOrder.ts";
import type { Tail } from "../../table/export/labelledLine.ts";
import { columnsToRespell } from "../../table/export/respelling.ts";
import { matchedPlaces } from "../../table/places/matchedPlaces.ts";
import { forgetPoints } from "../../table/points/selectPoints.ts";
import type { ReadTask } from "../../table/readHost.ts";
import type { ColumnRequest, ColumnStore } from "../../table/typed/columnStore.ts";
import { choiceFor } from "../../table/typed/typeColumn.ts";
import { allRequests } from "../dataset/columns/usedColumns.ts";
import type { Dataset } from "../dataset/dataset.ts";
import type { JobTask } from "../job.ts";
import { inKm, membershipOf, type Placement } from "../run/membership.ts";
import { nearestSites } from "../run/nearestSites.ts";
import { type Cluster, type DistanceResult, type Result, resultOf } from "../run/result.ts";
import type { Run } from "../run/run.ts";
import { runAll } from "../run/runRecipe.ts";
import { compare, hasMoved, UNUSED } from "../scenarios/compare.ts";
import { outcomeOf } from "../scenarios/outcome.ts";
import { byRow, gatherLabels, gatherPlaces } from "./byRow.ts";
import { nameColumn, partColumns, tableOf, unitIn } from "./outputTables.ts";
import { readWeightless, type Weightless } from "./weightlessRows.ts";

export type ExportTask = JobTask<ExportChunk, ReadTask>;

/** The last columns of a row, which depend on its cluster alone. */
function tailOf({ space, clusters }: DistanceResult, { sides, recipe }: Result): Tail {
  const all = sides.flatMap((side) => side.clusters);
  const { header, rows } = tableOf<Cluster>(clusters, [
    nameColumn(all, "cluster_name"),
    ...partColumns(recipe),
  ]);
  const lead = sides.length > 1 ? `${space.replace("-", "_")}_` : "";
  return {
    fields: header.map((name) => ({ name: lead + name, type: name === "part" ? "int32" : "text" })),
    cells: new Map(header.length > 0 ? clusters.map(({ number }, i) => [number, rows[i]]) : []),
  };
}

/** Each row's cluster in the baseline, and whether it has changed site since. */
async function baselineOf(dataset: Dataset, recipe: Recipe, task: ReadTask) {
  const scenario = recipe.scenarios.find(({ name }) => name === recipe.baseline);
  if (!scenario) return null;
  const baseline = await outcomeOf(dataset, scenario, task);
  const own = await outcomeOf(dataset, { name: "", plan: planOf(recipe) }, task);
  const rows = await runSliced(compare(baseline, own), task);
  if (!rows) return null;
  const { clusters } = baseline.side;
  const isNested = scenario.plan.within.length > 0;
  const fields: Field[] = [{ name: "baseline_cluster", type: isNested ? "text" : "int32" }];
  if (clusters.some(({ name }) => name !== null))
    fields.push({ name: "baseline_cluster_name", type: "text" });
  const cellsOf = ({
    number,
    label,
    name,
  }: Pick<Cluster, "number" | "label" | "name">): [number, Cell[]] => [
    number,
    [isNested ? label : number, name].slice(0, fields.length),
  ];
  return {
    rows,
    tail: {
      fields,
      cells: new Map([{ number: 0, label: "0", name: null }, ...clusters].map(cellsOf)),
    },
  };
}

/** Labels the rows by finished runs. */
export async function labellingBy(
  dataset: Dataset,
  runs: Run[],
  result: Result,
  weightless: Weightless | null,
  task: ReadTask,
): Promise<Labelling> {
  const { table, indexed } = dataset;
  const { recipe } = result;
  const byName = dataset.located?.reading.byName;
  const labelsBy = async (placement: Placement, i: number) => {
    const numbers = result.sides[i].clusters
      .toSorted((a, b) => a.slot - b.slot)
      .map(({ number }) => number);
    const membership = await runSliced(membershipOf(indexed, placement), task);
    const sets = [{ membership, rows: indexed.points.rows }];
    if (weightless) {
      const others = await runSliced(
        nearestSites(dataset, recipe, runs[i], weightless.indexed),
        task,
      );
      const measured = placement === runs[i] ? others : await runSliced(inKm(others, recipe), task);
      const membership = await runSliced(membershipOf(weightless.indexed, measured), task);
      sets.push({ membership, rows: weightless.indexed.points.rows });
    }
    return byRow(gatherLabels(sets, numbers), table.rowCount, task);
  };
  const [unit, hasMiles] = [unitIn(recipe), recipe.miles && indexed.tree !== null];
  const [sides, trips]: Awaited<ReturnType<typeof labelsBy>>[][] = [[], []];
  for (const [i, run] of runs.entries()) {
    sides.push(await labelsBy(await runSliced(inKm(run, recipe), task), i));
    if (unit) trips.push(await labelsBy(run, i));
  }

  const leads = runs.map(({ name }) => name.replace("-", "_"));
  const named = (alone: string, ending: string) =>
    leads.map((lead) => `${runs.length > 1 ? lead : alone}_${ending}`);
  return {
    header:
      runs.length > 1
        ? leads.flatMap((lead) => [`${lead}_cluster`, `${lead}_km`])
        : ["cluster", indexed.tree ? "distance_km" : "distance"],
    tails: result.sides.map((side) => tailOf(side, result)),
    ending: byName && matchedPlaces(byName),
    measures: [...(unit ? named("trip", unit) : []), ...(hasMiles ? named("distance", "mi") : [])],
    prefix: recipe.within.length > 0 ? `${parentOf(recipe.within)}.` : "",
    async labelsOf(firstRow, endRow) {
      const all = await Promise.all([...sides, ...trips].map((one) => one(firstRow, endRow)));
      const inKms = all.slice(0, hasMiles ? sides.length : 0);
      const measures = [
        ...all.splice(sides.length).map(({ distances }) => distances),
        ...inKms.map(({ distances }) => distances.map((km) => km / KM_PER_MILE)),
      ];
      return [...all, ...measures.map((distances) => ({ clusters: new Int32Array(), distances }))];
    },
  };
}

async function labellingOf(
  dataset: Dataset,
  recipe: Recipe,
  weightless: Weightless | null,
  task: ReadTask,
  onlyMoved = false,
): Promise<Labelling> {
  const baseline = await baselineOf(dataset, recipe, task).catch((error: unknown) => {
    // A baseline that cannot run keeps no rows from being exported.
    if (onlyMoved || !(error instanceof InputError)) throw error;
    return null;
  });
  forgetPoints(dataset.columns, dataset.reading.request);
  const runs = await runSliced(ignoreProgress(runAll(dataset, recipe)), task);
  const result = await runSliced(resultOf(dataset, recipe, runs), task);
  const labelling = await labellingBy(dataset, runs, result, weightless, task);
  if (!baseline) return labelling;
  return {
    ...labelling,
    tails: [...labelling.tails, baseline.tail],
    async labelsOf(firstRow, endRow) {
      const own = await labelling.labelsOf(firstRow, endRow);
      const { clusters } = own[0];
      for (let i = 0; onlyMoved && i < clusters.length; i++)
        if (!hasMoved(baseline.rows, firstRow + i)) clusters[i] = UNUSED;
      return own.toSpliced(runs.length, 0, {
        clusters: baseline.rows.numbers[0].slice(firstRow, endRow),
        distances: new Float64Array(),
      });
    },
  };
}

/** Writes every kept row as CSV, with its own columns, then its row number, cluster and distance. */
export async function writeRows(
  dataset: Dataset,
  recipe: Recipe,
  task: ExportTask,
  onlyMoved = false,
): Promise<void> {
  const weightless = onlyMoved ? null : await readWeightless(dataset, task);
  const labelling = await labellingOf(dataset, recipe, weightless, task, onlyMoved);
  const store = dataset.columns;
  const rows = [dataset.indexed, weightless?.indexed ?? []].flat().map(({ points }) => points.rows);
  const respelled = await columnsToRespell(store, allRequests(recipe), rows, task);
  await exportRows(dataset.table, { ...labelling, respelled }, task, task.emit);
}

/** The columns that the run reads as numbers or dates, and those that the user has said to be such. */
async function typedColumns(store: ColumnStore, recipe: Recipe, task: ReadTask) {
  const { layout, files } = store.table;
  const { location } = recipe;
  const coordinates = location?.kind === "pair" ? [location.lat, location.lon] : [];
  const chosen = layout.columns.flatMap(({ name }): ColumnRequest[] => {
    const kinds = files.map((file) => choiceFor(name, file, store.types).kind);
    if (kinds.includes("date")) return [{ name, use: "time" }];
    return kinds.some(Boolean) || coordinates.includes(name) ? [{ name, use: "number" }] : [];
  });
  const used = await store.resolveTypes([...allRequests(recipe), ...chosen], task);
  const isSetToText = (name: string) =>
    files.some((file) => choiceFor(name, file, store.types).kind === "text");
  return used.filter(({ name, readAs }) => !isText(readAs[0]) || isSetToText(name));
}

/** Writes the same rows as typed points. Clustered by features, they are where their location says. */
export async function writePoints(
  dataset: Dataset,
  recipe: Recipe,
  task: ExportTask,
  format: PointFormat,
): Promise<void> {
  const { table, indexed, located } = dataset;
  const placed = indexed.tree ? indexed : located?.indexed;
  if (!placed) {
    throw new InputError(
      "no-coordinates",
      "These rows have no coordinates, so they make no points. Export them as CSV.",
    );
  }
  const store = dataset.columns;
  const columns = await typedColumns(store, recipe, task);
  const weightless = await readWeightless(dataset, task);
  const labelling = await labellingOf(dataset, recipe, weightless, task);
  const places = [placed.points, weightless?.places ?? []].flat();
  const placesOf = byRow(gatherPlaces(places), table.rowCount, task);
  await exportPoints(table, { ...labelling, format, columns, placesOf }, task, task.emit);
}
