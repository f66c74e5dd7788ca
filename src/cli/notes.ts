import type { Problem } from "../base/problem.ts";
import { count, listNames, percent, plural } from "../base/wording.ts";
import type { Report } from "../engine/dataset/dataReport.ts";
import {
  costParts,
  DELIMITER_NAMES,
  describeLocation,
  describePlacing,
  describeStrays,
  describeType,
  meanTripOf,
  proofOf,
  rateText,
  SPACE_NAMES,
  tripText,
  wholeOf,
} from "../engine/describe.ts";
import type { Ask } from "../engine/engine.ts";
import type { Bounds } from "../engine/run/proof.ts";
import type { Nearness, Result } from "../engine/run/result.ts";
import { verdictOn } from "../engine/verdict.ts";
import { boxText } from "../geo/box.ts";
import { tripUnitOf } from "../recipe/goals.ts";
import { columnsOf } from "../table/locate/location.ts";
import type { Notice } from "../table/notice.ts";
import { countFiles } from "../table/table.ts";
import { flagsFor, shellWord } from "./call/fixFlags.ts";

export const CLEAR_LINE = "\r\x1b[K";

/** Control characters in a file's text must not reach the terminal. */
export function note(text: string): void {
  process.stderr.write(
    `${process.stderr.isTTY ? CLEAR_LINE : ""}${text.replace(/\p{Cc}/gu, " ")}\n`,
  );
}

/** The flags that cure a problem, where its message speaks of the page's controls or of none. */
const FLAG_HINTS: Record<string, string> = {
  "ambiguous-dates": " Use --date-order day-first or month-first.",
  "no-coordinates":
    " Use --lat and --lon, or --place, or cluster by --columns (also called --features).",
};

export const noteProblem = ({ code, message }: Problem): void =>
  note(`Error: ${message}${FLAG_HINTS[code] ?? ""}`);

export function noteNotice({ text, fix }: Notice): void {
  const cure =
    fix &&
    ` To ${fix.label[0].toLowerCase()}${fix.label.slice(1)}, run with ${flagsFor(fix.change)}`;
  note(`Note: ${text}${cure ?? ""}`);
}

export function noteReport({
  layout,
  recipe,
  crs,
  rowsRead,
  points,
  skipped,
  notices,
  features,
  usedColumns,
}: Report): void {
  const { files, encoding, delimiter, format, headerLine, part } = layout;
  const subject = files.length === 1 ? files[0].name : countFiles(layout);
  const header = headerLine > 0 ? `header on line ${headerLine}` : "no header";
  const form = [
    encoding,
    delimiter === null ? format : `delimiter: ${DELIMITER_NAMES[delimiter] ?? delimiter}`,
    part?.read.length && `${part.kind}${part.read.length > 1 ? "s" : ""} ${listNames(part.read)}`,
    (delimiter !== null || format === "workbook") && header,
  ];
  note(`Read ${subject}: ${form.filter(Boolean).join(", ")}.`);
  if (features)
    note(`Columns: ${features.names.join(", ")}${features.standardised ? " (standardised)" : ""}.`);
  else if (recipe.location) {
    note(`Location: ${describeLocation(recipe.location, crs)}.`);
    const used = columnsOf(recipe.location);
    const others = layout.locations
      .filter((other) => columnsOf(other).some((name) => !used.includes(name)))
      .map((other) => describeLocation(other));
    if (others.length > 0) note(`Also found: ${others.join("; ")}.`);
  }
  const typed = usedColumns.map(
    ({ name, types }) => `"${name}" ${types.map(describeType).join(" or ")}`,
  );
  if (typed.length > 0) note(`Types: ${typed.join("; ")}.`);
  note(
    `Rows: ${count(rowsRead)} read, ${count(points)} kept, ${count(rowsRead - points)} skipped.`,
  );
  for (const { count: rows, reason, examples } of skipped) {
    note(`  ${count(rows)} ${reason}`);
    for (const { file, line, text } of examples.slice(0, 3)) {
      note(`    ${files.length > 1 ? `${file}, ` : ""}line ${line}${text && `: ${text}`}`);
    }
  }
  notices.filter(({ cure }) => cure !== "settle").forEach(noteNotice);
}

