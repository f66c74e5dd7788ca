import type { PlotOptions } from "@observablehq/plot";
import type * as plotModule from "./plot.ts";

export type Plot = typeof plotModule;

/** Builds a chart's options, once the library is there. The page and the report draw the same ones. */
export type ChartSpec = (Plot: Plot) => PlotOptions;

export interface Chart {
  title: string;
  /** What its marks, colours and greys mean. */
  hint: string;
  spec: ChartSpec;
}

export const MARGINS = { marginTop: 8, marginBottom: 22 };

/** An axis of figures that may run into the billions. */
export const compact = (value: number): string =>
  value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 });
