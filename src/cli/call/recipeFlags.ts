import type { TypeChoice } from "../../columns/column.ts";
import { type Condition, parseCondition } from "../../columns/conditions/condition.ts";
import { type AngleFormat, NOTATIONS } from "../../columns/places/notations.ts";
import { DELIMITER_NAMES } from "../../engine/describe.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import type { Box } from "../../geo/box.ts";
import { BUILT_IN_REGIONS, MAX_K, PERIODS } from "../../recipe/choices.ts";
import { DAY_ORDERS, withDefaultOrder } from "../../recipe/dateOrder.ts";
import { NO_REGIONS, withType } from "../../recipe/edits.ts";
import { fieldOf, type Key, KEYS } from "../../recipe/keys.ts";
import type { Recipe, Settled } from "../../recipe/schema.ts";
import type { Location } from "../../table/locate/location.ts";
import {
  choiceFlag,
  fieldValue,
  type Flags,
  flagsWhere,
  givenFlag,
  UsageError,
  numberFlag,
  wholeFlag,
} from "./flags.ts";
import { parseTypeFlag } from "./typeFlag.ts";

type Parsers = { [K in Key]?: ((flags: Flags, base: Recipe) => Recipe[K] | undefined) | null };

/** For the fields whose flag is no plain number or word. Those with null need the data, and are read later. */
const PARSERS: Parsers = {
  format: (flags, { format }) => ({ ...format, ...formatOf(flags) }),
  location: locationOf,
  settled: ({ settle = [] }, { settled }) => [...settled, ...settle.map(settledOf)],
  types: ({ type = [], "date-order": order }, { types }) =>
    type.map(parseTypeFlag).reduce(withType, order ? types.map(withoutDayOrder) : types),
  where: ({ where }) => where?.map(conditionOf),
  weight: ({ weight }) => ifGiven(weight, weightOf),
  bbox: ({ bbox }) => ifGiven(bbox, (text) => boxOf("bbox", text)),
  leaveOut: (flags) => flags["leave-out"]?.map(leftOutBox),
  features: featuresOf,
  k: ({ k }) => ifGiven(k, (text) => rangeOfK(text)?.[0] ?? fieldValue("k", "k", text)),
  profile: ({ profile }) => ifGiven(profile, (text) => namesIn("profile", text, ",")),
  time: (flags, { time }) => timeOf(flags, time),
  regions: (flags, { regions }) => regionsOf(flags, regions),
  miles: (flags) => flags.miles ?? (flagsWhere(flags, ({ toKm }) => toKm).length > 0 || undefined),
  minutes: minutesOf,
  within: null,
  cover: null,
  names: null,
};

const ifGiven = <Value>(text: string | undefined, parse: (text: string) => Value) =>
  text === undefined ? undefined : parse(text);

function valueOf(key: Key, flags: Flags, base: Recipe) {
  if (key in PARSERS) return PARSERS[key]?.(flags, base);
  const [name, own] = [givenFlag(key, flags), fieldOf(key).flags ?? {}];
  if (!name || own[name].value === "FILE") return undefined;
  const twin = flagsWhere(flags, (flag) => Object.values(own).includes(flag) && flag.toKm)[0];
  if (twin && twin !== name) throw new UsageError(`Give --${name} or --${twin}, but not both.`);
  return fieldValue(key, name, flags[name] as string | boolean);
}

/** The recipe, with each flag that was given in place of its setting. */
export function applyFlags(base: Recipe, flags: Flags): Recipe {
  const given = KEYS.map((key) => [key, valueOf(key, flags, base) ?? base[key]]);
  const recipe: Recipe = { ...base, ...Object.fromEntries(given) };
  const order = flags["date-order"];
  return order ? withDefaultOrder(recipe, choiceFlag("date-order", order, DAY_ORDERS)) : recipe;
}

/** A reach says which unit trips by road are in. */
function minutesOf(flags: Flags): boolean | undefined {
  if (flags.minutes || (flags["reach-min"] !== undefined && !flags.trips)) return true;
  return givenFlag("reachKm", flags) ? false : undefined;
}

function featuresOf(flags: Flags, base: Recipe): Recipe["features"] {
  const columns = ifGiven(flags.columns ?? flags.features, (text) => namesIn("columns", text, ","));
  const features = columns ? { columns, standardise: true } : base.features;
  if (!flags["no-standardise"]) return features;
  if (!features) throw new UsageError("--no-standardise goes with --columns.");
  return { ...features, standardise: false };
}

/** A saved recipe names the order of each column of dates, which would outrank `--date-order`. */
function withoutDayOrder(choice: TypeChoice): TypeChoice {
  const { order, ...rest } = choice;
  return DAY_ORDERS.some((one) => one === order) ? rest : choice;
}

/** The two ends of `--k 2..15`, or null for a single k. */
export function rangeOfK(text: string | undefined): [from: number, to: number] | null {
  const ends = text?.split("..") ?? [];
  if (ends.length !== 2) return null;
  const from = wholeFlag("k", ends[0], 1, MAX_K);
  return [from, wholeFlag("k", ends[1], from, MAX_K)];
}

function namesIn(flag: string, text: string, separator: string): string[] {
  const names = text.split(separator).map((name) => name.trim());
  if (names.includes("")) throw new UsageError(`--${flag} has an empty column name in "${text}".`);
  return names;
}

