import { share } from "../../../base/arithmetic.ts";
import { InputError } from "../../../base/inputError.ts";
import { contains } from "../../../geo/box.ts";
import type { Tree } from "../../../spatial/tree.ts";
import { type NoLocation, sameColumns, swapped } from "../../../table/locate/location.ts";
import type { Notice } from "../../../table/notice.ts";
import { findLocation } from "../../../table/places/findLocation.ts";
import { guessJoins } from "../../../table/places/joinLookup.ts";
import type { Asked } from "../../../table/places/placed.ts";
import type { ReadTask } from "../../../table/readHost.ts";
import { readPoints } from "../../../table/readPoints.ts";
import type { Table } from "../../../table/table.ts";
import type { Dataset } from "../dataset.ts";
import { bulkOf, evenSample, fenceOf } from "../suspects/bulk.ts";

export interface SitePositions {
  /** By data row. */
  positions: Map<number, number[]>;
  doubts: string[];
}

/** A row without a position is an error: a lost depot would go unnoticed. */
async function positionsBy(table: Table, asked: Asked, task: ReadTask) {
  const request = { ...asked, keepZeroZero: true, where: [], weight: [] };
  const { rows, latDeg, lonDeg, skipped, byName } = await readPoints(table, request, task);
  if (skipped.length > 0) {
    const [{ file, line }] = skipped[0].examples;
    throw new InputError(
      "no-usable-points",
      `${file}, line ${line}, is a row ${skipped[0].reason}. Correct or remove it.`,
    );
  }
  const guesses = byName?.placing.guessed.heaviest ?? [];
  return {
    positions: new Map(Array.from(rows, (row, i) => [row, [latDeg[i], lonDeg[i]]])),
    doubts: guesses.map(({ name, guess }) => `"${name}" is put at ${guess}, by a guess.`),
  };
}

/** Which order of their coordinates puts sites by the data, if only one does. */
function orderByData(positions: number[][], data: Tree): "as read" | "swapped" | null {
  const fence = fenceOf(bulkOf(evenSample(data)));
  const asRead = share(positions, ([lat, lon]) => contains(fence, lat, lon));
  const turned = share(positions, ([lat, lon]) => contains(fence, lon, lat));
  return Math.abs(asRead - turned) <= 0.5 ? null : asRead > turned ? "as read" : "swapped";
}

/** The data's own cures, such as choosing columns or a system, are not on offer for these files. */
function unplaced(file: string, { code, cause }: NoLocation): InputError {
  return new InputError(
    "no-usable-points",
    code === "projected"
      ? `The coordinates in ${file} look projected, and it does not say in which system. Save it in WGS 84 degrees, or with its system, as a GeoPackage or a shapefile.`
      : `No coordinates were found in ${file}. ${cause ?? 'Give it the columns "latitude" and "longitude", in degrees, or one of towns.'}`,
  );
}

/** Locates a small file's rows as data is located. Where their order is a guess, the data settles it. */
export async function mapPositions(
  table: Table,
  beside: Dataset | null,
  task: ReadTask,
): Promise<SitePositions> {
  const { lookup, recipe, indexed } = beside ?? {};
  // Sites need not have the data's keys.
  const hasKeys = lookup && guessJoins(table.sample, lookup).some(({ placed }) => placed > 0.5);
  const asked = {
    lookup: hasKeys ? lookup : null,
    country: recipe?.country,
    settled: recipe?.settled,
  };
  const { location, notices, noLocation } = await findLocation(
    table,
    { ...asked, location: null },
    task,
  );
  if (noLocation) throw unplaced(table.layout.files[0].name, noLocation);
  if (!location) throw new Error("A table has a location or a reason why not");
  const [kind, dataKind] = [location, recipe?.location].map(
    (one) => one?.kind === "place" && one.by,
  );
  if ((kind === "state" || kind === "country") && kind !== dataKind) {
    throw new InputError(
      "no-coordinates",
      `${table.layout.files[0].name} says only which ${kind} each place is in. Add a column "town", or coordinates.`,
    );
  }
  const { positions, doubts: guesses } = await positionsBy(table, { ...asked, location }, task);
  const data = indexed?.tree;
  const order =
    data && location.kind !== "place" ? orderByData([...positions.values()], data) : null;
  if (!order) return { positions, doubts: [...guesses, ...notices.map(({ text }) => text)] };

  const isAboutOrder = ({ fix }: Notice) =>
    fix?.change.location && sameColumns(fix.change.location, swapped(location));
  const doubts = notices.filter((notice) => !isAboutOrder(notice)).map(({ text }) => text);
  if (order === "as read") return { positions, doubts };
  if (!notices.some(isAboutOrder)) {
    const text =
      "Its points lie far from the data, and would lie by it with latitude and longitude swapped. If they are the wrong way round, correct the file.";
    return { positions, doubts: [text, ...doubts] };
  }
  const text =
    "It does not say which coordinate comes first. They are taken in the order that puts its points by the data.";
  return {
    positions: (await positionsBy(table, { location: swapped(location) }, task)).positions,
    doubts: [text, ...doubts],
  };
}
