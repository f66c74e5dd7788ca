import { plural } from "../base/wording.ts";
import type { Report } from "../engine/dataset/dataReport.ts";
import {
  describeLengths,
  describeOutside,
  describeUnlisted,
  ROUGH_BORDERS,
} from "../engine/describe.ts";
import type { Ask } from "../engine/engine.ts";
import { resultTables } from "../engine/export/analysisTables.ts";
import type { Result } from "../engine/run/result.ts";
import { type Flags, UsageError } from "./call/flags.ts";
import { note, noteNotice } from "./notes.ts";

/** Makes the analyses that a result's recipe asks for, and says what their tables leave out. */
export async function tablesOf(
  ask: Ask,
  { features, notices }: Report,
  result: Result,
  flags: Flags,
) {
  const { recipe } = result;
  const { profile, time, regions: choice } = recipe;
  const profiles = profile.length > 0 ? await ask("profile", recipe) : null;
  const periods = time && (await ask("periods", { recipe, time }));
  const labels = periods?.periods.map(({ label }) => label) ?? [];
  const absent = flags.change && time?.change?.find((label) => !labels.includes(label));
  if (flags.change && absent !== undefined)
    throw new UsageError(
      `--change names "${absent}", but the periods run from ${labels[0]} to ${labels.at(-1)}.`,
    );
  const lacksFile = choice?.file && flags.regions === undefined;
  const regions = choice && !lacksFile ? await ask("regions", { recipe, choice }) : null;

  const said = new Set(notices.map(({ text }) => text));
  for (const notice of [...(profiles ?? []), ...(periods ? [periods] : [])].flatMap(
    (one) => one.notices,
  )) {
    if (!said.has(notice.text)) noteNotice(notice);
    said.add(notice.text);
  }
  const remarks = [
    ...(profiles ?? []).map(
      (one) =>
        one.kind === "text" &&
        describeUnlisted(
          one,
          one.clusters.flatMap(({ leading }) => leading),
        ),
    ),
    periods?.undated &&
      `${plural(periods.undated, "point has", "points have")} no date that can be read, and no period.`,
    periods?.change && describeLengths(periods.change),
    regions && describeOutside(regions),
    choice?.builtIn && ROUGH_BORDERS,
    lacksFile && `For the regions, add --regions ${choice.file?.name}`,
  ];
  for (const remark of new Set(remarks)) if (remark) note(`Note: ${remark}`);
  return resultTables(result, {
    components: features?.components ?? null,
    profiles,
    periods,
    regions,
  });
}
