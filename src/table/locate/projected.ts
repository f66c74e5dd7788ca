// Locations in a coordinate system that a file states or the user chose.
import { share } from "../../base/arithmetic.ts";
import { InputError } from "../../base/inputError.ts";
import { listNames } from "../../base/wording.ts";
import { pairsByName } from "../../columns/namedPairs.ts";
import { filledCells, type RowSample } from "../../columns/rowSample.ts";
import { readGridNumber, readGridPoint } from "../../columns/places/gridNumbers.ts";
import { isNearBox } from "../../geo/box.ts";
import { crsTitle, type GridPosition, mayBeDegrees, type System } from "../../geo/crs/crs.ts";
import type { Notice } from "../notice.ts";
import type { Table, TableFile } from "../table.ts";
import { orderDoubt } from "./guesses.ts";
import { columnsOf, type Coordinates, type Location, swapped } from "./location.ts";
import { projectedColumns } from "./noLocation.ts";

/** Data often runs a little past the area that its system was made for. */
const AREA_MARGIN_DEG = 3;
const GROUPED = /^-?[1-9]\d{0,2}([,. '’]\d{3})+([.,]\d+)?$/;

export const isGeometry = ({ geometry }: Table, location: Location): boolean =>
  geometry !== null &&
  location.kind === "pair" &&
  columnsOf(location).every((name) => name === geometry.lat || name === geometry.lon);

/** A file's own system is that of its geometry alone. A chosen one is that of any coordinates. */
export const systemFor = (
  table: Table,
  file: TableFile,
  location: Location | null,
): System | null =>
  location && location.kind !== "place" && (table.isCrsChosen || isGeometry(table, location))
    ? file.system
    : null;

/** The system that all the rows are in, if there is one. */
export function sharedSystem(table: Table, location: Location | null): System | null {
  const [first, ...others] = table.files.map((file) => systemFor(table, file, location));
  return others.every((system) => system === first) ? first : null;
}

/** The columns that are likeliest to hold eastings and northings. */
export function gridColumns(sample: RowSample): Coordinates | undefined {
  const pair = pairsByName(sample.names).find(({ kind }) => kind === "grid");
  const found = projectedColumns(sample);
  if (found?.kind === "point") return { ...found, order: "lon-lat" };
  return (
    found ?? (pair && { kind: "pair", lat: sample.names[pair.lat], lon: sample.names[pair.lon] })
  );
}

/** Whether a pair is written as "530,171" is: with marks that group thousands, and are no decimal ones. */
export const groupsThousands = (table: Table, location: Location): boolean =>
  location.kind === "pair" &&
  !isGeometry(table, location) &&
  columnsOf(location).every(
    (name) =>
      share(filledCells(table.sample, table.sample.names.indexOf(name)), (cell) =>
        GROUPED.test(cell.trim()),
      ) > 0.9,
  );

/** Those of some rows of the table, as they are written. 0,0 is a placeholder. */
export function gridPositions(
  table: Table,
  location: Coordinates,
  rows = table.sample.rows,
): GridPosition[] {
  const columns = columnsOf(location).map((name) => table.sample.names.indexOf(name));
  const isGrouped = groupsThousands(table, location);
  return rows.flatMap((row): GridPosition[] => {
    const texts = columns.map((column) => row[column] ?? "");
    const [y, x] =
      location.kind === "point"
        ? readGridPoint(texts[0], location.order === "lat-lon")
        : texts.map((text) => readGridNumber(text, isGrouped));
    return Number.isNaN(x + y) || (x === 0 && y === 0) ? [] : [[x, y]];
  });
}

/**
 * Holds a sample against its system's area. Unless the location was asked for, its columns are
 * swapped if only that puts them there. Degrees are refused, as they would pass for metres.
 */
export function checkSystem(
  table: Table,
  found: Coordinates,
  wasAsked: boolean,
): { location: Coordinates; notices: Notice[] } {
  const file = table.files.find((one) => systemFor(table, one, found));
  if (!file?.system) return { location: found, notices: [] };
  const { crs, projection } = file.system;
  const caveats = new Set(table.files.flatMap(({ system }) => system?.crs.caveat ?? []));
  const notices: Notice[] = [...caveats].map((text) => ({ text }));
  const rows = file.sampleRows.map((cells) => file.columnOf.map((cell) => cells[cell]));
  const positions = gridPositions(table, found, rows);
  if (!crs.isProjected || positions.length === 0) return { location: found, notices };

  const [title, columns] = [crsTitle(crs), listNames(columnsOf(found).reverse())];
  if (mayBeDegrees(positions)) {
    throw new InputError(
      "unknown-crs",
      `The coordinates in ${columns} look like degrees (${positions[0].join(", ")}), but ${title} is a projected system. Choose other columns, or WGS 84 as the system (--crs EPSG:4326).`,
    );
  }
  const { area } = crs;
  if (!area) return { location: found, notices };
  const fits = (isSwapped: boolean, marginDeg: number) =>
    share(positions, ([x, y]) =>
      isNearBox(
        area,
        isSwapped ? projection.toDegrees(y, x) : projection.toDegrees(x, y),
        marginDeg,
      ),
    ) > 0.5;
  const maySwap = !isGeometry(table, found) && fits(true, 0);
  const other = swapped(found) as Coordinates;

  if (maySwap && !fits(false, 0) && !wasAsked) {
    const text = `${columns} are read as north and east, as only that puts the points where ${title} is used.`;
    return { location: other, notices: [orderDoubt(text, other), ...notices] };
  }
  if (!fits(false, AREA_MARGIN_DEG))
    notices.unshift({
      text: `Most points lie outside the area that ${title} is meant for. Check on the map that it is the right system.`,
    });
  // Surveyors in many countries call the northing X.
  else if (
    maySwap &&
    !wasAsked &&
    found.kind === "pair" &&
    !/east|north|rechts|hoch/i.test(columns)
  )
    notices.unshift(orderDoubt(`${columns} are read as east and north.`, found));
  return { location: found, notices };
}
