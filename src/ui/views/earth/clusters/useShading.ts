// Regions on the map, each in the colour of one of its figures.
import { useMemo } from "react";
import type { Region, RegionShapes } from "../../../../engine/analyses/regions/regions.ts";
import { cssOf } from "../../../../engine/figures/colours.ts";
import {
  colourIn,
  leadingFigure,
  regionFigures,
  shadesOf,
} from "../../../../engine/figures/regionCharts.ts";
import { useRegions } from "../../../../store/analyses/regions.ts";
import { useRun } from "../../../../store/run/run.ts";
import { useCompared } from "../../../scene/compared.ts";
import { strokeWith } from "../../../scene/paint/strokes.ts";
import type { Surface } from "../../../scene/surface.ts";
import { useTheme } from "../../../theme.ts";
import type { EarthView } from "../earthView.ts";
import { traceOutline } from "../paintOutline.ts";

/** The points just show through, and do not tint it. */
export const SHADE_OPACITY = 0.9;
const SQUARE_PX = 9;

type Fills = Map<number, { region: Region; colour: string }>;

function paintPolygons(
  surface: Surface,
  view: EarthView,
  { outline, regions }: RegionShapes,
  fills: Fills,
) {
  const { context, palette } = surface;
  const { xs, ys } = view.projectAll(outline);
  const { ends, latDeg, lonDeg } = outline;
  /** Adds a ring to the path, and says whether it runs over the map's seam. */
  function trace(from: number, to: number, shift: number): boolean {
    let [lastX, lastY, leaps] = [NaN, NaN, false];
    for (let i = from; i < to; i++) {
      // Behind the globe, a ring follows the horizon.
      const [ownX, y] = Number.isNaN(xs[i]) ? view.towards([latDeg[i], lonDeg[i]]) : [xs[i], ys[i]];
      const turns = Math.round((ownX + shift - lastX) / view.worldPx) || 0;
      const x = ownX + shift - turns * view.worldPx;
      leaps ||= turns !== 0;
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
      context[i === from ? "moveTo" : "lineTo"]((lastX = x), (lastY = y));
    }
    return leaps;
  }
  context.globalAlpha = SHADE_OPACITY;
  context.beginPath();
  for (const [ring, index] of regions.entries()) {
    const [from, to, fill] = [ends[ring - 1] ?? 0, ends[ring], fills.get(index)];
    if (!fill) continue;
    if (xs.subarray(from, to).some(Number.isFinite) && trace(from, to, 0))
      for (const side of [-1, 1]) trace(from, to, side * view.worldPx);
    if (regions[ring + 1] === index) continue;
    context.fillStyle = fill.colour;
    context.fill("evenodd");
    context.beginPath();
  }
  traceOutline(surface, view, outline);
  strokeWith(context, palette.city, 0.6, 0.5);
}

/** Regions by a column have no shape, and so are squares at the middle of their points. */
function paintSquares({ context, palette }: Surface, view: EarthView, fills: Fills) {
  // Among the points' own colours they would be lost.
  Object.assign(context, { fillStyle: palette.land, globalAlpha: fills.size > 0 ? 0.7 : 0 });
  context.fillRect(0, 0, view.width, view.height);
  context.globalAlpha = 1;
  for (const { region, colour } of [...fills.values()].reverse()) {
    const pixel = region.position && view.project(region.position);
    if (!pixel) continue;
    context.beginPath();
    context.rect(pixel[0] - SQUARE_PX, pixel[1] - SQUARE_PX, 2 * SQUARE_PX, 2 * SQUARE_PX);
    context.fillStyle = colour;
    context.fill();
    strokeWith(context, palette.city, 1);
  }
}

/** Null unless the tab of regions is open, and has some. */
export function useShading() {
  const shown = useRegions((state) => state.shown);
  const colours = useRun((state) => state.resultColours);
  const [theme, compared] = [useTheme(), useCompared()];
  return useMemo(() => {
    if (!shown || compared) return null;
    const { regions, result, shapes } = shown;
    const shade = result.recipe.regions?.shade ?? null;
    const figure = leadingFigure(regionFigures(result, shown), shade);
    const shades = figure.name === "site" || shade === "nothing" ? [] : shadesOf(shown, figure);
    const bySlot = colours[result.sides[result.sides.length - 1].space];
    const fills: Fills = new Map();
    for (const region of shade === "nothing" ? [] : regions) {
      const value = figure.of(region);
      if (value === null || region.points === 0) continue;
      const colour =
        figure.name === "site" ? cssOf(bySlot?.[value] ?? value, theme) : colourIn(shades, value);
      fills.set(region.index, { region, colour });
    }
    const paint = (surface: Surface, view: EarthView) =>
      shapes ? paintPolygons(surface, view, shapes, fills) : paintSquares(surface, view, fills);
    return { figure, shades, paint };
  }, [shown, compared, colours, theme]);
}
