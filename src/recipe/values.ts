// The kinds of value that a recipe's fields hold.
import * as v from "valibot";
import { MAX_RECORD_BYTES, MAX_ROWS } from "../base/limits.ts";
import { COLUMN_KINDS, DATE_ORDERS, SPLITS } from "../columns/column.ts";
import { OPERATORS } from "../columns/conditions/condition.ts";
import { PART_NAMES } from "../columns/conditions/dateParts.ts";
import { NOTATIONS } from "../columns/places/notations.ts";
import { PLACE_KINDS } from "../geo/places/names/nameFile.ts";
import {
  BUILT_IN_REGIONS,
  MAX_CANDIDATES,
  MEASURES,
  PERIODS,
  REGION_FIGURES,
  TRIP_UNITS,
} from "./choices.ts";

// A description ends the sentence "--flag takes …".
const finite = v.pipe(v.number(), v.finite());
export const between = (least: number, most: number) =>
  v.pipe(
    finite,
    v.minValue(least),
    v.maxValue(most),
    v.description(`a number from ${least} to ${most}`),
  );
export function whole(least: number, most: number) {
  const expected = `a whole number from ${least} to ${most}`;
  return v.message(
    v.pipe(between(least, most), v.integer(), v.description(expected)),
    ({ received }) => `expected ${expected}, but got ${received}`,
  );
}
export const nonNegative = v.pipe(finite, v.minValue(0), v.description("a number of 0 or more"));
export const positive = v.pipe(finite, v.gtValue(0), v.description("a number above 0"));
export const oneOf = <const Words extends readonly string[]>(words: Words) =>
  v.pipe(v.picklist(words), v.description(`one of ${words.join(", ")}`));
export const column = v.pipe(v.string(), v.nonEmpty(), v.description("a column"));

export const orNull = <T extends v.GenericSchema>(schema: T) =>
  v.optional(v.nullable(schema), null);
export const list = <T extends v.GenericSchema>(item: T) => v.optional(v.array(item), () => []);

const latitude = between(-90, 90);
const longitude = between(-180, 180);

/** Latitude and longitude, or one value for each feature in its own units. */
export const position = v.pipe(v.array(finite), v.nonEmpty());

const parts = v.optional(v.union([v.string(), v.pipe(v.array(v.string()), v.nonEmpty())]));

export const format = v.strictObject({
  encoding: v.optional(v.string()),
  delimiter: v.optional(v.string()),
  headerLine: v.optional(whole(0, 10_000)),
  sheet: parts,
  layer: parts,
  skipHidden: v.optional(v.boolean()),
  crs: v.optional(v.string()),
});

const angles = v.optional(
  v.strictObject({
    notation: v.picklist(NOTATIONS),
    south: v.optional(v.boolean()),
    west: v.optional(v.boolean()),
  }),
);
const columnPair = { lat: column, lon: column };

const anyLocation = v.variant("kind", [
  v.strictObject({
    kind: v.literal("pair"),
    ...columnPair,
    angles,
    fallback: v.nullish(v.strictObject(columnPair)),
  }),
  v.strictObject({
    kind: v.literal("point"),
    column,
    order: v.picklist(["lat-lon", "lon-lat"]),
    angles,
  }),
  v.strictObject({
    kind: v.literal("place"),
    column,
    by: v.optional(v.picklist([...PLACE_KINDS, "lookup"])),
    town: v.optional(column),
    within: v.optional(v.array(column)),
    country: v.optional(column),
    key: v.optional(column),
  }),
]);

/** As recipes were saved when ZIP codes were the only places. */
const zipLocation = v.pipe(
  v.strictObject({ kind: v.literal("zip"), column }),
  v.transform(({ column }): v.InferOutput<typeof anyLocation> => ({
    kind: "place",
    column,
    by: "zip",
  })),
);

export const location = v.lazy((input) =>
  v.is(v.object({ kind: v.literal("zip") }), input) ? zipLocation : anyLocation,
);

export const condition = v.strictObject({
  column,
  op: v.picklist(OPERATORS),
  values: v.pipe(v.array(v.string()), v.nonEmpty()),
  part: v.optional(v.picklist(PART_NAMES)),
});

