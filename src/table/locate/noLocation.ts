import { InputError } from "../../base/inputError.ts";
import { listNames } from "../../base/wording.ts";
import { pairsByName } from "../../columns/namedPairs.ts";
import { DEGREES } from "../../columns/places/notations.ts";
import { holdsShape } from "../../columns/places/pointText.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import { MAKE_POINTS } from "../points/skipReasons.ts";
import { guessAngles } from "./angleFormats.ts";
import { fitOf } from "./guesses.ts";
import { isLengths } from "./guessNamedPair.ts";
import { columnsOf, type Coordinates, type Location, type NoLocation } from "./location.ts";
import { holdsProjectedPoints } from "./pointColumns.ts";
import { converted, writtenAngles } from "./sampledAngles.ts";
import { exampleOf, geohashColumn, nameUnreadPlaces } from "./unreadPlaces.ts";

const SHAPE_TYPE = /^(Multi)?(LineString|Polygon)$/;

function isProjected(sample: RowSample, location: Coordinates): boolean {
  const [lat, lon] = writtenAngles(sample, location);
  const { angles = guessAngles(sample, location, [lat, lon]).angles } = location;
  return fitOf(converted(lat, "lat", angles), converted(lon, "lon", angles)).isProjected;
}

/** The first columns that are named like coordinates but are not in degrees. */
export function projectedColumns(sample: RowSample): Coordinates | undefined {
  const { names } = sample;
  const pair = pairsByName(names)
    .filter(({ kind }) => kind === "explicit" || kind === "grid")
    .map(({ lat, lon }): Coordinates => ({ kind: "pair", lat: names[lat], lon: names[lon] }))
    .find((location) => isProjected(sample, location));
  const column = pair ? undefined : names.find((_, i) => holdsProjectedPoints(sample, i));
  return column === undefined ? pair : { kind: "point", column, order: "lat-lon" };
}

export function projectedMessage(sample: RowSample, location: Coordinates): string {
  const names = columnsOf(location).reverse();
  const columns = names.map((name) => sample.names.indexOf(name));
  const row = sample.rows.find((cells) => columns.every((column) => /[1-9]/.test(cells[column])));
  const example = columns.map((column) => row?.[column].trim().slice(0, 60)).join(", ");
  return `The coordinates in ${names.map((name) => `"${name}"`).join(" and ")} are too large for degrees (${example}). They look projected, in metres or feet: choose their coordinate system (--crs). If they are scaled or packed degrees, choose their notation (--angles).`;
}

/** For a location that the user chose and that gave no point. */
export function refuseIfProjected(sample: RowSample, location: Location): void {
  if (location.kind !== "place" && isProjected(sample, { angles: DEGREES, ...location }))
    throw new InputError("projected", projectedMessage(sample, location));
}

/** Names what a table has in place of coordinates. */
export function whyNoLocation(sample: RowSample): NoLocation {
  const { names, rows } = sample;
  const projected = projectedColumns(sample);
  if (projected)
    return { code: "projected", message: projectedMessage(sample, projected), closest: projected };
  const because = (cause: string): NoLocation => ({
    code: "no-coordinates",
    message: `No coordinates were found: ${cause}`,
    cause: cause[0].toUpperCase() + cause.slice(1),
  });

  if (rows.some((cells) => cells.some((cell) => holdsShape(cell) || SHAPE_TYPE.test(cell))))
    return because(`the geometries are not single points. ${MAKE_POINTS}`);
  const lengths = pairsByName(names).find((pair) => isLengths(sample, pair));
  if (lengths) {
    return because(
      `"${names[lengths.lon]}" and "${names[lengths.lat]}" are lengths, not degrees. Convert them to latitude and longitude, or cluster by them as they are (--features with --no-standardise).`,
    );
  }
  const named = nameUnreadPlaces(sample);
  if (named) return because(named);
  const hashes = geohashColumn(sample);
  if (hashes >= 0) {
    return {
      ...because(
        `${exampleOf(sample, hashes)} may hold geohashes. If so, choose that notation (--angles geohash).`,
      ),
      closest: { kind: "point", column: names[hashes], order: "lat-lon" },
    };
  }
  return {
    code: "no-coordinates",
    message: `No coordinates were found among the columns ${listNames(names)}. Choose the columns of the coordinates or of the places, add a file that has the places as a lookup (--lookup), or cluster by other features.`,
  };
}
