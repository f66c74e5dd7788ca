import { parseArgs, type ParseArgsConfig } from "node:util";
import * as v from "valibot";
import { scaled } from "../../base/units.ts";
import { type Flag, flag, forOneK, repeatable } from "../../recipe/field.ts";
import type { FIELDS } from "../../recipe/fields.ts";
import { type Choices, fieldOf, type Key, KEYS } from "../../recipe/keys.ts";

/** A wrong call, as opposed to input that cannot be used. */
export class UsageError extends Error {}

/** The flags that set no field of the recipe. */
export const COMMAND_FLAGS = {
  out: flag(
    "common",
    "DIR",
    "also write centroids.csv, points.csv, recipe.json and any other table",
  ),
  recipe: flag("common", "FILE", "run a saved recipe; other flags override it"),
  export: repeatable(
    "results",
    "A,B",
    "also write these, to --out or else to this folder: report.html, points.csv, points.parquet, points.geojson, centroids.geojson, areas.geojson, results.xlsx, or with a baseline moved.csv",
  ),
  print: forOneK(
    flag(
      "results",
      "TABLE",
      "centroids, totals, profile, words, periods, change, week, regions or components (centroids)",
    ),
  ),
};

type FlagsOf<Field> = Field extends { flags: infer Own } ? (flags: Own) => void : never;
type FieldFlags = FlagsOf<(typeof FIELDS)[Key]> extends (flags: infer All) => void ? All : never;

const CLUSTER_FLAGS: FieldFlags & typeof COMMAND_FLAGS = Object.assign(
  {},
  ...KEYS.map((key) => fieldOf(key).flags),
  COMMAND_FLAGS,
);

export const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
  port: { type: "string" },
  ...CLUSTER_FLAGS,
} as const;

export type Flags = ReturnType<typeof parseFlags>["values"];

/** The given flags of a kind. */
export const flagsWhere = (flags: Flags, holds: (flag: Flag) => unknown) =>
  (Object.keys(CLUSTER_FLAGS) as (keyof typeof CLUSTER_FLAGS)[]).filter(
    (name) => flags[name] !== undefined && holds(CLUSTER_FLAGS[name]),
  );

export const inputFiles = (flags: Flags): string[] =>
  flagsWhere(flags, ({ value }) => value.includes("FILE")).map((name) => String(flags[name]));

/** The first of a field's flags that is given. */
export const givenFlag = (key: Key, flags: Flags) =>
  (Object.keys(fieldOf(key).flags ?? {}) as (keyof Flags)[]).find(
    (name) => flags[name] !== undefined,
  );

/** A flag's value as the number or the word that its field takes. */
export function fieldValue<K extends Key>(
  key: K,
  name: string,
  given: string | boolean,
): Choices[K] {
  const { schema, flags } = fieldOf(key);
  const text = flags?.[name].value === "PERCENT" ? String(given).replace(/%$/, "") : given;
  const number = String(text).trim() === "" ? NaN : Number(text);
  const value = [text, number].find((one) => v.is(schema, one));
  const toKm = flags?.[name].toKm;
  if (value !== undefined) return (toKm ? scaled(number, toKm) : value) as Choices[K];
  let inner = schema;
  while ("wrapped" in inner) inner = inner.wrapped as v.GenericSchema;
  throw new UsageError(`--${name} takes ${v.getDescription(inner)}, not "${given}".`);
}

export const parseFlags = (args: string[]) => parseOptions(args, OPTIONS);

export function parseOptions<Options extends ParseArgsConfig["options"]>(
  args: string[],
  options: Options,
) {
  // `parseArgs` takes a value such as "-34,150,-33,152" for a flag, unless it is attached.
  const attached: string[] = [];
  for (const arg of args) {
    if (/^-[\d.]/.test(arg) && /^--[^=]+$/.test(attached.at(-1) ?? ""))
      attached.push(`${attached.pop()}=${arg}`);
    else attached.push(arg);
  }
  try {
    return parseArgs({ args: attached, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0].replace(/\.$/, "")}.`, {
      cause: error,
    });
  }
}

export function numberFlag(flag: string, value: string, least: number, most: number): number {
  const number = value.trim() === "" ? NaN : Number(value);
  if (Number.isFinite(number) && number >= least && number <= most) return number;
  throw new UsageError(`--${flag} takes a number from ${least} to ${most}, not "${value}".`);
}

export function wholeFlag(flag: string, value: string, least: number, most: number): number {
  if (/^\d+$/.test(value)) return numberFlag(flag, value, least, most);
  throw new UsageError(`--${flag} takes a whole number from ${least} to ${most}, not "${value}".`);
}

export function choiceFlag<Choice extends string>(
  flag: string,
  value: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice) return choice;
  throw new UsageError(`--${flag} takes one of ${choices.join(", ")}, not "${value}".`);
}
