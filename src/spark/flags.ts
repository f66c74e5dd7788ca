import { existsSync } from "node:fs";
import { InputError } from "../base/inputError.ts";
import { crsText, isCrsFile, readRecipe } from "../cli/call/checkCall.ts";
import { choiceFlag, parseOptions, OPTIONS, UsageError, wholeFlag } from "../cli/call/flags.ts";
import { applyFlags, rangeOfK } from "../cli/call/recipeFlags.ts";
import { withK } from "../recipe/edits.ts";
import { applies } from "../recipe/goals.ts";
import { fieldOf, DATA_KEYS, pick } from "../recipe/keys.ts";
import { defaultRecipe } from "../recipe/schema.ts";
import { call } from "./launcher.ts";

export const USAGE = `Centroid Atlas on Apache Spark: exact k-means for points on a map.

  spark-submit cluster.py INPUT OUTPUT --recipe recipe.json
  spark-submit cluster.py INPUT OUTPUT --k 7 --distance great-circle

INPUT is a file, a folder or a quoted glob. The job writes the folders centroids, points and summary
under OUTPUT, which must not exist yet. The driver and the executors need Node 20.19 or later.

  --points csv|parquet  the format of the labelled rows (csv)
  --summary-only        write the summary, and do not cluster
  --max-cells N         the most cells in the summary (1000000)
  --no-persist          read the input again for every pass

`;

const OWN = {
  points: { type: "string" },
  "summary-only": { type: "boolean" },
  "max-cells": { type: "string" },
  "no-persist": { type: "boolean" },
  multiline: { type: "boolean" },
} as const;

/** The command line's flags that mean the same here: those that read rows, and these. */
export const SHARED_FLAGS = [
  ...[
    "help",
    "recipe",
    "k",
    "distance",
    "start",
    "pin",
    "seed",
    "effort",
    "init",
    "stop-km",
    "stop-rule",
    "reach-km",
    "stop-mi",
    "reach-mi",
    "miles",
  ],
  ...DATA_KEYS.filter((key) => key !== "features" && key !== "within").flatMap((key) =>
    Object.keys(fieldOf(key).flags ?? {}),
  ),
] as (keyof typeof OPTIONS)[];

export const parseCall = (args: string[]) =>
  parseOptions(args, { ...(pick(OPTIONS, SHARED_FLAGS) as typeof OPTIONS), ...OWN });

/** Finds a wrong call before any data is read. */
export async function checkCall({ values: flags, positionals }: ReturnType<typeof parseCall>) {
  const [input, output, stray] = positionals;
  if (!input || !output || stray !== undefined)
    throw new UsageError("Give one INPUT and one OUTPUT. Put a glob in quotes.");
  if (rangeOfK(flags.k))
    throw new UsageError("--k takes one number here. Try a range on the summary.");
  if (flags.distance) choiceFlag("distance", flags.distance, ["euclidean", "great-circle", "both"]);
  const points = choiceFlag("points", flags.points ?? "csv", ["csv", "parquet"]);
  const mostCells = wholeFlag("max-cells", flags["max-cells"] ?? "1000000", 100, 20_000_000);
  applyFlags(defaultRecipe(), flags);

  // The driver's own files come first, before the cluster's.
  for (const name of SHARED_FLAGS) {
    const [option, path] = [OPTIONS[name], flags[name]];
    const isFile =
      name === "crs" ? isCrsFile(String(path)) : "value" in option && option.value === "FILE";
    if (isFile && typeof path === "string" && path && !existsSync(path))
      Object.assign(flags, { [name]: call<string | null>("download", [path]).value ?? path });
  }
  const base = flags.recipe === undefined ? defaultRecipe() : await readRecipe(flags.recipe);
  let recipe = applyFlags(base, { ...flags, crs: await crsText(flags.crs) });
  if (flags.k !== undefined) recipe = { ...recipe, cover: null, keepK: applies(recipe, "keepK") };
  if (recipe.k !== base.k) recipe = { ...recipe, ...withK(recipe, recipe.k) };
  if (call<boolean>("exists", [output]).value)
    throw new InputError(
      "impossible",
      `${output} exists already. Choose another output, or remove it.`,
    );
  return {
    input,
    output: call<string>("qualified", [output]).value,
    recipe,
    points,
    mostCells,
    flags,
  };
}
