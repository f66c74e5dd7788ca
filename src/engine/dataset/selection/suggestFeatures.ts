import { type TypeChoice, withKinds } from "../../../columns/column.ts";
import { columnsOf, type Location } from "../../../table/locate/location.ts";
import type { Table } from "../../../table/table.ts";

const ID_NAME = /(^|[^a-z])(id|uuid|key|index|rownames?|zip|zipcode|postcode|fips)([^a-z]|$)/i;
const CAMEL_CASE_ID = /[a-z](Id|ID)$/;

/** Named like an id, or counting up row by row. */
function isId(name: string, cells: string[]): boolean {
  if (ID_NAME.test(name) || CAMEL_CASE_ID.test(name)) return true;
  // Only the start of a sample is sure to be consecutive rows.
  return (
    cells.length > 4 && cells.slice(0, 20).every((cell, i) => Number(cell) === Number(cells[0]) + i)
  );
}

/** The numeric columns worth clustering by, the ids left out, and for want of any, all `others`. */
export function suggestFeatures(
  { layout, sample }: Table,
  location: Location | null,
  types: TypeChoice[],
): { columns: string[]; ids: string[]; others: string[] } {
  const coordinates = location ? columnsOf(location) : [];
  const columns: string[] = [];
  const ids: string[] = [];
  const others: string[] = [];
  withKinds(layout.columns, types).forEach(({ name, kind }, index) => {
    if (kind !== "number") return;
    others.push(name);
    if (coordinates.includes(name)) return;
    const cells = sample.rows.map((row) => row[index] ?? "");
    // A mostly empty column would take most rows out with it.
    if (cells.filter((cell) => /\d/.test(cell)).length < cells.length / 2) return;
    (isId(name, cells) ? ids : columns).push(name);
  });
  return { columns, ids, others };
}
