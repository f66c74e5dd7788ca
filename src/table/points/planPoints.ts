import { InputError } from "../../base/inputError.ts";
import { columnIndex } from "../../columns/columnNames.ts";
import { DEGREES, isDegrees } from "../../columns/places/notations.ts";
import type { WantedCell } from "../../formats/cellBatch.ts";
import { type CurveGrid, gridForSample } from "../../spatial/sorting/curveGrid.ts";
import { angleParts } from "../locate/angleParts.ts";
import type { Coordinates } from "../locate/location.ts";
import { groupsThousands, systemFor } from "../locate/projected.ts";
import type { ReadHost } from "../readHost.ts";
import { isLarge } from "../scan/schedule.ts";
import type { Table, TableFile } from "../table.ts";
import { sampleRow } from "./batchRow.ts";
import type { CoordinateRequest } from "./keptPoints.ts";
import { misalignmentSignsOf } from "./misalignedRows.ts";
import type { Locator, PointPlan } from "./pointPlan.ts";
import { RowParser } from "./rowParser.ts";

export const lacksColumn = ({ source }: TableFile, name: string) =>
  new InputError(
    "columns-differ",
    `The files' columns do not match: ${source.name} has no column "${name}". Leave that file out, or add the column to it.`,
  );

/** More cells make the readers' scatter miss the cache, and fewer leave more to do after reading. */
export const GRID_CELLS = 1023;

function cellsOf(locator: Locator | null, isGrouped: boolean, isPlain: boolean): WantedCell[] {
  const wanted = (as: "angle" | "text", indexes: number[]) =>
    indexes.filter((index) => index >= 0).map((index) => ({ index, as }));
  if (!locator) return [];
  if (locator.kind === "point") {
    const { column: index, latFirst } = locator;
    if (!isPlain) return wanted("text", [index]);
    return [latFirst, !latFirst].map((isFirst) => ({ index, as: "point", isFirst }));
  }
  const { lat, lon, fallback } = locator;
  if (isPlain)
    return [
      { index: lat.degrees, as: "angle", axis: "lat" },
      { index: lon.degrees, as: "angle", axis: "lon" },
      ...wanted("angle", fallback ?? []),
    ];
  return [
    ...wanted(isGrouped ? "text" : "angle", [
      lat.degrees,
      lon.degrees,
      ...lat.sixtieths,
      ...lon.sixtieths,
      ...(fallback ?? []),
    ]),
    ...wanted("text", [lat.hemisphere, lon.hemisphere]),
  ];
}

function planFile(
  table: Table,
  file: TableFile,
  request: CoordinateRequest,
): Omit<PointPlan, "grid"> {
  const inTable = (name: string) => columnIndex(table.layout, name);
  const inFile = (column: number) => {
    if (file.columnOf[column] < 0) throw lacksColumn(file, table.layout.columns[column].name);
    return file.columnOf[column];
  };

  const locate = (location: Coordinates): Locator => {
    const { angles = DEGREES } = location;
    if (location.kind === "point") {
      const column = inFile(inTable(location.column));
      return { kind: "point", column, latFirst: location.order === "lat-lon", angles };
    }
    const parts = angleParts(table.sample, inTable(location.lat), inTable(location.lon));
    const [lat, lon] = parts.map(({ degrees, sixtieths, hemisphere }) => ({
      degrees: inFile(degrees),
      sixtieths: sixtieths.map(inFile),
      hemisphere: hemisphere < 0 ? -1 : inFile(hemisphere),
    }));
    const hasParts = [lat, lon].some((angle) => angle.sixtieths.length || angle.hemisphere >= 0);
    const misalignmentSigns = misalignmentSignsOf(table, file, [lat.degrees, lon.degrees]);
    const spare = location.fallback ? [location.fallback.lat, location.fallback.lon] : [];
    const cells = spare.map((name) => file.columnOf[inTable(name)]);
    const fallback = cells.length > 0 && !cells.includes(-1) ? cells : null;
    return { kind: "pair", lat, lon, hasParts, angles, fallback, misalignmentSigns };
  };

  const locator = request.location && locate(request.location);
  const crs = systemFor(table, file, request.location)?.crs ?? null;
  const isGrouped =
    !!crs?.isProjected && !!request.location && groupsThousands(table, request.location);
  const isPlainPair =
    !crs &&
    !!locator &&
    (locator.kind === "point" || !locator.hasParts) &&
    isDegrees(locator.angles);
  const { keepZeroZero } = request;
  return {
    locator,
    crs,
    isGrouped,
    cells: cellsOf(locator, isGrouped, isPlainPair),
    isPlainPair,
    keepZeroZero,
    names: file.names,
  };
}

/** The grid comes from the table's sample, so it is the same on any number of cores. */
function gridFor({ files, sample }: Table, plans: Omit<PointPlan, "grid">[]): CurveGrid | null {
  const [lats, lons]: number[][] = [[], []];
  const parser = new RowParser(plans[0], plans[0].crs && files[0].system?.projection);
  for (const row of sample.rows) {
    const cells: string[] = [];
    files[0].columnOf.forEach((cell, column) => (cells[cell] = row[column]));
    if (parser.faultOf(sampleRow(cells))) continue;
    lats.push(parser.latDeg);
    lons.push(parser.lonDeg);
  }
  return gridForSample(lats, lons, GRID_CELLS);
}

/** A plan for each file. */
export function planPoints(table: Table, request: CoordinateRequest, host: ReadHost): PointPlan[] {
  const { location } = request;
  const plans = table.files.map((file) => planFile(table, file, request));
  const grid = location && isLarge(table.files, host.rangeBytes) ? gridFor(table, plans) : null;
  return plans.map((plan) => ({ ...plan, grid }));
}
