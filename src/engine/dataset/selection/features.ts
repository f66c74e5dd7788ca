import { sum } from "../../../base/arithmetic.ts";
import { gather } from "../../../base/memory/gather.ts";
import { InputError } from "../../../base/inputError.ts";
import { runSliced } from "../../../base/task.ts";
import { listNames } from "../../../base/wording.ts";
import type { Categories } from "../../../columns/categories.ts";
import { isText } from "../../../columns/column.ts";
import { isMissing } from "../../../columns/types/numbers.ts";
import { type FeatureAxes, featureMetric } from "../../../metrics/features.ts";
import { MAX_ONE_HOT_VALUES } from "../../../recipe/choices.ts";
import type { Recipe } from "../../../recipe/schema.ts";
import { type PointSet, subset, weightOf } from "../../../spatial/pointSet.ts";
import { weightsCountRows } from "../../../stats/scores.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { ColumnStore } from "../../../table/typed/columnStore.ts";
import { indexedByFeatures, type IndexedPoints } from "../../run/indexedPoints.ts";
import type { PointFilter } from "./pointFilter.ts";
import { featureRequest } from "../columns/usedColumns.ts";

interface Feature {
  name: string;
  values: Float64Array;
}

/** Beyond this, sums of squares may overflow. */
const MAX_DEVIATION = 1e100;

/** Makes a space of the chosen columns, from the rows of `candidates` that have all of them. `given` are the axes of a space to join. */
export async function readFeatures(
  store: ColumnStore,
  { columns, standardise }: NonNullable<Recipe["features"]>,
  candidates: PointSet,
  filter: PointFilter,
  task: ReadTask,
  given?: FeatureAxes | null,
): Promise<{ indexed: IndexedPoints; axes: FeatureAxes; notices: string[] }> {
  const sources = new Map<string, Float64Array | Categories>();
  let points = candidates;
  for (const column of await store.read(columns.map(featureRequest), task)) {
    const { name, cells, readAs } = column;
    const source = isText(readAs[0]) ? await store.categories(column, task) : cells.values;
    sources.set(name, source);
    const { rows } = points;
    const isFilled = source instanceof Float64Array ? [] : filledValues(source);
    const hasValue =
      source instanceof Float64Array
        ? (i: number) => Number.isFinite(source[rows[i]])
        : (i: number) => isFilled[source.codes[rows[i]]];
    const kept = await runSliced(
      filter.keep(points, hasValue, `with no value in "${name}"`, false),
      task,
    );
    points = subset(points, kept);
  }

  const features = [...sources].flatMap(([name, source]) =>
    source instanceof Float64Array
      ? { name, values: gather(source, points.rows) }
      : oneHot(name, source, points.rows),
  );
  if (given) {
    const { names, centres, scales } = given;
    const axes = names.map((name, axis) =>
      (
        features.find((one) => one.name === name)?.values ?? new Float64Array(points.rows.length)
      ).map((value) => (value - centres[axis]) / scales[axis]),
    );
    const indexed = indexedByFeatures(featureMetric(centres, scales), { ...points, axes });
    return { indexed, axes: given, notices: [] };
  }
  const varying = features.filter(({ values }) => values.some((value) => value !== values[0]));
  if (varying.length === 0) {
    throw new InputError(
      "no-usable-points",
      "The chosen columns have the same value in every row, so there is nothing to cluster by. Choose a column that varies.",
    );
  }
  const constant = features.filter((feature) => !varying.includes(feature)).map(({ name }) => name);

  const axes: FeatureAxes = {
    names: varying.map(({ name }) => name),
    centres: [],
    scales: [],
    standardised: standardise,
  };
  for (const { name, values } of varying) {
    const { mean, deviation } = momentsOf(values, points);
    if (!(deviation > 0 && deviation < MAX_DEVIATION)) {
      throw new InputError(
        "limit",
        `The numbers in "${name}" are too large or too small to compute with. Filter out any that stand for "no data", or leave the column out.`,
      );
    }
    const scale = standardise ? deviation : 1;
    for (let i = 0; i < values.length; i++) values[i] = (values[i] - mean) / scale;
    axes.centres.push(mean);
    axes.scales.push(scale);
  }
  return {
    indexed: indexedByFeatures(featureMetric(axes.centres, axes.scales), {
      ...points,
      axes: varying.map(({ values }) => values),
    }),
    axes,
    notices: constant.length > 0 ? [`Left out as constant: ${listNames(constant)}.`] : [],
  };
}

const filledValues = ({ size, valueOf }: Categories): boolean[] =>
  Array.from({ length: size }, (_, code) => !isMissing(valueOf(code)));

function oneHot(name: string, { codes, valueOf }: Categories, rows: Uint32Array): Feature[] {
  const present = new Set<number>();
  for (const row of rows) {
    if (present.add(codes[row]).size <= MAX_ONE_HOT_VALUES) continue;
    throw new InputError(
      "limit",
      `"${name}" has more than ${MAX_ONE_HOT_VALUES} values, the most that a category column can have as a feature. Leave it out, or filter it to fewer values.`,
    );
  }
  return [...present]
    .sort((a, b) => (valueOf(a) < valueOf(b) ? -1 : 1))
    .map((code) => ({
      name: `${name}=${valueOf(code)}`,
      values: Float64Array.from(rows, (row) => +(codes[row] === code)),
    }));
}

/** The deviation divides by n − 1, as R's `scale` does. */
function momentsOf(values: Float64Array, points: PointSet): { mean: number; deviation: number } {
  const weight = points.weights ? sum(points.weights) : values.length;
  const rows = weightsCountRows(points) ? weight : values.length;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += weightOf(points, i) * values[i];
  const mean = total / weight;
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += weightOf(points, i) * (values[i] - mean) ** 2;
  return { mean, deviation: Math.sqrt((squares / weight) * (rows / (rows - 1))) };
}
