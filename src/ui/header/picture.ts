import { percent, plural } from "../../base/wording.ts";
import { titleOf } from "../../engine/figures/format.ts";
import type { Result } from "../../engine/run/result.ts";
import { raiseAlert } from "../../store/alerts.ts";
import { useData } from "../../store/data/data.ts";
import { skipToEnd } from "../../store/run/playback.ts";
import { useRun } from "../../store/run/run.ts";
import { saveFile } from "../../worker/download.ts";
import { paintBadge } from "../scene/paint/paintCentroids.ts";
import { strokeWith, traceLine } from "../scene/paint/strokes.ts";
import { currentTheme } from "../theme.ts";

const MARGIN_PX = 20;
const LINE_PX = 24;
const LEGEND_COLUMN_PX = 330;
const LEGEND_ENTRIES = 40;

type Context = CanvasRenderingContext2D;

const nextFrame = () => new Promise(requestAnimationFrame);

/** Saves the figures as they stand at the end of the run, each over its legend. */
export async function savePicture(result: Result): Promise<void> {
  skipToEnd();
  await nextFrame().then(nextFrame);

  const figures = [...document.querySelectorAll<HTMLElement>(".figure")];
  const sizes = figures.map((figure) => figure.getBoundingClientRect());
  const perLine = Math.max(1, Math.floor(sizes[0].width / LEGEND_COLUMN_PX));
  const entries = Math.min(LEGEND_ENTRIES + 1, result.sides[0].clusters.length);
  const figureTop = MARGIN_PX + 2 * LINE_PX + 4;
  const legendTop = figureTop + Math.max(...sizes.map(({ height }) => height)) + LINE_PX;
  const width = sizes.reduce((total, size) => total + size.width + MARGIN_PX, MARGIN_PX);
  const height = legendTop + Math.ceil(entries / perLine) * LINE_PX + LINE_PX;

  const canvas = document.createElement("canvas");
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext("2d");
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = getComputedStyle(document.body).backgroundColor;
  context.fillRect(0, 0, width, height);

  const { input, report } = useData.getState();
  const title = `${input?.title}: ${plural(report?.points ?? 0, "point")} in ${plural(result.sides[0].clusters.length, "cluster")}`;
  write(context, title, MARGIN_PX, MARGIN_PX + 6, "600 17px");
  let left = MARGIN_PX;
  for (const [i, figure] of figures.entries()) {
    const caption = figure.querySelector("figcaption")?.textContent ?? "";
    write(context, caption, left, figureTop - LINE_PX / 2, "13px");
    copyFigure(context, figure, left, figureTop);
    if (result.sides[i])
      paintLegend(context, result, i, { left, top: legendTop, width: sizes[i].width, perLine });
    left += sizes[i].width + MARGIN_PX;
  }
  const credit = document.querySelector(".leaflet-control-attribution, .credit")?.textContent;
  const credits = `Made with Centroid Atlas${credit ? ` · Map: ${credit}` : ""}`;
  write(context, credits, MARGIN_PX, height - MARGIN_PX + 2, "11px");

  canvas.toBlob((blob) =>
    blob
      ? saveFile("clusters.png", blob)
      : raiseAlert("The picture is too large for this browser. Try a smaller window."),
  );
}

function write(context: Context, text: string, x: number, y: number, font: string, room?: number) {
  const { color, fontFamily } = getComputedStyle(document.body);
  Object.assign(context, { fillStyle: color, font: `${font} ${fontFamily}` });
  Object.assign(context, { textAlign: "left", textBaseline: "middle" });
  context.fillText(text, x, y, room);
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
  { sides }: Result,
  index: number,
  { left, top, width, perLine }: Record<"left" | "top" | "width" | "perLine", number>,
): void {
  const { space, clusters } = sides[index];
  const colours = useRun.getState().colours[space] ?? [];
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
