// The report: one HTML file with no script, which needs no network and gives back its study.
import { runSliced } from "../../base/task.ts";
import { kmText } from "../../base/units.ts";
import { amount, plural } from "../../base/wording.ts";
import type { Box } from "../../geo/box.ts";
import { keepingK } from "../../recipe/edits.ts";
import { planOf, PRESENT, scenariosOf } from "../../recipe/scenarios.ts";
import { embeddedRecipe, type Recipe, type SavedRecipe } from "../../recipe/schema.ts";
import { suggestFor } from "../../stats/suggestK.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { beyondSweep, sweep } from "../analyses/sweep.ts";
import { areaOf } from "../dataset/dataReport.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { SPACE_NAMES } from "../describe.ts";
import { lengthText } from "../figures/format.ts";
import { type ColourHistory, inheritColours } from "../figures/inheritColours.ts";
import { sweepCharts } from "../figures/sweepCharts.ts";
import {
  changeBetween,
  colourKeyOf,
  detailsOf,
  hasTrips,
  headlineOf,
  kindOf,
  nounOf,
  pointsOf,
} from "../findings.ts";
import { boundsOf } from "../run/proof.ts";
import type { Cluster } from "../run/result.ts";
import { compare, hasMoved } from "../scenarios/compare.ts";
import { type Outcome, outcomeOf } from "../scenarios/outcome.ts";
import { scenarioRows } from "../scenarios/scenarioJobs.ts";
import { verdictOn } from "../verdict.ts";
import { analysisSections, section } from "./analyses.ts";
import { chartsOf } from "./charts.ts";
import { groundOf } from "./ground.ts";
import { boxWith, cameraAround, type Frame, mapOf, type MapStyle } from "./map.ts";
import { type Content, Markup, markup } from "./markup.ts";
import { methodOf } from "./method.ts";
import { STYLE } from "./style.ts";
import { clusterTable, keyFigures, scenarioTable } from "./tables.ts";

export interface ReportRequest {
  recipe: Recipe;
  /** What the data is called, where that is not its file's name. */
  source?: string;
  /** A range of k that was tried. With `isSubject`, the report is about that, and not about one k. */
  sweep?: { from: number; to: number; isSubject?: boolean };
}

const WIDTHS = { large: 880, half: 520, small: 330 };

const byNumber = ({ number }: Cluster) => number - 1;

/** Draws maps of one area. Each size of frame has its ground made once. */
function atlasOf(box: Box | null, task: ReadTask) {
  const frames = new Map<string, Frame>();
  async function figure(
    outcome: Outcome,
    size: keyof typeof WIDTHS,
    style: MapStyle,
    caption?: Content,
  ): Promise<Markup> {
    if (!box || outcome.result.features) return markup``;
    const camera = cameraAround(box, WIDTHS[size]);
    const frame = frames.get(size) ?? {
      ...(await groundOf(camera, task.host)),
      id: size,
      camera,
      isSmall: size === "small",
    };
    frames.set(size, frame);
    const map = await runSliced(mapOf(outcome, frame, style), task);
    return markup`<figure>${caption && markup`<figcaption>${caption}</figcaption>`}${map}</figure>\n`;
  }
  return { figure, frames };
}

type Atlas = ReturnType<typeof atlasOf>;

function legendOf({ result }: Outcome, noun: string): Markup {
  const amounts = result.recipe.weight.join(" × ") || noun;
  return markup`<p class="note">${colourKeyOf(result)} Larger dots hold more ${amounts}.</p>`;
}

async function findingOf(outcome: Outcome, noun: string, atlas: Atlas): Promise<Markup> {
  const { result, sides } = outcome;
  const maps: Markup[] = [];
  for (const one of sides) {
    const style = { label: headlineOf(result, noun), colourOf: byNumber };
    const caption = sides.length > 1 && SPACE_NAMES[one.side.space];
    maps.push(
      await atlas.figure(
        { ...outcome, ...one },
        sides.length > 1 ? "half" : "large",
        style,
        caption,
      ),
    );
  }
  return markup`${keyFigures(result, noun)}${sides.length > 1 ? markup`<div class="grid">${maps}</div>` : maps}${
    !result.features && legendOf(outcome, noun)
  }${sides.length > 1 && markup`<p>${verdictOn(result)} The figures are by ${outcome.side.space}.</p>`}${
    outcome.side.clusters.length > 0 && clusterTable(result, outcome.side, noun, byNumber)
  }`;
}

async function scenarioSection(
  present: Outcome,
  recipe: Recipe,
  noun: string,
  atlas: Atlas,
  task: ReadTask,
) {
  const rows = await scenarioRows(present.dataset, recipe, task);
  const runnable = scenariosOf(recipe).filter((_, i) => rows[i].result);
  const [changes, maps]: Markup[][] = [[], []];
  let baseline: Outcome | null = null;
  for (const scenario of runnable) {
    const outcome = await outcomeOf(present.dataset, scenario, task, present.result.recipe);
    const [against, toPresent] = [
      baseline && (await runSliced(compare(baseline, outcome), task)),
      await runSliced(compare(present, outcome), task),
    ];
    // A site has the colour that it has on the first map. One that is not there takes a later one.
    const colourOf = ({ number }: Cluster) =>
      (toPresent?.matches.get(number) ?? present.side.clusters.length + number) - 1;
    const picks = against ? (row: number) => hasMoved(against, row) : undefined;
    if (baseline)
      changes.push(
        markup`<p><strong>${outcome.name}.</strong> ${changeBetween(baseline, outcome, against, noun)}</p>`,
      );
    const hint = against
      ? `In colour: the ${noun} that change ${kindOf(outcome.result)}`
      : baseline
        ? ""
        : "The baseline";
    maps.push(
      await atlas.figure(
        outcome,
        "half",
        { label: outcome.name, colourOf, picks },
        markup`${outcome.name}<small>${hint}</small>`,
      ),
    );
    if (scenario.name === recipe.baseline) baseline = outcome;
  }
  return section(
    "Scenarios",
    changes,
    scenarioTable(rows, present.result, noun),
    markup`<div class="grid${maps.length % 3 === 0 && " small"}">${maps}</div>`,
  );
}

