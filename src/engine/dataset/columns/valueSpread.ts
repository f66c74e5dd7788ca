import { runSliced } from "../../../base/task.ts";
import { inSlices, type Work } from "../../../base/work.ts";
import { type Categories, commonest } from "../../../columns/categories.ts";
import { type ColumnType, isText, type Split } from "../../../columns/column.ts";
import { termsOf } from "../../../columns/conditions/terms.ts";
import { keepPoints } from "../../../table/points/selectPoints.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { Dataset } from "../dataset.ts";

/** What a column holds in all rows, for the editor of a condition. */
export type ValueSpread = { type: ColumnType; isSure: boolean } & (
  | { values: { value: string; count: number }[]; distinct: number }
  /** `counts` cover `from` to `to` in equal steps, and the outer two also hold what lies beyond. */
  | { least: number; most: number; from: number; to: number; counts: number[] }
);

const LISTED_VALUES = 1000;
const BARS = 32;
const RANGE_SAMPLE = 2000;

function* commonValues(categories: Categories, split: Split | undefined) {
  const { codes, size } = categories;
  const terms = yield* termsOf(categories, split);
  const [rows, counts] = [new Uint32Array(size), new Uint32Array(terms.size)];
  yield* inSlices(0, codes.length, (from, to) => {
    for (let row = from; row < to; row++) rows[codes[row]]++;
  });
  rows.forEach((count, category) => terms.each(category, (term) => (counts[term] += count)));
  const common = commonest(terms, counts.keys(), counts, LISTED_VALUES);
  return {
    values: common.map(({ value, code }) => ({ value, count: counts[code] })),
    distinct: terms.size,
  };
}

/** The bars leave out the outer hundredths, as one wild value would squeeze all others into one. */
function* histogram(
  values: Float64Array,
): Work<Omit<Extract<ValueSpread, { counts: number[] }>, "type" | "isSure">> {
  const step = Math.ceil(values.length / RANGE_SAMPLE);
  const sample = Float64Array.from(
    { length: Math.ceil(values.length / step) },
    (_, i) => values[i * step],
  )
    .filter(Number.isFinite)
    .sort();
  const strays = Math.floor(sample.length / 100);
  const [from, to] = [sample[strays] ?? 0, sample[sample.length - 1 - strays] ?? 0];
  const scale = to > from ? BARS / (to - from) : 0;

  const bars = { least: Infinity, most: -Infinity, counts: new Uint32Array(BARS) };
  yield* inSlices(0, values.length, (start, end) =>
    addToBars(bars, values.subarray(start, end), from, scale),
  );
  return { ...bars, from, to, counts: [...bars.counts] };
}

function addToBars(
  bars: { least: number; most: number; counts: Uint32Array },
  values: Float64Array,
  from: number,
  scale: number,
): void {
  const { counts } = bars;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    if (value < bars.least) bars.least = value;
    if (value > bars.most) bars.most = value;
    const bar = (value - from) * scale;
    counts[bar >= BARS ? BARS - 1 : bar > 0 ? bar | 0 : 0]++;
  }
}

export async function valueSpread(
  { columns, reading }: Dataset,
  name: string,
  task: ReadTask,
): Promise<ValueSpread> {
  const request = { name, use: "any" } as const;
  // The points come in the same pass, so that the condition which follows needs no file.
  await keepPoints(columns, reading.request, [request], task);
  const [column] = await columns.read([request], task);
  const {
    byFile: [type],
    isSure,
  } = column.typing;
  const spread = isText(type)
    ? await runSliced(commonValues(await columns.categories(column, task), type.split), task)
    : await runSliced(histogram(column.cells.values), task);
  return { type, isSure, ...spread };
}
