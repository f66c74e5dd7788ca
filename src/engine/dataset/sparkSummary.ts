import { kmText, type Units } from "../../base/units.ts";
import type { Table } from "../../table/table.ts";

export const SUMMARY_WEIGHT = "summary_weight";
const SUMMARY_CELL = "summary_cell_km";
/** The columns of the Spark job's `summary`. */
export const SUMMARY_COLUMNS = [
  "latitude",
  "longitude",
  SUMMARY_WEIGHT,
  "summary_points",
  SUMMARY_CELL,
];

/** What to tell the user if the table is such a summary, and null otherwise. */
export function summaryNotice({ sample: { names, rows } }: Table, units: Units): string | null {
  if (!names.includes(SUMMARY_WEIGHT) || !names.includes(SUMMARY_CELL)) return null;
  const cellKm = Number(rows[0][names.indexOf(SUMMARY_CELL)]);
  return `This is a summary from the Spark job. Each point stands for the rows in a cell up to ${kmText(cellKm, units)} wide, and weighs as much as they do.`;
}
