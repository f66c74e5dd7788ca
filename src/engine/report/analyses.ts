// The sections of a report for the analyses that a study used.
import { InputError } from "../../base/inputError.ts";
import { runSliced } from "../../base/task.ts";
import type { ReadTask } from "../../table/readHost.ts";
import { clusterPeriods } from "../analyses/periods.ts";
import { profile } from "../analyses/profile.ts";
import { sumUpRegions } from "../analyses/regions/regions.ts";
import { servedCurves } from "../analyses/served.ts";
import { describeOutside } from "../describe.ts";
import { lengthText } from "../figures/format.ts";
import { periodCharts } from "../figures/periodCharts.ts";
import { profileCharts } from "../figures/profileCharts.ts";
import { leadingFigure, regionChart, regionFigures } from "../figures/regionCharts.ts";
import { kmHolding, servedChart, servedKey } from "../figures/servedChart.ts";
import { weekChart } from "../figures/weekChart.ts";
import { hasTrips } from "../findings.ts";
import type { Outcome } from "../scenarios/outcome.ts";
import { chartsOf } from "./charts.ts";
import { colourClass, type MapStyle } from "./map.ts";
import { type Markup, markup } from "./markup.ts";

export const section = (heading: string, ...parts: (Markup | Markup[])[]): Markup =>
  markup`<section><h2>${heading}</h2>${parts}</section>\n`;

export async function analysisSections(
  outcome: Outcome,
  colourOf: MapStyle["colourOf"],
  task: ReadTask,
): Promise<Markup[]> {
  const { dataset, result, side } = outcome;
  const { recipe } = result;
  const { time, regions: choice } = recipe;
  const byLabel = new Map(
    side.clusters.map((one) => [one.label, `var(--${colourClass(colourOf(one))})`]),
  );
  const cssOf = (label: string) => byLabel.get(label) ?? "grey";
  const isOwn = ({ space }: { space: string }) => space === side.space;

  const analyses: Record<string, false | null | (() => Promise<Markup>)> = {
    "How far the trips are":
      hasTrips(result) &&
      (async () => {
        const curves = (await runSliced(servedCurves(dataset, recipe), task))
          .filter(isOwn)
          .filter(({ of }) => of !== "start");
        const [half, most] = [0.5, 0.9].map((share) => kmHolding(curves[0], share));
        const lead =
          half !== null &&
          most !== null &&
          markup`<p>Half of the demand lies within ${lengthText(result, half)} of its site, and 90% within ${lengthText(result, most)}.</p>`;
        const hint = servedKey(curves);
        return markup`${lead}${chartsOf([
          {
            title: "Share of the demand that is served",
            hint,
            spec: servedChart(curves, result),
          },
        ])}`;
      }),
    Where:
      choice &&
      (async () => {
        const regions = await sumUpRegions(dataset, { recipe, choice }, task);
        const figures = regionFigures(result, regions).filter(({ name }) => name !== "site");
        const shown = new Set([leadingFigure(figures, choice.shade), figures[0]]);
        const outside = describeOutside(regions);
        return markup`${chartsOf([...shown].map((figure) => regionChart(regions, figure)))}${outside && markup`<p>${outside}</p>`}`;
      }),
    "How they differ":
      recipe.profile.length > 0 &&
      (async () =>
        chartsOf(
          (await profile(dataset, recipe, task))
            .filter(isOwn)
            .flatMap((one) => profileCharts(one, cssOf)),
        )),
    "Over time":
      time &&
      (async () => {
        const { periods, week } = await clusterPeriods(dataset, recipe, time, task);
        const setting = { space: side.space, index: null, colourOf: cssOf };
        return chartsOf(
          periods.length > 0 ? [...periodCharts(periods, result, setting), weekChart(week)] : [],
        );
      }),
  };

  const sections: Markup[] = [];
  for (const [heading, make] of Object.entries(analyses)) {
    if (!make) continue;
    // One that cannot be made does not keep the rest from the reader.
    const body = await make().catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return markup`<p>This could not be worked out. ${error.message}</p>`;
    });
    sections.push(section(heading, body));
  }
  return sections;
}
