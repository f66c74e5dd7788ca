import { findColumn } from "../../columns/columnNames.ts";
import type { Report } from "../../engine/dataset/dataReport.ts";
import { formatFlag } from "./fixFlags.ts";
import { type Flags, UsageError } from "./flags.ts";
import { parseTypeFlag } from "./typeFlag.ts";

const NEEDS = {
  sheet: "a workbook",
  skipHidden: "a workbook",
  layer: "a file with layers, such as a GeoPackage or an archive of several files",
  encoding: "text or a shapefile",
  delimiter: "delimited text",
  headerLine: "delimited text or a workbook",
} as const;

/** A recipe may hold choices for other files, but a flag that does nothing to these is a slip. */
export function refuseStrayFlags(flags: Flags, { layout, recipe }: Report): void {
  const subject = layout.files.length === 1 ? layout.files[0].name : "these files";
  for (const key of Object.keys(NEEDS) as (keyof typeof NEEDS)[]) {
    const flag = formatFlag(key);
    if (flag in flags && !layout.choices.includes(key))
      throw new UsageError(`--${flag} goes with ${NEEDS[key]}, not with ${subject}.`);
  }
  const ofNames = ["country", "settle"].find((flag) => flag in flags);
  if (ofNames && recipe.location?.kind !== "place")
    throw new UsageError(`--${ofNames} goes with rows that are located by name. Add --place.`);
  for (const text of flags.type ?? []) findColumn(layout, parseTypeFlag(text).column);
  const stray = ["swap", "angles", "crs"].find((flag) => flag in flags);
  if (stray && (!recipe.location || recipe.location.kind === "place")) {
    const fact = recipe.location ? "are located by name or code" : "have none";
    throw new UsageError(`--${stray} goes with coordinates, and these rows ${fact}.`);
  }
}
