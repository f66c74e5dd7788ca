// A spreadsheet with a decimal comma takes the point in 52.123456 for a mark of thousands.
import { share } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { pairsByName } from "../../columns/namedPairs.ts";
import { filledCells } from "../../columns/rowSample.ts";
import type { Table } from "../table.ts";
import type { Location } from "./location.ts";

const GROUPED = /^[-+]?\d{1,3}([.,])\d{3}(\1\d{3})+$/;
/** Of so many scaled integers, hardly ever does none end in a zero. */
const TELLING_CELLS = 40;

/** The digits of decimals end in no zero, and so are of uneven length. Scaled degrees are neither. */
function haveLostPoint(columns: string[][]): boolean {
  const cells = columns.flat();
  const whole = cells.filter((cell) => /^-?\d{3,}$/.test(cell));
  const isUneven = (own: string[]) =>
    new Set(own.map((cell) => cell.replace("-", "").length)).size > 1;
  return (
    new Set(whole).size >= TELLING_CELLS &&
    whole.length > cells.length / 2 &&
    share(whole, (cell) => cell.length > 4) > 0.5 &&
    !whole.some((cell) => cell.endsWith("0")) &&
    columns.some(isUneven)
  );
}

/** For the columns that are used, or that would be. Where the point stood cannot be told, so they are not mended. */
export function refuseIfRegrouped({ sample, files }: Table, used: Location | null): void {
  const { names } = sample;
  for (const { lat, lon, kind } of pairsByName(names)) {
    const isUsed = used?.kind === "pair" && [used.lat, used.lon].includes(names[lat]);
    if (used ? !isUsed : kind !== "explicit") continue;
    const columns = [lat, lon].map((column) =>
      filledCells(sample, column).map((cell) => cell.trim()),
    );
    const grouped = columns.find((cells) => share(cells, (cell) => GROUPED.test(cell)) > 0.5);
    if (!grouped && !haveLostPoint(columns)) continue;
    const example = grouped?.find((cell) => GROUPED.test(cell)) ?? columns[0][0];
    throw new InputError(
      "no-usable-points",
      `The coordinates in "${names[lat]}" and "${names[lon]}" of ${files[0].source.name} have lost their decimal point (${example}), as happens when a spreadsheet takes it for a mark of thousands. Use the original file, or import these columns into the spreadsheet as text.`,
    );
  }
}
