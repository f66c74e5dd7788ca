import path from "node:path";
import { sameJson } from "../base/sameJson.ts";
import { findColumn } from "../columns/columnNames.ts";
import type { Report } from "../engine/dataset/dataReport.ts";
import { otherExtract } from "../engine/describe.ts";
import type { Ask } from "../engine/engine.ts";
import type { Cluster, DistanceResult } from "../engine/run/result.ts";
import type { Source } from "../formats/bytes/source.ts";
import { opened, sitesPerSide, withExtract, withSites } from "../recipe/edits.ts";
import type { Recipe, Site } from "../recipe/schema.ts";
import { swapped } from "../table/locate/location.ts";
import type { Call } from "./call/checkCall.ts";
import { type Flags, UsageError } from "./call/flags.ts";
import { anglesFlag } from "./call/recipeFlags.ts";
import { refuseStrayFlags } from "./call/strayFlags.ts";
import { parseTypeFlag } from "./call/typeFlag.ts";
import { fileSources } from "./host/fileSource.ts";
import { note, showProgress, showRoadProgress } from "./notes.ts";

/** Has the engine prepare the files, and makes a recipe that stands without the flags. */
export async function prepareData(
  ask: Ask,
  sources: Source[],
  call: Call,
  flags: Flags,
): Promise<{ report: Report; recipe: Recipe }> {
  const prepare = (recipe: Recipe) => ask("prepare", { sources, recipe }, showProgress);
  let { recipe } = call;
  if (flags.roads !== undefined) recipe = await withRoads(ask, recipe, flags.roads);
  const angles = anglesFlag(flags);
  if (flags.swap || angles) {
    const found = await ask("locate", { sources, recipe });
    const turned = found && flags.swap ? swapped(found) : found;
    recipe = {
      ...recipe,
      location: turned && turned.kind !== "zip" && angles ? { ...turned, angles } : turned,
    };
  }

  let report = await prepare(recipe);
  refuseStrayFlags(flags, report);
  // A recipe may hold types for other files, but a flag that names no column is a slip.
  for (const text of flags.type ?? []) findColumn(report.layout, parseTypeFlag(text).column);
  const listed = await listedCandidates(ask, flags, sources, report);
  if (listed) report = { ...report, recipe: { ...report.recipe, candidates: listed.candidates } };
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
  return {
    report: { ...report, notices },
    recipe: { ...recipe, ...withStart(recipe, start, flags) },
  };
}

async function withRoads(ask: Ask, recipe: Recipe, file: string): Promise<Recipe> {
  const roads = await ask("readRoads", { sources: await fileSources([file]) }, showRoadProgress);
  const notice = recipe.roads?.bytes ? otherExtract(recipe.roads, roads) : null;
  if (notice) note(`Note: ${notice}`);
  return { ...recipe, ...withExtract(recipe, roads) };
}

/** Null where the candidates are the data's own points, which need no list. */
async function listedCandidates(ask: Ask, { candidates }: Flags, data: Source[], report: Report) {
  if (candidates === undefined || candidates === "points") return null;
  const sources = await fileSources([candidates]);
  const paths = (files: Source[]) => files.map(({ name }) => path.resolve(name));
  const { points, rowsRead, recipe } = report;
  const { where, weight, leaveOut, within, bbox } = recipe;
  // A row that is no demand may still be a place for a site.
  const isNarrowed = bbox || [where, weight, leaveOut, within].some(({ length }) => length > 0);
  if (sameJson(paths(sources), paths(data)) && (points === rowsRead || !isNarrowed)) return null;
  return ask("readCandidates", { sources });
}

function withStart(recipe: Recipe, start: Site[], flags: Flags): Partial<Recipe> {
  if (start.length === 0) return {};
  const sites = sitesPerSide(start);
  const given = withSites(recipe, start);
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
