import path from "node:path";
import { sameJson } from "../base/sameJson.ts";
import { findColumn } from "../columns/columnNames.ts";
import type { Report } from "../engine/dataset/dataReport.ts";
import { otherFile, termsOnOffer } from "../engine/describe.ts";
import type { Ask } from "../engine/engine.ts";
import type { Cluster, DistanceResult } from "../engine/run/result.ts";
import type { Source } from "../formats/bytes/source.ts";
import { goalOf } from "../methods/goal.ts";
import { opened, sitesPerSide, withExtract, withSites } from "../recipe/edits.ts";
import { dropInapplicable, offeringTerms } from "../recipe/goals.ts";
import { pick } from "../recipe/keys.ts";
import type { Recipe, Site } from "../recipe/schema.ts";
import { withSiteTable } from "../recipe/siteTable.ts";
import { swapped } from "../table/locate/location.ts";
import type { LookupName } from "../table/places/placed.ts";
import type { Call } from "./call/checkCall.ts";
import { type Flags, UsageError } from "./call/flags.ts";
import { refuseConflict } from "./call/goalFlags.ts";
import { anglesFlag } from "./call/recipeFlags.ts";
import { refuseStrayFlags } from "./call/strayFlags.ts";
import { fileSources } from "./host/fileSource.ts";
import { note } from "./notes.ts";

/** Has the engine prepare the files, and makes a recipe that stands without the flags. */
export async function prepareData(
  ask: Ask,
  sources: Source[],
  call: Call,
  flags: Flags,
): Promise<{ report: Report; recipe: Recipe }> {
  const prepare = (recipe: Recipe) => ask("prepare", { sources, recipe });
  let { recipe } = call;
  if (flags.roads !== undefined) recipe = await withRoads(ask, recipe, flags.roads);
  if (flags.trips !== undefined)
    recipe = {
      ...recipe,
      trips: await ask("readTrips", { sources: await fileSources([flags.trips]) }),
    };
  if (flags.lookup !== undefined) {
    const lookup = await ask("readLookup", { sources: await fileSources([flags.lookup]) });
    noteOtherFile(recipe.lookup, lookup);
    recipe = { ...recipe, lookup };
  }
  if (flags.regions !== undefined && recipe.regions?.file) {
    const file = await ask("readRegions", { sources: await fileSources([flags.regions]) });
    recipe = { ...recipe, regions: { ...recipe.regions, file } };
  }
  recipe = await withLocationFlags(ask, sources, recipe, flags);

  let report = await prepare(recipe);
  refuseStrayFlags(flags, report);
  // These go with sites that were not yet read, and so were dropped.
  const waiting = pick(recipe, ["trips", "reachTrip", "load", "together"]);
  waiting.load &&= findColumn(report.layout, waiting.load);
  const withSiteFile = (before: Recipe, sites: Partial<Recipe>): Recipe => {
    const next = { ...before, ...waiting, ...sites };
    const isAsked = flags.sites !== undefined || flags["own-terms"];
    return dropInapplicable(isAsked ? { ...next, ownTerms: true } : offeringTerms(before, next));
  };
  const listed = await listedCandidates(ask, flags, sources, report);
  if (listed) {
    const { candidates, statuses } = listed;
    const table = flags.sites ? withSiteTable(report.recipe, candidates, statuses) : null;
    const k = Math.max(recipe.k, table && !flags.k ? sitesPerSide(table.start) : 0);
    report = { ...report, recipe: withSiteFile(report.recipe, { candidates, ...table, k }) };
  }
  for (const number of call.within) {
    const { sides, recipe: outer } = await ask("cluster", report.recipe);
    const { side, found } = findCluster(sides, "within", number);
    report = await prepare({ ...report.recipe, ...opened(outer, side, found) });
  }
  recipe = report.recipe;
  const notices = [
    ...report.notices,
    ...(await ask("suspects", recipe)),
    ...(listed?.notices ?? []),
  ];

  if (flags.places !== undefined) {
    const read = await ask("readPlaces", { sources: await fileSources([flags.places]) });
    recipe = { ...recipe, places: read.places };
    notices.push(...read.notices);
  }
  const start = await readStart(ask, flags, notices);
  if (start.length > 0) recipe = withSiteFile(recipe, withStart(recipe, start, flags));
  refuseConflict(recipe, flags);
  for (const { text, change } of termsOnOffer(recipe))
    notices.push({
      text: `${text} To use them, run with ${change.method ? `--method ${change.method}` : "--own-terms"}`,
    });
  return { report: { ...report, notices }, recipe };
}

