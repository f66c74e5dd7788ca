import { sameJson } from "../../base/sameJson.ts";
import { findColumn } from "../../columns/columnNames.ts";
import { pairsByName } from "../../columns/namedPairs.ts";
import { namesCentre } from "../../columns/places/formatHints.ts";
import { isDegrees } from "../../columns/places/notations.ts";
import type { RowSample } from "../../columns/rowSample.ts";
import { isMissing } from "../../columns/types/numbers.ts";
import type { Notice } from "../notice.ts";
import type { Table, TableLayout } from "../table.ts";
import { type AngleGuess, guessAngles } from "./angleFormats.ts";
import {
  type ColumnPair,
  type Coordinates,
  type Location,
  type PlaceLocation,
  sameColumns,
} from "./location.ts";
import { holdsGeohashes } from "./pointColumns.ts";
import { checkSystem, isGeometry, systemFor } from "./projected.ts";
import { writtenAngles } from "./sampledAngles.ts";

function withExactNames(layout: TableLayout, location: Location): Location {
  const exact = (name: string) => findColumn(layout, name);
  if (location.kind === "pair")
    return { ...location, lat: exact(location.lat), lon: exact(location.lon) };
  const { town, within, country } = location.kind === "place" ? location : ({} as PlaceLocation);
  return {
    ...location,
    column: exact(location.column),
    ...(town && { town: exact(town) }),
    ...(within && { within: within.map(exact) }),
    ...(country && { country: exact(country) }),
  };
}

function detectAngles(sample: RowSample, location: Coordinates): AngleGuess {
  return location.kind === "point" && holdsGeohashes(sample, sample.names.indexOf(location.column))
    ? { angles: { notation: "geohash" }, isGuessed: false, doubts: [] }
    : guessAngles(sample, location, writtenAngles(sample, location));
}

/** Where rows have either a position or a centre, as nodes and ways have, the one of the two left. */
function detectFallback({ names, rows }: RowSample, used: ColumnPair): ColumnPair | null {
  const pairs = pairsByName(names).map(({ lat, lon }) => ({ lat: names[lat], lon: names[lon] }));
  const has = (cells: string[], { lat }: ColumnPair) => !isMissing(cells[names.indexOf(lat)] ?? "");
  const isStraight = pairs.some(({ lat, lon }) => lat === used.lat && lon === used.lon);
  const other = pairs.find(
    (pair) =>
      namesCentre(pair.lat) !== namesCentre(used.lat) &&
      [pair.lat, used.lat].some((name) => /^[@:]*lat(itude)?$/i.test(name)) &&
      !rows.some((cells) => has(cells, pair) && has(cells, used)),
  );
  return (isStraight && other) || null;
}

/**
 * The location that was asked for, or else the best one found, with what it leaves open detected
 * and what is in doubt about it. Plain degrees stay unsaid, unless they were asked for.
 */
export function resolveLocation(
  table: Table,
  asked: Location | null,
): { location: Location | null; notices: Notice[] } {
  const { layout, sample, locationGuesses } = table;
  const chosen = asked ? withExactNames(layout, asked) : layout.locations[0];
  if (!chosen) return { location: null, notices: [] };
  const doubts = locationGuesses.find((one) => sameColumns(one.location, chosen))?.doubts ?? [];
  if (chosen.kind === "place") return { location: chosen, notices: doubts };
  const inSystem = checkSystem(table, chosen, asked !== null);
  const notices = [...doubts, ...inSystem.notices];
  const isProjected = table.files.some((file) => systemFor(table, file, chosen)?.crs.isProjected);
  // A file that states its geometry leaves no notation to guess.
  if (isProjected || (isGeometry(table, chosen) && layout.format !== "geojson"))
    return { location: inSystem.location, notices };

  const location = { ...chosen };
  const detected = detectAngles(sample, chosen);
  if (!isDegrees(detected.angles)) location.angles ??= detected.angles;
  if (location.kind === "pair" && location.fallback === undefined) {
    const fallback = detectFallback(sample, location);
    if (fallback) location.fallback = fallback;
  }
  const isAsDetected = sameJson(location.angles ?? detected.angles, detected.angles);
  return { location, notices: [...notices, ...(isAsDetected ? detected.doubts : [])] };
}