async function sweepOf(
  present: Outcome,
  { from, to }: { from: number; to: number },
  atlas: Atlas,
  task: ReadTask,
) {
  const { dataset, result, side } = present;
  const { recipe, features } = result;
  const all = await sweep(dataset, { recipe, from, to }, task);
  const rows = all.filter(({ space }) => space === side.space);
  const further = (await runSliced(beyondSweep(dataset, recipe, from, to), task))[side.space];
  const suggestion = suggestFor(recipe.method, rows, (value) => lengthText(result, value), further);
  const { elbowK, offers } = suggestion;
  const maps: Markup[] = [];
  let before: ColourHistory = [];
  for (const { k, meanDistance } of rows) {
    const outcome = await outcomeOf(
      dataset,
      { name: "", plan: planOf(keepingK(recipe, k)) },
      task,
      recipe,
    );
    // A group keeps its colour from one k to the next.
    const positions = outcome.side.clusters.map(({ position }) => position);
    const colours = inheritColours(before, positions, features);
    before = positions.map((position, i) => ({ position, colour: colours[i] }));
    const colourOf = (cluster: Cluster) => colours[outcome.side.clusters.indexOf(cluster)];
    const caption = markup`k = ${k}${k === elbowK && ", the elbow"}<small>Mean distance ${features ? amount(meanDistance) : kmText(meanDistance, recipe)}</small>`;
    maps.push(await atlas.figure(outcome, "small", { label: `k = ${k}`, colourOf }, caption));
  }
  const setting = {
    recipe,
    from,
    to,
    k: elbowK ?? 0,
    elbowK,
    points: pointsOf(side),
    features,
  };
  const body = markup`${offers.map(({ k, reason }) => markup`<p><strong>k = ${k}:</strong> ${reason}</p>`)}${chartsOf(
    sweepCharts(rows, setting).slice(0, 4),
  )}${!features && markup`<div class="grid small">${maps}</div>`}`;
  return { ...suggestion, body };
}

/** A file's name or, for several, that of their folder. */
function sourceOf(paths: string[]): string {
  const [name, folder] = paths[0].split(/[\\/]/).reverse();
  if (paths.length === 1) return name;
  return `${plural(paths.length, "file")}${folder ? ` in ${folder}` : `, such as ${name}`}`;
}

export async function reportOf(
  dataset: Dataset,
  request: ReportRequest,
  saved: SavedRecipe,
  task: ReadTask,
): Promise<string> {
  const { recipe, sweep: range } = request;
  const { files } = dataset.table.layout;
  const source = (files.length === 1 && request.source) || sourceOf(files.map(({ name }) => name));
  const noun = nounOf(source);
  const present = await outcomeOf(dataset, { name: PRESENT, plan: planOf(recipe) }, task, recipe);
  const { result } = present;
  const view = dataset.indexed.tree && areaOf(dataset.indexed.tree).view;
  const sites = hasTrips(result) ? present.side.clusters.map(({ position }) => position) : [];
  const atlas = atlasOf(view && boxWith(view, sites), task);

  const swept = range && (await sweepOf(present, range, atlas, task));
  let [headline, details] = [headlineOf(result, noun), detailsOf(result, noun)];
  let body: Markup;
  if (swept && range.isSubject) {
    const best = swept.offers[0]?.k ?? swept.elbowK;
    headline = best
      ? `Of k = ${range.from} to ${range.to}, try ${best} first`
      : `From k = ${range.from} to ${range.to}`;
    [details, body] = [[swept.summary], swept.body];
  } else {
    const scenarios =
      recipe.scenarios.length > 0 && (await scenarioSection(present, recipe, noun, atlas, task));
    body = markup`${await findingOf(present, noun, atlas)}${scenarios}${await analysisSections(present, byNumber, task)}${
      swept && section(`How many ${kindOf(result)}s`, markup`<p>${swept.summary}</p>`, swept.body)
    }`;
  }

  const bound = (await runSliced(boundsOf(present.dataset, result.recipe), task)).at(-1) ?? null;
  const frames = [...atlas.frames.values()];
  const creditsStreets = !!result.roads || frames.some(({ hasFineCoasts }) => hasFineCoasts);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">${new Markup(embeddedRecipe(saved))}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${recipe.title || headline}</title><style>${STYLE}</style></head>
<body><main><svg class="defined" aria-hidden="true"><defs>${frames.map(({ id, shapes }) => markup`<g id="${id}">${shapes}</g>`)}</defs></svg>
<p class="source">${source}</p><h1>${recipe.title || headline}</h1>
<p class="lead">${recipe.title && markup`<strong>${headline}.</strong> `}${details.join(" ")}</p>
${recipe.notes && markup`<p class="notes">${recipe.notes}</p>`}
${body}${methodOf(dataset, result, bound, source, creditsStreets)}</main></body></html>
`.source;
}