function weightOf(text: string): string[] {
  const names = namesIn("weight", text, "*");
  if (names.length > 2) throw new UsageError("--weight takes one column, or the product of two.");
  return names;
}

function conditionOf(text: string): Condition {
  try {
    return parseCondition(text);
  } catch (error) {
    throw new UsageError((error as Error).message, { cause: error });
  }
}

function settledOf(text: string): Settled {
  const [, name, lat, lon] = /^(.+)=([^,]+),([^,]+)$/s.exec(text) ?? [];
  if (!name)
    throw new UsageError(
      `--settle takes a name and its place, such as 'Springfield, IL=39.8,-89.64', not "${text}".`,
    );
  return {
    name,
    lat: numberFlag("settle", lat, -90, 90),
    lon: numberFlag("settle", lon, -180, 180),
    label: name,
  };
}

/** Two numbers are one spot. */
const leftOutBox = (text: string) =>
  boxOf("leave-out", text.split(",").length === 2 ? `${text},${text}` : text);

function boxOf(flag: string, text: string): Box {
  const sides = text.split(",");
  if (sides.length !== 4)
    throw new UsageError(`--${flag} takes south,west,north,east, not "${text}".`);
  const [south, west, north, east] = sides.map((side, i) =>
    i % 2 ? numberFlag(flag, side, -180, 180) : numberFlag(flag, side, -90, 90),
  );
  if (south > north)
    throw new UsageError(
      `--${flag} takes south,west,north,east, but ${south} is north of ${north}.`,
    );
  return { south, west, north, east };
}

function locationOf({ lat, lon, zip, place, lookup }: Flags): Location | null {
  if ([zip, place, lat ?? lon].filter((one) => one !== undefined).length > 1)
    throw new UsageError("Give only one of --zip, --place, and --lat with --lon.");
  if (zip !== undefined) return { kind: "place", column: zip, by: "zip" };
  if (place !== undefined) {
    const [first, ...within] = namesIn("place", place, ",");
    const [column, key] = lookup === undefined ? [first] : namesIn("place", first, "=");
    return { kind: "place", column, ...(key && { key }), ...(within.length > 0 && { within }) };
  }
  if (lat === undefined && lon === undefined) return null;
  if (lat === undefined || lon === undefined) throw new UsageError("--lat and --lon go together.");
  return lat === lon
    ? { kind: "point", column: lat, order: "lat-lon" }
    : { kind: "pair", lat, lon };
}

/** Reads `e7` or `degrees,west`. */
export function anglesFlag({ angles, zip, place }: Flags): AngleFormat | null {
  if (angles === undefined) return null;
  if ((zip ?? place) !== undefined)
    throw new UsageError("--angles goes with coordinates, not with --zip or --place.");
  const words = angles.split(",").map((word) => word.trim().toLowerCase());
  const notation = words.filter((word) => word !== "south" && word !== "west").join() || "degrees";
  return {
    notation: choiceFlag("angles", notation, NOTATIONS),
    ...(words.includes("south") && { south: true }),
    ...(words.includes("west") && { west: true }),
  };
}

function formatOf({ delimiter, "header-line": headerLine, ...flags }: Flags): FormatChoice {
  const format: FormatChoice = {};
  for (const key of ["encoding", "crs"] as const)
    if (flags[key] !== undefined) format[key] = flags[key];
  for (const key of ["sheet", "layer"] as const)
    if (flags[key]) format[key] = flags[key].length === 1 ? flags[key][0] : flags[key];
  if (flags["skip-hidden"]) format.skipHidden = true;
  if (headerLine !== undefined) format.headerLine = wholeFlag("header-line", headerLine, 0, 10_000);
  if (delimiter !== undefined) {
    const named = Object.keys(DELIMITER_NAMES).find((key) => DELIMITER_NAMES[key] === delimiter);
    if (!named && delimiter.length !== 1)
      throw new UsageError(
        `--delimiter takes one character, or tab, spaces or mixed, not "${delimiter}".`,
      );
    format.delimiter = named ?? delimiter;
  }
  return format;
}

function timeOf({ time, period, change }: Flags, base: Recipe["time"]): Recipe["time"] {
  const column = time ?? base?.column;
  if (column === undefined) {
    if (period ?? change)
      throw new UsageError(`--${period ? "period" : "change"} goes with --time.`);
    return null;
  }
  const ends = change?.split("..").map((end) => end.trim()) ?? (period ? undefined : base?.change);
  if (ends && ends.length !== 2)
    throw new UsageError(`--change takes two periods, such as 2016-01..2016-06, not "${change}".`);
  return {
    column,
    period: choiceFlag("period", period ?? base?.period ?? "month", PERIODS),
    ...(ends && { change: [ends[0], ends[1]] }),
  };
}

/** A file gets its size once it is read. */
function regionsOf({ regions, by, per }: Flags, base: Recipe["regions"]): Recipe["regions"] {
  let choice = base;
  if (regions !== undefined) {
    const builtIn = BUILT_IN_REGIONS.find((name) => name === regions) ?? null;
    const file = builtIn ? null : { name: regions, bytes: 0 };
    // A recipe's own file must be given again, and keeps its fields.
    choice = { ...(file && base?.file ? base : NO_REGIONS), builtIn, file };
    choice.field = by ?? choice.field;
  } else if (by !== undefined) choice = { ...NO_REGIONS, column: by };
  if (!choice && per !== undefined) throw new UsageError("--per goes with --regions or --by.");
  return choice && { ...choice, per: per ?? choice.per };
}
