import { parseHTML } from "linkedom";
import { type Chart, MARGINS } from "../figures/chart.ts";
import * as Plot from "../figures/plot.ts";
import { Markup, markup } from "./markup.ts";

const SIZE = { width: 430, height: 200 };

/** The page's own charts, drawn with no browser. */
export function chartsOf(charts: Chart[]): Markup {
  const { document } = parseHTML("<html></html>");
  return markup`<div class="grid">${charts.map(({ title, hint, spec }) => {
    const svg = Plot.plot({
      document,
      ...SIZE,
      ...MARGINS,
      style: { fontSize: "11px" },
      ...spec(Plot),
    });
    svg.setAttribute("aria-hidden", "true");
    // Each would bring a style sheet of its own, with a white ground.
    svg.querySelector("style")?.remove();
    return markup`<figure><figcaption>${title}<small>${hint}</small></figcaption>${new Markup(svg.outerHTML)}</figure>`;
  })}</div>`;
}