/** What a column holds. The options of another kind than its own are ignored. */
export const typeChoice = v.strictObject({
  column,
  kind: v.optional(v.picklist(COLUMN_KINDS)),
  decimalMark: v.optional(v.picklist([".", ","])),
  unit: v.optional(v.string()),
  openEnded: v.optional(v.literal(true)),
  order: v.optional(v.picklist(DATE_ORDERS)),
  firstYear: v.optional(whole(1000, 9899)),
  digits: v.optional(whole(1, MAX_RECORD_BYTES)),
  split: v.optional(v.picklist(SPLITS)),
  file: v.optional(v.string()),
});

/** West above east is a box across the date line. Its edges are inside it. */
export const box = v.pipe(
  v.strictObject({ south: latitude, west: longitude, north: latitude, east: longitude }),
  v.check(({ south, north }) => south <= north, "south must not be above north"),
);

export const features = v.strictObject({
  columns: v.array(column),
  standardise: v.optional(v.boolean(), true),
});

const identity = { name: v.optional(v.string()), number: v.optional(whole(1, MAX_ROWS)) };

/** A site's own, in place of the recipe's `capacity` and `siteCost`. */
const terms = { capacity: v.optional(nonNegative), cost: v.optional(nonNegative) };

/** A pinned site keeps its name and its number in every result. */
export const site = v.strictObject({
  at: position,
  pinned: v.optional(v.boolean(), false),
  /** Set when each distance has a start of its own. */
  only: orNull(v.picklist(MEASURES)),
  ...identity,
  ...terms,
});

export const closedSite = v.strictObject({ at: position, ...identity, ...terms });

/** A name for the free site whose cluster holds `at`. */
export const siteName = v.strictObject({
  name: v.string(),
  at: position,
  /** The opened cluster that the site is in, such as "3.1". */
  parent: v.optional(v.string(), ""),
  /** The name is hidden while the site is farther from `at`. By default, the site's mean distance. */
  radius: v.optional(nonNegative),
});

const candidateList = v.pipe(
  v.array(
    v.strictObject({
      name: orNull(v.string()),
      lat: latitude,
      lon: longitude,
      /** What a table of trips may call it, besides its name. */
      id: v.optional(v.string()),
      ...terms,
    }),
  ),
  v.nonEmpty("expected at least one candidate, but got none"),
  v.maxLength(MAX_CANDIDATES),
);

export const candidates = v.lazy((input) =>
  Array.isArray(input) ? candidateList : v.literal("points"),
);

export const place = v.strictObject({ name: v.string(), lat: latitude, lon: longitude });

/** A file that is too large to hold, and so is only named. */
export const fileName = v.strictObject({ name: v.string(), bytes: nonNegative });

export const tripFile = v.strictObject({ ...fileName.entries, unit: v.picklist(TRIP_UNITS) });

export const lookupName = v.strictObject({
  ...fileName.entries,
  checksum: v.optional(nonNegative),
});

/** The place that the user gave a name in the data. */
export const settledName = v.strictObject({ ...place.entries, label: v.string() });

export const time = v.strictObject({
  column,
  period: v.picklist(PERIODS),
  /** The two periods to compare, by their labels. By default, the first and the last. */
  change: v.optional(v.tuple([v.string(), v.string()])),
});

/** The polygons of a file, built-in ones, or the values of a column of the data. */
export const regions = v.pipe(
  v.strictObject({
    file: orNull(fileName),
    builtIn: orNull(v.picklist(BUILT_IN_REGIONS)),
    column: orNull(column),
    /** Joins the polygons that have the same value in this field. */
    field: orNull(column),
    /** The rate is over this field of the polygons, or column of the data. */
    per: orNull(column),
    /** What the map is shaded by. By default, the figure that says most under the goal. */
    shade: orNull(v.picklist([...REGION_FIGURES, "nothing"])),
  }),
  v.check(
    ({ file, builtIn, column }) => [file, builtIn, column].filter(Boolean).length === 1,
    "expected one of file, builtIn and column",
  ),
);

/** An opened cluster: the points whose nearest centroid is the one at `index`. */
export const openedCluster = <Settings extends v.ObjectEntries>(settings: Settings) =>
  v.strictObject({
    number: whole(1, MAX_ROWS),
    distance: v.picklist(MEASURES),
    centroids: v.array(position),
    index: whole(0, MAX_ROWS),
    /** The start that gave those centroids, for the way back. */
    start: list(site),
    /** In place of the centroids, where the nearest says nothing: the run to make again. */
    by: v.optional(v.strictObject(settings)),
  });