/** Applies the flags that change a location, once that is found. */
export async function withLocationFlags(
  ask: Ask,
  sources: Source[],
  recipe: Recipe,
  flags: Flags,
): Promise<Recipe> {
  const angles = anglesFlag(flags);
  if (!flags.swap && !angles) return recipe;
  const found = await ask("locate", { sources, recipe });
  const turned = found && flags.swap ? swapped(found) : found;
  return {
    ...recipe,
    location: turned && turned.kind !== "place" && angles ? { ...turned, angles } : turned,
  };
}

/** The sites of `--pin` and `--start`. What is doubtful about them is added to `notices`. */
export async function readStart(ask: Ask, flags: Flags, notices: Report["notices"]) {
  const start: Site[] = [];
  for (const [file, pinned] of [
    [flags.pin, true],
    [flags.start, false],
  ] as const) {
    if (file === undefined) continue;
    const read = await ask("readSites", { sources: await fileSources([file]) });
    start.push(...read.sites.map((site) => ({ ...site, pinned: pinned || site.pinned })));
    notices.push(...read.notices);
  }
  return start;
}

function noteOtherFile(named: LookupName | null, given: LookupName): void {
  const notice = named?.bytes ? otherFile(named, given) : null;
  if (notice) note(`Note: ${notice}`);
}

async function withRoads(ask: Ask, recipe: Recipe, file: string): Promise<Recipe> {
  const roads = await ask("readRoads", { sources: await fileSources([file]) });
  noteOtherFile(recipe.roads, roads);
  return { ...recipe, ...withExtract(recipe, roads) };
}

/** Null where the candidates are the data's own points, which need no list. */
async function listedCandidates(ask: Ask, flags: Flags, data: Source[], report: Report) {
  const { candidates, sites } = flags;
  if (sites)
    return ask("readCandidates", { sources: await fileSources([sites]), isSiteTable: true });
  if (candidates === undefined || candidates === "points") return null;
  const sources = await fileSources([candidates]);
  const paths = (files: Source[]) => files.map(({ name }) => path.resolve(name));
  const { points, rowsRead, recipe } = report;
  const { where, weight, leaveOut, within, bbox } = recipe;
  // A row that is no demand may still be a place for a site.
  const isNarrowed = bbox || [where, weight, leaveOut, within].some(({ length }) => length > 0);
  const needsList = flags.trips || flags["own-terms"] || goalOf(recipe).isPriced;
  if (sameJson(paths(sources), paths(data)) && (points === rowsRead || !isNarrowed) && !needsList)
    return null;
  return ask("readCandidates", { sources });
}

export function withStart(recipe: Recipe, start: Site[], flags: Flags): Partial<Recipe> {
  // The required sites of a table stay beside the pins.
  const all = flags.sites === undefined ? start : [...recipe.start, ...start];
  const sites = sitesPerSide(all);
  const given = withSites(recipe, all);
  if (flags.k !== undefined) return given;
  return { ...given, k: flags.start === undefined ? Math.max(recipe.k, sites) : sites };
}

/** Side by side, a number means the great-circle cluster. */
export function findCluster(
  sides: DistanceResult[],
  flag: string,
  number: string,
): { side: DistanceResult; found: Cluster } {
  const side = sides[sides.length - 1];
  const found = side.clusters.find(
    (candidate) => String(candidate.number) === number || candidate.label === number,
  );
  if (found) return { side, found };
  throw new UsageError(
    `--${flag} names cluster ${number}, but ${side.clusters.length > 0 ? `they are numbered 1 to ${side.clusters.length}` : "there are none"}.`,
  );
}