const NOTED_NAMES = 5;

/** With the flag that would settle each name at its nearest match. */
export async function notePlacing(ask: Ask, { placing }: Report): Promise<void> {
  if (!placing) return;
  note(describePlacing(placing));
  for (const { name, rows, guess } of placing.guessed.heaviest.slice(0, NOTED_NAMES))
    note(`  Guessed: "${name}" (${plural(rows, "row")}) is ${guess}.`);
  const unplaced = placing.unplaced.heaviest.slice(0, NOTED_NAMES);
  const near = await ask(
    "nearPlaces",
    unplaced.map(({ id }) => id),
  );
  unplaced.forEach(({ name, rows }, i) => {
    const [match] = near[i];
    const cure =
      match &&
      ` For ${match.label}, add --settle ${shellWord(`${name}=${match.lat},${match.lon}`)}`;
    note(`  Unplaced: "${name}" (${plural(rows, "row")}).${cure ?? ""}`);
  });
}

export function noteStrays(report: Report, result: Result | null): void {
  const strays = describeStrays(report, result);
  if (!strays) return;
  const { south, west, north, east } = strays.mainArea;
  const box = [south, west, north, east].map((side) => +side.toFixed(2)).join();
  note(`Note: ${strays.text} To keep the main area, add --bbox ${box}`);
}

const STOPS = {
  settled: "no centroid moved",
  "below-distance": "movement below --stop-km",
  cap: "cap reached",
};

export function noteResult(result: Result): void {
  const { sides, roads, notices, recipe } = result;
  if (roads) {
    note(
      `Roads: ${recipe.roads?.name}, --travel ${recipe.travel}${recipe.minutes ? ", in minutes with no traffic" : ""}: ${plural(roads.nodes, "node")} used, ${count(roads.nodesLeftOut)} cut off. © OpenStreetMap contributors.`,
    );
  }
  const describe = (of: Nearness) =>
    `mean ${tripUnitOf(recipe) ? "trip" : "distance"} ${tripText(recipe, meanTripOf(of))}${of.withinReach === null ? "" : `, ${percent(of.withinReach)} within reach`}`;
  for (const side of sides) {
    const { space, clusters, iterations, stoppedBy, cost, asGiven, noise } = side;
    if (noise) {
      note(
        `${SPACE_NAMES[space]}: ${plural(clusters.length, "hot spot")} with --reach-km ${recipe.reachKm} --min-points ${recipe.minPoints}; ${plural(noise.points, "point is", "points are")} in none (${percent(noise.share)} of ${wholeOf(recipe)}).`,
      );
      continue;
    }
    note(
      `${SPACE_NAMES[space]}: k=${clusters.length}, seed ${recipe.seed}, ${plural(iterations, "iteration")} (${STOPS[stoppedBy]}), cost ${+cost.toPrecision(10)}, ${describe(side)}.`,
    );
    const parts = costParts(side);
    if (parts) note(`  It costs ${parts}, at ${rateText(recipe)}.`);
    if (!asGiven) continue;
    note(`  With the ${plural(asGiven.sites, "site")} as given: ${describe(asGiven)}.`);
  }
  const verdict = verdictOn(result);
  if (verdict) note(verdict);
  for (const notice of notices) note(`Note: ${notice}`);
  if (roads?.outside) note(`  To leave out the points outside, add --bbox ${boxText(roads.box)}`);
}

export function noteProof({ recipe, sides }: Result, bounds: Bounds): void {
  for (const [i, bound] of bounds.entries())
    if (bound !== null)
      note(
        `${SPACE_NAMES[sides[i].space]}: on these candidates, this is ${proofOf(recipe, sides[i], bound)}.`,
      );
}
