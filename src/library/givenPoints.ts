import { MAX_TRIP_PAIRS } from "../base/limits.ts";
import { KM_PER_MILE } from "../base/units.ts";
import { count } from "../base/wording.ts";
import type { GivenPoints } from "../engine/run/givenPoints.ts";
import type { Pairs } from "../metrics/tripTable.ts";
import { type TRIP_UNITS } from "../recipe/choices.ts";
import { describeValue } from "./describeValue.ts";
import {
  type Numbers,
  type PointArrays,
  type PointFeatures,
  type Points,
  type Trips,
} from "./types.ts";

/** The properties of a GeoJSON feature that weigh it, and the one with its load. */
interface Columns {
  weight: string[];
  load: string | null;
}

/** Text is refused, not converted: `Number("")` would put a point on the equator. */
function numberOf(value: unknown, where: () => string): number {
  if (typeof value === "number") return value;
  if (value === null || value === undefined) return NaN;
  throw new TypeError(`Expected ${where()} to be a number, but got ${describeValue(value)}.`);
}

function numbersOf(values: Numbers, name: string): ArrayLike<number> {
  if (typeof values !== "object" || typeof values?.length !== "number")
    throw new TypeError(`Expected ${name} to be an array, but got ${describeValue(values)}.`);
  if (values instanceof Float64Array || values instanceof Float32Array) return values;
  const numbers = new Float64Array(values.length);
  let row = 0;
  const where = () => `${name}[${row}]`;
  for (; row < numbers.length; row++) numbers[row] = numberOf(values[row], where);
  return numbers;
}

function fromArrays({ latitude, longitude, weight, load }: PointArrays): GivenPoints {
  const latDeg = numbersOf(latitude, "latitude");
  const asLong = (values: Numbers, name: string) => {
    const numbers = numbersOf(values, name);
    if (numbers.length === latDeg.length) return numbers;
    throw new RangeError(
      `Expected ${name} to have the length of latitude, ${count(latDeg.length)}, but got ${count(numbers.length)}.`,
    );
  };
  const weights = weight === undefined || weight === null ? null : asLong(weight, "weight");
  const loads = load === undefined || load === null ? null : asLong(load, "load");
  return { latDeg, lonDeg: asLong(longitude, "longitude"), weights, loads };
}

function fromFeatures(
  { features }: PointFeatures,
  { weight: weightNames, load }: Columns,
): GivenPoints {
  if (!Array.isArray(features))
    throw new TypeError(`Expected features to be an array, but got ${describeValue(features)}.`);

  const axis = (index: number) =>
    Float64Array.from(features, (feature: PointFeatures["features"][number] | null, row) => {
      const { type, coordinates } = feature?.geometry ?? {};
      if (type !== "Point" || !Array.isArray(coordinates)) return NaN;
      return numberOf(coordinates[index], () => `features[${row}].geometry.coordinates[${index}]`);
    });
  const weightOf = (feature: { properties?: Record<string, unknown> } | null, row: number) =>
    weightNames.reduce((product, name) => {
      const where = () => `features[${row}].properties.${name}`;
      const factor = numberOf(feature?.properties?.[name], where);
      // Two negative factors make no weight.
      return factor < 0 ? NaN : product * factor;
    }, 1);

  const weights = weightNames.length > 0 ? Float64Array.from(features, weightOf) : null;
  const loadOf = (name: string) =>
    Float64Array.from(features, (feature: { properties?: Record<string, unknown> } | null, row) =>
      numberOf(feature?.properties?.[name], () => `features[${row}].properties.${name}`),
    );
  return { latDeg: axis(1), lonDeg: axis(0), weights, loads: load === null ? null : loadOf(load) };
}

const lettersOf = (word: string) => [...word.toLowerCase().replace(/s$/, "")].sort().join("");

/** Other keys may come along, but one that is nearly an optional array's would leave that out in silence. */
function refuseMisspelt(points: object): void {
  for (const name of ["weight", "load"].filter((one) => !(one in points))) {
    const near = Object.keys(points).find((key) => lettersOf(key) === lettersOf(name));
    if (near) throw new TypeError(`Expected the key "${name}" in the points, but got "${near}".`);
  }
}

/** Checks a caller's points. */
export function givenPoints(points: Points, columns: Columns): GivenPoints {
  const { weight: weightNames, load } = columns;
  const isObject = typeof points === "object" && points !== null;
  if (isObject && "type" in points && points.type === "FeatureCollection")
    return fromFeatures(points, columns);
  if (!isObject || !("latitude" in points || "longitude" in points)) {
    throw new TypeError(
      `Expected { latitude, longitude } or a GeoJSON FeatureCollection, but got ${describeValue(points)}.`,
    );
  }

  refuseMisspelt(points);
  const given = fromArrays(points as PointArrays);
  if (weightNames.length > 0 && !given.weights) {
    throw new TypeError(
      `Expected { latitude, longitude, weight }, as the options weigh by "${weightNames.join("*")}", but got no array of weights.`,
    );
  }
  if (load !== null && !given.loads) {
    throw new TypeError(
      `Expected { latitude, longitude, load }, as the options take loads from "${load}", but got no array of loads.`,
    );
  }
  return given;
}

/** Candidates that are given as points are, as a recipe lists them. A feature keeps its name. */
export function candidateList(points: Points): { lat: number; lon: number; name: unknown }[] {
  const { latDeg, lonDeg } = givenPoints(points, { weight: [], load: null });
  const features = "features" in points ? points.features : [];
  return Array.from(latDeg, (lat, row) => {
    const { name = null } = (features[row]?.properties ?? {}) as { name?: unknown };
    return { lat, lon: lonDeg[row], name: typeof name === "number" ? String(name) : name };
  });
}

/** Checks a caller's trips, and copies them. */
export function givenPairs(
  trips: Trips,
  unit: (typeof TRIP_UNITS)[number],
  rowCount: number,
  siteCount: number,
): Pairs {
  const checked = (name: keyof Trips, wanted: string, holds: (value: number) => boolean) => {
    const values = Float64Array.from(numbersOf(trips[name] as Numbers, `trips.${name}`));
    if (values.length !== trips.row.length)
      throw new RangeError(
        `Expected trips.${name} to have the length of trips.row, ${count(trips.row.length)}, but got ${count(values.length)}.`,
      );
    const odd = values.findIndex((value) => !holds(value));
    if (odd < 0) return values;
    throw new RangeError(`Expected trips.${name}[${odd}] to be ${wanted}, but got ${values[odd]}.`);
  };
  const indexes = (name: keyof Trips, end: number) =>
    checked(
      name,
      `an index below ${count(end)}`,
      (index) => Number.isInteger(index) && index >= 0 && index < end,
    );
  if (trips.row?.length > MAX_TRIP_PAIRS)
    throw new RangeError(
      `Expected up to ${count(MAX_TRIP_PAIRS)} trips, but got ${count(trips.row.length)}.`,
    );
  const [ids, sites] = [indexes("row", rowCount), indexes("site", siteCount)];
  const given = checked(unit, "0 or more", (trip) => !(trip < 0));
  return {
    idCount: rowCount,
    ids,
    sites,
    trips: unit === "miles" ? given.map((miles) => miles * KM_PER_MILE) : given,
  };
}
