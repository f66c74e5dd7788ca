import { percent } from "../../base/wording.ts";
import { titleOf } from "../../engine/figures/format.ts";
import { changeBetween, colourKeyOf, headlineOf, lastSide, nounOf } from "../../engine/findings.ts";
import type { Result } from "../../engine/run/result.ts";
import { useScenarios } from "../../store/analyses/scenarios.ts";
import { useData } from "../../store/data/data.ts";
import { skipToEnd } from "../../store/run/playback.ts";
import { useRun } from "../../store/run/run.ts";
import { useView } from "../../store/view.ts";
import { paintBadge } from "../scene/paint/paintCentroids.ts";
import { strokeWith, traceLine } from "../scene/paint/strokes.ts";
import { blankPicture, LINE_PX, MARGIN_PX, savePng, write } from "../scene/sheet.ts";
import { usePrinting } from "../scene/surface.ts";
import { currentTheme } from "../theme.ts";

const LEGEND_COLUMN_PX = 330;
const LEGEND_ENTRIES = 40;

type Context = CanvasRenderingContext2D;

const nextFrame = () => new Promise(requestAnimationFrame);

/** The figures' clusters, and the words above and below them. */
function contentOf(result: Result) {
  const { shown, picksOut } = useScenarios.getState();
  const noun = nounOf(useData.getState().input?.title ?? "");
  if (shown) {
    const [first, second] = shown.sides;
    return {
      title: changeBetween(first, second, shown.comparison, noun),
      key: picksOut
        ? `In colour: the ${noun} that change site. Grey ones stay.`
        : "Each colour is one site.",
      legends: shown.sides.map(({ result, colours }) => ({
        clusters: lastSide(result).clusters,
        colours,
      })),
    };
  }
  const picksDiffering = result.sideBySide && useView.getState().showDiffering;
  return {
    title: result.recipe.title ?? headlineOf(result, noun),
    key: colourKeyOf(result) + (picksDiffering ? " Grey is in the same cluster on both maps." : ""),
    legends: result.sides.map(({ space, clusters }) => ({
      clusters,
      colours: useRun.getState().colours[space] ?? [],
    })),
  };
}

type Legend = ReturnType<typeof contentOf>["legends"][number];

/** The ground of two maps is painted in a frame each, after the layers over it. */
const FRAMES_TO_REPAINT = 6;

/** Saves the figures as they stand at the end of the run, each over its legend. */
export async function savePicture(result: Result): Promise<void> {
  skipToEnd();
  usePrinting.setState({ isPrinting: true });
  try {
    for (let frame = 0; frame < FRAMES_TO_REPAINT; frame++) await nextFrame();
    paintPicture(contentOf(result));
  } finally {
    usePrinting.setState({ isPrinting: false });
  }
}

function paintPicture({ title, key, legends }: ReturnType<typeof contentOf>): void {
  const figures = [...document.querySelectorAll<HTMLElement>(".figure")];
  const sizes = figures.map((figure) => figure.getBoundingClientRect());
  const perLine = Math.max(1, Math.floor(sizes[0].width / LEGEND_COLUMN_PX));
  const entries = Math.min(
    LEGEND_ENTRIES + 1,
    Math.max(...legends.map(({ clusters }) => clusters.length)),
  );
  const figureTop = MARGIN_PX + 2 * LINE_PX + 4;
  const legendTop = figureTop + Math.max(...sizes.map(({ height }) => height)) + LINE_PX;
  const width = sizes.reduce((total, size) => total + size.width + MARGIN_PX, MARGIN_PX);
  const height = legendTop + Math.ceil(entries / perLine) * LINE_PX + 2 * LINE_PX;
  const context = blankPicture(width, height);
  if (!context) return;

  const roomPx = width - 2 * MARGIN_PX;
  write(context, title, MARGIN_PX, MARGIN_PX + 6, "600 17px", roomPx);
  let left = MARGIN_PX;
  for (const [i, figure] of figures.entries()) {
    const caption = figure.querySelector("figcaption")?.textContent ?? "";
    write(context, caption, left, figureTop - LINE_PX / 2, "13px");
    copyFigure(context, figure, left, figureTop);
    if (legends[i])
      paintLegend(context, legends[i], { left, top: legendTop, width: sizes[i].width, perLine });
    left += sizes[i].width + MARGIN_PX;
  }
  const credit = document.querySelector(".leaflet-control-attribution, .credit")?.textContent;
  const credits = `${useData.getState().input?.title} · Made with Centroid Atlas${credit ? ` · Map: ${credit}` : ""}`;
  write(context, key, MARGIN_PX, height - MARGIN_PX - LINE_PX + 4, "12px", roomPx);
  write(context, credits, MARGIN_PX, height - MARGIN_PX + 2, "11px", roomPx);
  savePng(context, "clusters.png");
}

function copyFigure(context: Context, figure: HTMLElement, left: number, top: number): void {
  const frame = figure.getBoundingClientRect();
  const depth = (layer: Element) =>
    layer.closest(".legend")
      ? Number.MAX_SAFE_INTEGER
      : Number(getComputedStyle(layer.closest(".leaflet-pane") ?? layer).zIndex) || 0;
  // A tile fetched without CORS would forbid saving the canvas.
  const layers = figure.querySelectorAll<HTMLCanvasElement | HTMLImageElement>(
    "canvas, img.leaflet-tile-loaded[crossorigin]",
  );
  context.save();
  context.translate(left - frame.left, top - frame.top);
  context.beginPath();
  context.rect(frame.left, frame.top, frame.width, frame.height);
  context.clip();
  context.fillStyle = getComputedStyle(figure).backgroundColor;
  context.fill();
  for (const layer of [...layers].sort((a, b) => depth(a) - depth(b))) {
    const { x, y, width, height } = layer.getBoundingClientRect();
    context.filter = getComputedStyle(layer).filter;
    if (width > 0 && height > 0) context.drawImage(layer, x, y, width, height);
  }
  context.filter = "none";
  const scale = figure.querySelector(".leaflet-control-scale-line");
  if (scale) copyScale(context, scale);
  context.restore();
}

function copyScale(context: Context, scale: Element): void {
  const { left, right, bottom } = scale.getBoundingClientRect();
  const y = bottom + 10;
  write(context, scale.textContent, left + 5, y - 8, "11px");
  context.beginPath();
  traceLine(context, [
    [left, y - 6],
    [left, y],
    [right, y],
    [right, y - 6],
  ]);
  strokeWith(context, getComputedStyle(document.body).color, 1);
}

function paintLegend(
  context: Context,
  { clusters, colours }: Legend,
  { left, top, width, perLine }: Record<"left" | "top" | "width" | "perLine", number>,
): void {
  const columnPx = width / perLine;
  for (const [i, cluster] of clusters.slice(0, LEGEND_ENTRIES + 1).entries()) {
    const [x, y] = [left + (i % perLine) * columnPx, top + Math.floor(i / perLine) * LINE_PX];
    if (i === LEGEND_ENTRIES)
      return write(context, `and ${clusters.length - i} more`, x, y, "12px");
    paintBadge(
      { context, theme: currentTheme() },
      [x + 10, y],
      { ...cluster, colour: colours[cluster.slot] },
      9,
    );
    const text = `${percent(cluster.share)}  ${titleOf(cluster)}`;
    write(context, text, x + 26, y, "12px", columnPx - 34);
  }
}
