import { readFile } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../../base/inputError.ts";
import { EXPORT_FILES, type ExportFile } from "../../engine/export/fileNames.ts";
import { withK } from "../../recipe/edits.ts";
import { freeName, isSamePlan, planOf } from "../../recipe/scenarios.ts";
import { defaultRecipe, parseRecipeText, type Recipe } from "../../recipe/schema.ts";
import { choiceFlag, fieldValue, type Flags, flagsWhere, UsageError } from "./flags.ts";
import { fitToGoal } from "./goalFlags.ts";
import { applyFlags, rangeOfK } from "./recipeFlags.ts";

export const TABLES = [
  "centroids",
  "totals",
  "profile",
  "words",
  "periods",
  "change",
  "week",
  "regions",
  "components",
] as const;

/** What the cluster command is asked to do. */
export interface Call {
  recipe: Recipe;
  printed: (typeof TABLES)[number];
  exports: ExportFile[];
  range: [from: number, to: number] | null;
  /** The numbers of the clusters to open, outermost first. */
  within: string[];
  coverPercent: number | null;
  names: { number: string; name: string }[];
}

/** Finds a wrong call before any data is read, which may take minutes. */
export async function checkCall(flags: Flags): Promise<Call> {
  const base = flags.recipe === undefined ? defaultRecipe() : await readRecipe(flags.recipe);
  const crs = await crsText(flags.crs);
  let recipe = fitToGoal(applyFlags(base, { ...flags, crs }), base, flags);
  if (recipe.k !== base.k) recipe = { ...recipe, ...withK(recipe, recipe.k) };

  if (flags.baseline !== undefined) recipe = await withBaseline(recipe, flags.baseline);

  const range = rangeOfK(flags.k);
  const [clash] = flagsWhere(flags, ({ needsOneK }) => needsOneK);
  if (range && clash) throw new UsageError(`A range of k does not go with --${clash}.`);
  return {
    recipe,
    printed: printedTable(flags, recipe),
    exports: exportedFiles(flags, recipe),
    range,
    within: openedClusters(flags),
    coverPercent: coverPercent(flags),
    names: flags.name?.map(clusterName) ?? [],
  };
}

const readText = (subject: string, file: string): Promise<string> =>
  readFile(file, "utf8").catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      "unreadable",
      `${subject} ${file} cannot be read (${code}). Check its path.`,
    );
  });

export const readRecipe = async (file: string) =>
  parseRecipeText(await readText("The recipe", file));

/** The other recipe joins the scenarios, under its title or the name of its file. */
async function withBaseline(recipe: Recipe, file: string): Promise<Recipe> {
  const other = await readRecipe(file);
  const { name: stem, dir } = path.parse(path.resolve(file));
  const same = recipe.scenarios.find(({ plan }) => isSamePlan(plan, other));
  if (same) return { ...recipe, baseline: same.name };
  const name = freeName(
    recipe.scenarios,
    other.title ?? (stem === "recipe" ? path.basename(dir) : stem),
  );
  return {
    ...recipe,
    scenarios: [...recipe.scenarios, { name, plan: planOf(other) }],
    baseline: name,
  };
}

export const isCrsFile = (value: string): boolean => /\.(prj|wkt|txt|json)$/i.test(value);

/** The recipe holds a .prj file's text, so that it stands without the file. */
export async function crsText(value: string | undefined): Promise<string | undefined> {
  if (value === undefined || !isCrsFile(value)) return value;
  return (await readText("The coordinate system", value)).trim();
}

function printedTable({ print = "centroids", regions }: Flags, recipe: Recipe): Call["printed"] {
  const table = choiceFlag("print", print, TABLES);
  const lacking = {
    centroids: false,
    totals: false,
    profile: recipe.profile.length === 0 && "--profile",
    words: recipe.profile.length === 0 && "--profile",
    periods: !recipe.time && "--time",
    change: !recipe.time && "--time",
    week: !recipe.time && "--time",
    regions: recipe.regions
      ? recipe.regions.file && regions === undefined && `--regions ${recipe.regions.file.name}`
      : "--regions or --by",
    components: !recipe.features && "--columns",
  }[table];
  if (lacking) throw new UsageError(`--print ${table} needs ${lacking}.`);
  return table;
}

function exportedFiles(flags: Flags, { features, baseline }: Recipe): ExportFile[] {
  const asked = flags.export?.flatMap((names) => names.split(",")) ?? [];
  const files = asked.map((name) => choiceFlag("export", name.trim(), EXPORT_FILES));
  const single = rangeOfK(flags.k) && files.find((name) => name !== "report.html");
  if (single) throw new UsageError(`A range of k does not go with --export ${single}.`);
  if (baseline === null && files.includes("moved.csv"))
    throw new UsageError("--export moved.csv needs --baseline.");
  const onMap = files.find((name) => name === "centroids.geojson" || name === "areas.geojson");
  if (features && onMap)
    throw new UsageError(`--export ${onMap} needs clusters by location, not by --columns.`);
  return files;
}

function openedClusters({ within }: Flags): string[] {
  if (within === undefined) return [];
  if (/^\d+(\.\d+)*$/.test(within)) return within.split(".");
  throw new UsageError(`--within takes a cluster such as 3 or 3.1, not "${within}".`);
}

function coverPercent({ cover, start }: Flags): number | null {
  if (cover === undefined) return null;
  if (start !== undefined)
    throw new UsageError("--cover chooses k, so it takes --pin, not --start.");
  return fieldValue("cover", "cover", cover);
}

function clusterName(entry: string): Call["names"][number] {
  const [, number, name] = /^([\d.]+)=(.*)$/s.exec(entry) ?? [];
  if (number) return { number, name };
  throw new UsageError(`--name takes a cluster and its name, such as 1=North, not "${entry}".`);
}
