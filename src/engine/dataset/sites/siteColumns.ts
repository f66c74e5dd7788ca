// The columns `status`, `capacity` and `cost` of a file of sites. One with a cell that cannot be read is left out.
import { looseName } from "../../../columns/columnNames.ts";
import type { Status, Terms } from "../../../recipe/siteTable.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import type { Table } from "../../../table/table.ts";
import { ColumnStore } from "../../../table/typed/columnStore.ts";

const STATUS_WORDS = new Map<string, Status>([
  ["required", "required"],
  ["open", "required"],
  ["existing", "required"],
  ["closed", "closed"],
  ["optional", "optional"],
  ["", "optional"],
]);

const indexOf = ({ sample }: Table, wanted: string) =>
  sample.names.findIndex((name) => looseName(name) === wanted);

const faultAt = (row: number, column: string, cell: string, wanted: string) =>
  `Row ${row + 1} has the ${column} "${cell.trim()}", which is not ${wanted}.`;

export function readStatuses(
  table: Table,
  rows: string[][],
): { statuses: Status[]; fault?: string } {
  const column = indexOf(table, "status");
  const statuses = rows.map((cells) => STATUS_WORDS.get(cells[column]?.trim().toLowerCase() ?? ""));
  const bad = statuses.indexOf(undefined);
  if (bad < 0) return { statuses: statuses as Status[] };
  return {
    statuses: [],
    fault: faultAt(bad, "status", rows[bad][column], "required, optional or closed"),
  };
}

/** By row. An empty cell leaves a site with what all sites have. */
export async function readTerms(table: Table, rows: string[][], task: ReadTask) {
  const terms = rows.map((): Terms => ({}));
  const faults: string[] = [];
  for (const term of ["capacity", "cost"] as const) {
    const column = indexOf(table, term);
    const isFilled = (row: number) => !!rows[row][column]?.trim();
    if (!rows.some((_, row) => isFilled(row))) continue;
    const [values] = await new ColumnStore(table).numbers([table.sample.names[column]], task);
    const bad = rows.findIndex(
      (_, row) => isFilled(row) && !(values[row] >= 0 && values[row] < Infinity),
    );
    if (bad >= 0) faults.push(faultAt(bad, term, rows[bad][column], "a number of 0 or more"));
    else terms.forEach((own, row) => isFilled(row) && (own[term] = values[row]));
  }
  return { terms, faults };
}
