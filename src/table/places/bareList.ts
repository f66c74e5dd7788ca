// A bare list of places has no numbers to show its header or its delimiter, so its names must.
import { share } from "../../base/arithmetic.ts";
import type { Host } from "../../base/host.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { openFinder } from "../../geo/places/names/search.ts";
import type { Table } from "../table.ts";
import { cellsOf, POSTCODE, ROLE_NAMES, says } from "./headings.ts";

const MOST_COLUMNS = 3;
const JUDGED_CELLS = 5;

async function isHeadedByPlace(sample: RowSample, host: Host): Promise<boolean> {
  const { names } = sample;
  // "Kansas City" is a town, and "Home Town" a heading, whatever Illinois may have.
  const mayBePlace = (name: string) =>
    /^[\p{Lu}\d]/u.test(name) &&
    (!says(name, ...ROLE_NAMES) || /. City\b|\bSt\b.|\d.* .* /.test(name)) &&
    share(cellsOf(sample, name), (cell) => /\p{L}{2}/u.test(cell)) > 0.9;
  if (names.length > MOST_COLUMNS || !names.every(mayBePlace)) return false;
  const finder = await openFinder(host);
  const isPlace = async (name: string) =>
    POSTCODE.test(name) ||
    finder.areasNamed(name).length > 0 ||
    finder.candidates("town", { name });
  const placeShare = async (cells: string[]) =>
    share(await Promise.all(cells.map(isPlace)), Boolean);
  const cells = names.flatMap((name) => cellsOf(sample, name).slice(0, JUDGED_CELLS));
  return (await placeShare(names)) === 1 && (await placeShare(cells)) > 0.7;
}

/** A table without coordinates, read again if it was split within its names or lost its first row. */
export async function asBareList(
  table: Table,
  chosen: FormatChoice,
  reopen: (format: FormatChoice) => Promise<Table>,
  host: Host,
): Promise<Table> {
  const { delimiter, headerLine } = table.layout;
  if (!chosen.delimiter && delimiter && (delimiter === "spaces" || headerLine > 1)) {
    const unsplit = { ...chosen, delimiter: "\t" };
    const lines = await reopen({ ...unsplit, headerLine: 1 });
    const [heading, second] = lines.sample.names;
    const isCaption = headerLine !== 1 && /^\p{L}+( \p{L}+)?$/u.test(heading);
    const isOneColumn =
      !second && (delimiter === "spaces" || table.sample.names.length <= MOST_COLUMNS);
    if (isOneColumn && (await isHeadedByPlace(lines.sample, host)))
      return reopen({ ...unsplit, headerLine: 0 });
    // Below a title, a true header says what its columns hold.
    const isHeaded = table.sample.names.some(
      (name) => headerLine > 1 && /^\S+$/.test(name) && says(name, ...ROLE_NAMES),
    );
    if (isOneColumn && isCaption && !isHeaded && says(heading, ...ROLE_NAMES)) return lines;
  }
  const isRow = headerLine === 1 && (await isHeadedByPlace(table.sample, host));
  return isRow ? reopen({ ...chosen, headerLine: 0 }) : table;
}
