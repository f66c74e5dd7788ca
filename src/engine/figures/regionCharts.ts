import { amount, percent, shorten } from "../../base/wording.ts";
import type { RegionFigure } from "../../recipe/choices.ts";
import { reportsReach } from "../../recipe/goals.ts";
import type { Region, Regions } from "../analyses/regions/regions.ts";
import { tripText } from "../describe.ts";
import type { Result } from "../run/result.ts";
import type { Chart } from "./chart.ts";

export interface Figure {
  name: RegionFigure;
  title: string;
  of(region: Region): number | null;
  format(value: number): string;
  /** Set where less is worse, and so is darker and comes first. */
  isFalling?: boolean;
}

/** The figures that regions have under a result's goal. */
export function regionFigures({ recipe, sides }: Result, { regions }: Regions): Figure[] {
  const demand = recipe.weight.length > 0 ? recipe.weight.join(" × ") : "Points";
  const hasTrips = !sides[0].noise;
  const trip = (value: number) => tripText(recipe, value);
  const topRate = regions.reduce((top, { rate }) => Math.max(top, rate ?? 0), 0);
  // A rate such as 0.0017 is said as 1.7 per 1,000.
  const base = [1, 1000, 100_000].find((base) => base * topRate >= 1) ?? 1_000_000;
  const figures: (Figure | false)[] = [
    { name: "demand", title: demand, of: ({ weight }) => weight, format: amount },
    !!recipe.regions?.per && {
      name: "rate",
      title: `${demand} per ${base > 1 ? `${amount(base)} of ` : ""}${recipe.regions.per}`,
      of: ({ rate }) => (rate === null ? null : base * rate),
      format: amount,
    },
    hasTrips && { name: "mean", title: "Mean trip", of: ({ meanTrip }) => meanTrip, format: trip },
    hasTrips && {
      name: "longest",
      title: "Longest trip",
      of: ({ maxTrip }) => maxTrip,
      format: trip,
    },
    reportsReach(recipe) && {
      name: "reach",
      title: "Within reach",
      of: ({ withinReach }) => withinReach,
      format: percent,
      isFalling: true,
    },
    !!sides.at(-1)?.unserved && {
      name: "unserved",
      title: "Not served",
      of: ({ unserved }) => unserved,
      format: amount,
    },
    {
      name: "site",
      title: hasTrips ? "Main site" : "Main hot spot",
      of: ({ main }) => main?.slot ?? null,
      format: String,
    },
  ];
  return figures.filter((figure) => figure !== false);
}

/** The chosen figure if the goal has it, or else the one that says most. */
export const leadingFigure = (figures: Figure[], chosen: string | null): Figure =>
  [chosen, "rate", "reach", "mean"].flatMap((name) =>
    figures.filter((one) => one.name === name),
  )[0] ?? figures[0];

const RAMP = ["#fdeccb", "#f9c784", "#ee9450", "#d05a30", "#8f261d"];

export interface Shade {
  least: number;
  most: number;
  colour: string;
}

/** Up to five classes with about as many regions each, from low to high. Equal values are in one. */
export function shadesOf({ regions }: Regions, { of, isFalling }: Figure): Shade[] {
  const values = regions
    .flatMap((region) => (region.points > 0 ? (of(region) ?? []) : []))
    .sort((a, b) => a - b);
  const tops = [
    ...new Set(RAMP.map((_, i) => values[Math.ceil(((i + 1) * values.length) / RAMP.length) - 1])),
  ];
  return (values.length > 0 ? tops : []).map((most, i) => {
    const rank = isFalling ? tops.length - 1 - i : i;
    return {
      least: values.find((value) => i === 0 || value > tops[i - 1]) ?? most,
      most,
      colour: RAMP[Math.round((rank * (RAMP.length - 1)) / Math.max(1, tops.length - 1))],
    };
  });
}

export const colourIn = (shades: Shade[], value: number): string =>
  shades.find(({ most }) => value <= most)?.colour ?? "none";

const CHARTED_REGIONS = 10;

/** The regions in which a figure is highest, or the share within reach lowest. */
export function regionChart(all: Regions, figure: Figure): Chart {
  const shades = shadesOf(all, figure);
  const bars = all.regions
    .flatMap((region) => {
      const value = figure.of(region);
      return region.points > 0 && value !== null ? { name: region.name, value } : [];
    })
    .sort((a, b) => (figure.isFalling ? a.value - b.value : b.value - a.value));
  const shown = bars.slice(0, CHARTED_REGIONS);
  return {
    title: figure.title,
    hint: `The ${figure.isFalling ? "lowest" : "highest"} ${shown.length} of ${amount(bars.length)} regions with points`,
    spec: (Plot) => ({
      height: 16 + 17 * shown.length,
      ...{ marginLeft: 170, marginRight: 56, marginBottom: 4 },
      x: { axis: null, zero: true },
      y: {
        domain: shown.map(({ name }) => name),
        tickFormat: (name) => shorten(name, 26),
        tickSize: 0,
        label: null,
      },
      color: { type: "identity" },
      marks: [
        Plot.barX(shown, { y: "name", x: "value", fill: ({ value }) => colourIn(shades, value) }),
        Plot.text(shown, {
          y: "name",
          x: "value",
          text: ({ value }) => figure.format(value),
          textAnchor: "start",
          dx: 4,
        }),
      ],
    }),
  };
}
