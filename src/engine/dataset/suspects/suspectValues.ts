import { runSliced } from "../../../base/task.ts";
import { plural, shorten } from "../../../base/wording.ts";
import { columnIndex } from "../../../columns/columnNames.ts";
import { valueText } from "../../../columns/types/readCell.ts";
import type { Fix, Notice } from "../../../table/notice.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import { readRow } from "../../../table/readRows.ts";
import type { Dataset } from "../dataset.ts";
import { type Extremes, extremesOf, marked } from "./extremes.ts";
import { findPlaceholders } from "./placeholders.ts";
import { namesTotal, totalFit } from "./totals.ts";
import { leaveOutLabel, lineOfRow } from "./wording.ts";

interface UsedColumn {
  name: string;
  values: Float64Array;
  extremes: Extremes;
}

/** Small numbers add up to one another by chance. */
const LEAST_TELLING_TOTAL = 1000;

const leaveOut = ({ recipe }: Dataset, column: string, values: string[], rows: number): Fix => ({
  label: leaveOutLabel(rows),
  change: { where: [...recipe.where, { column, op: "!=", values }] },
});

/** As a condition's value. "-99.999" would be thousands in a column with decimal commas. */
const literalOf = (value: number) => valueText(value, { kind: "number", decimalMark: "." });

function placeholderNotices(dataset: Dataset, { name, extremes }: UsedColumn): Notice[] {
  const codes = findPlaceholders(extremes);
  if (codes.length === 0) return [];
  const rows = codes.reduce((sum, { count }) => sum + count, 0);
  const values = codes.map(({ value }) => value);
  const text = `${plural(rows, "row has", "rows have")} ${values.join(" or ")} in "${name}", far from its other values: perhaps a placeholder for a missing value (${lineOfRow(dataset, codes[0].row)}).`;
  return [{ text, fix: leaveOut(dataset, name, values.map(literalOf), rows) }];
}

async function totalNotices(
  dataset: Dataset,
  columns: UsedColumn[],
  { host, signal }: ReadTask,
): Promise<Notice[]> {
  const fits = columns.flatMap(({ name, values, extremes }) => {
    const fit = totalFit(extremes, values);
    return fit ? [{ name, ...fit }] : [];
  });
  for (const row of new Set(fits.map((fit) => fit.row))) {
    const own = fits.filter((fit) => fit.row === row);
    const exact = own.filter(({ isExact }) => isExact);
    const cells = await readRow(dataset.table, row, host, signal);
    const label = cells.findIndex(namesTotal);
    if (label < 0 && exact.length < 2 && !(exact[0]?.value >= LEAST_TELLING_TOTAL)) continue;

    const [{ name, value }] = [...exact, ...own];
    const text = `One row seems to hold the totals of the others (${lineOfRow(dataset, row)}: ${shorten(cells.join(", "), 60)}).`;
    const [column, cell] =
      label < 0
        ? [name, literalOf(value)]
        : [dataset.table.layout.columns[label].name, cells[label].trim()];
    return [{ text, fix: leaveOut(dataset, column, [cell], 1) }];
  }
  return [];
}

/** Looks at the kept rows, in the numeric columns that the recipe uses. */
export async function suspectValues(
  dataset: Dataset,
  profile: string[],
  task: ReadTask,
): Promise<Notice[]> {
  const {
    recipe,
    table: { layout, rowCount },
    indexed,
  } = dataset;
  const used = [
    ...recipe.weight,
    ...(recipe.features?.columns ?? []),
    ...profile,
    ...recipe.where.map(({ column }) => column),
  ];
  const names = [...new Set(used.map((name) => layout.columns[columnIndex(layout, name)]))]
    .filter(({ kind }) => kind === "number")
    .map(({ name }) => name);
  if (names.length === 0) return [];

  const isKept = await runSliced(marked(indexed.points.rows, rowCount), task);
  const columns: UsedColumn[] = [];
  for (const [i, values] of (await dataset.columns.numbers(names, task)).entries()) {
    const extremes = await runSliced(extremesOf(values, isKept), task);
    columns.push({ name: names[i], values, extremes });
  }
  return [
    ...(await totalNotices(dataset, columns, task)),
    ...columns.flatMap((column) => placeholderNotices(dataset, column)),
  ];
}
